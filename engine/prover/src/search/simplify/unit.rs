//! Subsumption and cutting by unit clauses.

use crate::clause::Draft;
use crate::search::Search;

impl Search<'_> {
    /// Removes the literals that a unit clause refutes, and says whether no unit clause subsumes the draft.
    pub(super) fn apply_units(&mut self, draft: &mut Draft) -> bool {
        for at in (0..draft.lits.len()).rev() {
            let (lit, Self { terms, clauses, matcher, active, .. }) = (draft.lits[at], &mut *self);
            let generalization = active.units.find(terms, &[lit.left, lit.right], |terms, unit| {
                matcher.match_atoms(terms, clauses.lits(unit)[0], lit).then_some(unit)
            });
            match generalization {
                Some(unit) if clauses.lits(unit)[0].positive == lit.positive => return false,
                Some(unit) => self.cut(draft, at, unit),
                None => {}
            }
        }
        true
    }
}
