//! Races our prover and the external ones. Only a proof that the kernel has accepted ends the race.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use planish_budget::{Budget, Cancel, Stop};
use planish_methods::{Failure, Times};

use crate::external::provers::{self, Choice};
use crate::lane::{Answer, Lane};
use crate::{Found, Job, Selection, external};

/// The provers stop this fraction of the time early, so that a late proof still gets its suggestion.
const RESERVE: u32 = 20;

/// What each prover said, by its name.
pub(crate) type Answers = Vec<(&'static str, Answer)>;

pub(crate) fn race(job: Job, selection: &Selection, budget: &Budget) -> (Answers, Result<Found, Failure>, Times) {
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
            Choice::Ours => lane.ours(job.settings.jobs.saturating_sub(choices.len() - 1)).map_err(Answer::Failed),
            Choice::External(prover) => external::run(prover, &lane),
        });
        let answer = result.map(|found| _ = winner.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(found));
        let answer = answer.err().unwrap_or(Answer::Proved);
        if matches!(answer, Answer::Proved | Answer::Failed(Failure::Refuted)) {
            done.cancel();
        }
        answer
    };
    let answers: Vec<Answer> = std::thread::scope(|scope| {
        let start = |choice| std::thread::Builder::new().spawn_scoped(scope, move || run(choice));
        let others: Vec<_> = choices.iter().skip(1).map(start).collect();
        let first = choices.first().map(run);
        let joined = others.into_iter().map(|thread| thread.ok().and_then(|thread| thread.join().ok()));
        first.into_iter().chain(joined.map(|it| it.unwrap_or(Answer::Broken("its thread failed".into())))).collect()
    });
    let found = winner.into_inner().unwrap_or_else(PoisonError::into_inner).ok_or_else(|| failure(&answers));
    (names.into_iter().zip(answers).collect(), found, times.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// Why a race with these answers has no winner.
fn failure(answers: &[Answer]) -> Failure {
    let telling = [Stop::Cancelled, Stop::Timeout, Stop::MemoryOut].map(Failure::Stopped);
    let mut telling = [Failure::Refuted].into_iter().chain(telling);
    let said = telling.find(|failure| answers.contains(&Answer::Failed(failure.clone())));
    said.unwrap_or_else(|| Failure::GaveUp("no prover found a proof".into()))
}
