//! Races our prover and the external ones. Only a proof that the kernel has accepted ends the race.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use planish_budget::{Budget, Cancel, Stop};
use planish_core::Method;
use planish_hol::{Fact, Problem};
use planish_methods::{Failure, Settings, Times};

use crate::external::provers::{self, Choice, OURS};
use crate::{Found, Job, Selection, external};

/// The provers stop this fraction of the time early, so that a late proof still gets its suggestion.
const RESERVE: u32 = 20;

/// The work after which the portfolio pauses for `force`, and the work and the number of facts that `force` gets.
const HEAD_START: u64 = 150_000;
const FORCE_EFFORT: u64 = 500_000;
const FORCE_FACTS: usize = 64;

/// What one prover said.
#[derive(Clone, Debug)]
pub struct Answer {
    /// Its name.
    pub prover: &'static str,
    /// What became of it.
    pub verdict: Verdict,
}

/// What became of one prover.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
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
    times: &'a Mutex<Times>,
}

pub(crate) fn race(job: Job, selection: &Selection, budget: &Budget) -> (Vec<Answer>, Result<Found, Failure>, Times) {
    let choices = job.config.provers.clone().unwrap_or_else(provers::all_installed);
    let names: Vec<&str> = choices.iter().map(Choice::name).collect();
    (job.progress)(&format!("running {}", names.join(", ")));
    let (done, times, winner) = (Cancel::new(), Mutex::default(), Mutex::new(None));
    let left = budget.remaining().unwrap_or(Duration::MAX);
    let searching = (left - (left / RESERVE).min(job.config.preplay_timeout)).min(job.config.prover_timeout);
    let budget = budget.with_cancel(&done);
    let lane =
        Lane { job, selection, choices: &choices, search: budget.with_timeout(searching), budget, times: &times };
    let run = |choice: &Choice| {
        let result = planish_budget::with_large_stack(|| match choice {
            Choice::Ours => lane.ours(job.settings.jobs.saturating_sub(choices.len() - 1)).map_err(Verdict::Failed),
            Choice::External(prover) => external::run(prover, &lane),
        });
        let verdict =
            result.map(|found| _ = winner.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(found));
        let verdict = verdict.err().unwrap_or(Verdict::Proved);
        if matches!(verdict, Verdict::Proved | Verdict::Failed(Failure::Refuted)) {
            done.cancel();
        }
        verdict
    };
    let verdicts: Vec<Verdict> = std::thread::scope(|scope| {
        let start = |choice| std::thread::Builder::new().spawn_scoped(scope, move || run(choice));
        let others: Vec<_> = choices.iter().skip(1).map(start).collect();
        let first = choices.first().map(run);
        let joined = others.into_iter().map(|thread| thread.ok().and_then(|thread| thread.join().ok()));
        first.into_iter().chain(joined.map(|it| it.unwrap_or(Verdict::Broken("its thread failed".into())))).collect()
    });
    let answers: Vec<_> = names.into_iter().zip(verdicts).map(|(prover, verdict)| Answer { prover, verdict }).collect();
    let found = winner.into_inner().unwrap_or_else(PoisonError::into_inner).ok_or_else(|| failure(&answers));
    (answers, found, times.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// Why a race with these answers has no winner.
fn failure(answers: &[Answer]) -> Failure {
    let telling = [Stop::Cancelled, Stop::Timeout, Stop::MemoryOut].map(Failure::Stopped);
    let mut telling = [Failure::Refuted].into_iter().chain(telling);
    let said = telling.find(|failure| answers.iter().any(|answer| answer.verdict == Verdict::Failed(failure.clone())));
    said.unwrap_or_else(|| Failure::GaveUp("no prover found a proof".into()))
}

impl Lane<'_> {
    pub(crate) fn count(&self, times: Times) {
        *self.times.lock().unwrap_or_else(PoisonError::into_inner) += times;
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
