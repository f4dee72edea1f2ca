//! Simplification with induction and case analysis, and a short run of the portfolio on each case that stays open.

use planish_hol::Problem;

use crate::work::{Halt, Run};
use crate::{Failure, Proof, Settings, portfolio};

/// An open case gets this share of the work that is left.
const SHARE: u64 = 2;

pub(crate) fn finish(case: &Problem, run: &Run) -> Result<Option<Proof>, Halt> {
    let settings = Settings { jobs: 1, effort: run.meter.left() / SHARE, ..*run.settings };
    let attempt = portfolio::prove(case, &settings, run.meter.budget());
    planish_core::add_stages(&mut run.times.borrow_mut(), attempt.times);
    run.meter.add_work(attempt.work);
    match attempt.result {
        Ok(proof) => Ok(Some(proof)),
        Err(Failure::GaveUp(_)) if attempt.work >= settings.effort => Err(Halt::Work),
        Err(Failure::GaveUp(_) | Failure::Refuted) => Ok(None),
        Err(stopped) => Err(stopped.into()),
    }
}
