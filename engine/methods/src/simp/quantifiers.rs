//! The simplifications that remove a quantifier, or move a negation inside.

use planish_hol::{Builtin, Error, Form, Lemma, Logic, Term, TermKind, Theorem, Var};

use super::evaluate::{evaluate, value};

type Proved = Result<Theorem, Error>;

/// `⊢ term = u`, if a simplification of quantifiers or of choice fits the top of `term`.
pub(super) fn simplify(logic: &Logic, term: &Term) -> Result<Option<Theorem>, Error> {
    match term.form() {
        Form::Forall(predicate) => eliminate(logic, term, predicate, true),
        Form::Exists(predicate) => eliminate(logic, term, predicate, false),
        Form::ExistsUnique(_) => logic.unfold(term).map(Some),
        Form::Not(inner) => match inner.form() {
            Form::Forall(predicate) => negate_forall(logic, inner, predicate).map(Some),
            Form::Exists(predicate) => negate_exists(logic, inner, predicate).map(Some),
            _ => Ok(None),
        },
        _ => match term.kind() {
            TermKind::App(head, predicate) if head.builtin() == Some(Builtin::Select) => choose(logic, predicate),
            _ => Ok(None),
        },
    }
}

/// `⊢ (¬∀x. P x) = (∃x. ¬ P x)`
fn negate_forall(logic: &Logic, all: &Term, predicate: &Term) -> Proved {
    let var = logic.variable(predicate.domain()?);
    let body = predicate.beta(&var.term())?;
    let (fails, not_all) = (logic.assume(&body.negated()?)?, logic.assume(&all.negated()?)?);
    let some = logic.exists_intro(&Term::abs(&var, fails.conclusion())?, &var.term(), &fails)?;
    let holds =
        logic.by_contradiction(&body, &logic.contradiction(&logic.assume(&some.conclusion().negated()?)?, &some)?)?;
    let absurd = logic.contradiction(&not_all, &logic.restate(&logic.generalize(&var, &holds)?, all)?)?;
    let forward = logic.by_contradiction(some.conclusion(), &absurd)?;
    let absurd = logic.contradiction(&fails, &logic.specialize(&logic.assume(all)?, &var.term())?)?;
    let backward = logic.not_intro(all, &logic.exists_elim(&logic.assume(some.conclusion())?, &var, &absurd)?)?;
    logic.deduct_antisym(&backward, &forward)
}

/// `⊢ (¬∃x. P x) = (∀x. ¬ P x)`
pub(super) fn negate_exists(logic: &Logic, some: &Term, predicate: &Term) -> Proved {
    let var = logic.variable(predicate.domain()?);
    let body = predicate.beta(&var.term())?;
    let found = logic.exists_intro(predicate, &var.term(), &logic.assume(&body)?)?;
    let absurd = logic.contradiction(&logic.assume(&some.negated()?)?, &found)?;
    let forward = logic.generalize(&var, &logic.not_intro(&body, &absurd)?)?;
    let fails = logic.specialize(&logic.assume(forward.conclusion())?, &var.term())?;
    logic.deduct_antisym(&logic.not_exists(predicate, &var, &fails)?, &forward)
}

/// Removes a quantifier whose variable is unused, or by the one-point rule, as in `∀x. x = t ⟶ P x`.
fn eliminate(logic: &Logic, formula: &Term, predicate: &Term, universal: bool) -> Result<Option<Theorem>, Error> {
    let var = logic.variable(predicate.domain()?);
    let body = predicate.beta(&var.term())?;
    let (point, equation) = match body.contains(&var) {
        false => (Builtin::Undefined.at(&var.ty)?, None),
        true => match only_point(logic, &var, &body, universal)? {
            Some((point, equation)) => (point, Some(equation)),
            None if var.ty.is_bool() => return decide_boolean(logic, formula, predicate, universal),
            None => return Ok(None),
        },
    };
    let instance = predicate.beta(&point)?;
    // The sign under which the instance gives the body.
    let signed = |term: &Term| if universal { Ok(term.clone()) } else { term.negated() };
    let mut general = logic.assume(&signed(&instance)?)?;
    if let Some(equation) = equation {
        let equal = logic.assume(&equation)?;
        let to_var = if *equal.right()? == point { logic.sym(&equal)? } else { equal };
        let there = logic.eq_mp(&logic.congruence(general.conclusion(), &signed(&body)?, &to_var)?, &general)?;
        let elsewhere = evaluate(logic, &body, &[logic.assume(&equation.negated()?)?])?;
        general = logic.or_elim(&logic.lemma(Lemma::ExcludedMiddle, &[&equation])?, &there, &elsewhere)?;
    }
    let assumed = logic.assume(formula)?;
    let (backward, forward) = if universal {
        (logic.restate(&logic.generalize(&var, &general)?, formula)?, logic.specialize(&assumed, &point)?)
    } else {
        let absurd = logic.contradiction(&logic.not_exists(predicate, &var, &general)?, &assumed)?;
        let found = logic.exists_intro(predicate, &point, &logic.assume(&instance)?)?;
        (found, logic.by_contradiction(&instance, &absurd)?)
    };
    logic.deduct_antisym(&backward, &forward).map(Some)
}

/// Decides a Boolean quantifier if `T` or `F` is a counterexample or a witness by evaluation alone.
fn decide_boolean(logic: &Logic, formula: &Term, predicate: &Term, universal: bool) -> Result<Option<Theorem>, Error> {
    for truth in [Builtin::True.term()?, Builtin::False.term()?] {
        let instance = predicate.beta(&truth)?;
        if value(&instance, &[]) != Some(!universal) {
            continue;
        }
        let settled = evaluate(logic, &instance, &[])?;
        return Ok(Some(if universal {
            let absurd = logic.contradiction(&settled, &logic.specialize(&logic.assume(formula)?, &truth)?)?;
            logic.equals_false(&logic.not_intro(formula, &absurd)?)?
        } else {
            logic.equals_true(&logic.exists_intro(predicate, &truth, &settled)?)?
        }));
    }
    Ok(None)
}

/// A term and its equation with `var`, such that `body` has the value `elsewhere` if the equation is false.
fn only_point(logic: &Logic, var: &Var, body: &Term, elsewhere: bool) -> Result<Option<(Term, Term)>, Error> {
    let mut candidates = Vec::new();
    body.visit(&mut |part| {
        candidates.extend(solution(var, part).map(|point| (point, part)));
        part.contains(var)
    });
    for (point, equation) in candidates {
        if value(body, &[logic.assume(&equation.negated()?)?]) == Some(elsewhere) {
            return Ok(Some((point.clone(), equation.clone())));
        }
    }
    Ok(None)
}

/// `t`, if `formula` is `var = t` or `t = var` and `t` is without `var`.
fn solution<'a>(var: &Var, formula: &'a Term) -> Option<&'a Term> {
    let Form::Eq(left, right) = formula.form() else { return None };
    let solves =
        |(side, other): &(&Term, &Term)| side.as_var() == Some(var) && !other.is_loose() && !other.contains(var);
    [(left, right), (right, left)].into_iter().find(solves).map(|(_, other)| other)
}

/// `⊢ (ε x. x = t) = t`
fn choose(logic: &Logic, predicate: &Term) -> Result<Option<Theorem>, Error> {
    let var = logic.variable(predicate.domain()?);
    let body = predicate.beta(&var.term())?;
    let Some(point) = solution(&var, &body) else { return Ok(None) };
    let chosen = logic.choose(predicate, point, &logic.refl(point)?)?;
    if chosen.right()? == point { Ok(Some(chosen)) } else { logic.sym(&chosen).map(Some) }
}
