//! What each round of instantiation looks at: which tiers of triggers, which terms, and the matches that still wait.

use super::candidates::Candidate;
use super::triggers::TIERS;
use crate::Strategy;

/// So many times a batch of the candidates that a round does not take are looked at again in the next.
const WAITING: usize = 3;

pub(super) struct Agenda<'a> {
    strategy: &'a Strategy,
    /// Whether a round may match only the terms that have changed.
    pub is_incremental: bool,
    /// How many rounds have begun.
    pub round: u32,
    /// How many tiers this round tries, and the ticks for each trigger.
    pub tiers: usize,
    pub ticks: u64,
    /// In the order of their rules.
    pub waiting: Vec<Candidate>,
    /// By tier: the last round that tried it, and how many have since one matched all terms.
    last: [u32; TIERS],
    partial: [usize; TIERS],
    /// How many tiers the last round tried in vain; 0 if it found an instance.
    pub idle: usize,
}

impl<'a> Agenda<'a> {
    pub(super) fn new(strategy: &'a Strategy, has_numbers: bool) -> Self {
        let (is_incremental, ticks) = (strategy.refresh > 0 && !has_numbers, strategy.matching.into());
        let (waiting, last, partial) = Default::default();
        Self { strategy, is_incremental, round: 0, tiers: 0, ticks, waiting, last, partial, idle: 0 }
    }

    pub(super) fn begin(&mut self) {
        self.round += 1;
        let is_wide = |power| self.round.is_multiple_of(self.strategy.widen.saturating_pow(power));
        let widened = self.strategy.tiers as usize + usize::from(is_wide(1)) + usize::from(is_wide(2));
        self.tiers = TIERS.min(widened.max(1 + self.idle));
    }

    /// The matches of `tier` to look for: those with a term that is new after one of these rounds.
    ///
    /// The new ones go first even if all are wanted, or a trigger with many old matches would never get to them.
    pub(super) fn horizons(&self, tier: usize) -> impl Iterator<Item = u32> + use<> {
        let recent = Some(self.last[tier]).filter(|&last| last > 0 && self.is_incremental);
        recent.into_iter().chain(self.is_whole(tier).then_some(0))
    }

    fn is_whole(&self, tier: usize) -> bool {
        !self.is_incremental || self.last[tier] == 0 || self.partial[tier] >= self.strategy.refresh
    }

    /// Ends a round that has added `taken` of `wanted` instances, and left `rest`. Tells whether there are no more.
    pub(super) fn end(
        &mut self,
        (taken, wanted): (usize, usize),
        rest: impl Iterator<Item = Candidate>,
        are_all: bool,
    ) -> bool {
        let was_whole = (0..self.tiers).all(|tier| self.is_whole(tier));
        for tier in 0..self.tiers {
            self.partial[tier] = if self.is_whole(tier) { 0 } else { self.partial[tier] + 1 };
            self.last[tier] = self.round;
        }
        self.waiting = rest.take(if self.is_incremental { WAITING * wanted } else { 0 }).collect();
        self.waiting.sort_by_key(|candidate| candidate.rule);
        if taken > 0 {
            self.idle = 0;
            return false;
        }
        self.partial = [self.strategy.refresh; TIERS];
        self.idle = if was_whole { self.tiers } else { self.idle };
        if self.idle == TIERS {
            self.ticks = self.ticks.saturating_mul(4);
        }
        self.idle == TIERS && are_all
    }
}
