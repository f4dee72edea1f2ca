//! Counting the work of a method, and making an [`Attempt`] of it.

use std::time::Instant;

use planish_budget::Budget;
use planish_hol::Error;

use crate::{Attempt, Failure, Proof, Times};

/// A unit of work is about a microsecond.
const TICKS_PER_UNIT: u64 = 100;
const TICKS_BETWEEN_POLLS: u64 = 20_000;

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

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Work => Self::GaveUp("the search used up its work".into()),
            Halt::Loop(_) => Self::GaveUp("rewriting does not end".into()),
            Halt::Failed(failure) => failure,
        }
    }
}

pub(crate) struct Meter<'a> {
    pub budget: &'a Budget,
    pub times: Times,
    ticks: u64,
    next_poll: u64,
    /// The ticks at which the whole method ends, and at which its present part does.
    end: u64,
    limit: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(effort: u64, budget: &'a Budget) -> Self {
        let end = effort.saturating_mul(TICKS_PER_UNIT);
        Self { budget, times: Times::default(), ticks: 0, next_poll: 0, end, limit: end }
    }

    /// Counts `ticks`, each worth about ten nanoseconds.
    pub(crate) fn tick(&mut self, ticks: usize) -> Result<(), Halt> {
        self.ticks = self.ticks.saturating_add(ticks as u64);
        if self.ticks >= self.next_poll {
            self.next_poll = self.ticks.saturating_add(TICKS_BETWEEN_POLLS);
            self.budget.check().map_err(Error::from)?;
        }
        if self.ticks > self.limit { Err(Halt::Work) } else { Ok(()) }
    }

    /// Counts work that is done already.
    pub(crate) fn charge(&mut self, work: u64) {
        self.ticks = self.ticks.saturating_add(work.saturating_mul(TICKS_PER_UNIT));
    }

    /// Starts a part that may spend `work`, if that much is left.
    pub(crate) fn allow(&mut self, work: u64) {
        self.limit = self.end.min(self.ticks.saturating_add(work.saturating_mul(TICKS_PER_UNIT)));
    }

    /// The work that the present part has left.
    pub(crate) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.ticks) / TICKS_PER_UNIT
    }

    pub(crate) fn is_used_up(&self) -> bool {
        self.ticks >= self.end
    }

    pub(crate) fn spent(&self) -> u64 {
        self.ticks.div_ceil(TICKS_PER_UNIT)
    }
}

/// Runs `method`. The time that it gives to no other stage counts as search.
pub(crate) fn attempt(
    effort: u64,
    budget: &Budget,
    method: impl FnOnce(&mut Meter) -> Result<Proof, Failure>,
) -> Attempt {
    let (start, mut meter) = (Instant::now(), Meter::new(effort, budget));
    let result = method(&mut meter);
    let Times { encode, replay, decode, .. } = meter.times;
    let search = start.elapsed().saturating_sub(encode + replay + decode);
    Attempt { result, times: Times { search, ..meter.times }, work: meter.spent() }
}
