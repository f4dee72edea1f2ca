//! One prover's part in the race, and the runs of our own prover.

use std::sync::{Mutex, PoisonError};

use planish_budget::Budget;
use planish_core::{Method, add_stages};
use planish_hol::{Fact, Problem};
use planish_methods::{Failure, Settings, Times};

use crate::external::provers::{Choice, OURS};
use crate::{Found, Job, Selection};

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

    /// The portfolio on the selected facts.
    pub(crate) fn ours(&self, jobs: usize) -> Result<Found, Failure> {
        let facts = self.selection.for_portfolio().map(|index| self.job.problem.facts[index].clone()).collect();
        self.prove(OURS, facts, jobs.max(1), &self.search)
    }

    /// The portfolio on `facts`, which `prover` chose.
    pub(crate) fn prove(
        &self,
        prover: &'static str,
        facts: Vec<Fact>,
        jobs: usize,
        budget: &Budget,
    ) -> Result<Found, Failure> {
        let problem = Problem { facts, goal: self.job.problem.goal.clone() };
        let attempt =
            planish_methods::prove(&problem, Method::Portfolio, &Settings { jobs, ..*self.job.settings }, budget);
        self.count(attempt.times);
        match attempt.result {
            Err(Failure::Refuted) => {
                Err(self.job.claim.goal.why_not_false(&problem).map_or(Failure::Refuted, Failure::GaveUp))
            }
            result => Ok(Found { prover, proof: result?, problem }),
        }
    }
}
