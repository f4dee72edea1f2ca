//! The reading order of the steps: each just before its first use, outside all suppositions that it does not need.

use std::collections::BTreeSet;

use planish_budget::deep;

use crate::derive::Rule;
use crate::outline::Step;

/// The steps that the last one needs, each with the number of suppositions that it stands under.
pub(crate) fn reading_order(steps: &[Step]) -> Vec<(usize, usize)> {
    let mut reader = Reader { steps, is_placed: vec![false; steps.len()], open: BTreeSet::new(), order: Vec::new() };
    reader.place(steps.len() - 1);
    reader.order
}

struct Reader<'a> {
    steps: &'a [Step],
    is_placed: Vec<bool>,
    open: BTreeSet<usize>,
    order: Vec<(usize, usize)>,
}

impl Reader<'_> {
    fn place(&mut self, step: usize) {
        if std::mem::replace(&mut self.is_placed[step], true) {
            return;
        }
        let Step { rule, premises, .. } = &self.steps[step];
        if let (Rule::Discharge, &[supposition, falsity]) = (rule, &premises[..]) {
            self.place_independent(falsity, &mut BTreeSet::new());
            self.is_placed[supposition] = true;
            self.order.push((supposition, self.open.len()));
            self.open.insert(supposition);
            deep(|| self.place(falsity));
            self.open.remove(&supposition);
        } else {
            premises.iter().for_each(|&premise| deep(|| self.place(premise)));
        }
        self.order.push((step, self.open.len()));
    }

    /// Places all that `step` needs and that holds under the open suppositions already.
    fn place_independent(&mut self, step: usize, seen: &mut BTreeSet<usize>) {
        if self.steps[step].supposed.is_subset(&self.open) {
            deep(|| self.place(step));
        } else if seen.insert(step) {
            self.steps[step].premises.iter().for_each(|&premise| deep(|| self.place_independent(premise, seen)));
        }
    }
}
