//! The time that the work on one goal takes.

use std::time::{Duration, Instant};

use planish_budget::Budget;
use serde::{Serialize, Serializer};

use crate::Options;

/// The time of each stage. With several jobs, a stage's time is the sum over the threads.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Times {
    /// Reading the input, which counts toward the first goal.
    #[serde(serialize_with = "as_milliseconds")]
    pub parse: Duration,
    /// From facts to clauses.
    #[serde(serialize_with = "as_milliseconds")]
    pub encode: Duration,
    /// From clauses to a first-order proof.
    #[serde(serialize_with = "as_milliseconds")]
    pub search: Duration,
    /// From that to a kernel theorem.
    #[serde(serialize_with = "as_milliseconds")]
    pub replay: Duration,
    /// From that to instantiations, and running the suggestion.
    #[serde(serialize_with = "as_milliseconds")]
    pub decode: Duration,
    /// The wall time of it all.
    #[serde(serialize_with = "as_milliseconds")]
    pub total: Duration,
}

pub(crate) fn as_milliseconds<S: Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_micros() as f64 / 1000.0)
}

/// When the work on a goal began, how it was spent, and its limits.
pub struct Clock {
    start: Instant,
    parse: Duration,
    /// The time of the methods so far.
    pub stages: planish_methods::Times,
    /// What is left of the goal's time and memory.
    pub budget: Budget,
}

impl Clock {
    /// Starts the work on a goal whose input took the time `parse` to read.
    pub fn start(options: &Options, parse: Duration) -> Self {
        Self { start: Instant::now(), parse, stages: Default::default(), budget: options.budget(parse) }
    }

    pub(crate) fn times(&self) -> Times {
        let planish_methods::Times { encode, search, replay, decode } = self.stages;
        Times { parse: self.parse, encode, search, replay, decode, total: self.parse + self.start.elapsed() }
    }
}
