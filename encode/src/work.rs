//! The work of an encoding is counted in nodes of terms built or walked, so that a short slice spends little on it.

use planish_budget::{Budget, Limit, Meter};
use planish_hol::Error;

pub(crate) const NODES_PER_UNIT: u64 = 24;
/// A generous estimate of the bytes that one unit of work leaves behind.
const BYTES_PER_UNIT: u64 = 400;

/// A meter that allows `work`, where a unit counts once it is complete.
pub(crate) fn meter(work: u64, budget: &Budget) -> Meter {
    Meter::new(budget, NODES_PER_UNIT, work.saturating_add(1).saturating_mul(NODES_PER_UNIT) - 1)
}

/// Counts a step that handles this many nodes, and fails if the work or the budget is used up.
pub(crate) fn charge(meter: &Meter, nodes: usize) -> Result<(), Error> {
    meter.tick(nodes);
    let bytes = || (meter.spent() * BYTES_PER_UNIT).try_into().unwrap_or(usize::MAX);
    meter.poll(|budget| budget.check_objects(bytes())).map_err(|limit| match limit {
        Limit::Work => Error::rule("encode", "the work is used up"),
        Limit::Budget(stop) => stop.into(),
    })
}
