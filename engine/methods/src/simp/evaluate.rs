//! The truth value of a formula when that of some of its parts is known, and the proof of it.

use planish_hol::{Builtin, Error, Form, Lemma, Logic, Term, TermKind, Theorem};

/// Whether `theorem` states `formula` or its negation.
fn stated_value(theorem: &Theorem, formula: &Term) -> Option<bool> {
    match theorem.conclusion().form() {
        Form::Not(inner) if inner == formula => Some(false),
        _ => (theorem.conclusion() == formula).then_some(true),
    }
}

/// The value of `formula`, if the `known` theorems settle it.
pub(super) fn value(formula: &Term, known: &[Theorem]) -> Option<bool> {
    let of = |part: &Term| value(part, known);
    let either =
        |p: Option<bool>, q: Option<bool>| if p == Some(true) || q == Some(true) { Some(true) } else { p.and(q) };
    let not = |p: Option<bool>| p.map(|p| !p);
    known.iter().find_map(|theorem| stated_value(theorem, formula)).or_else(|| {
        formula.descend(|| match formula.form() {
            Form::True => Some(true),
            Form::False => Some(false),
            Form::Not(p) => not(of(p)),
            Form::And(p, q) => not(either(not(of(p)), not(of(q)))),
            Form::Or(p, q) => either(of(p), of(q)),
            Form::Implies(p, q) => either(not(of(p)), of(q)),
            Form::Eq(p, q) if p.ty().is_bool() => Some(of(p)? == of(q)?),
            Form::Forall(predicate) | Form::Exists(predicate) => match predicate.kind() {
                TermKind::Abs(_, body) => of(body),
                _ => None,
            },
            _ => None,
        })
    })
}

/// `⊢ formula` or `⊢ ¬formula`, for a formula that has a [`value`].
pub(super) fn evaluate(logic: &Logic, formula: &Term, known: &[Theorem]) -> Result<Theorem, Error> {
    if let Some(theorem) = known.iter().find(|theorem| stated_value(theorem, formula).is_some()) {
        return Ok(theorem.clone());
    }
    let prove = |part: &Term| evaluate(logic, part, known);
    let open = || Error::rule("evaluate", "the formula has no value");
    let (p, q) = match formula.form() {
        Form::True => return logic.lemma(Lemma::True, &[]),
        Form::False => return logic.lemma(Lemma::NotFalse, &[]),
        Form::Not(p) if value(p, known) == Some(true) => {
            return logic.by(Lemma::NotNot, &[p], &[&formula.descend(|| prove(p))?]);
        }
        Form::Not(p) => return formula.descend(|| prove(p)),
        Form::Forall(predicate) | Form::Exists(predicate) => {
            let var = logic.variable(predicate.domain()?);
            let body = formula.descend(|| prove(&predicate.beta(&var.term())?))?;
            return match (formula.head().builtin() == Some(Builtin::Forall), value(formula, known).ok_or_else(open)?) {
                (true, true) => logic.generalize(&var, &body),
                (true, false) => logic.not_forall(predicate, &var.term(), &body),
                (false, true) => logic.exists_intro(predicate, &var.term(), &body),
                (false, false) => logic.not_exists(predicate, &var, &body),
            };
        }
        Form::And(p, q) | Form::Or(p, q) | Form::Implies(p, q) | Form::Eq(p, q) => (p, q),
        _ => return Err(open()),
    };
    let (lemma, parts): (_, &[&Term]) = match (formula.form(), value(p, known), value(q, known)) {
        (Form::And(..), Some(false), _) => (Lemma::NotAndLeft, &[p]),
        (Form::And(..), _, Some(false)) => (Lemma::NotAndRight, &[q]),
        (Form::And(..), ..) => (Lemma::And, &[p, q]),
        (Form::Or(..), Some(true), _) => (Lemma::OrLeft, &[p]),
        (Form::Or(..), _, Some(true)) => (Lemma::OrRight, &[q]),
        (Form::Or(..), ..) => (Lemma::NotOr, &[p, q]),
        (Form::Implies(..), Some(false), _) => (Lemma::ImpliesLeft, &[p]),
        (Form::Implies(..), _, Some(true)) => (Lemma::ImpliesRight, &[q]),
        (Form::Implies(..), ..) => (Lemma::NotImplies, &[p, q]),
        (_, Some(true), Some(true)) => (Lemma::BothTrue, &[p, q]),
        (_, Some(true), _) => (Lemma::OnlyLeft, &[p, q]),
        (_, _, Some(true)) => (Lemma::OnlyRight, &[p, q]),
        _ => (Lemma::BothFalse, &[p, q]),
    };
    let start = logic.lemma(lemma, &[p, q])?;
    formula.descend(|| parts.iter().try_fold(start, |theorem, part| Ok(logic.prove_hyp(&prove(part)?, &theorem))))
}
