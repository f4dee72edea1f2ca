//! Runs a method under a meter, and says why it ended.

use std::cell::RefCell;
use std::time::Instant;

use planish_budget::{Budget, Limit, Meter};
use planish_hol::Problem;

use crate::{Attempt, Failure, FirstOrder, Proof, Settings, Times};

/// A tick of a method takes about ten nanoseconds.
const TICKS_PER_UNIT: u64 = 100;

/// Why a search ended without a proof.
#[derive(Debug)]
pub(crate) enum Halt {
    /// The work is used up. More might help.
    Work,
    /// Rewriting does not end, from this place in the stack of active rules on.
    Loop(usize),
    Failed(Failure),
}

impl<E: Into<Failure>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        match limit {
            Limit::Work => Self::Work,
            Limit::Budget(stop) => Failure::Stopped(stop).into(),
        }
    }
}

impl Halt {
    pub(crate) fn gave_up(reason: impl Into<String>) -> Self {
        Failure::GaveUp(reason.into()).into()
    }

    pub(crate) fn failure(self) -> Failure {
        match self {
            Self::Work => Failure::GaveUp("the search used up its work".into()),
            Self::Loop(_) => Failure::GaveUp("rewriting does not end".into()),
            Self::Failed(failure) => failure,
        }
    }
}

/// One run of a method: its settings, and what it has spent.
pub(crate) struct Run<'a> {
    pub settings: &'a Settings,
    pub meter: Meter,
    pub times: RefCell<Times>,
}

impl Run<'_> {
    pub(crate) fn check(&self, problem: &Problem, found: FirstOrder) -> Result<Proof, Halt> {
        Ok(Proof::from_refutation(problem, found, self.settings, self.meter.budget(), &mut self.times.borrow_mut())?)
    }
}

/// Runs `method`.
pub(crate) fn attempt(
    settings: &Settings,
    budget: &Budget,
    method: impl FnOnce(&Run) -> Result<Proof, Halt>,
) -> Attempt {
    let (result, times, work) = measured(settings, budget, method);
    Attempt { result: result.map_err(Halt::failure), times, work }
}

/// The result of `method`, its times and its work. The time that it gives to no other stage counts as search.
pub(crate) fn measured(
    settings: &Settings,
    budget: &Budget,
    method: impl FnOnce(&Run) -> Result<Proof, Halt>,
) -> (Result<Proof, Halt>, Times, u64) {
    let meter = Meter::new(budget, TICKS_PER_UNIT, settings.effort.saturating_mul(TICKS_PER_UNIT));
    let (start, run) = (Instant::now(), Run { settings, meter, times: RefCell::default() });
    let result = planish_budget::with_large_stack(|| method(&run));
    let mut times = run.times.into_inner();
    times.search = start.elapsed().saturating_sub(times.encode + times.replay + times.decode);
    (result, times, run.meter.spent())
}
