//! Counted work.

use planish_budget::*;

#[test]
fn the_limit_is_exact_and_a_part_has_its_own() {
    let meter = Meter::new(&Budget::default(), 10, 100);
    meter.allow(3);
    assert_eq!((meter.spend(30), meter.spend(1), meter.is_used_up()), (Ok(()), Err(Limit::Work), false));
    meter.allow(u64::MAX);
    assert_eq!((meter.spent(), meter.left()), (4, 6));
    assert_eq!((meter.spend(69), meter.spend(1), meter.is_used_up()), (Ok(()), Err(Limit::Work), true));
}

#[test]
fn the_budget_is_polled_now_and_then() {
    let cancel = Cancel::new();
    let meter = Meter::new(&Budget::default().with_cancel(&cancel), 1, u64::MAX);
    assert_eq!(meter.spend(1), Ok(()));
    cancel.cancel();
    assert_eq!((meter.spend(1), meter.spend(1000)), (Ok(()), Err(Limit::Budget(Stop::Cancelled))));
}

#[test]
fn a_printer_that_is_over_stays_so() {
    let budget = Budget::default().with_memory(5000);
    let meter = Meter::for_printer(Some(&budget));
    assert_eq!([100, 4000, 6000, 0].map(|bytes| meter.is_over(bytes)), [false, false, true, true]);
    assert_eq!(budget.charged(), 6000);
}
