//! Drops the facts that a proof can do without.

use std::time::{Duration, Instant};

use planish_budget::Budget;

/// From this many items on, whole halves are dropped before single ones.
const BISECT_FROM: usize = 20;

/// What each try gets on top of one and a half times the last success.
const SLACK: Duration = Duration::from_millis(10);

/// A sublist of `items` that still works, given that all of them did. If they took `time`, each try gets a little more.
///
/// `works` gives the positions of the items that its proof used. Its last success is with the result, or uses just that.
pub(crate) fn minimize<T: Clone>(
    mut items: Vec<T>,
    time: impl Into<Option<Duration>>,
    budget: &Budget,
    mut works: impl FnMut(&[T], &Budget) -> Option<Vec<usize>>,
) -> Vec<T> {
    let mut time = time.into();
    let mut width = if items.len() < BISECT_FROM { 1 } else { items.len() / 2 };
    while width > 0 {
        // The last items are the least relevant, so they go first. Those from `end` on are needed.
        let mut end = items.len();
        while end > 0 && budget.check().is_ok() {
            let start = end.saturating_sub(width);
            let (rest, began) = ([&items[..start], &items[end..]].concat(), Instant::now());
            end = start;
            if let Some(used) =
                works(&rest, &budget.with_timeout(time.map_or(Duration::MAX, |time| time + time / 2 + SLACK)))
            {
                time = time.and(Some(began.elapsed()));
                end = used.iter().filter(|&&position| position < start).count();
                items = used.into_iter().map(|position| rest[position].clone()).collect();
            }
        }
        width = if items.len() < BISECT_FROM { usize::from(width > 1) } else { width / 2 };
    }
    items
}

#[cfg(test)]
mod tests {
    use super::*;

    fn needing(needed: &[usize], count: usize) -> (Vec<usize>, usize) {
        let mut tries = 0;
        let kept = minimize((0..count).collect(), Duration::ZERO, &Budget::default(), |items, _| {
            tries += 1;
            needed.iter().all(|item| items.contains(item)).then(|| (0..items.len()).collect())
        });
        (kept, tries)
    }

    #[test]
    fn few_items_are_left_out_one_by_one() {
        assert_eq!(needing(&[1, 4], 6), (vec![1, 4], 6));
        assert_eq!(needing(&[], 3), (vec![], 3));
    }

    #[test]
    fn many_items_are_bisected() {
        let (kept, tries) = needing(&[3, 250, 777], 1000);
        assert_eq!(kept, [3, 250, 777]);
        assert!(tries < 70, "{tries} tries");
    }

    #[test]
    fn unused_items_go_at_once() {
        let mut tries = 0;
        let kept = minimize((0..10).collect(), Duration::ZERO, &Budget::default(), |items, _| {
            tries += 1;
            items.iter().position(|&item| item == 2).map(|position| vec![position])
        });
        assert_eq!((kept, tries), (vec![2], 2));
    }
}
