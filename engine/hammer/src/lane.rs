//! One prover's part in the race, and the runs of our own prover.

use std::sync::{Mutex, PoisonError};

use planish_budget::Budget;
use planish_core::{Method, add_stages};
use planish_hol::{Fact, Problem};
use planish_methods::{Failure, Settings, Times};

use crate::external::provers::{Choice, OURS};
use crate::{Found, Job, Selection};

/// The work after which the portfolio pauses for `force`, and the work and the number of facts that `force` gets.
const HEAD_START: u64 = 150_000;
const FORCE_EFFORT: u64 = 500_000;
const FORCE_FACTS: usize = 64;

/// What became of one prover.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The kernel has proved the goal from the facts that it used.
    Proved,
    /// It claims a proof from the facts with these names, but none reached the kernel.
    Unconfirmed(Vec<String>),
    /// It claims that the goal does not follow from the facts that it got.
    Model,
    /// It has no proof.
    Failed(Failure),
    /// It did not run properly, for this reason.
    Broken(String),
}

/// One runner of the race.
pub(crate) struct Lane<'a> {
    pub job: Job<'a>,
    pub selection: &'a Selection,
    /// All provers in the race.
    pub choices: &'a [Choice],
    /// The limits for searching.
    pub search: Budget,
    /// The limits for confirming what a search found.
    pub budget: Budget,
    pub times: &'a Mutex<Times>,
}

impl Lane<'_> {
    pub(crate) fn count(&self, times: Times) {
        add_stages(&mut self.times.lock().unwrap_or_else(PoisonError::into_inner), times);
    }

    /// Our prover on the selected facts: a short run of the portfolio, `force`, and the portfolio without end.
    pub(crate) fn ours(&self, jobs: usize) -> Result<Found, Failure> {
        let facts = |indices: &mut dyn Iterator<Item = usize>| -> Vec<Fact> {
            indices.map(|index| self.job.problem.facts[index].clone()).collect()
        };
        let (all, best) = (facts(&mut self.selection.for_portfolio()), facts(&mut self.selection.best(FORCE_FACTS)));
        let settings = |most: u64| {
            let given = self.job.settings;
            Settings { jobs: jobs.max(1), effort: given.effort.min(most), ..given.clone() }
        };
        let short = [(Method::Portfolio, all.clone(), HEAD_START), (Method::Force, best, FORCE_EFFORT)];
        for (method, facts, effort) in short {
            match self.attempt(OURS, method, facts, &settings(effort), &self.search) {
                Err(Failure::GaveUp(_)) => {}
                result => return result,
            }
        }
        self.attempt(OURS, Method::Portfolio, all, &settings(u64::MAX), &self.search)
    }

    /// The portfolio on `facts`, which `prover` chose.
    pub(crate) fn prove(&self, prover: &'static str, facts: Vec<Fact>, budget: &Budget) -> Result<Found, Failure> {
        self.attempt(prover, Method::Portfolio, facts, &Settings { jobs: 1, ..self.job.settings.clone() }, budget)
    }

    fn attempt(
        &self,
        prover: &'static str,
        method: Method,
        facts: Vec<Fact>,
        settings: &Settings,
        budget: &Budget,
    ) -> Result<Found, Failure> {
        let problem = Problem { facts, goal: self.job.problem.goal.clone() };
        let attempt = planish_methods::prove(&problem, method, settings, budget);
        self.count(attempt.times);
        match attempt.result {
            Err(Failure::Refuted) => {
                Err(self.job.claim.goal.why_not_false(&problem).map_or(Failure::Refuted, Failure::GaveUp))
            }
            result => Ok(Found { prover, proof: result?, problem }),
        }
    }
}
