//! Proofs of equations: unfolding, βη-conversion and congruence.

use super::{Lemma, Logic};
use crate::summary::{BETA_REDEX, ETA_CANDIDATE};
use crate::{Error, Form, Term, TermKind, TermSubst, Theorem, TypeSubst};

/// `⊢ t = u` for a given `t`, or `None` to leave `t` alone.
type Change = Result<Option<Theorem>, Error>;

impl Theorem {
    /// The two sides of the equation that this theorem states.
    pub fn sides(&self) -> Result<(&Term, &Term), Error> {
        match self.conclusion().form() {
            Form::Eq(left, right) => Ok((left, right)),
            _ => Err(Error::rule("sides", "the theorem is not an equation")),
        }
    }

    /// The right side of the equation that this theorem states.
    pub fn right(&self) -> Result<&Term, Error> {
        self.sides().map(|(_, right)| right)
    }
}

impl Logic {
    /// `⊢ c = t`, for an occurrence `c` of a constant that is defined as `t`.
    pub fn definition(&self, occurrence: &Term) -> Result<Theorem, Error> {
        let TermKind::Const(constant, types) = occurrence.kind() else {
            return Err(Error::rule("definition", "the term is not a constant"));
        };
        self.subst_types(&TypeSubst::zip(constant.params(), types), &self.define(constant)?)
    }

    /// `⊢ c a₁ … aₙ = t[a₁, …, aₙ]`, for a constant `c` that is defined as `λx₁ … xₙ. t`.
    pub fn unfold(&self, term: &Term) -> Result<Theorem, Error> {
        let (head, arguments) = term.spine();
        self.apply_reducing(self.definition(head)?, &arguments)
    }

    /// From `f = λx₁ … xₙ. t`, `f a₁ … aₙ = t[a₁, …, aₙ]`.
    pub fn apply_reducing(&self, equation: Theorem, arguments: &[&Term]) -> Result<Theorem, Error> {
        arguments.iter().try_fold(equation, |so_far, it| self.contract_right(&self.app(&so_far, &self.refl(it)?)?))
    }

    /// From `c x₁ … xₙ = t`, `c = λx₁ … xₙ. t`.
    pub fn unapplied(&self, mut equation: Theorem) -> Result<Theorem, Error> {
        while let TermKind::App(function, argument) = equation.sides()?.0.kind()
            && let Some(var) = argument.as_var()
        {
            equation = self.trans(&self.sym(&self.lemma(Lemma::Eta, &[function])?)?, &self.abs(var, &equation)?)?;
        }
        Ok(equation)
    }

    /// Contracts the right side of an equation once, if it is a β-redex.
    pub(super) fn contract_right(&self, equation: &Theorem) -> Result<Theorem, Error> {
        match equation.right()? {
            redex if is_redex(redex) => self.trans(equation, &self.beta(redex)?),
            _ => Ok(equation.clone()),
        }
    }

    /// `⊢ p` becomes `⊢ q`, if `p` is a β-redex with the contractum `q`.
    pub fn contract(&self, theorem: &Theorem) -> Result<Theorem, Error> {
        match theorem.conclusion() {
            redex if is_redex(redex) => self.eq_mp(&self.beta(redex)?, theorem),
            _ => Ok(theorem.clone()),
        }
    }

    /// `⊢ term = u`, where `u` is what [`Term::beta_eta`] gives.
    pub fn beta_eta(&self, term: &Term) -> Result<Theorem, Error> {
        // The unchecked normalization is bounded, so it goes first and refuses what would not end.
        term.beta_eta()?;
        self.or_refl(self.normalized(term)?, term)
    }

    fn normalized(&self, term: &Term) -> Change {
        if !term.has(BETA_REDEX | ETA_CANDIDATE) {
            return Ok(None);
        }
        let inner = self.in_parts(term, &mut |part| self.normalized(part))?;
        let term = inner.as_ref().map_or(Ok(term), Theorem::right)?;
        let outer = if is_redex(term) {
            let step = self.beta(term)?;
            let rest = planish_budget::deep(|| self.normalized(step.right()?))?;
            self.chain(Some(step), rest)?
        } else if let Some(function) = term.eta_contracted()? {
            Some(self.lemma(Lemma::Eta, &[&function])?)
        } else {
            None
        };
        self.chain(inner, outer)
    }

    /// `⊢ term = u`, where `u` comes from replacing each outermost subterm `s` for which `step` proves `s = t` by `t`.
    pub fn replace(&self, term: &Term, step: &mut dyn FnMut(&Term) -> Change) -> Result<Theorem, Error> {
        self.or_refl(self.replaced(term, step)?, term)
    }

    fn replaced(&self, term: &Term, step: &mut dyn FnMut(&Term) -> Change) -> Change {
        match step(term)? {
            None => self.in_parts(term, &mut |part| self.replaced(part, step)),
            change => Ok(change),
        }
    }

    /// `⊢ term = u`, where `u` comes from what `change` proves of the direct parts; `None` if it changes none.
    fn in_parts(&self, term: &Term, change: &mut dyn FnMut(&Term) -> Change) -> Change {
        term.descend(|| match term.kind() {
            TermKind::App(f, x) => self.app_change(term, change(f)?, change(x)?),
            TermKind::Abs(binder, _) => {
                let var = self.variable(&binder.ty);
                change(&term.beta(&var.term())?)?.map(|equation| self.abs(&var, &equation)).transpose()
            }
            _ => Ok(None),
        })
    }

    /// `⊢ from = to`, where `to` is `from` with some occurrences of the left side of `equation` replaced by the right.
    pub fn congruence(&self, from: &Term, to: &Term, equation: &Theorem) -> Result<Theorem, Error> {
        if from == to {
            return self.refl(from);
        }
        if equation.sides()? == (from, to) {
            return Ok(equation.clone());
        }
        from.descend(|| match (from.kind(), to.kind()) {
            (TermKind::App(f, x), TermKind::App(g, y)) => {
                self.app(&self.congruence(f, g, equation)?, &self.congruence(x, y, equation)?)
            }
            (TermKind::Abs(binder, _), TermKind::Abs(..)) => {
                let var = self.variable(&binder.ty);
                self.abs(&var, &self.congruence(&from.beta(&var.term())?, &to.beta(&var.term())?, equation)?)
            }
            _ => Err(Error::rule("congruence", "the terms differ in more than the equation")),
        })
    }

    /// `⊢ a = b`, for terms with one βη-normal form.
    pub fn convert(&self, a: &Term, b: &Term) -> Result<Theorem, Error> {
        if a == b {
            return self.refl(a);
        }
        self.trans(&self.beta_eta(a)?, &self.sym(&self.beta_eta(b)?)?)
    }

    /// `⊢ formula` from a theorem of the same βη-normal form.
    pub fn restate(&self, theorem: &Theorem, formula: &Term) -> Result<Theorem, Error> {
        if theorem.conclusion() == formula {
            return Ok(theorem.clone());
        }
        self.eq_mp(&self.convert(theorem.conclusion(), formula)?, theorem)
    }

    /// The instance of `theorem` under `types`.
    pub fn subst_types(&self, types: &TypeSubst, theorem: &Theorem) -> Result<Theorem, Error> {
        if types.pairs().is_empty() { Ok(theorem.clone()) } else { self.subst(types, &TermSubst::default(), theorem) }
    }

    /// The change of the application `term`, from those of its function and its argument.
    pub fn app_change(&self, term: &Term, function: Option<Theorem>, argument: Option<Theorem>) -> Change {
        match term.kind() {
            TermKind::App(f, x) if function.is_some() || argument.is_some() => {
                self.app(&self.or_refl(function, f)?, &self.or_refl(argument, x)?).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Transitivity of two changes.
    pub fn chain(&self, first: Option<Theorem>, second: Option<Theorem>) -> Change {
        match (first, second) {
            (Some(first), Some(second)) => self.trans(&first, &second).map(Some),
            (first, second) => Ok(first.or(second)),
        }
    }

    /// The change, or `⊢ term = term` if there is none.
    fn or_refl(&self, change: Option<Theorem>, term: &Term) -> Result<Theorem, Error> {
        change.map_or_else(|| self.refl(term), Ok)
    }
}

fn is_redex(term: &Term) -> bool {
    matches!(term.kind(), TermKind::App(f, _) if matches!(f.kind(), TermKind::Abs(..)))
}
