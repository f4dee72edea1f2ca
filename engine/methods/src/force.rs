//! Simplification with induction and case analysis, and a short run of the portfolio on each case that stays open.

use planish_hol::Problem;

use crate::work::{Halt, Run};
use crate::{Proof, portfolio};

/// An open case gets this share of the work that is left.
const SHARE: u64 = 2;

pub(crate) fn finish(case: &Problem, run: &Run) -> Result<Option<Proof>, Halt> {
    let (effort, before) = (run.meter.left() / SHARE, run.meter.spent());
    match portfolio::finish(case, effort, run)? {
        None if run.meter.spent() - before >= effort => Err(Halt::Work),
        proof => Ok(proof),
    }
}
