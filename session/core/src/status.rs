//! The words in which a result is reported.

use planish_budget::Stop;
use serde::Serialize;

/// What became of a goal, in the words of the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Status {
    /// The kernel has proved the goal from the facts.
    Theorem,
    /// There is no goal, and the kernel has derived falsity from the facts.
    Unsatisfiable,
    /// The kernel has proved the goal, but the facts are contradictory without it.
    ContradictoryAxioms,
    /// The goal does not follow from the facts. The kernel does not check this.
    CounterSatisfiable,
    /// There is no goal, and the facts have a model. The kernel does not check this.
    Satisfiable,
    /// The method had nothing more to try, or the work was cancelled.
    GaveUp,
    /// The time ran out.
    Timeout,
    /// The memory ran out.
    MemoryOut,
    /// The input could not be read.
    InputError,
}

impl Status {
    /// Whether the kernel has checked a proof.
    pub fn is_proved(self) -> bool {
        matches!(self, Self::Theorem | Self::Unsatisfiable | Self::ContradictoryAxioms)
    }
}

impl From<Stop> for Status {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Timeout => Self::Timeout,
            Stop::MemoryOut => Self::MemoryOut,
            Stop::Cancelled => Self::GaveUp,
        }
    }
}

impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{self:?}")
    }
}
