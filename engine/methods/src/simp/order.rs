//! The term order for permutative rules.

use std::cmp::Ordering;

use planish_hol::{Name, Term, TermKind};

/// The name of the constant or variable at the head of `term`.
pub(super) fn head_name(term: &Term) -> Option<&Name> {
    match term.head().kind() {
        TermKind::Const(constant, _) => Some(constant.name()),
        TermKind::Free(var) => Some(&var.name),
        _ => None,
    }
}

/// A well-founded order: by size, then by the parts from the left.
pub(super) fn compare(a: &Term, b: &Term) -> Ordering {
    let rank = |term: &Term| match term.kind() {
        TermKind::Const(..) => 0,
        TermKind::Free(_) => 1,
        TermKind::Abs(..) => 2,
        TermKind::App(..) => 3,
        TermKind::Bound(index) => 4 + index,
    };
    (a.size(), rank(a)).cmp(&(b.size(), rank(b))).then_with(|| {
        a.descend(|| match (a.kind(), b.kind()) {
            (TermKind::App(f, x), TermKind::App(g, y)) => compare(f, g).then_with(|| compare(x, y)),
            (TermKind::Abs(_, s), TermKind::Abs(_, t)) => compare(s, t),
            _ => head_name(a).cmp(&head_name(b)),
        })
    })
}
