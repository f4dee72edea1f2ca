//! Simultaneous superposition.

use smallvec::SmallVec;

use crate::clause::{self, Inference, Lit, Place};
use crate::index::Relation;
use crate::search::{End, Search};
use crate::terms::Term;

impl Search<'_> {
    pub(super) fn find_superpositions(
        &mut self,
        place: Place,
        lit: Lit,
        found: &mut Vec<Inference>,
    ) -> Result<(), End> {
        if lit.positive && lit.is_equation() {
            self.find_targets(place, lit.left, found);
        }
        let mut targets = SmallVec::<[Term; 32]>::new();
        lit.for_each_left_subterm(&self.terms, |term| targets.push(term));
        targets.sort_unstable();
        targets.dedup();
        for target in targets {
            self.poll()?;
            self.find_sources(place, target, found);
        }
        Ok(())
    }

    fn find_targets(&mut self, from: Place, source: Term, found: &mut Vec<Inference>) {
        let Self { terms, clauses, unifier, active, .. } = self;
        let live = |place: Place| clauses.is_active(place.clause);
        active.targets.candidates(terms, source, Relation::Unifiable, live, |target, places| {
            if unifier.unify(terms, (source, 0), (target, 1)) {
                found.extend(places.iter().map(|&into| Inference::Superposition { from, into, target }));
            }
        });
    }

    fn find_sources(&mut self, into: Place, target: Term, found: &mut Vec<Inference>) {
        let Self { terms, clauses, unifier, active, .. } = self;
        let live = |place: Place| clauses.is_active(place.clause);
        active.sources.candidates(terms, target, Relation::Unifiable, live, |source, places| {
            if places.len() == 1 || unifier.unify(terms, (source, 0), (target, 1)) {
                // `find_targets` has those of the given clause with itself.
                let others = places.iter().filter(|from| from.clause != into.clause);
                found.extend(others.map(|&from| Inference::Superposition { from, into, target }));
            }
        });
    }

    /// ```text
    ///  C ∨ s = t    D[u]
    /// ─────────────────── σ = mgu(s, u)
    ///    Cσ ∨ Dσ[tσ]
    /// ```
    /// Every occurrence of `uσ` in `Dσ` is replaced.
    pub(super) fn superposition(&mut self, from: Place, into: Place, target: Term, lits: &mut Vec<Lit>) -> Option<()> {
        self.unifier.unify(&self.terms, (self.clauses.lit(from).left, 0), (target, 1)).then_some(())?;
        lits.push(self.ordered_instance(into, 1)?);
        let Lit { left: old, right: new, .. } = self.ordered_instance(from, 0)?;
        self.side_literals(into, 1, lits)?;
        for lit in lits.iter_mut() {
            *lit = if lit.is_equation() {
                Lit::new(lit.positive, self.terms.replace(lit.left, old, new), self.terms.replace(lit.right, old, new))
            } else {
                Lit { left: self.terms.map_args(lit.left, |terms, arg| terms.replace(arg, old, new)), ..*lit }
            };
        }
        self.size_limit.admit(clause::size(&self.terms, lits))?;
        self.side_literals(from, 0, lits)
    }
}
