//! The kernel: the only code that makes a [`Theorem`]. Its rules are those of OpenTheory articles.

use std::sync::Arc;

use planish_budget::deep;

use crate::{Builtin, Constant, Error, Name, Term, TermKind, TermSubst, Type, TypeSubst, Var};

/// A sequent `hypotheses ⊢ conclusion` that follows from its [axioms](Theorem::axioms).
#[derive(Clone)]
pub struct Theorem(Arc<Sequent>);

struct Sequent {
    hypotheses: Set<Term>,
    axioms: Set<Axiom>,
    conclusion: Term,
    inference: Option<Box<Inference>>,
}

/// A named formula that a theorem rests on. Unlike a hypothesis, it holds at all instances of its type variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Axiom(Arc<(Name, Term)>);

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

/// The rules. A recording kernel keeps each theorem's [`Inference`], from which a certificate can be written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Kernel {
    recording: bool,
}

impl Kernel {
    /// A kernel that records its steps, or not.
    pub fn new(recording: bool) -> Self {
        Self { recording }
    }

    /// `⊢ formula`, resting on the axiom of that name. The formula has no free variable.
    pub fn axiom(self, name: &Name, formula: &Term) -> Result<Theorem, Error> {
        Error::expect_type(&Type::BOOL, formula.closed()?.ty())?;
        require(!formula.has_free_vars(), "axiom", "the formula has a free variable")?;
        let axiom = Axiom(Arc::new((name.clone(), formula.clone())));
        Ok(self.conclude(Set::EMPTY, Set::of(vec![axiom.clone()]), formula.clone(), || Inference::Axiom(axiom)))
    }

    /// `⊢ c = t`, for a constant `c` that was defined as `t`.
    pub fn define(self, constant: &Constant) -> Result<Theorem, Error> {
        let body = constant.definition().ok_or(Error::rule("define", "the constant has no definition"))?;
        let types: Box<_> = constant.params().iter().cloned().map(Type::var).collect();
        let equation = Term::equals(Term::constant(constant, types)?, body.clone())?;
        Ok(self.conclude(Set::EMPTY, Set::EMPTY, equation, || Inference::Define(constant.clone())))
    }

    /// `p ⊢ p`
    pub fn assume(self, p: &Term) -> Result<Theorem, Error> {
        Error::expect_type(&Type::BOOL, p.closed()?.ty())?;
        Ok(self.conclude(Set::of(vec![p.clone()]), Set::EMPTY, p.clone(), || Inference::Assume(p.clone())))
    }

    /// `⊢ t = t`
    pub fn refl(self, t: &Term) -> Result<Theorem, Error> {
        let equation = Term::equals(t.closed()?.clone(), t.clone())?;
        Ok(self.conclude(Set::EMPTY, Set::EMPTY, equation, || Inference::Refl(t.clone())))
    }

    /// `⊢ (λv. t) u = t[u/v]`
    pub fn beta(self, redex: &Term) -> Result<Theorem, Error> {
        match redex.closed()?.kind() {
            TermKind::App(f, u) if matches!(f.kind(), TermKind::Abs(..)) => {
                let equation = Term::equals(redex.clone(), f.beta(u)?)?;
                Ok(self.conclude(Set::EMPTY, Set::EMPTY, equation, || Inference::Beta(redex.clone())))
            }
            _ => Err(Error::rule("beta", "the term is not a β-redex")),
        }
    }

    /// ```text
    /// A ⊢ t = u
    /// ─────────
    /// A ⊢ u = t
    /// ```
    pub fn sym(self, a: &Theorem) -> Result<Theorem, Error> {
        let (equals, t, u) = equation(a, "sym")?;
        Ok(self.join(a, a, rebuild(equals, u, t)?, || Inference::Sym(a.clone())))
    }

    /// ```text
    /// A ⊢ s = t    B ⊢ t = u
    /// ──────────────────────
    ///     A ∪ B ⊢ s = u
    /// ```
    pub fn trans(self, a: &Theorem, b: &Theorem) -> Result<Theorem, Error> {
        let ((equals, s, t), (_, t2, u)) = (equation(a, "trans")?, equation(b, "trans")?);
        require(t == t2, "trans", "the middle terms differ")?;
        Ok(self.join(a, b, rebuild(equals, s, u)?, || Inference::Trans(a.clone(), b.clone())))
    }

    /// ```text
    /// A ⊢ f = g    B ⊢ x = y
    /// ──────────────────────
    ///   A ∪ B ⊢ f x = g y
    /// ```
    pub fn app(self, a: &Theorem, b: &Theorem) -> Result<Theorem, Error> {
        let ((_, f, g), (_, x, y)) = (equation(a, "app")?, equation(b, "app")?);
        let equation = Term::equals(Term::app(f.clone(), x.clone())?, Term::app(g.clone(), y.clone())?)?;
        Ok(self.join(a, b, equation, || Inference::App(a.clone(), b.clone())))
    }

    /// ```text
    ///       A ⊢ t = u
    /// ───────────────────── v not free in A
    /// A ⊢ (λv. t) = (λv. u)
    /// ```
    pub fn abs(self, v: &Var, a: &Theorem) -> Result<Theorem, Error> {
        let (_, t, u) = equation(a, "abs")?;
        require(!a.hypotheses().iter().any(|h| h.contains(v)), "abs", "the variable is free in a hypothesis")?;
        let equation = Term::equals(Term::abs(v, t)?, Term::abs(v, u)?)?;
        Ok(self.join(a, a, equation, || Inference::Abs(v.clone(), a.clone())))
    }

    /// ```text
    /// A ⊢ p = q    B ⊢ p
    /// ──────────────────
    ///     A ∪ B ⊢ q
    /// ```
    pub fn eq_mp(self, a: &Theorem, b: &Theorem) -> Result<Theorem, Error> {
        let (_, p, q) = equation(a, "eq_mp")?;
        require(p == b.conclusion(), "eq_mp", "the second premise is not the left side of the first")?;
        Ok(self.join(a, b, q.clone(), || Inference::EqMp(a.clone(), b.clone())))
    }

    /// ```text
    ///      A ⊢ p    B ⊢ q
    /// ─────────────────────────
    /// (A − q) ∪ (B − p) ⊢ p = q
    /// ```
    pub fn deduct_antisym(self, a: &Theorem, b: &Theorem) -> Result<Theorem, Error> {
        let (p, q) = (a.conclusion(), b.conclusion());
        let hypotheses = a.0.hypotheses.without(q).union(&b.0.hypotheses.without(p));
        let (axioms, equation) = (a.0.axioms.union(&b.0.axioms), Term::equals(p.clone(), q.clone())?);
        Ok(self.conclude(hypotheses, axioms, equation, || Inference::DeductAntisym(a.clone(), b.clone())))
    }

    /// ```text
    /// A ⊢ p    B ⊢ q
    /// ───────────────
    /// A ∪ (B − p) ⊢ q
    /// ```
    pub fn prove_hyp(self, a: &Theorem, b: &Theorem) -> Theorem {
        let hypotheses = a.0.hypotheses.union(&b.0.hypotheses.without(a.conclusion()));
        let axioms = a.0.axioms.union(&b.0.axioms);
        self.conclude(hypotheses, axioms, b.conclusion().clone(), || Inference::ProveHyp(a.clone(), b.clone()))
    }

    /// ```text
    ///   A ⊢ p
    /// ───────── types first, then terms
    /// Aτσ ⊢ pτσ
    /// ```
    pub fn subst(self, types: &TypeSubst, terms: &TermSubst, a: &Theorem) -> Result<Theorem, Error> {
        let instance = |term: &Term| term.subst_types(types)?.subst(terms);
        let hypotheses = Set::of(a.hypotheses().iter().map(instance).collect::<Result<_, _>>()?);
        let inference = || Inference::Subst(types.clone(), terms.clone(), a.clone());
        Ok(self.conclude(hypotheses, a.0.axioms.clone(), instance(a.conclusion())?, inference))
    }

    fn join(self, a: &Theorem, b: &Theorem, conclusion: Term, inference: impl FnOnce() -> Inference) -> Theorem {
        self.conclude(a.0.hypotheses.union(&b.0.hypotheses), a.0.axioms.union(&b.0.axioms), conclusion, inference)
    }

    fn conclude(
        self,
        hypotheses: Set<Term>,
        axioms: Set<Axiom>,
        conclusion: Term,
        inference: impl FnOnce() -> Inference,
    ) -> Theorem {
        let inference = self.recording.then(|| Box::new(inference()));
        Theorem(Arc::new(Sequent { hypotheses, axioms, conclusion, inference }))
    }
}

fn require(holds: bool, rule: &'static str, reason: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::rule(rule, reason)) }
}

/// The constant `=` at its type and the two sides.
fn equation<'a>(theorem: &'a Theorem, rule: &'static str) -> Result<(&'a Term, &'a Term, &'a Term), Error> {
    if let TermKind::App(partial, right) = theorem.conclusion().kind()
        && let TermKind::App(equals, left) = partial.kind()
        && let TermKind::Const(constant, _) = equals.kind()
        && constant.builtin() == Some(Builtin::Eq)
    {
        return Ok((equals, left, right));
    }
    Err(Error::rule(rule, "a premise is not an equation"))
}

fn rebuild(equals: &Term, left: &Term, right: &Term) -> Result<Term, Error> {
    Term::app(Term::app(equals.clone(), left.clone())?, right.clone())
}

impl Theorem {
    /// What the theorem states.
    pub fn conclusion(&self) -> &Term {
        &self.0.conclusion
    }

    /// The formulas under which the conclusion holds.
    pub fn hypotheses(&self) -> &[Term] {
        self.0.hypotheses.items()
    }

    /// The axioms that the proof used.
    pub fn axioms(&self) -> &[Axiom] {
        self.0.axioms.items()
    }

    /// The last step of the proof, if a recording kernel made it.
    pub fn inference(&self) -> Option<&Inference> {
        self.0.inference.as_deref()
    }

    /// A number that clones share and that no other live theorem has.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl Drop for Sequent {
    fn drop(&mut self) {
        if self.inference.is_some() {
            deep(|| self.inference = None);
        }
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

/// A shared set, sorted by hash. Two items with one hash may repeat, which is harmless.
#[derive(Clone)]
struct Set<T>(Option<Arc<[T]>>);

trait Item: Clone + PartialEq {
    fn rank(&self) -> (u64, u64);
}

impl Item for Term {
    fn rank(&self) -> (u64, u64) {
        (self.key(), 0)
    }
}

impl Item for Axiom {
    fn rank(&self) -> (u64, u64) {
        (self.formula().key(), self.name().key())
    }
}

impl<T: Item> Set<T> {
    const EMPTY: Self = Self(None);

    fn of(mut items: Vec<T>) -> Self {
        items.sort_by_key(T::rank);
        items.dedup();
        Self((!items.is_empty()).then(|| items.into()))
    }

    fn items(&self) -> &[T] {
        self.0.as_deref().unwrap_or_default()
    }

    fn contains(&self, item: &T) -> bool {
        self.items().binary_search_by_key(&item.rank(), T::rank).is_ok_and(|index| self.items()[index] == *item)
    }

    fn union(&self, other: &Self) -> Self {
        let (small, large) = if self.items().len() < other.items().len() { (self, other) } else { (other, self) };
        if small.items().iter().all(|item| large.contains(item)) {
            return large.clone();
        }
        Self::of([large.items(), small.items()].concat())
    }

    fn without(&self, item: &T) -> Self {
        if !self.items().contains(item) {
            return self.clone();
        }
        Self::of(self.items().iter().filter(|other| *other != item).cloned().collect())
    }
}
