//! Goes through the lemmas of an input in order, and keeps the ledger of those that have a checked proof.

use std::time::Duration;

use planish_budget::with_large_stack;
use planish_core::{Ledger, Lemma};

use crate::{Clock, Options, Verdict, prove};

/// The verdicts on the lemmas that [`Options::goals`] asks for, each made when it is asked for.
///
/// Imported lemmas are checked on the way, and those of the input itself that are not asked for count as unproved.
pub struct Lemmas<'a> {
    rest: &'a [Lemma],
    pub(crate) options: Options,
    /// How many lemmas of the input itself have been taken.
    position: usize,
    /// The time for reading, until the first goal has taken it.
    unspent: Duration,
    /// The lemmas so far.
    pub ledger: Ledger,
}

impl<'a> Lemmas<'a> {
    /// Starts before the first of `lemmas`, which took `read_time` to read.
    pub fn new(lemmas: &'a [Lemma], options: Options, read_time: Duration) -> Self {
        let unspent = if options.goals.contains(&0) { read_time } else { Duration::ZERO };
        Self { rest: lemmas, options, position: 0, unspent, ledger: Ledger::default() }
    }

    /// Checks each lemma before `last` as it is written.
    pub fn check_until(&mut self, last: &Lemma) {
        self.rest.iter().take_while(|lemma| !std::ptr::eq(*lemma, last)).for_each(|lemma| _ = self.check(lemma));
    }

    /// The next lemma that is asked for. `passed` sees those before it, with whether their proofs may be right.
    pub(crate) fn next_lemma(&mut self, mut passed: impl FnMut(&Lemma, bool)) -> Option<&'a Lemma> {
        while self.position < self.options.goals.end {
            let lemma = self.rest.split_off_first()?;
            self.position += usize::from(!lemma.imported);
            if lemma.imported {
                passed(lemma, self.check(lemma).status().is_proved());
            } else if self.position > self.options.goals.start {
                return Some(lemma);
            } else {
                self.ledger.record(lemma, None);
                passed(lemma, true);
            }
        }
        None
    }

    pub(crate) fn clock(&mut self) -> Clock {
        Clock::start(&self.options, std::mem::take(&mut self.unspent))
    }

    /// Checks `lemma` just as it is written, and enters it in the ledger.
    pub(crate) fn check(&mut self, lemma: &Lemma) -> Verdict {
        let options = self.options.as_written();
        self.entered(lemma, prove::lemma(lemma, &options, Clock::start(&options, Duration::ZERO)))
    }

    /// Enters `lemma` in the ledger, and gives `verdict` with the unproved lemmas that it rests on.
    pub fn entered(&mut self, lemma: &Lemma, mut verdict: Verdict) -> Verdict {
        verdict.unproved = self.ledger.unproved(verdict.used().unwrap_or_default());
        self.ledger.record(lemma, verdict.used());
        verdict
    }
}

impl Iterator for Lemmas<'_> {
    type Item = Verdict;

    fn next(&mut self) -> Option<Verdict> {
        with_large_stack(|| {
            let (lemma, clock) = (self.next_lemma(|_, _| {})?, self.clock());
            let verdict = prove::lemma(lemma, &self.options, clock);
            Some(self.entered(lemma, verdict))
        })
    }
}
