//! Reading theorems, and the record of their proofs.

use crate::{Axiom, Constant, Kernel, Name, Term, TermSubst, Theorem, TypeSubst, Var};

/// The last rule of a recorded theorem, with what the conclusion does not show.
#[derive(Clone, Debug)]
#[allow(missing_docs)] // Each variant is the kernel method of that name, with the same arguments.
pub enum Inference {
    Axiom(Axiom),
    Define(Constant),
    Assume(Term),
    Refl(Term),
    Beta(Term),
    Sym(Theorem),
    Trans(Theorem, Theorem),
    App(Theorem, Theorem),
    Abs(Var, Theorem),
    EqMp(Theorem, Theorem),
    DeductAntisym(Theorem, Theorem),
    ProveHyp(Theorem, Theorem),
    Subst(TypeSubst, TermSubst, Theorem),
}

impl Inference {
    /// The theorems that the rule was applied to, in order.
    pub fn premises(&self) -> impl DoubleEndedIterator<Item = &Theorem> {
        use Inference::*;
        let pair = match self {
            Axiom(_) | Define(_) | Assume(_) | Refl(_) | Beta(_) => [None, None],
            Sym(a) | Abs(_, a) | Subst(_, _, a) => [Some(a), None],
            Trans(a, b) | App(a, b) | EqMp(a, b) | DeductAntisym(a, b) | ProveHyp(a, b) => [Some(a), Some(b)],
        };
        pair.into_iter().flatten()
    }
}

impl Kernel {
    /// A kernel that records its steps, or not.
    pub fn new(recording: bool) -> Self {
        Self { recording }
    }
}

impl Theorem {
    /// What the theorem states.
    pub fn conclusion(&self) -> &Term {
        &self.sequent().conclusion
    }

    /// The formulas under which the conclusion holds.
    pub fn hypotheses(&self) -> &[Term] {
        &self.sequent().hypotheses
    }

    /// The axioms that the proof used.
    pub fn axioms(&self) -> &[Axiom] {
        &self.sequent().axioms
    }

    /// The last step of the proof, if a recording kernel made it.
    pub fn inference(&self) -> Option<&Inference> {
        self.sequent().inference.as_deref()
    }

    /// A number that clones share and that no other live theorem has.
    pub fn identity(&self) -> usize {
        std::ptr::from_ref(self.sequent()).addr()
    }
}

impl Axiom {
    /// The name that it was given.
    pub fn name(&self) -> &Name {
        &self.0.0
    }

    /// What it states.
    pub fn formula(&self) -> &Term {
        &self.0.1
    }
}
