//! Runs a method under a meter, and says why it ended.

use std::time::Instant;

use planish_budget::{Budget, Limit, Meter};
use planish_fol::RuleError;
use planish_hol::Error;

use crate::{Attempt, Failure, Proof, Times};

/// A tick of a method takes about ten nanoseconds.
const TICKS_PER_UNIT: u64 = 100;

/// Why a search ended early.
#[derive(Debug)]
pub(crate) enum Halt {
    /// The work is used up.
    Work,
    /// Rewriting does not end, from this place in the stack of active rules on.
    Loop(usize),
    Failed(Failure),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error.into())
    }
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        match limit {
            Limit::Work => Self::Work,
            Limit::Budget(stop) => Self::Failed(Failure::Stopped(stop)),
        }
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Halt::from(limit).into()
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Work => Self::GaveUp("the search used up its work".into()),
            Halt::Loop(_) => Self::GaveUp("rewriting does not end".into()),
            Halt::Failed(failure) => failure,
        }
    }
}

impl From<planish_prover::Error> for Failure {
    fn from(error: planish_prover::Error) -> Self {
        match error {
            planish_prover::Error::Stopped(stop) => Self::Stopped(stop),
            fault => Self::GaveUp(fault.to_string()),
        }
    }
}

impl From<RuleError> for Failure {
    fn from(error: RuleError) -> Self {
        planish_prover::Error::from(error).into()
    }
}

/// Runs `method`. The time that it gives to no other stage counts as search.
pub(crate) fn attempt(
    effort: u64,
    budget: &Budget,
    method: impl FnOnce(&Meter, &mut Times) -> Result<Proof, Failure>,
) -> Attempt {
    let meter = Meter::new(budget, TICKS_PER_UNIT, effort.saturating_mul(TICKS_PER_UNIT));
    let (start, mut times) = (Instant::now(), Times::default());
    let result = method(&meter, &mut times);
    times.search = start.elapsed().saturating_sub(times.encode + times.replay + times.decode);
    Attempt { result, times, work: meter.spent() }
}
