//! Introduction and elimination of `∃`, and the negations of both quantifiers.

use planish_hol::{Builtin, Error, Form, Lemma, Logic, Term, TermSubst, Theorem, TypeSubst, Var};

pub(super) type Proved = Result<Theorem, Error>;

/// From `P witness`, `∃P`.
pub(super) fn exists_intro(logic: &Logic, predicate: &Term, witness: &Term, holds: &Theorem) -> Proved {
    let applied = logic.restate(holds, &Term::app(predicate.clone(), witness.clone())?)?;
    logic.by(Lemma::Exists, &[predicate, witness], &[&applied])
}

/// From `¬ P var`, `¬∀P`.
pub(super) fn not_forall(logic: &Logic, predicate: &Term, var: &Var, fails: &Theorem) -> Proved {
    let applied = logic.restate(fails, &Term::app(predicate.clone(), var.term())?.negated()?)?;
    logic.by(Lemma::NotForall, &[predicate, &var.term()], &[&applied])
}

/// From `¬ P var`, where `var` is in no hypothesis, `¬∃P`.
pub(super) fn not_exists(logic: &Logic, predicate: &Term, var: &Var, fails: &Theorem) -> Proved {
    let applied = logic.restate(fails, &Term::app(predicate.clone(), var.term())?.negated()?)?;
    let choice = TermSubst::new([(var.clone(), Term::binder(Builtin::Select, predicate.clone())?)])?;
    logic.by(Lemma::NotExists, &[predicate], &[&logic.subst(&TypeSubst::default(), &choice, &applied)?])
}

/// From `∃P` and `P var ⊢ F`, where `var` is in no other hypothesis, `F`.
pub(super) fn exists_elim(logic: &Logic, exists: &Theorem, var: &Var, falsity: &Theorem) -> Proved {
    let Form::Exists(predicate) = exists.conclusion().form() else {
        return Err(Error::rule("exists_elim", "no existential quantifier"));
    };
    let fails = logic.not_intro(&predicate.beta(&var.term())?, falsity)?;
    logic.contradiction(&not_exists(logic, predicate, var, &fails)?, exists)
}
