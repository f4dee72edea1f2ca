//! Simplifications that need no other clause.

use crate::clause::{Draft, Edit, Lit};
use crate::terms::Terms;

/// Removes `t ≠ t` and repeated literals, and says whether the clause is no tautology.
pub(super) fn tidy(terms: &Terms, lits: &mut Vec<Lit>) -> bool {
    terms.tick(10 + 15 * lits.len());
    lits.retain(|lit| lit.positive || lit.left != lit.right);
    lits.sort_unstable_by_key(|lit| lit.atom());
    lits.dedup_by_key(|lit| (lit.atom(), lit.positive));
    lits.iter().all(|lit| lit.left != lit.right) && lits.windows(2).all(|pair| pair[0].atom() != pair[1].atom())
}

/// ```text
///  C ∨ x ≠ t
/// ═══════════ x not in t
///  C{x ↦ t}
/// ```
/// Says whether there was such a literal. The clause does not grow beyond `max_size`.
pub(super) fn eliminate_variable(terms: &mut Terms, draft: &mut Draft, max_size: usize) -> bool {
    let disequations = draft.lits.iter().filter(|lit| !lit.positive && lit.is_equation());
    let binding = disequations.flat_map(|&lit| [lit, lit.flipped()]).find(|lit| {
        let (var, value) = (&terms[lit.left], &terms[lit.right]);
        var.is_var && var.sort == value.sort && !terms.contains(lit.right, lit.left)
    });
    let Some(Lit { left: var, right: value, .. }) = binding else { return false };
    let (count, mut size) = (draft.lits.len(), 0);
    for at in 0..count {
        let Lit { positive, left, right, .. } = draft.lits[at];
        let instance = Lit::new(positive, terms.replace(left, var, value), terms.replace(right, var, value));
        size += instance.size(terms);
        draft.lits.push(instance);
    }
    if size > max_size {
        draft.lits.truncate(count);
        return false;
    }
    draft.lits.drain(..count);
    draft.edits.push(Edit::Eliminate(terms[var].head, value));
    true
}
