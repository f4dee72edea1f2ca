//! The time that the work on one goal takes.

use std::time::Duration;

use serde::{Serialize, Serializer};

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

/// Writes `time` as a number of milliseconds.
pub fn as_milliseconds<S: Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_micros() as f64 / 1000.0)
}

/// Adds the stages of one run of a method to `sum`. It is no method of [`Times`], which the public crate exports.
pub fn add_stages(sum: &mut Times, run: Times) {
    sum.encode += run.encode;
    sum.search += run.search;
    sum.replay += run.replay;
    sum.decode += run.decode;
}
