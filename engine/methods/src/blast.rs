//! `blast`: search on one encoding, which has sorts for types and splits on formulas within terms.

use planish_encode::Options;

use crate::Slice;
use crate::metis::STRATEGIES;

/// It works outward from the terms of the goal, which suits identities of sets that saturation gets lost in.
const FROM_THE_GOAL: (&str, u64) = ("engine=instances triggers=all widen=3", 10_000);

pub(crate) fn slices() -> Vec<Slice> {
    let slice = |(strategy, work)| Slice::new(Options::default(), format!("encode.arity=sufficient {strategy}"), work);
    [FROM_THE_GOAL].into_iter().chain(STRATEGIES).map(slice).collect()
}
