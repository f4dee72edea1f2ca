//! Finds the active clauses that the given clause simplifies.

use super::rewrite::Rule;
use super::subsume::Effect;
use crate::clause::ClauseId;
use crate::index::{Relation, Signature};
use crate::search::{End, Search};

impl Search<'_> {
    /// Deletes the active clauses that `given` subsumes. Those that it would change are retired and returned, to be
    /// simplified once `given` is active.
    pub(crate) fn simplify_backward(&mut self, given: ClauseId, signature: &Signature) -> Result<Vec<ClauseId>, End> {
        let mut changed = Vec::new();
        self.active.long.more_special(&self.terms, signature, &mut self.candidates);
        self.subsume_candidates(given, &mut changed)?;
        if let &[lit] = self.clauses.lits(given) {
            self.active.short.more_special(&self.terms, signature, &mut self.candidates);
            self.subsume_candidates(given, &mut changed)?;
            for rule in Rule::all(&self.terms, given, lit) {
                self.find_rewritable(rule, &mut changed)?;
            }
        }
        Ok(changed)
    }

    fn subsume_candidates(&mut self, given: ClauseId, changed: &mut Vec<ClauseId>) -> Result<(), End> {
        while let Some(special) = self.candidates.pop() {
            self.poll()?;
            let Self { terms, clauses, matcher, .. } = self;
            let Some(effect) = self.subsumer.effect(terms, matcher, clauses.lits(given), clauses.lits(special)) else {
                continue;
            };
            self.active.remove(terms, clauses, special);
            if effect != Effect::Subsumes {
                changed.push(special);
            }
        }
        Ok(())
    }

    fn find_rewritable(&mut self, rule: Rule, changed: &mut Vec<ClauseId>) -> Result<(), End> {
        let mut occurrences = Vec::new();
        let live = |clause| self.clauses.is_active(clause);
        self.active.subterms.candidates(&self.terms, rule.left, Relation::Instance, live, |term, clauses| {
            occurrences.extend(clauses.iter().map(|&clause| (term, clause)));
        });
        for group in occurrences.chunk_by(|a, b| a.0 == b.0) {
            self.poll()?;
            let Self { terms, clauses, matcher, order, active, .. } = self;
            let term = group[0].0;
            let Some(result) = rule.apply(terms, matcher, order, term) else { continue };
            for &(_, clause) in group {
                let stays = match *clauses.lits(clause) {
                    [lit] if lit.positive && lit.is_equation() => [lit, lit.flipped()]
                        .into_iter()
                        .any(|lit| lit.left == term && !rule.supersedes(terms, order, lit, result)),
                    _ => false,
                };
                if !stays && clauses.is_active(clause) {
                    active.remove(terms, clauses, clause);
                    changed.push(clause);
                }
            }
        }
        Ok(())
    }
}
