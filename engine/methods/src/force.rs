//! Simplification with induction and case analysis, and a short run of the portfolio on each case that stays open.

use planish_budget::Meter;
use planish_hol::Problem;

use crate::work::Halt;
use crate::{Failure, Proof, Settings, Times, portfolio, schedule, simp};

/// An open case gets this share of the work that is left.
const SHARE: u64 = 2;

pub(crate) fn prove(
    problem: &Problem,
    settings: &Settings,
    meter: &Meter,
    times: &mut Times,
) -> Result<Proof, Failure> {
    let mut finisher = |branch: &Problem, times: &mut Times| {
        let slices = portfolio::slices(branch).map_err(|reason| Halt::Failed(Failure::GaveUp(reason)))?;
        let settings = Settings { jobs: 1, effort: meter.left() / SHARE, ..*settings };
        let attempt = schedule::run(branch, &slices, &settings, meter.budget());
        *times += attempt.times;
        meter.add_work(attempt.work);
        match attempt.result {
            Ok(proof) => Ok(Some(proof)),
            Err(Failure::GaveUp(_)) if attempt.work >= settings.effort => Err(Halt::Work),
            Err(Failure::GaveUp(_) | Failure::Refuted) => Ok(None),
            Err(stopped) => Err(Halt::Failed(stopped)),
        }
    };
    simp::prove_with(problem, Some(&mut finisher), settings, meter, times)
}
