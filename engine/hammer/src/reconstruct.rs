//! From a checked proof to a suggestion: minimize, preplay, instantiate, and structure.

use std::time::{Duration, Instant};

use planish_budget::Budget;
use planish_decode::Instantiation;
use planish_hol::{Fact, Origin, Problem};
use planish_methods::{Method, Proof, Settings};

use crate::config::When;
use crate::minimize::minimize;
use crate::preplay::Preplay;
use crate::script::{Call, verified};
use crate::{Argument, Found, Job, Notation, Suggestion, Tactic, share, structured};

/// A proof to paste. Replaces `found` by a proof from fewer facts if there is one.
pub(crate) fn suggest(job: Job, found: &mut Found, budget: &Budget) -> Option<Suggestion> {
    if job.config.minimize {
        (job.progress)("minimizing");
        shrink(job, found, &share(budget, 5));
    }
    let found = &*found;
    let one_line = |search: &Budget| {
        (job.progress)("preplaying");
        let accept = |call: Call| verified(job, None, &call, budget);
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
    planish_methods::prove(problem, &Method::Portfolio, &settings, budget).result.ok()
}

fn shrink(job: Job, found: &mut Found, budget: &Budget) {
    let (used, start) = (found.used(), Instant::now());
    let mut works = |facts: &[Fact], budget: &Budget| {
        let problem = Problem { facts: facts.to_vec(), goal: job.problem.goal.clone() };
        (found.proof, found.problem) = (prove(job, &problem, budget)?, problem);
        Some(found.proof.used.clone())
    };
    if let Some(again) = works(&used, &budget.with_timeout(job.config.preplay_timeout)) {
        minimize(again.into_iter().map(|index| used[index].clone()).collect(), start.elapsed(), budget, works);
    }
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
    let plain = arguments(job.notation, problem, proof, &[])?;
    let instances = proof.instantiations.as_deref().ok().filter(|_| instantiate != When::Never);
    let instances = instances.and_then(|instances| arguments(job.notation, problem, proof, instances));
    let instances = instances.filter(|all| !all.iter().map(|it| &it.text).eq(plain.iter().map(|it| &it.text)));
    let mut lists: Vec<Vec<Argument>> = [plain].into_iter().chain(instances).collect();
    if instantiate == When::Always {
        lists.reverse();
    }
    let preplay = Preplay { job, goal: problem.goal.as_ref() };
    let portfolio = job.config.tactic.is_none().then(|| Tactic::new("portfolio", &[], false));
    let usual = lists.iter().find_map(|list| accept(preplay.try0(list, &share(budget, 3))?.call));
    usual.or_else(|| {
        lists.iter().find_map(|list| accept(preplay.only(portfolio.as_ref()?, list, &share(budget, 2))?.call))
    })
}

/// The used facts, each replaced by its `instances` where it has any.
fn arguments(
    notation: &dyn Notation,
    problem: &Problem,
    proof: &Proof,
    instances: &[Instantiation],
) -> Option<Vec<Argument>> {
    let mut all: Vec<Argument> = Vec::new();
    for &index in &proof.used {
        let fact = &problem.facts[index];
        if notation.granted().iter().any(|granted| granted.is(fact)) {
            continue;
        }
        let mut own = instances.iter().filter(|instance| instance.index == Some(index)).peekable();
        if own.peek().is_none() || proof.unfolds(index) {
            all.push(whole(notation, fact)?);
        } else {
            all.extend(own.map(|instance| instantiated(notation, instance)).collect::<Option<Vec<_>>>()?);
        }
    }
    // `ext` is derived, so it is never among the used facts.
    let of_ext = instances.iter().filter(|instance| matches!(instance.fact.origin(), Origin::Ext));
    all.extend(of_ext.filter_map(|instance| instantiated(notation, instance)));
    let mut seen = rustc_hash::FxHashSet::default();
    all.retain(|argument| seen.insert(argument.text.clone()));
    Some(all)
}

/// `fact` without instantiation. The steps of a structured proof are unknown to the notation, and go by their names.
fn whole(notation: &dyn Notation, fact: &Fact) -> Option<Argument> {
    let step = || Argument { text: fact.name().to_string(), fact: fact.clone(), bindings: Vec::new() };
    notation.argument(fact, &[]).or_else(|| matches!(fact.origin(), Origin::Assumption).then(step))
}

/// The instance, without any term that the notation cannot express.
fn instantiated(notation: &dyn Notation, Instantiation { fact, terms, .. }: &Instantiation) -> Option<Argument> {
    let expressible = || {
        let mut kept = Vec::new();
        for term in terms {
            kept.push(term.clone());
            if notation.argument(fact, &kept).is_none() {
                kept.last_mut()?.take();
            }
        }
        notation.argument(fact, &kept)
    };
    notation.argument(fact, terms).or_else(expressible).or_else(|| whole(notation, fact))
}
