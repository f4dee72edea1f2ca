//! Factoring and equality factoring.

use crate::clause::{Inference, Lit, Place};
use crate::search::Search;

impl Search<'_> {
    pub(super) fn find_factorings(&mut self, place: Place, lit: Lit, found: &mut Vec<Inference>) {
        if !lit.positive {
            return;
        }
        for (at, other) in (0..).zip(self.clauses.lits(place.clause)) {
            self.terms.tick(3);
            if at == place.lit || !other.positive || other.is_equation() != lit.is_equation() {
                continue;
            }
            let partner = |flipped| Place { clause: place.clause, lit: at, flipped };
            if lit.is_equation() {
                found.extend([false, true].map(|flipped| Inference::EqualityFactoring(place, partner(flipped))));
            } else if self.terms[lit.left].head == self.terms[other.left].head && (at > place.lit || !other.eligible) {
                found.push(Inference::Factoring(place, partner(false)));
            }
        }
    }

    /// ```text
    ///  C ∨ A ∨ B
    /// ─────────── σ = mgu(A, B)
    ///  (C ∨ B)σ
    /// ```
    pub(super) fn factoring(&mut self, place: Place, other: Place, lits: &mut Vec<Lit>) -> Option<()> {
        let (a, b) = (self.clauses.lit(place).left, self.clauses.lit(other).left);
        self.unifier.unify(&self.terms, (a, 0), (b, 0)).then_some(())?;
        self.side_literals(place, 0, lits)
    }

    /// ```text
    ///   C ∨ s = t ∨ u = v
    /// ────────────────────── σ = mgu(s, u)
    ///  (C ∨ t ≠ v ∨ u = v)σ
    /// ```
    pub(super) fn equality_factoring(&mut self, place: Place, other: Place, lits: &mut Vec<Lit>) -> Option<()> {
        let (first, second) = (self.clauses.lit(place), self.clauses.lit(other));
        self.unifier.unify(&self.terms, (first.left, 0), (second.left, 0)).then_some(())?;
        let instance = self.ordered_instance(place, 0)?;
        self.side_literals(place, 0, lits)?;
        lits.push(Lit::new(false, instance.right, self.unifier.apply(&mut self.terms, second.right, 0)));
        Some(())
    }
}
