//! A fingerprint index, which finds candidates for unification and for instances.
//!
//! A fingerprint is 128 bits. Each symbol puts a few bits of its hash at the start of its range and shares out the
//! rest among its arguments. Terms that unify have the same symbols, and so the same layout, wherever both have
//! symbols at all; one comparison under a mask therefore tests all sampled positions, however deep they lie below
//! applications and predicators.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::bytes;
use crate::terms::{Term, Terms, mix};

#[derive(Clone, Copy, Default)]
struct Fingerprint {
    bits: u128,
    /// The bits that are not at or below a variable.
    known: u128,
}

impl Fingerprint {
    fn of(terms: &Terms, term: Term) -> Self {
        let mut print = Self::default();
        print.sample_args(terms, term, 0, 128);
        print
    }

    fn sample_args(&mut self, terms: &Terms, term: Term, start: u32, width: u32) {
        let args = terms.args(term);
        let share = (width / args.len().max(1) as u32).max(2);
        for (at, &arg) in (0..width / share).zip(args) {
            terms.tick(10);
            let (node, start) = (&terms[arg], start + at * share);
            if !node.is_var {
                let own = share.min(if node.arity == 0 { 16 } else { 4 });
                self.bits |= u128::from(mix(7, node.head) >> (64 - own)) << start;
                self.known |= ((1 << own) - 1) << start;
                self.sample_args(terms, arg, start + own, share - own);
            }
        }
    }
}

/// How an indexed term should relate to the query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Unifiable,
    Instance,
}

/// The terms with one head.
#[derive(Default)]
struct Bucket {
    prints: Vec<Fingerprint>,
    entries: Vec<u32>,
}

/// Maps terms to values. Values are not removed, but dropped when a query finds them stale.
pub(crate) struct FingerprintIndex<V> {
    /// Variables are in bucket 0, and the terms with head `f` in bucket `f + 1`.
    buckets: Vec<Bucket>,
    entries: Vec<(Term, SmallVec<[V; 2]>)>,
    entry_of: FxHashMap<Term, u32>,
    inserted: usize,
}

impl<V> Default for FingerprintIndex<V> {
    fn default() -> Self {
        Self { buckets: Vec::new(), entries: Vec::new(), entry_of: FxHashMap::default(), inserted: 0 }
    }
}

fn bucket_of(terms: &Terms, term: Term) -> usize {
    if terms[term].is_var { 0 } else { terms[term].head as usize + 1 }
}

impl<V: Copy + PartialEq> FingerprintIndex<V> {
    pub(crate) fn memory(&self) -> usize {
        bytes(&self.buckets) + bytes(&self.entries) + 72 * self.entries.len() + 2 * self.inserted * size_of::<V>()
    }

    /// Adds the pair, unless `value` is the last one that `term` got.
    pub(crate) fn insert(&mut self, terms: &Terms, term: Term, value: V) {
        terms.tick(40);
        let entry = *self.entry_of.entry(term).or_insert_with(|| {
            self.entries.push((term, SmallVec::new()));
            self.entries.len() as u32 - 1
        });
        let values = &mut self.entries[entry as usize].1;
        // A term is in its bucket exactly while it has values.
        if values.is_empty() {
            terms.tick(120);
            let bucket = bucket_of(terms, term);
            if self.buckets.len() <= bucket {
                self.buckets.resize_with(bucket + 1, Bucket::default);
            }
            self.buckets[bucket].prints.push(Fingerprint::of(terms, term));
            self.buckets[bucket].entries.push(entry);
        }
        if values.last() != Some(&value) {
            values.push(value);
            self.inserted += 1;
        }
    }

    /// Calls `visit` on each term that may stand in `relation` to `query`, with its values that are still `live`.
    pub(crate) fn candidates(
        &mut self,
        terms: &Terms,
        query: Term,
        relation: Relation,
        live: impl Fn(V) -> bool,
        mut visit: impl FnMut(Term, &[V]),
    ) {
        terms.tick(20);
        let (own, count) = (bucket_of(terms, query), self.buckets.len());
        let vars = 0..usize::from(relation == Relation::Unifiable && own > 0).min(count);
        let others = if own == 0 { 0..count } else { own.min(count)..(own + 1).min(count) };
        let mut print = None;
        for bucket in vars.chain(others) {
            let Bucket { prints, entries } = &mut self.buckets[bucket];
            terms.tick(2 + 2 * prints.len());
            if prints.is_empty() {
                continue;
            }
            let print = *print.get_or_insert_with(|| Fingerprint::of(terms, query));
            let required = if relation == Relation::Instance { print.known } else { 0 };
            let fits = |other: &Fingerprint| {
                (print.bits ^ other.bits) & print.known & other.known | required & !other.known == 0
            };
            let mut at = 0;
            while let Some(skipped) = prints[at..].iter().position(fits) {
                at += skipped;
                let (term, values) = &mut self.entries[entries[at] as usize];
                terms.tick(15 + 5 * values.len());
                values.retain(|value| live(*value));
                if values.is_empty() {
                    prints.swap_remove(at);
                    entries.swap_remove(at);
                } else {
                    visit(*term, values);
                    at += 1;
                }
            }
        }
    }
}
