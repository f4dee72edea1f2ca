//! The clock and the budget of the work on one goal.

use std::time::{Duration, Instant};

use planish_budget::Budget;
use planish_core::Times;

use crate::Options;

/// When the work on a goal began, how it was spent, and its limits.
pub struct Clock {
    start: Instant,
    /// The time of each stage so far.
    pub stages: Times,
    /// What is left of the goal's time and memory.
    pub budget: Budget,
}

impl Clock {
    /// Starts the work on a goal whose input took the time `parse` to read.
    pub fn start(options: &Options, parse: Duration) -> Self {
        let mut stages = Times::default();
        stages.parse = parse;
        Self { start: Instant::now(), stages, budget: options.budget(parse) }
    }

    pub(crate) fn times(&self) -> Times {
        let mut times = self.stages;
        times.total = times.parse + self.start.elapsed();
        times
    }
}
