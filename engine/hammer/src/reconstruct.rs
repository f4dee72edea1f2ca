//! From a checked proof to a suggestion: minimize, preplay, instantiate, and structure.

use std::time::{Duration, Instant};

use planish_budget::Budget;
use planish_core::{Call, Citation, Claim, Method, Script};
use planish_hol::{Fact, Problem, Term};
use planish_methods::{Proof, Settings};

use crate::config::When;
use crate::minimize::minimize;
use crate::preplay::Preplay;
use crate::suggestion::citations;
use crate::{Found, Job, Suggestion, share, structured};

/// A proof to paste. Replaces `found` by a proof from fewer facts if there is one.
pub(crate) fn suggest(job: Job, found: &mut Found, budget: &Budget) -> Option<Suggestion> {
    if job.config.minimize {
        (job.progress)("minimizing");
        shrink(job, found, &share(budget, 5));
    }
    let found = &*found;
    let one_line = |search: &Budget| {
        (job.progress)("preplaying");
        let accept = |call: Call| Suggestion::verified(job.claim, Script::By(call), job.config.preplay_timeout, budget);
        best_call(job, &found.problem, &found.proof, job.config.instantiate, search, accept)
    };
    let structured = |budget: &Budget| {
        (job.progress)("writing a structured proof");
        structured::suggest(job, found, budget)
    };
    match job.config.isar_proofs {
        When::Never => one_line(budget),
        When::Smart if found.proof.first_order.is_none() => one_line(budget),
        // Calls that cannot succeed would use up all the time.
        When::Smart => {
            let most = budget.remaining().map_or(Duration::MAX, |left| left / 3 * 2);
            one_line(&budget.with_timeout(most)).or_else(|| structured(budget))
        }
        When::Always => structured(budget).or_else(|| one_line(budget)),
    }
}

/// A proof of `problem` by our own prover, on one thread.
pub(crate) fn prove(job: Job, problem: &Problem, budget: &Budget) -> Option<Proof> {
    let settings = Settings { jobs: 1, ..job.settings.clone() };
    planish_methods::prove(problem, Method::Portfolio, &settings, budget).result.ok()
}

fn shrink(job: Job, found: &mut Found, budget: &Budget) {
    let (used, start) = (found.proof.used_facts(&found.problem), Instant::now());
    let mut works = |facts: &[Fact], budget: &Budget| {
        let problem = Problem { facts: facts.to_vec(), goal: job.problem.goal.clone() };
        (found.proof, found.problem) = (prove(job, &problem, budget)?, problem);
        Some(found.proof.used.clone())
    };
    if let Some(again) = works(&used, &budget.with_timeout(job.config.preplay_timeout)) {
        minimize(again.into_iter().map(|index| used[index].clone()).collect(), start.elapsed(), budget, works);
    }
}

/// `claim` with another goal and proof, as a step within it.
pub(crate) fn step_claim(claim: &Claim, goal: Option<&Term>, proof: Script) -> Claim {
    let mut step = claim.with_proof(proof);
    step.goal.formula = goal.cloned();
    step
}

/// The first call for the goal of `problem` that works and that `accept` takes, with the facts that `proof` used.
pub(crate) fn best_call<T>(
    job: Job,
    problem: &Problem,
    proof: &Proof,
    instantiate: When,
    budget: &Budget,
    accept: impl Fn(Call) -> Option<T>,
) -> Option<T> {
    let plain = citations(job.claim, problem, proof, &[])?;
    let instances = proof.instantiations.as_deref().ok().filter(|_| instantiate != When::Never);
    let instances = instances.and_then(|instances| citations(job.claim, problem, proof, instances));
    let instances = instances.filter(|all| !all.iter().map(|it| &it.text).eq(plain.iter().map(|it| &it.text)));
    let mut lists: Vec<Vec<Citation>> = [plain].into_iter().chain(instances).collect();
    if instantiate == When::Always {
        lists.reverse();
    }
    let preplay = Preplay { config: job.config, claim: &step_claim(job.claim, problem.goal.as_ref(), Script::Sorry) };
    let portfolio = job.config.tactic.is_none().then(|| Method::Portfolio.into());
    let usual = lists.iter().find_map(|list| accept(preplay.try0(list, &share(budget, 3))?));
    usual.or_else(|| lists.iter().find_map(|list| accept(preplay.only(portfolio?, list, &share(budget, 2))?)))
}
