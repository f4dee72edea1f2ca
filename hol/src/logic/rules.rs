//! Natural deduction.

use super::{Lemma, Logic};
use crate::{Builtin, Error, Form, Term, TermSubst, Theorem, TypeSubst, Var};

type Proved = Result<Theorem, Error>;

impl Logic {
    /// `lemma` at `terms`, with those of its hypotheses discharged that `premises` prove.
    pub fn by(&self, lemma: Lemma, terms: &[&Term], premises: &[&Theorem]) -> Proved {
        Ok(premises.iter().fold(self.lemma(lemma, terms)?, |theorem, premise| self.prove_hyp(premise, &theorem)))
    }

    /// From `p`, `p = T`.
    pub fn equals_true(&self, p: &Theorem) -> Proved {
        self.deduct_antisym(p, &self.lemma(Lemma::True, &[])?)
    }

    /// From `p = T`, `p`.
    pub fn true_elim(&self, equation: &Theorem) -> Proved {
        self.eq_mp(&self.sym(equation)?, &self.lemma(Lemma::True, &[])?)
    }

    /// From `¬p`, `p = F`.
    pub fn equals_false(&self, not_p: &Theorem) -> Proved {
        let Form::Not(p) = not_p.conclusion().form() else { return Err(Error::rule("equals_false", "no negation")) };
        self.by(Lemma::EqualsFalse, &[p], &[not_p])
    }

    /// From `p` and `q`, `p ∧ q`.
    pub fn and_intro(&self, p: &Theorem, q: &Theorem) -> Proved {
        self.by(Lemma::And, &[p.conclusion(), q.conclusion()], &[p, q])
    }

    /// From `p ∧ q`, both `p` and `q`.
    pub fn and_elim(&self, both: &Theorem) -> Result<(Theorem, Theorem), Error> {
        let Form::And(p, q) = both.conclusion().form() else { return Err(Error::rule("and_elim", "no conjunction")) };
        Ok((self.by(Lemma::AndLeft, &[p, q], &[both])?, self.by(Lemma::AndRight, &[p, q], &[both])?))
    }

    /// From `A ⊢ q`, `A − p ⊢ p ⟶ q`.
    pub fn discharge(&self, p: &Term, q: &Theorem) -> Proved {
        let terms = [p, q.conclusion()];
        let both = self.by(Lemma::And, &terms, &[q])?;
        let equation = self.deduct_antisym(&both, &self.lemma(Lemma::AndLeft, &terms)?)?;
        self.eq_mp(&self.lemma(Lemma::ImpliesDefinition, &terms)?, &equation)
    }

    /// From `p ⟶ q` and `p`, `q`.
    pub fn modus_ponens(&self, implication: &Theorem, premise: &Theorem) -> Proved {
        match implication.conclusion().form() {
            Form::Implies(p, q) if p == premise.conclusion() => {
                self.by(Lemma::ModusPonens, &[p, q], &[implication, premise])
            }
            _ => Err(Error::rule("modus_ponens", "the first premise is no implication from the second")),
        }
    }

    /// From `A ⊢ p`, where `var` is not free in `A`, `A ⊢ ∀var. p`.
    pub fn generalize(&self, var: &Var, p: &Theorem) -> Proved {
        let equation = self.abs(var, &self.equals_true(p)?)?;
        self.eq_mp(&self.lemma(Lemma::ForallDefinition, &[equation.sides()?.0])?, &equation)
    }

    /// From `∀x. p`, `p[term/x]`.
    pub fn specialize(&self, all: &Theorem, term: &Term) -> Proved {
        let Form::Forall(predicate) = all.conclusion().form() else {
            return Err(Error::rule("specialize", "no universal quantifier"));
        };
        self.poll(0, predicate.size())?;
        self.contract(&self.by(Lemma::Instance, &[predicate, term], &[all])?)
    }

    /// Removes up to `most` leading universal quantifiers and premises, and gives the new variables and hypotheses.
    pub fn strip(&self, mut theorem: Theorem, most: usize) -> Result<(Theorem, Vec<Var>, Vec<Term>), Error> {
        let (mut vars, mut premises) = (Vec::new(), Vec::new());
        for _ in 0..most {
            theorem = match theorem.conclusion().form() {
                Form::Implies(premise, _) => {
                    premises.push(premise.clone());
                    self.modus_ponens(&theorem, &self.assume(premise)?)?
                }
                Form::Forall(predicate) => {
                    let var = self.variable(predicate.domain()?);
                    vars.push(var.clone());
                    self.specialize(&theorem, &var.term())?
                }
                _ => break,
            };
        }
        Ok((theorem, vars, premises))
    }

    /// From `P x` up to βη, `∃P`.
    pub fn exists_intro(&self, predicate: &Term, x: &Term, holds: &Theorem) -> Proved {
        self.by(Lemma::Exists, &[predicate, x], &[&self.restate(holds, &Term::app(predicate.clone(), x.clone())?)?])
    }

    /// From `P x` up to βη, `P (ε P)` contracted.
    pub fn choose(&self, predicate: &Term, x: &Term, holds: &Theorem) -> Proved {
        let applied = self.restate(holds, &Term::app(predicate.clone(), x.clone())?)?;
        self.contract(&self.by(Lemma::Choice, &[predicate, x], &[&applied])?)
    }

    /// From `¬ P x` up to βη, `¬∀P`.
    pub fn not_forall(&self, predicate: &Term, x: &Term, fails: &Theorem) -> Proved {
        let applied = self.restate(fails, &Term::app(predicate.clone(), x.clone())?.negated()?)?;
        self.by(Lemma::NotForall, &[predicate, x], &[&applied])
    }

    /// From `¬ P var` up to βη, where `var` is in no hypothesis, `¬∃P`.
    pub fn not_exists(&self, predicate: &Term, var: &Var, fails: &Theorem) -> Proved {
        let applied = self.restate(fails, &Term::app(predicate.clone(), var.term())?.negated()?)?;
        let choice = TermSubst::new([(var.clone(), Term::binder(Builtin::Select, predicate.clone())?)])?;
        self.by(Lemma::NotExists, &[predicate], &[&self.subst(&TypeSubst::default(), &choice, &applied)?])
    }

    /// From `∃P` and `P var ⊢ F`, where `var` is in no other hypothesis, `F`.
    pub fn exists_elim(&self, some: &Theorem, var: &Var, falsity: &Theorem) -> Proved {
        let Form::Exists(p) = some.conclusion().form() else { return Err(Error::rule("exists_elim", "no quantifier")) };
        self.contradiction(&self.not_exists(p, var, &self.not_intro(&p.beta(&var.term())?, falsity)?)?, some)
    }

    /// From `¬p` and `p`, `F`.
    pub fn contradiction(&self, not_p: &Theorem, p: &Theorem) -> Proved {
        match not_p.conclusion().form() {
            Form::Not(inner) if inner == p.conclusion() => self.by(Lemma::Contradiction, &[inner], &[not_p, p]),
            _ => Err(Error::rule("contradiction", "the first premise is not the negation of the second")),
        }
    }

    /// From `A ⊢ F`, `A − p ⊢ ¬p`.
    pub fn not_intro(&self, p: &Term, falsity: &Theorem) -> Proved {
        self.eq_mp(&self.lemma(Lemma::NotAsEquation, &[p])?, &self.is_false(p, falsity)?)
    }

    /// From `A ⊢ F`, `A − ¬p ⊢ p`.
    pub fn by_contradiction(&self, p: &Term, falsity: &Theorem) -> Proved {
        self.eq_mp(&self.lemma(Lemma::Classical, &[p])?, &self.is_false(&p.negated()?, falsity)?)
    }

    /// From `A ⊢ F`, `A − p ⊢ p = F`.
    pub(super) fn is_false(&self, p: &Term, falsity: &Theorem) -> Proved {
        if falsity.conclusion().builtin() != Some(Builtin::False) {
            return Err(Error::rule("is_false", "the premise does not conclude falsity"));
        }
        self.deduct_antisym(&self.lemma(Lemma::FalseElim, &[p])?, falsity)
    }

    /// From `A ⊢ p ∨ q`, `B ⊢ r` and `C ⊢ r`, `A ∪ (B − p) ∪ (C − q) ⊢ r`.
    pub fn or_elim(&self, either: &Theorem, left: &Theorem, right: &Theorem) -> Proved {
        let Form::Or(p, q) = either.conclusion().form() else { return Err(Error::rule("or_elim", "no disjunction")) };
        let cases = self.specialize(&self.eq_mp(&self.unfold(either.conclusion())?, either)?, left.conclusion())?;
        self.modus_ponens(&self.modus_ponens(&cases, &self.discharge(p, left)?)?, &self.discharge(q, right)?)
    }
}
