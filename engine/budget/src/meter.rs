//! Counted work, which unlike time is the same on every machine.

use std::cell::Cell;

use crate::{Budget, Stop};

/// The units of work between two readings of the clock.
const UNITS_PER_POLL: u64 = 170;
/// About how many bytes a printer writes in one unit.
const PRINTED_PER_UNIT: u64 = 6;

/// The limit that ended counted work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// There were more ticks than allowed.
    Work,
    /// The budget ran out.
    Budget(Stop),
}

/// Counts ticks against a limit, and polls a [`Budget`] now and then.
///
/// Each user has its own size of tick, and says how many make one *unit* of work, which is about a microsecond.
pub struct Meter {
    budget: Budget,
    ticks_per_unit: u64,
    ticks: Cell<u64>,
    /// The most ticks in all, and the most by the end of the present [part](Self::allow).
    most: u64,
    limit: Cell<u64>,
    next_poll: Cell<u64>,
}

impl Meter {
    /// A meter that allows `most` ticks.
    pub fn new(budget: &Budget, ticks_per_unit: u64, most: u64) -> Self {
        let (ticks, next_poll) = Default::default();
        Self { budget: budget.clone(), ticks_per_unit, ticks, most, limit: most.into(), next_poll }
    }

    /// A meter for [`is_over`](Self::is_over), whose ticks are bytes. It lets a short text through in any case.
    pub fn for_printer(budget: Option<&Budget>) -> Self {
        let meter = Self::new(budget.unwrap_or(&Budget::default()), PRINTED_PER_UNIT, u64::MAX);
        Self { next_poll: (UNITS_PER_POLL * PRINTED_PER_UNIT).into(), ..meter }
    }

    /// The budget that it polls.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The count so far.
    #[inline]
    pub fn ticks(&self) -> u64 {
        self.ticks.get()
    }

    /// Adds to the count.
    #[inline]
    pub fn tick(&self, ticks: usize) {
        self.ticks.set(self.ticks() + ticks as u64);
    }

    /// Adds `work` that another meter has counted.
    pub fn add_work(&self, work: u64) {
        self.ticks.set(self.ticks() + work * self.ticks_per_unit);
    }

    /// Fails if the count is above the limit. Now and then it calls `check`, which knows what memory the caller holds.
    #[inline]
    pub fn poll(&self, check: impl FnOnce(&Budget) -> Result<(), Stop>) -> Result<(), Limit> {
        if self.ticks() < self.next_poll.get() { Ok(()) } else { self.poll_now(check) }
    }

    #[cold]
    fn poll_now(&self, check: impl FnOnce(&Budget) -> Result<(), Stop>) -> Result<(), Limit> {
        // After a failure every poll is due, and so fails too.
        self.next_poll.set(0);
        check(&self.budget).map_err(Limit::Budget)?;
        let left = self.limit.get().checked_sub(self.ticks()).ok_or(Limit::Work)?;
        self.next_poll.set(self.ticks() + left.min(UNITS_PER_POLL * self.ticks_per_unit) + 1);
        Ok(())
    }

    /// [`tick`](Self::tick) and [`poll`](Self::poll), for work that holds little memory.
    #[inline]
    pub fn spend(&self, ticks: usize) -> Result<(), Limit> {
        self.tick(ticks);
        self.poll(Budget::check)
    }

    /// Whether a printer that holds `bytes` should cut its text short. The bytes stay charged to the budget.
    ///
    /// A printer cannot fail, so the caller that gave the budget checks it afterwards, and discards the text.
    pub fn is_over(&self, bytes: usize) -> bool {
        if (bytes as u64) < self.next_poll.get() {
            return false;
        }
        let new = bytes.saturating_sub(self.ticks() as usize);
        self.tick(new);
        self.poll_now(|budget| budget.charge(new).and_then(|()| budget.check_memory(0))).is_err()
    }

    /// Starts a part that may spend `work`, if that much is left.
    pub fn allow(&self, work: u64) {
        self.limit.set(self.most.min(self.ticks().saturating_add(work.saturating_mul(self.ticks_per_unit))));
        self.next_poll.set(0);
    }

    /// The whole units that the present part has left.
    pub fn left(&self) -> u64 {
        self.limit.get().saturating_sub(self.ticks()) / self.ticks_per_unit
    }

    /// Whether nothing is left for another part.
    pub fn is_used_up(&self) -> bool {
        self.ticks() >= self.most
    }

    /// The work so far, rounded up.
    pub fn spent(&self) -> u64 {
        self.ticks().div_ceil(self.ticks_per_unit)
    }
}
