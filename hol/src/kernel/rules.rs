//! The rules, which are those of OpenTheory articles. No other code makes a [`Theorem`].

use super::*;

/// A sequent `hypotheses ⊢ conclusion` that follows from its [axioms](Theorem::axioms).
#[derive(Clone)]
pub struct Theorem(pub(super) Arc<Sequent>);

pub(crate) struct Sequent {
    pub hypotheses: Set<Term>,
    pub axioms: Set<Axiom>,
    pub conclusion: Term,
    pub inference: Option<Box<Inference>>,
}

/// A named formula that a theorem rests on. Unlike a hypothesis, it holds at all instances of its type variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axiom(pub(crate) Arc<(Name, Term)>);

/// The rules. A recording kernel keeps each theorem's [`Inference`], from which a certificate can be written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Kernel {
    pub(crate) recording: bool,
}

impl Kernel {
    /// `⊢ formula`, resting on the axiom of that name. The formula has no free variable.
    pub fn axiom(self, name: &Name, formula: &Term) -> Result<Theorem> {
        expect_type(&Type::BOOL, &formula.closed()?.0.ty)?;
        require(formula.0.vars == 0, "axiom", "the formula has a free variable")?;
        let axiom = Axiom(Arc::new((name.clone(), formula.clone())));
        Ok(self.conclude(Set::default(), [axiom.clone()].into(), formula.clone(), || Inference::Axiom(axiom)))
    }

    /// `⊢ c = t`, for a constant `c` that was defined as `t`.
    pub fn define(self, c: &Constant) -> Result<Theorem> {
        let t = c.0.definition.as_ref().ok_or(Error::rule("define", "the constant has no definition"))?;
        let types: Box<_> = c.0.params.iter().cloned().map(Type::var).collect();
        self.equate(Term::constant(c, types)?, t.clone(), || Inference::Define(c.clone()))
    }

    /// `p ⊢ p`
    pub fn assume(self, p: &Term) -> Result<Theorem> {
        expect_type(&Type::BOOL, &p.closed()?.0.ty)?;
        Ok(self.conclude([p.clone()].into(), Set::default(), p.clone(), || Inference::Assume(p.clone())))
    }

    /// `⊢ t = t`
    pub fn refl(self, t: &Term) -> Result<Theorem> {
        self.equate(t.closed()?.clone(), t.clone(), || Inference::Refl(t.clone()))
    }

    /// `⊢ (λv. t) u = t[u/v]`
    pub fn beta(self, redex: &Term) -> Result<Theorem> {
        if let TermKind::App(function, u) = &redex.closed()?.0.kind
            && let TermKind::Abs(_, t) = &function.0.kind
        {
            let contractum = t.rewrite(|part, depth| match part.0.kind {
                _ if usize::from(part.0.loose) <= depth => Ok(Some(part.clone())),
                TermKind::Bound(_) => Ok(Some(u.clone())),
                _ => Ok(None),
            });
            return self.equate(redex.clone(), contractum?, || Inference::Beta(redex.clone()));
        }
        Err(Error::rule("beta", "the term is not a β-redex"))
    }

    /// ```text
    /// A ⊢ t = u
    /// ─────────
    /// A ⊢ u = t
    /// ```
    pub fn sym(self, a: &Theorem) -> Result<Theorem> {
        let [equals, t, u] = a.equation("sym")?;
        Ok(self.join(a, a, equals.clone().apply([u.clone(), t.clone()])?, || Inference::Sym(a.clone())))
    }

    /// ```text
    /// A ⊢ s = t    B ⊢ t = u
    /// ──────────────────────
    ///     A ∪ B ⊢ s = u
    /// ```
    pub fn trans(self, a: &Theorem, b: &Theorem) -> Result<Theorem> {
        let ([equals, s, t], [_, t2, u]) = (a.equation("trans")?, b.equation("trans")?);
        require(t == t2, "trans", "the middle terms differ")?;
        Ok(self.join(a, b, equals.clone().apply([s.clone(), u.clone()])?, || Inference::Trans(a.clone(), b.clone())))
    }

    /// ```text
    /// A ⊢ f = g    B ⊢ x = y
    /// ──────────────────────
    ///   A ∪ B ⊢ f x = g y
    /// ```
    pub fn app(self, a: &Theorem, b: &Theorem) -> Result<Theorem> {
        let ([_, f, g], [_, x, y]) = (a.equation("app")?, b.equation("app")?);
        let equation = Term::equals(Term::app(f.clone(), x.clone())?, Term::app(g.clone(), y.clone())?)?;
        Ok(self.join(a, b, equation, || Inference::App(a.clone(), b.clone())))
    }

    /// ```text
    ///       A ⊢ t = u
    /// ───────────────────── v not free in A
    /// A ⊢ (λv. t) = (λv. u)
    /// ```
    pub fn abs(self, v: &Var, a: &Theorem) -> Result<Theorem> {
        let [_, t, u] = a.equation("abs")?;
        let lacks_v = |hypothesis: &Term| hypothesis.abstracted(v).is_ok_and(|body| body.0.loose == 0);
        require(a.0.hypotheses.iter().all(lacks_v), "abs", "the variable is free in a hypothesis")?;
        Ok(self.join(a, a, Term::equals(Term::abs(v, t)?, Term::abs(v, u)?)?, || Inference::Abs(v.clone(), a.clone())))
    }

    /// ```text
    /// A ⊢ p = q    B ⊢ p
    /// ──────────────────
    ///     A ∪ B ⊢ q
    /// ```
    pub fn eq_mp(self, a: &Theorem, b: &Theorem) -> Result<Theorem> {
        let [_, p, q] = a.equation("eq_mp")?;
        require(*p == b.0.conclusion, "eq_mp", "the second premise is not the left side of the first")?;
        Ok(self.join(a, b, q.clone(), || Inference::EqMp(a.clone(), b.clone())))
    }

    /// ```text
    ///      A ⊢ p    B ⊢ q
    /// ─────────────────────────
    /// (A − q) ∪ (B − p) ⊢ p = q
    /// ```
    pub fn deduct_antisym(self, a: &Theorem, b: &Theorem) -> Result<Theorem> {
        let (p, q) = (&a.0.conclusion, &b.0.conclusion);
        let hypotheses = union(&without(&a.0.hypotheses, q), &without(&b.0.hypotheses, p));
        let (axioms, equation) = (union(&a.0.axioms, &b.0.axioms), Term::equals(p.clone(), q.clone())?);
        Ok(self.conclude(hypotheses, axioms, equation, || Inference::DeductAntisym(a.clone(), b.clone())))
    }

    /// ```text
    /// A ⊢ p    B ⊢ q
    /// ───────────────
    /// A ∪ (B − p) ⊢ q
    /// ```
    pub fn prove_hyp(self, a: &Theorem, b: &Theorem) -> Theorem {
        let hypotheses = union(&a.0.hypotheses, &without(&b.0.hypotheses, &a.0.conclusion));
        let axioms = union(&a.0.axioms, &b.0.axioms);
        self.conclude(hypotheses, axioms, b.0.conclusion.clone(), || Inference::ProveHyp(a.clone(), b.clone()))
    }

    /// ```text
    ///   A ⊢ p
    /// ───────── types first, then terms
    /// Aτσ ⊢ pτσ
    /// ```
    pub fn subst(self, types: &TypeSubst, terms: &TermSubst, a: &Theorem) -> Result<Theorem> {
        let instance = |term: &Term| term.subst_types(types)?.subst(terms);
        let hypotheses = set(a.0.hypotheses.iter().map(instance).collect::<Result<_>>()?);
        let inference = || Inference::Subst(types.clone(), terms.clone(), a.clone());
        Ok(self.conclude(hypotheses, a.0.axioms.clone(), instance(&a.0.conclusion)?, inference))
    }

    fn equate(self, left: Term, right: Term, step: impl FnOnce() -> Inference) -> Result<Theorem> {
        Ok(self.conclude(Set::default(), Set::default(), Term::equals(left, right)?, step))
    }

    fn join(self, a: &Theorem, b: &Theorem, conclusion: Term, step: impl FnOnce() -> Inference) -> Theorem {
        self.conclude(union(&a.0.hypotheses, &b.0.hypotheses), union(&a.0.axioms, &b.0.axioms), conclusion, step)
    }

    fn conclude(self, hypotheses: Set<Term>, axioms: Set<Axiom>, p: Term, step: impl FnOnce() -> Inference) -> Theorem {
        let inference = self.recording.then(|| Box::new(step()));
        Theorem(Arc::new(Sequent { hypotheses, axioms, conclusion: p, inference }))
    }
}

impl Theorem {
    pub(crate) fn sequent(&self) -> &Sequent {
        &self.0
    }

    /// The constant `=` at its type, and the two sides.
    fn equation(&self, rule: &'static str) -> Result<[&Term; 3]> {
        if let TermKind::App(partial, right) = &self.0.conclusion.0.kind
            && let TermKind::App(equals, left) = &partial.0.kind
            && matches!(&equals.0.kind, TermKind::Const(c, _) if c.0.builtin == Some(Builtin::Eq))
        {
            return Ok([equals, left, right]);
        }
        Err(Error::rule(rule, "a premise is not an equation"))
    }
}

/// Sorted by rank. Two items of one rank may repeat, which is harmless.
type Set<T> = Arc<[T]>;

fn set<T: Ranked + Eq>(mut items: Vec<T>) -> Set<T> {
    items.sort_by_key(T::rank);
    items.dedup();
    if items.is_empty() { Set::default() } else { items.into() }
}

fn union<T: Ranked + Eq + Clone>(a: &Set<T>, b: &Set<T>) -> Set<T> {
    let (small, large) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let in_large = |item: &T| large.binary_search_by_key(&item.rank(), T::rank).is_ok_and(|at| large[at] == *item);
    if small.iter().all(in_large) { large.clone() } else { set([&**large, small].concat()) }
}

fn without(all: &Set<Term>, item: &Term) -> Set<Term> {
    if all.contains(item) { set(all.iter().filter(|other| *other != item).cloned().collect()) } else { all.clone() }
}
