//! What a host needs to write and run suggestions itself: which calls to try first, and the steps of a structured proof.

use planish_budget::Budget;
use planish_core::Method;
use planish_hol::{Fact, Problem};
use planish_methods::{Proof, Settings};
use serde::Serialize;

use crate::outline::outline;

/// The work in which one of our methods shows that the host's methods of that kind should be quick.
const QUICK: u64 = 10_000;

/// A kind of call for a host to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Candidate {
    /// `rewrite` for methods such as `simp`, `search` for those such as `metis`, and `arithmetic` for `linarith`.
    kind: &'static str,
    /// Whether to cite the instances, and not the whole facts.
    instances: bool,
}

/// The kinds of call that may prove the goal of `problem` from the facts of `proof`, the most promising first.
pub fn candidates(problem: &Problem, proof: &Proof, budget: &Budget) -> Vec<Candidate> {
    let used = proof.used_problem(problem);
    let settings = Settings { effort: QUICK, instantiate: false, ..Settings::default() };
    let is_quick = |method: Method| planish_methods::prove(&used, method, &settings, budget).result.is_ok();
    let rewrites = proof.first_order.is_none() || is_quick(Method::Simp);
    let needs_search = !rewrites && !is_quick(Method::Metis);
    let kinds = match rewrites {
        true => ["rewrite", "search"],
        false if needs_search && proof.uses_arithmetic(problem) => ["arithmetic", "rewrite"],
        false => ["search", "rewrite"],
    };
    // Whole facts are shorter, so they come first unless they leave much to search.
    let forms = |kind| if needs_search && kind != "rewrite" { [true, false] } else { [false, true] };
    kinds.into_iter().flat_map(|kind| forms(kind).map(|instances| Candidate { kind, instances })).collect()
}

/// One step of a structured proof.
pub struct Have {
    /// What the step states, as later steps cite it; `None` for the last, which proves the goal.
    pub fact: Option<Fact>,
    /// Its formula with the facts that it follows from.
    pub problem: Problem,
    /// Its proof.
    pub proof: Proof,
}

/// `proof` cut into steps that are each proved again, of which `label` names each but the last by its number.
pub fn haves(problem: &Problem, proof: &Proof, label: &dyn Fn(usize) -> String, budget: &Budget) -> Option<Vec<Have>> {
    let prove = |problem: Problem, budget: &Budget| {
        let attempt = planish_methods::prove(&problem, Method::Portfolio, &Settings::default(), budget);
        attempt.result.ok().map(|proof| (proof.used_facts(&problem), (problem, proof)))
    };
    let (steps, (problem, proof)) =
        outline(problem, proof, &|number| Some(label(number).as_str().into()), budget, &prove)?;
    let steps = steps.into_iter().map(|(fact, (problem, proof))| Have { fact: Some(fact), problem, proof });
    Some(steps.chain([Have { fact: None, problem, proof }]).collect())
}
