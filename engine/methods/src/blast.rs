//! `blast`: the strategies of `metis` on one encoding, which has sorts for types and splits on formulas within terms.

use planish_encode::Options;

use crate::Slice;
use crate::metis::STRATEGIES;

pub(crate) fn slices() -> Vec<Slice> {
    let slice = |(strategy, work)| Slice::new(Options::default(), format!("encode.arity=sufficient {strategy}"), work);
    STRATEGIES.map(slice).into()
}
