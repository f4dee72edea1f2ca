//! Deadlines, cancellation, memory limits, counted work and stack space.
//!
//! Every loop that can run long polls one [`Budget`]; a tight one does so through a [`Meter`].

mod meter;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

pub use meter::{Limit, Meter};

/// Why work ended before it was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Timeout,
    /// The work would need more memory than it was given.
    #[error("the memory limit was reached")]
    MemoryOut,
    /// Another thread asked to stop.
    #[error("the work was cancelled")]
    Cancelled,
}

/// A switch that stops work from another thread. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that has not been thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops all work that watches this switch. There is no way back.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The limits of one piece of work. The default has none; each `with_` method only tightens.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    /// When the work must have ended, and how much earlier it may have to stop so as to free its memory by then.
    deadline: Option<(Instant, Duration)>,
    memory: Option<usize>,
    /// What has been [charged](Self::charge), to this budget or to one that shares its origin.
    charged: Arc<AtomicUsize>,
    switches: Vec<Cancel>,
}

/// How many bytes may be charged between two readings of the clock.
const CHARGE_PER_POLL: usize = 1 << 16;
/// Freeing takes about a nanosecond for each byte, which does not matter up to so many.
const FREED_IN_NO_TIME: usize = 40 << 20;

impl Budget {
    /// This budget, ending at most `time` from now.
    pub fn with_timeout(&self, time: Duration) -> Self {
        let deadline = Instant::now().checked_add(time).map(|end| (end, time / 5));
        Self { deadline: self.deadline.into_iter().chain(deadline).min(), ..self.clone() }
    }

    /// This budget, cut to one of `parts` equal parts of its time, so that later stages get their turn.
    pub fn share(&self, parts: u32) -> Self {
        self.with_timeout(self.remaining().map_or(Duration::MAX, |left| left / parts))
    }

    /// This budget, with at most `bytes` of memory beyond what has been charged.
    pub fn with_memory(&self, bytes: usize) -> Self {
        let bytes = bytes.saturating_add(self.charged());
        Self { memory: Some(self.memory.map_or(bytes, |old| old.min(bytes))), ..self.clone() }
    }

    /// This budget, also ending when `cancel` is thrown.
    pub fn with_cancel(&self, cancel: &Cancel) -> Self {
        let mut budget = self.clone();
        budget.switches.push(cancel.clone());
        budget
    }

    /// The time that is left, if there is a deadline.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|(end, _)| end.saturating_duration_since(Instant::now()))
    }

    /// The bytes of memory that are left, if there is a limit.
    pub fn memory(&self) -> Option<usize> {
        self.memory.map(|limit| limit.saturating_sub(self.charged()))
    }

    /// The sum of all [charges](Self::charge).
    pub fn charged(&self) -> usize {
        self.charged.load(Ordering::Relaxed)
    }

    /// Counts `bytes` as held from now on, as by what a reader builds. It polls the budget only now and then.
    pub fn charge(&self, bytes: usize) -> Result<(), Stop> {
        let before = self.charged.fetch_add(bytes, Ordering::Relaxed);
        if bytes < CHARGE_PER_POLL - before % CHARGE_PER_POLL { Ok(()) } else { self.check_memory(0) }
    }

    /// Fails once the deadline has passed or a switch was thrown. Costs one reading of the clock.
    pub fn check(&self) -> Result<(), Stop> {
        self.check_time(self.charged())
    }

    /// Leaves time to free `bytes` of small objects.
    fn check_time(&self, bytes: usize) -> Result<(), Stop> {
        let freeing = Duration::from_nanos(bytes.saturating_sub(FREED_IN_NO_TIME) as u64);
        if self.switches.iter().any(Cancel::is_cancelled) {
            return Err(Stop::Cancelled);
        }
        match self.deadline {
            Some((end, most)) if Instant::now() + freeing.min(most) >= end => Err(Stop::Timeout),
            _ => Ok(()),
        }
    }

    /// Like [`check`](Self::check), for work that holds about `bytes` of memory beyond what has been charged.
    pub fn check_memory(&self, bytes: usize) -> Result<(), Stop> {
        match self.memory {
            Some(limit) if bytes.saturating_add(self.charged()) > limit => Err(Stop::MemoryOut),
            _ => self.check(),
        }
    }

    /// Like [`check_memory`](Self::check_memory), for memory in many small objects, which are slow to free.
    pub fn check_objects(&self, bytes: usize) -> Result<(), Stop> {
        self.check_memory(bytes)?;
        if bytes > FREED_IN_NO_TIME { self.check_time(bytes.saturating_add(self.charged())) } else { Ok(()) }
    }
}

/// Runs one level of a recursion over nested input, moving to a new stack segment when this one is nearly full.
pub fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

/// Runs `work` with enough stack to recurse over the deepest term without [`deep`]. Unused stack costs no memory.
pub fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(96 << 20, 128 << 20, work)
}
