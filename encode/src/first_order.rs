//! Tells first-order formulas from the others.

use planish_hol::{Form, Term, TermKind};

/// Whether `formula` is a monomorphic formula of many-sorted first-order logic.
pub fn is_first_order(formula: &Term) -> bool {
    fn is_individual(term: &Term) -> bool {
        !term.ty().is_bool() && term.ty().as_fun().is_none() && is_application(term)
    }
    fn is_application(term: &Term) -> bool {
        let (head, arguments) = term.spine();
        head.builtin().is_none() && term.descend(|| arguments.into_iter().all(is_individual))
    }
    !formula.has_generated_type_vars()
        && formula.descend(|| match formula.form() {
            Form::True | Form::False => true,
            Form::Not(p) => is_first_order(p),
            Form::And(p, q) | Form::Or(p, q) | Form::Implies(p, q) | Form::Eq(p, q) if p.ty().is_bool() => {
                is_first_order(p) && is_first_order(q)
            }
            Form::Eq(s, t) => is_individual(s) && is_individual(t),
            Form::Forall(predicate) | Form::Exists(predicate) => {
                let over_individuals = predicate.domain().is_ok_and(|ty| !ty.is_bool() && ty.as_fun().is_none());
                over_individuals
                    && match predicate.kind() {
                        TermKind::Abs(_, body) => is_first_order(body),
                        _ => is_application(predicate),
                    }
            }
            _ => is_application(formula),
        })
}
