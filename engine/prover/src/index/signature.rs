//! Bit signatures of clauses, which rule out most pairs for subsumption and subsumption resolution.

use crate::bytes;
use crate::clause::{ClauseId, Lit};
use crate::terms::{Term, Terms, mix};

/// Symbols deeper than this in a literal are not sampled.
const DEPTH: u32 = 4;

/// Features that instantiation and further literals can only add to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Signature {
    /// The paths of symbols from the top of an atom, hashed.
    paths: [u64; 4],
    /// The predicates of the positive literals and those of the negative ones, hashed.
    predicates: u64,
    length: u32,
}

impl Signature {
    pub(crate) fn of(terms: &Terms, lits: &[Lit]) -> Self {
        let mut signature = Self { length: lits.len() as u32, ..Self::default() };
        for lit in lits {
            let predicate = if lit.is_equation() { u32::MAX } else { terms[lit.left].head };
            signature.predicates |= 1 << (mix(3, predicate) >> 59 << 1 | u64::from(lit.positive));
            signature.sample(terms, lit.left, 0, DEPTH);
            signature.sample(terms, lit.right, 0, DEPTH);
        }
        signature
    }

    fn sample(&mut self, terms: &Terms, term: Term, path: u64, depth: u32) {
        terms.tick(8);
        if !terms[term].is_var && term != Term::TRUE {
            let path = mix(path, terms[term].head);
            self.paths[(path >> 62) as usize] |= 1 << (path >> 56 & 63);
            if depth > 0 {
                (0..).zip(terms.args(term)).for_each(|(at, &arg)| self.sample(terms, arg, mix(path, at), depth - 1));
            }
        }
    }

    /// All paths in one word, for a first test.
    fn summary(&self) -> u64 {
        self.paths.iter().fold(0, |summary, word| summary | word)
    }

    /// Whether an instance could be part of `other` once at most one literal is negated.
    fn fits(&self, other: &Self) -> bool {
        let missing = self.predicates & !other.predicates;
        self.length <= other.length
            && missing & missing.wrapping_sub(1) == 0
            && self.paths.iter().zip(&other.paths).all(|(own, other)| own & !other == 0)
    }
}

/// The signatures of a set of clauses. Scanning one word for each is quicker than a trie at the sizes that occur.
#[derive(Default)]
pub(crate) struct SignatureIndex {
    summaries: Vec<u64>,
    signatures: Vec<Signature>,
    clauses: Vec<ClauseId>,
}

impl SignatureIndex {
    pub(crate) fn memory(&self) -> usize {
        bytes(&self.summaries) + bytes(&self.signatures) + bytes(&self.clauses)
    }

    pub(crate) fn insert(&mut self, signature: Signature, clause: ClauseId) {
        self.summaries.push(signature.summary());
        self.signatures.push(signature);
        self.clauses.push(clause);
    }

    pub(crate) fn remove(&mut self, terms: &Terms, clause: ClauseId) {
        terms.tick(self.clauses.len() / 4);
        if let Some(at) = self.clauses.iter().rposition(|&other| other == clause) {
            self.summaries.swap_remove(at);
            self.signatures.swap_remove(at);
            self.clauses.swap_remove(at);
        }
    }

    /// Lists the clauses that may subsume or shorten a clause with the signature `query`.
    pub(crate) fn more_general(&self, terms: &Terms, query: &Signature, found: &mut Vec<ClauseId>) {
        let absent = !query.summary();
        self.scan(terms, |summary| summary & absent == 0, |other| other.fits(query), found);
    }

    /// Lists the clauses that a clause with the signature `query` may subsume or shorten.
    pub(crate) fn more_special(&self, terms: &Terms, query: &Signature, found: &mut Vec<ClauseId>) {
        let present = query.summary();
        self.scan(terms, |summary| present & !summary == 0, |other| query.fits(other), found);
    }

    fn scan(
        &self,
        terms: &Terms,
        first_test: impl Fn(u64) -> bool,
        second_test: impl Fn(&Signature) -> bool,
        found: &mut Vec<ClauseId>,
    ) {
        found.clear();
        terms.tick(self.summaries.len());
        for (at, _) in self.summaries.iter().enumerate().filter(|&(_, &summary)| first_test(summary)) {
            terms.tick(8);
            if second_test(&self.signatures[at]) {
                found.push(self.clauses[at]);
            }
        }
    }
}
