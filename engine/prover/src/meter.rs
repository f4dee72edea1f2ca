//! Counting work and polling the budget.

use planish_budget::{Budget, Stop};

use crate::Outcome;

/// The parts of the prover count ticks, each worth about two nanoseconds.
const TICKS_PER_UNIT: u64 = 600;
const TICKS_BETWEEN_POLLS: u64 = 100_000;

/// The limit that ended a search.
#[derive(Clone, Copy, Debug)]
pub enum Limit {
    Work,
    Budget(Stop),
}

impl From<Limit> for Outcome {
    fn from(limit: Limit) -> Self {
        match limit {
            Limit::Work => Self::OutOfWork,
            Limit::Budget(stop) => Self::Stopped(stop),
        }
    }
}

/// Compares a growing count of ticks with the limits.
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    allowed: u64,
    polled: u64,
    next_poll: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(work: u64, budget: &'a Budget) -> Self {
        Self { budget, allowed: work.saturating_mul(TICKS_PER_UNIT), polled: 0, next_poll: 0 }
    }

    pub(crate) fn is_due(&self, ticks: u64) -> bool {
        ticks >= self.next_poll
    }

    pub(crate) fn poll(&mut self, ticks: u64, bytes: usize) -> Result<(), Limit> {
        self.polled = ticks;
        self.next_poll = (ticks + TICKS_BETWEEN_POLLS).min(self.allowed);
        self.budget.check_memory(bytes).map_err(Limit::Budget)?;
        if ticks >= self.allowed { Err(Limit::Work) } else { Ok(()) }
    }

    /// The units of work at the last poll.
    pub(crate) fn spent(&self) -> u64 {
        units(self.polled)
    }
}

pub(crate) fn units(ticks: u64) -> u64 {
    ticks.div_ceil(TICKS_PER_UNIT)
}

/// The bytes that a vector holds directly.
pub(crate) fn bytes<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}
