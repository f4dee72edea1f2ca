//! Subsumption and cutting by unit clauses.

use crate::clause::{ClauseId, Draft, Edit, Lit};
use crate::search::Search;
use crate::terms::Terms;

impl Search<'_> {
    /// Removes the literals that a unit clause refutes, and says whether no unit clause subsumes the draft.
    pub(super) fn apply_units(&mut self, draft: &mut Draft) -> bool {
        for at in (0..draft.lits.len()).rev() {
            let lit = draft.lits[at];
            if let Some(unit) = self.find_unit(lit, false) {
                if self.clauses.lits(unit)[0].positive == lit.positive {
                    return false;
                }
                self.cut(draft, at, unit);
            } else if let Some((rule, position, inner)) = self.find_inner_equation(lit) {
                draft.depend_on(&self.clauses, rule);
                if lit.positive {
                    return false;
                }
                draft.edits.push(Edit::Focus(draft.lits.remove(at)));
                draft.edits.push(Edit::Rewrite { rule, at: position, from: inner.left, to: inner.right });
            }
        }
        true
    }

    /// A unit clause whose atom generalizes that of `lit`. The matcher is left with the bindings.
    fn find_unit(&mut self, lit: Lit, only_positive: bool) -> Option<ClauseId> {
        let Self { terms, clauses, matcher, active, .. } = self;
        active.units.find(terms, &[lit.left, lit.right], |terms, unit| {
            let pattern = clauses.lits(unit)[0];
            ((pattern.positive || !only_positive) && matcher.match_atoms(terms, pattern, lit)).then_some(unit)
        })
    }

    /// A unit equation that makes the sides of `lit` equal by one step below their roots, its position and instance.
    fn find_inner_equation(&mut self, mut lit: Lit) -> Option<(ClauseId, u32, Lit)> {
        let mut position = 0;
        loop {
            let (offset, inner) = only_difference(&self.terms, lit)?;
            (position, lit) = (position + offset, inner);
            if let Some(unit) = self.find_unit(lit, true) {
                return Some((unit, position, lit));
            }
        }
    }
}

/// The position and the two values of the argument, if the sides differ in just one.
fn only_difference(terms: &Terms, lit: Lit) -> Option<(u32, Lit)> {
    let (left, right) = (terms.args(lit.left), terms.args(lit.right));
    if terms[lit.left].head != terms[lit.right].head || left.len() != right.len() {
        return None;
    }
    let at = left.iter().zip(right).position(|(left, right)| left != right)?;
    let offset = 1 + left[..at].iter().map(|&arg| terms[arg].size).sum::<u32>();
    (left[at + 1..] == right[at + 1..]).then_some((offset, Lit::new(true, left[at], right[at])))
}
