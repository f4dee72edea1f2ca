//! Counts the work of an encoding, so that a short slice does not spend long on a large one.

use std::cell::Cell;

use planish_budget::Budget;
use planish_hol::Error;

/// The work of a unit, which takes about a microsecond, in nodes of terms built or walked.
const NODES_PER_UNIT: u64 = 24;
/// The budget is polled after this many nodes.
const POLL: u64 = 4096;
/// A generous estimate of the bytes that one unit of work leaves behind.
const BYTES_PER_UNIT: u64 = 400;

pub(crate) struct Meter<'a> {
    pub budget: &'a Budget,
    nodes: Cell<u64>,
    limit: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(limit: u64, budget: &'a Budget) -> Self {
        Self { budget, nodes: Cell::new(0), limit }
    }

    /// Counts a step that handles this many nodes, and fails if the limit or the budget is used up.
    pub(crate) fn charge(&self, nodes: usize) -> Result<(), Error> {
        let before = self.nodes.replace(self.nodes.get() + nodes as u64);
        if before / POLL != self.nodes.get() / POLL {
            self.budget.check_objects(self.spent().saturating_mul(BYTES_PER_UNIT).try_into().unwrap_or(usize::MAX))?;
        }
        if self.is_used_up() { Err(Error::rule("encode", "the work is used up")) } else { Ok(()) }
    }

    pub(crate) fn spent(&self) -> u64 {
        self.nodes.get() / NODES_PER_UNIT
    }

    pub(crate) fn nodes_left(&self) -> usize {
        self.limit.saturating_sub(self.spent()).saturating_mul(NODES_PER_UNIT).try_into().unwrap_or(usize::MAX)
    }

    pub(crate) fn is_used_up(&self) -> bool {
        self.spent() > self.limit
    }
}
