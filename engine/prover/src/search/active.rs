//! The set of active clauses, which is its indexes.

use super::simplify::Rewriter;
use crate::clause::{ClauseId, Clauses, Place, State};
use crate::index::{DiscriminationTree, FingerprintIndex, Signature, SignatureIndex};
use crate::terms::Terms;

#[derive(Default)]
pub(crate) struct Active {
    /// Eligible atoms, the negative ones first.
    pub atoms: [FingerprintIndex<Place>; 2],
    /// The sides of eligible positive equations that superposition may replace.
    pub sources: FingerprintIndex<Place>,
    /// The subterms of eligible literals that superposition may replace.
    pub targets: FingerprintIndex<Place>,
    /// All subterms, for backward rewriting.
    pub subterms: FingerprintIndex<ClauseId>,
    pub rewriter: Rewriter,
    /// Unit clauses by their two sides, equations both ways round.
    pub units: DiscriminationTree<ClauseId>,
    /// The signatures of the unit clauses.
    pub short: SignatureIndex,
    /// The signatures of the other clauses.
    pub long: SignatureIndex,
}

impl Active {
    /// Adds a clause whose literals are marked.
    pub(crate) fn insert(&mut self, terms: &Terms, clauses: &mut Clauses, id: ClauseId, signature: Signature) {
        clauses[id].state = State::Active;
        for (place, lit) in clauses.eligible_sides(id) {
            if !lit.is_equation() {
                self.atoms[usize::from(lit.positive)].insert(terms, lit.left, place);
            } else if lit.positive {
                self.sources.insert(terms, lit.left, place);
            }
            lit.for_each_left_subterm(terms, |term| self.targets.insert(terms, term, place));
        }
        for lit in clauses.lits(id) {
            lit.for_each_subterm(terms, |term| self.subterms.insert(terms, term, id));
        }
        if let &[lit] = clauses.lits(id) {
            self.short.insert(signature, id);
            self.rewriter.insert(terms, id, lit);
            self.units.insert(terms, &[lit.left, lit.right], id);
            if lit.is_equation() {
                self.units.insert(terms, &[lit.right, lit.left], id);
            }
        } else {
            self.long.insert(signature, id);
        }
    }

    /// Retires an active clause. The fingerprint indexes notice that by themselves.
    pub(crate) fn remove(&mut self, terms: &Terms, clauses: &mut Clauses, id: ClauseId) {
        clauses[id].state = State::Retired;
        if let &[lit] = clauses.lits(id) {
            self.short.remove(terms, id);
            self.rewriter.remove(terms, id, lit);
            self.units.remove(terms, &[lit.left, lit.right], id);
            self.units.remove(terms, &[lit.right, lit.left], id);
        } else {
            self.long.remove(terms, id);
        }
    }

    pub(crate) fn memory(&self) -> usize {
        let places = self.atoms.iter().chain([&self.sources, &self.targets]).map(FingerprintIndex::memory);
        let signatures = self.short.memory() + self.long.memory();
        places.sum::<usize>() + self.subterms.memory() + self.rewriter.memory() + self.units.memory() + signatures
    }
}
