//! From the clauses that a prover claims to have refuted to a proof that the kernel has checked.

use std::collections::BTreeSet;
use std::time::Duration;

use planish_budget::Budget;
use planish_encode::{Encoder, Encoding, Options, Source};
use planish_fol::GivenStep;
use planish_hol::Fact;
use planish_methods::{Attempt, Failure};

use super::answer::Claim;
use super::dialect::{Dialect, symbol_name};
use super::provers::{Choice, Prover};
use super::{ask, decode};
use crate::lane::Lane;
use crate::minimize::minimize;
use crate::{Answer, Found};

/// The clauses that a prover claims to have refuted.
pub(super) struct Core<'a> {
    pub prover: &'a Prover,
    pub lane: &'a Lane<'a>,
    /// What made `encoding`, and makes it again for each proof that is to own one.
    pub encoder: &'a Encoder<'a>,
    pub options: Options,
    pub encoding: Encoding,
    pub clauses: Vec<usize>,
    /// How long the prover took.
    pub time: Duration,
}

impl Core<'_> {
    /// Tries the ways to a checked proof, the cheapest first.
    pub(super) fn confirm(mut self) -> Result<Found, Answer> {
        let (name, lane, config) = (self.prover.description.name, self.lane, self.lane.job.config);
        (lane.job.progress)(&format!("checking the proof of {name}"));
        let within = |limit| lane.budget.share(2).with_timeout(limit);
        let is_slow = match lane.prove(name, self.facts(), 1, &within(config.preplay_timeout / 4)) {
            Ok(found) => return Ok(found),
            Err(refuted @ Failure::Refuted) => return Err(Answer::Failed(refuted)),
            Err(failure) => matches!(failure, Failure::Stopped(_)),
        };
        if config.minimize && is_slow {
            self.clauses = self.minimized(&lane.budget.share(4));
        }
        let found = self.searched(&within(config.preplay_timeout / 4)).or_else(|| self.decoded(&lane.budget.share(2)));
        let again = || is_slow.then(|| lane.prove(name, self.facts(), 1, &within(config.inference_timeout())).ok())?;
        found.or_else(again).ok_or_else(|| {
            let facts = &self.encoder.problem().facts;
            Answer::Unconfirmed(self.sources().into_iter().map(|index| facts[index].name().to_string()).collect())
        })
    }

    /// The position of the fact from which a clause comes.
    fn source(&self, clause: usize) -> Option<usize> {
        let Source::Fact { index, .. } = self.encoding.clauses[clause].source()? else { return None };
        *index
    }

    fn sources(&self) -> BTreeSet<usize> {
        self.clauses.iter().filter_map(|&clause| self.source(clause)).collect()
    }

    /// The facts from which the clauses come, and those that the encoder used without making clauses of them.
    fn facts(&self) -> Vec<Fact> {
        let (all, mut indices) = (&self.encoder.problem().facts, self.sources());
        indices.extend(planish_encode::relevance::class_facts(all));
        indices.extend((0..all.len()).filter(|&index| self.encoding.definitions.includes(index)));
        indices.into_iter().map(|index| all[index].clone()).collect()
    }

    /// The clauses without those of the facts that the prover can do without.
    fn minimized(&self, budget: &Budget) -> Vec<usize> {
        let of_facts = |facts: &[usize]| -> Vec<usize> {
            let is_kept = |&clause: &usize| self.source(clause).is_none_or(|index| facts.contains(&index));
            self.clauses.iter().copied().filter(is_kept).collect()
        };
        of_facts(&minimize(self.sources().into_iter().collect(), self.time, budget, |facts, budget| {
            let dialect = self.prover.description.dialect;
            let (claim, _) = ask(self.prover, dialect, &self.encoding, &of_facts(facts), budget).ok()?;
            matches!(claim, Claim::Refutation(_)).then(|| (0..facts.len()).collect())
        }))
    }

    /// Our prover on just the clauses: the proof of one step that has them all as parents.
    fn searched(&self, budget: &Budget) -> Option<Found> {
        let step = |name, clause, parents| GivenStep { name, clause: Some(clause), parents };
        let input =
            |&clause: &usize| step(format!("c{clause}"), self.encoding.clauses[clause].literals.clone(), vec![]);
        let last = step("core".into(), Vec::new(), (0..self.clauses.len()).collect());
        let steps: Vec<GivenStep> = self.clauses.iter().map(input).chain([last]).collect();
        let encoding = self.encoder.encode(&self.options, budget).ok()?;
        self.found(planish_methods::rebuild(self.encoder.problem(), encoding, &steps, self.lane.job.settings, budget))
    }

    /// A TSTP proof of the clauses, from this prover or else from another in the race that writes one.
    fn decoded(&self, budget: &Budget) -> Option<Found> {
        let others = self.lane.choices.iter().filter_map(Choice::external);
        let writer = [self.prover].into_iter().chain(others).find(|it| it.description.dialect == Dialect::Tff)?;
        // The steps are read as untyped clauses. If that admits an ill-typed proof, the kernel refuses it.
        let (_, output) = ask(writer, Dialect::Cnf, &self.encoding, &self.clauses, &budget.share(2)).ok()?;
        let proof = planish_text::Source::new(writer.description.name, output);
        let (problem, encoding) = (self.encoder.problem(), self.encoder.encode(&self.options, budget).ok()?);
        self.found(decode(problem, encoding, symbol_name, &proof, self.lane.job.settings, budget).ok()?)
    }

    fn found(&self, attempt: Attempt) -> Option<Found> {
        self.lane.count(attempt.times);
        let proof = attempt.result.ok()?;
        Some(Found { prover: self.prover.description.name, problem: self.encoder.problem().clone(), proof })
    }
}
