//! Generating inferences. Each family lists the inferences of the given clause, and computes the conclusion of one.

mod factoring;
mod resolution;
mod superposition;

use super::simplify::Effort;
use crate::clause::{self, ClauseId, Draft, Inference, Lineage, Lit, Origin, Place};
use crate::search::{End, Search};
use crate::unify::Scope;

impl Search<'_> {
    /// Draws all conclusions from `given` and the active clauses, which include it.
    pub(crate) fn generate(&mut self, given: ClauseId, draft: &mut Draft) -> Result<(), End> {
        let mut found = Vec::new();
        let sides: Vec<_> = self.clauses.eligible_sides(given).collect();
        for (place, lit) in sides {
            self.poll()?;
            self.find_factorings(place, lit, &mut found);
            self.find_resolutions(place, lit, &mut found);
            self.find_superpositions(place, lit, &mut found)?;
            for inference in found.drain(..) {
                self.poll()?;
                if self.conclude(inference, draft).is_some() && self.simplify(draft, Effort::Units)? {
                    self.keep(draft)?;
                }
            }
        }
        Ok(())
    }

    /// Puts the conclusion in `draft` and leaves its unifier in place, unless a side condition fails.
    ///
    /// The result depends on nothing that changes, so proof expansion gets the same variables by calling this again.
    pub(crate) fn conclude(&mut self, inference: Inference, draft: &mut Draft) -> Option<()> {
        self.terms.tick(80);
        let (first, second) = inference.premises();
        let other = second.map_or(Lineage::default(), |second| self.clauses[second].lineage);
        draft.restart(Origin::Inferred(inference), self.clauses[first].lineage.joined(other));
        match inference {
            Inference::Resolution(first, second) => self.resolution(first, second, &mut draft.lits),
            Inference::EqualityResolution(place) => self.equality_resolution(place, &mut draft.lits),
            Inference::Factoring(place, other) => self.factoring(place, other, &mut draft.lits),
            Inference::EqualityFactoring(place, other) => self.equality_factoring(place, other, &mut draft.lits),
            Inference::Superposition { from, into, target } => self.superposition(from, into, target, &mut draft.lits),
        }
    }

    /// Appends the instances of the literals other than that at `place`. Fails if they are too large, or if that
    /// literal had to be maximal and its instance is not.
    fn side_literals(&mut self, place: Place, scope: Scope, lits: &mut Vec<Lit>) -> Option<()> {
        let premise = self.clauses.lits(place.clause);
        let others = || premise.iter().enumerate().filter(|&(at, _)| at != place.lit as usize).map(|(_, &lit)| lit);
        let start = lits.len();
        lits.extend(others().map(|lit| self.unifier.apply_lit(&mut self.terms, lit, scope)));
        self.size_limit.admit(clause::size(&self.terms, lits))?;
        if self.clauses[place.clause].selected || !others().any(|lit| lit.maximal) {
            return Some(());
        }
        let main = self.unifier.apply_lit(&mut self.terms, premise[place.lit as usize], scope);
        self.size_limit.admit(main.size(&self.terms))?;
        let mut rivals = others().zip(&lits[start..]).filter(|(lit, _)| lit.maximal);
        (!rivals.any(|(_, &rival)| self.order.greater_lit(&self.terms, rival, main))).then_some(())
    }

    /// The instance of the literal at `place`, unless it is too large or the side that `place` means is the smaller.
    fn ordered_instance(&mut self, place: Place, scope: Scope) -> Option<Lit> {
        let lit = self.clauses.lit(place);
        let instance = self.unifier.apply_lit(&mut self.terms, lit, scope);
        self.size_limit.admit(instance.size(&self.terms))?;
        let Lit { left, right, .. } = instance;
        (lit.oriented || (left != right && !self.order.greater(&self.terms, right, left))).then_some(instance)
    }
}
