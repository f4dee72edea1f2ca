//! The goals that the hammer finds in an input: its lemmas, and the steps of structured proofs that need work.

use std::collections::VecDeque;
use std::time::Duration;

use planish_core::{Claim, Error, Lemma, Script};
use planish_hammer::{Example, Memory};
use planish_hol::Fact;
use planish_text::Source;

use super::goal::Hammer;
use super::{HammerOptions, HammerOutcome};
use crate::{Lemmas, Options, Verdict};

/// The hammer's verdicts on the lemmas of an input, each made when it is asked for.
pub struct Hammering<'a> {
    lemmas: Lemmas<'a>,
    hammer: Hammer<'a>,
    source: &'a Source,
    open: Option<Open<'a>>,
}

/// The lemma at hand.
struct Open<'a> {
    lemma: &'a Lemma,
    /// Its claims that are still to be looked at.
    claims: VecDeque<&'a Claim>,
    is_reported: bool,
    /// The facts that the proofs of its claims have used; `None` once a claim has no proof.
    used: Option<Vec<Fact>>,
}

impl<'a> Hammering<'a> {
    /// Starts before the first of `lemmas`, which took `read_time` to read from `source`.
    ///
    /// It is an error if an option or a fact to add or delete is unknown, or if the learned state cannot be read.
    pub fn new(
        lemmas: &'a [Lemma],
        source: &'a Source,
        options: Options,
        own: &'a HammerOptions,
        read_time: Duration,
    ) -> Result<Self, Error> {
        let (hammer, mut libraries) = (Hammer::new(own)?, Vec::new());
        for claim in
            lemmas.iter().filter(|lemma| !lemma.imported).flat_map(|lemma| &lemma.claim).flat_map(Claim::leaves)
        {
            own.config(claim, &options).map_err(|message| source.error(claim.span.clone(), message))?;
            libraries.push(&claim.goal.library);
        }
        // The last lemma is in the scope of no goal, but is a name that a user may well give.
        let mut end = libraries.last().map(|&library| library.clone()).unwrap_or_default();
        lemmas
            .last()
            .iter()
            .flat_map(|lemma| &lemma.fact)
            .for_each(|fact| end.bind(fact.name().clone(), std::slice::from_ref(fact)));
        libraries.push(&end);
        own.check_names(&libraries)?;
        Ok(Self { lemmas: Lemmas::new(lemmas, options, read_time), hammer, source, open: None })
    }

    /// The verdict on `claim`, unless it is a step that works as it is written.
    fn claim(&mut self, claim: &Claim, open: &mut Open) -> Option<Verdict> {
        let mut clock = self.lemmas.clock();
        let (config, timeout) = self.hammer.own.config(claim, &self.lemmas.options).ok()?;
        let limit = config.preplay_timeout().min(clock.budget.remaining().unwrap_or(Duration::MAX) / 2);
        let written = planish_hammer::rerun(claim, limit, &clock.budget).ok();
        let is_step = !open.lemma.claim.as_ref().is_ok_and(|whole| std::ptr::eq(whole, claim));
        if is_step && written.is_some() {
            open.add(written.as_deref());
            return None;
        }
        let line = || self.source.diagnostic(claim.span.clone(), "").line;
        let name = if is_step { format!("{} (line {})", open.lemma.name, line()) } else { open.lemma.name.clone() };
        clock.budget = clock.budget.with_timeout(timeout);
        let mut verdict = self.hammer.run(&name, claim, &config, &self.lemmas.options, clock);
        verdict.unproved = self.lemmas.ledger.unproved(verdict.used().unwrap_or_default());
        verdict.replaces = (written.is_none() && self.is_replaceable(claim)).then(|| claim.span.clone());
        open.add(written.as_deref().or(verdict.used()));
        open.is_reported = true;
        Some(verdict)
    }

    /// Whether a suggestion may take the place of the proof: not of a block, a bare `oops`, prose, or an unread one.
    fn is_replaceable(&self, claim: &Claim) -> bool {
        let text = &self.source.text[claim.span.clone()];
        !matches!(claim.proof, Script::Oops | Script::Unread(_))
            && !text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| matches!(it, "proof" | "text" | "txt"))
    }

    /// Enters the lemma in the ledger. One without a verdict yet is checked as it is written, and gets that one.
    fn close(&mut self, Open { lemma, is_reported, used, .. }: Open) -> Option<Verdict> {
        if is_reported {
            self.lemmas.ledger.record(lemma, used.as_deref());
            return None;
        }
        let mut verdict = self.hammer.with_warnings(self.lemmas.check(lemma));
        if verdict.status().is_proved() {
            learn(&mut self.hammer.memory, lemma, true);
            verdict.hammer.get_or_insert_default().outcome = HammerOutcome::Kept;
        }
        Some(verdict)
    }
}

impl Open<'_> {
    fn add(&mut self, facts: Option<&[Fact]>) {
        self.used = self.used.take().zip(facts).map(|(known, new)| [&known, new].concat());
    }
}

/// Lets MaSh learn from the facts that the written proof of `lemma` cites, if that proof may be right.
fn learn(memory: &mut Memory, lemma: &Lemma, is_plausible: bool) {
    let Some(claim) = lemma.claim.as_ref().ok().filter(|_| is_plausible) else { return };
    let cited = claim.leaves().into_iter().flat_map(|leaf| leaf.proof.cited());
    let used: Vec<Fact> = cited.map(|cited| cited.fact.clone()).collect();
    memory.learn(Example::new(&lemma.name, &claim.goal.problem(claim.goal.assumptions.iter().cloned()), &used));
}

impl Iterator for Hammering<'_> {
    type Item = Verdict;

    fn next(&mut self) -> Option<Verdict> {
        planish_budget::with_large_stack(|| {
            loop {
                let mut open = self.open.take().or_else(|| {
                    let lemma = self
                        .lemmas
                        .next_lemma(|lemma, is_plausible| learn(&mut self.hammer.memory, lemma, is_plausible))?;
                    let claims = lemma.claim.iter().flat_map(Claim::leaves).collect();
                    Some(Open { lemma, claims, is_reported: false, used: Some(Vec::new()) })
                })?;
                let verdict = match open.claims.pop_front() {
                    None => self.close(open),
                    Some(claim) => {
                        let verdict = self.claim(claim, &mut open);
                        self.open = Some(open);
                        verdict
                    }
                };
                if verdict.is_some() {
                    return verdict;
                }
            }
        })
    }
}
