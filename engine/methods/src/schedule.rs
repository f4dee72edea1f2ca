//! Runs slices in order, pass after pass with more work, on one thread or several.

use std::sync::{Mutex, MutexGuard, PoisonError};

use planish_arithmetic::Theory;
use planish_budget::{Budget, Cancel};
use planish_core::add_stages;
use planish_encode::Encoder;
use planish_hol::Problem;

use crate::slice::Search;
use crate::work::Halt;
use crate::{Attempt, Failure, Proof, Settings, Slice, Times};

/// Each pass gives every slice this many times the work of the pass before.
pub(crate) const GROWTH: u64 = 4;

#[derive(Default)]
struct Progress {
    /// How many runs have been handed out, counting those of slices that had ended.
    turn: usize,
    /// Whether each slice has failed for good.
    ended: Vec<bool>,
    result: Option<Result<Proof, Failure>>,
    /// Why the last slice to fail did so.
    reason: Option<String>,
    times: Times,
    work: u64,
}

struct Schedule<'a> {
    encoder: Encoder<'a>,
    theory: Result<Theory, String>,
    slices: &'a [Slice],
    settings: &'a Settings,
    /// Thrown once there is a result.
    done: Cancel,
    progress: Mutex<Progress>,
}

/// Tries to prove `problem` by exactly these slices.
pub fn run(problem: &Problem, slices: &[Slice], settings: &Settings, budget: &Budget) -> Attempt {
    let progress = Mutex::new(Progress { ended: vec![false; slices.len()], ..Progress::default() });
    let (encoder, theory) = (Encoder::new(problem), Theory::of(&problem.facts));
    let schedule = Schedule { encoder, theory, slices, settings, done: Cancel::new(), progress };
    // Most goals fall to the first slice, sooner than a thread would start.
    if schedule.step(budget) {
        let jobs = settings.jobs.clamp(1, slices.len());
        let budget = budget.with_cancel(&schedule.done);
        let budget = budget.memory().map_or(budget.clone(), |bytes| budget.with_memory(bytes / jobs));
        let work = || planish_budget::with_large_stack(|| while schedule.step(&budget) {});
        std::thread::scope(|scope| {
            for _ in 1..jobs {
                // If the system has no thread to spare, the others do its share.
                _ = std::thread::Builder::new().spawn_scoped(scope, work);
            }
            work();
        });
    }
    let Progress { result, reason, times, work, .. } =
        schedule.progress.into_inner().unwrap_or_else(PoisonError::into_inner);
    let failure = reason.map_or(Halt::Work.failure(), Failure::GaveUp);
    Attempt { result: result.unwrap_or(Err(failure)), times, work }
}

impl Schedule<'_> {
    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The next slice to run, and its work.
    fn next(&self) -> Option<(usize, u64)> {
        let mut progress = self.progress();
        let left =
            self.settings.effort.checked_sub(progress.work).filter(|&left| left > 0 && progress.result.is_none())?;
        let count = self.slices.len();
        let turn = (progress.turn..progress.turn + count).find(|turn| !progress.ended[turn % count])?;
        progress.turn = turn + 1;
        let factor = GROWTH.saturating_pow((turn / count) as u32);
        Some((turn % count, self.slices[turn % count].work().saturating_mul(factor).clamp(1, left)))
    }

    /// Runs one slice, and tells whether to go on.
    fn step(&self, budget: &Budget) -> bool {
        let Some((index, work)) = self.next() else { return false };
        let mut search =
            Search { encoder: &self.encoder, theory: &self.theory, budget, times: Times::default(), spent: 0 };
        let result = search.run(&self.slices[index], work, self.settings);
        let mut progress = self.progress();
        add_stages(&mut progress.times, search.times);
        progress.work += search.spent;
        let result = match result {
            Err(Halt::Work) => return true,
            Err(Halt::Failed(Failure::GaveUp(reason))) => {
                (progress.ended[index], progress.reason) = (true, Some(reason));
                return true;
            }
            result => result.map_err(Halt::failure),
        };
        // A proof that another thread finishes late is better than running out of time or memory.
        if progress.result.is_none() || result.is_ok() && matches!(progress.result, Some(Err(Failure::Stopped(_)))) {
            progress.result = Some(result);
        }
        self.done.cancel();
        false
    }
}
