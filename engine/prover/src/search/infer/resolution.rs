//! Binary resolution and equality resolution.

use crate::clause::{Inference, Lit, Place};
use crate::index::Relation;
use crate::search::Search;

impl Search<'_> {
    pub(super) fn find_resolutions(&mut self, place: Place, lit: Lit, found: &mut Vec<Inference>) {
        let Self { terms, clauses, unifier, active, .. } = self;
        if !lit.is_equation() {
            let live = |other: Place| clauses.is_active(other.clause);
            let opposite = &mut active.atoms[usize::from(!lit.positive)];
            opposite.candidates(terms, lit.left, Relation::Unifiable, live, |atom, others| {
                if others.len() == 1 || unifier.unify(terms, (lit.left, 0), (atom, 1)) {
                    found.extend(others.iter().map(|&other| Inference::Resolution(place, other)));
                }
            });
        } else if !lit.positive && !place.flipped {
            found.push(Inference::EqualityResolution(place));
        }
    }

    /// ```text
    ///  C ∨ A    ¬B ∨ D
    /// ───────────────── σ = mgu(A, B)
    ///     (C ∨ D)σ
    /// ```
    pub(super) fn resolution(&mut self, first: Place, second: Place, lits: &mut Vec<Lit>) -> Option<()> {
        let (a, b) = (self.clauses.lit(first).left, self.clauses.lit(second).left);
        self.unifier.unify(&self.terms, (a, 0), (b, 1)).then_some(())?;
        self.side_literals(first, 0, lits)?;
        self.side_literals(second, 1, lits)
    }

    /// ```text
    ///  C ∨ s ≠ t
    /// ─────────── σ = mgu(s, t)
    ///     Cσ
    /// ```
    pub(super) fn equality_resolution(&mut self, place: Place, lits: &mut Vec<Lit>) -> Option<()> {
        let lit = self.clauses.lit(place);
        self.unifier.unify(&self.terms, (lit.left, 0), (lit.right, 0)).then_some(())?;
        self.side_literals(place, 0, lits)
    }
}
