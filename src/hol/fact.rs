//! What is assumed, and what is proved.

use planish_hol as inner;

use super::{Term, Var, text};

/// A named formula that a proof may use: an axiom of a library, an assumption of a problem, or an instance of one.
#[derive(Clone, Debug)]
pub struct Fact(pub(crate) inner::Fact);

impl Fact {
    /// The name, which instances share with their fact.
    pub fn name(&self) -> &str {
        text(self.0.name())
    }

    /// What the fact states, with its variables quantified.
    pub fn formula(&self) -> Term {
        Term(self.0.formula().clone())
    }

    /// The variables that an instance binds, in order. Their names may repeat.
    pub fn variables(&self) -> Vec<Var> {
        self.0.variables().into_iter().cloned().map(Var).collect()
    }
}

/// What the kernel has derived: a conclusion from hypotheses and axioms. Only a [`Proof`](crate::Proof) has one.
///
/// ```compile_fail
/// let forged = planish::hol::Theorem(todo!());
/// ```
#[derive(Clone, Debug)]
pub struct Theorem(pub(crate) inner::Theorem);

impl Theorem {
    /// The formula that is proved.
    pub fn conclusion(&self) -> Term {
        Term(self.0.conclusion().clone())
    }

    /// The assumptions that it rests on, which share its free variables and type variables.
    pub fn hypotheses(&self) -> Vec<Term> {
        self.0.hypotheses().iter().cloned().map(Term).collect()
    }

    /// The name and formula of each axiom that it rests on beyond η and choice, class instances included.
    pub fn axioms(&self) -> Vec<(&str, Term)> {
        let own = self.0.axioms().iter().filter(|axiom| !axiom.is_logical());
        own.map(|axiom| (text(axiom.name()), Term(axiom.formula().clone()))).collect()
    }
}
