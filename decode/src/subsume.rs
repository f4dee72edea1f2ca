//! Tells when one instantiation says all that another does.

use planish_hol::{Term, TermKind, Var};

use crate::Instantiation;

impl Instantiation {
    /// Whether `other` has variables left, and is this instantiation with terms for some of its wildcards.
    ///
    /// An instantiation without variables is never subsumed, since a method may be able to use no other.
    pub fn subsumes(&self, other: &Self) -> bool {
        let mut values = Vec::new();
        self.index == other.index
            && self.types.pairs() == other.types.pairs()
            && other.terms.iter().any(|term| term.as_ref().is_none_or(Term::has_generated_vars))
            && self.terms.iter().zip(&other.terms).all(|pair| match pair {
                (None, _) => true,
                (Some(pattern), Some(term)) => matches(pattern, term, &mut values),
                (Some(_), None) => false,
            })
    }
}

fn matches<'t>(pattern: &'t Term, term: &'t Term, values: &mut Vec<(&'t Var, &'t Term)>) -> bool {
    match (pattern.kind(), term.kind()) {
        (TermKind::Free(var), _) if var.name.is_generated() => match values.iter().find(|(known, _)| *known == var) {
            Some((_, value)) => *value == term,
            None => {
                values.push((var, term));
                var.ty == *term.ty() && !term.is_loose()
            }
        },
        (TermKind::App(f, x), TermKind::App(g, y)) => {
            pattern.descend(|| matches(f, g, values) && matches(x, y, values))
        }
        (TermKind::Abs(x, p), TermKind::Abs(y, q)) => x.ty == y.ty && pattern.descend(|| matches(p, q, values)),
        _ => pattern == term,
    }
}
