//! The portfolio: a schedule of slices for each kind of problem.

use planish_hol::Problem;

use crate::Slice;

/// One slice on each line.
const SCHEDULE: &str = include_str!("portfolio.txt");

pub(crate) fn slices(_problem: &Problem) -> Result<Vec<Slice>, String> {
    SCHEDULE.lines().map(str::parse).collect()
}
