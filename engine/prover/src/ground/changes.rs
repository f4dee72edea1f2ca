//! When each term of the models last changed, so that a round can match only what is new.

use planish_fol::{Bank, Closure, Literal, Term};
use rustc_hash::FxHashMap;

/// A change to a class counts as one to the terms up to this many levels above it.
const LEVELS: usize = 2;

#[derive(Clone, Copy, Default)]
struct Sighting {
    /// A hash of the term's truth value and of the classes below it.
    digest: u64,
    /// The first and the last round of the latest series that had the term with that digest.
    since: u32,
    last: u32,
}

impl Sighting {
    fn note(&mut self, digest: u64, round: u32) {
        let is_same = self.digest == digest && self.last + 1 >= round && self.last > 0;
        *self = Self { digest, since: if is_same { self.since } else { round }, last: round };
    }
}

#[derive(Default)]
pub(super) struct Changes {
    round: u32,
    /// By term.
    terms: Vec<Sighting>,
    unequal: FxHashMap<(Term, Term), Sighting>,
}

fn mix(hash: u64, next: u64) -> u64 {
    (hash.rotate_left(23) ^ next).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Changes {
    /// Notes the terms of the model of `round`, which counts from 1.
    pub(super) fn observe(&mut self, bank: &Bank, closure: &Closure<Term>, model: &[Literal], round: u32) {
        let terms = closure.terms();
        let count = terms.iter().map(|term| term.index() + 1).max().unwrap_or(0).max(self.terms.len());
        self.terms.resize(count, Sighting::default());
        self.round = round;
        let below = |term: Term, first: u64, classes: &[u64]| {
            bank.args(term).iter().fold(first, |hash, &arg| mix(hash, classes[closure.root(arg).index()]))
        };
        let mut classes = vec![0; count];
        for _ in 0..LEVELS {
            let mut next = vec![0_u64; count];
            for &term in terms {
                let sum = &mut next[closure.root(term).index()];
                *sum = sum.wrapping_add(below(term, mix(1, term.index() as u64), &classes));
            }
            classes = next;
        }
        let mut values = vec![0; count];
        for literal in model.iter().filter(|literal| bank.sides(literal.atom).is_none()) {
            values[closure.root(literal.atom).index()] = 1 + u64::from(literal.positive);
        }
        for &term in terms {
            self.terms[term.index()].note(below(term, values[closure.root(term).index()], &classes), round);
        }
    }

    /// Notes the pairs of terms that differ in that model.
    pub(super) fn observe_unequal(&mut self, pairs: &[(Term, Term)]) {
        pairs.iter().for_each(|&pair| self.unequal.entry(pair).or_default().note(0, self.round));
    }

    pub(super) fn is_present(&self, term: Term) -> bool {
        self.terms.get(term.index()).is_some_and(|seen| seen.last == self.round)
    }

    /// Whether `term` has appeared or changed after `round`. All terms have after round 0.
    pub(super) fn is_new(&self, term: Term, round: u32) -> bool {
        round == 0 || self.terms[term.index()].since > round
    }

    pub(super) fn is_new_pair(&self, pair: (Term, Term), round: u32) -> bool {
        self.is_new(pair.0, round) || self.is_new(pair.1, round) || self.unequal[&pair].since > round
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_term_is_new_when_it_returns_or_its_value_or_a_class_below_it_changes() {
        let mut bank = Bank::default();
        let [a, b, c] = [0; 3].map(|arity| bank.symbol(arity)).map(|symbol| bank.app(symbol, &[]));
        let (f, p) = (bank.symbol(1), bank.symbol(1));
        let fa = bank.app(f, &[a]);
        let (pfa, pc) = (bank.app(p, &[fa]), bank.app(p, &[c]));
        let (mut changes, mut round) = (Changes::default(), 0);
        let mut new_after = |atoms: &[(bool, Term)], merges: bool| {
            let model: Vec<_> = atoms.iter().map(|&(positive, atom)| Literal { positive, atom }).collect();
            let mut closure = Closure::new(&bank, model.iter().map(|it| it.atom).chain([a, b]).collect());
            if merges {
                closure.merge(&bank, a, b, a);
            }
            round += 1;
            changes.observe(&bank, &closure, &model, round);
            let is_new = |&term: &Term| changes.is_present(term) && changes.is_new(term, round - 1);
            [fa, pfa, pc].into_iter().filter(is_new).collect::<Vec<_>>()
        };
        assert_eq!(new_after(&[(true, pfa), (true, pc)], false), [fa, pfa, pc]);
        assert_eq!(new_after(&[(true, pfa), (true, pc)], false), []);
        assert_eq!(new_after(&[(true, pfa), (false, pc)], false), [pc]);
        assert_eq!(new_after(&[(true, pfa)], true), [fa, pfa]);
        assert_eq!(new_after(&[(true, pfa), (false, pc)], true), [pc]);
    }
}
