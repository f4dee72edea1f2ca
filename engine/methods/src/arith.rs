//! `linarith` and `arith`, and the portfolio's slices with arithmetic.

use planish_encode::Options;

use crate::Slice;
use crate::portfolio::Kind;

const ARITHMETIC: Kind = Kind { name: "arithmetic", schedule: include_str!("schedules/arithmetic.txt") };

/// So many other slices go first, since a proof without arithmetic is shorter.
const HEAD_START: usize = 2;

/// No fact is instantiated but the laws, so the search ends.
const GROUND: &str = "numbers=on encode.ranking=given encode.naming=4 engine=instances quantifiers=false";

pub(crate) fn linarith() -> Vec<Slice> {
    vec![Slice::new(Options::default(), GROUND, 1_000_000)]
}

pub(crate) fn arith() -> Result<Vec<Slice>, String> {
    ARITHMETIC.slices()
}

/// The slices of `arith` among `others`, so that they have about `percent` of the work at any time.
pub(crate) fn mixed(mut others: Vec<Slice>, percent: u64) -> Result<Vec<Slice>, String> {
    let starts = |slices: Vec<Slice>, pace: u64| {
        slices
            .into_iter()
            .scan(0, move |work, slice| Some((std::mem::replace(work, *work + slice.work()) * pace, slice)))
    };
    let later = others.split_off(HEAD_START.min(others.len()));
    let mut own = arith()?;
    // With less of the work, they need a second pass to last as long as the others' long runs.
    if percent <= 50 {
        own.extend(arith()?.into_iter().map(|slice| slice.repeated()));
    }
    let mut all: Vec<_> = starts(own, 100 - percent).collect();
    let end = all.iter().map(|(start, slice)| start + slice.work() * (100 - percent)).max().unwrap_or(0);
    // With most of the work for arithmetic, a pass has no room for the last ones of the others.
    all.extend(starts(later, percent).filter(|(start, _)| percent <= 50 || *start < end));
    all.sort_by_key(|(start, _)| *start);
    Ok(others.into_iter().chain(all.into_iter().map(|(_, slice)| slice)).collect())
}
