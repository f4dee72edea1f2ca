//! Deadlines, memory, switches and the stack.

use std::time::Duration;

use planish_budget::*;

#[test]
fn limits_only_tighten() {
    let budget = Budget::default().with_timeout(Duration::ZERO).with_timeout(Duration::MAX);
    assert_eq!(budget.check(), Err(Stop::Timeout));
    let budget = Budget::default().with_memory(10).with_memory(20);
    assert_eq!(budget.check_memory(10), Ok(()));
    assert_eq!(budget.check_memory(11), Err(Stop::MemoryOut));
}

#[test]
fn charges_leave_less_for_later_work() {
    let budget = Budget::default().with_memory(3 << 20);
    assert_eq!(budget.clone().charge(2 << 20), Ok(()));
    assert_eq!((budget.memory(), budget.with_memory(10).memory()), (Some(1 << 20), Some(10)));
    assert_eq!(budget.check_memory(2 << 20), Err(Stop::MemoryOut));
    assert_eq!((0..1 << 20).try_for_each(|_| budget.charge(2)), Err(Stop::MemoryOut));
}

#[test]
fn a_switch_stops_only_the_budgets_that_watch_it() {
    let (outer, cancel) = (Budget::default(), Cancel::new());
    let inner = outer.with_cancel(&cancel);
    cancel.cancel();
    assert_eq!((outer.check(), inner.check()), (Ok(()), Err(Stop::Cancelled)));
}

#[test]
fn recursion_outgrows_the_thread_stack() {
    fn count(n: u32) -> u32 {
        if n == 0 { 0 } else { deep(|| std::hint::black_box(count(n - 1)) + 1) }
    }
    assert_eq!(count(300_000), 300_000);
}
