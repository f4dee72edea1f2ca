//! A proof to paste: the facts that it cites, and the check that its text proves the goal.

use std::time::{Duration, Instant};

use itertools::Itertools;
use planish_budget::Budget;
use planish_core::{Call, Citation, Claim, Script};
use planish_decode::Instantiation;
use planish_hol::{Fact, Logic, Origin, Problem};
use planish_methods::{Attempt, Failure, Proof, Settings};

/// A proof to paste, which has been read back from its text and checked.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// The goal with this proof. It displays as the text.
    pub claim: Claim,
    /// The facts that its theorem rests on.
    pub used: Vec<Fact>,
    /// How long it took to run.
    pub time: Duration,
}

impl Suggestion {
    /// `proof` as a suggestion, if its text proves the goal of `claim` with each call within `limit`.
    pub(crate) fn verified(claim: &Claim, proof: Script, limit: Duration, budget: &Budget) -> Option<Self> {
        let claim = claim.with_proof(proof);
        let (read, start) = (claim.with_proof(claim.notation.read_back(&claim).ok()?), Instant::now());
        let used = rerun(&read, limit, budget).ok()?;
        Some(Self { claim, used, time: start.elapsed() })
    }
}

/// Checks the proof of `claim` just as it is written, each call within `limit`. Gives the facts that it rests on.
pub fn rerun(claim: &Claim, limit: Duration, budget: &Budget) -> Result<Vec<Fact>, Failure> {
    let checked = planish_methods::check(claim, &Logic::new(false), |leaf| {
        let Script::By(call) = &leaf.proof else { return Err(Failure::GaveUp("expected `by`".into())) };
        let (problem, attempt) = play(leaf, call, u64::MAX, &budget.with_timeout(limit))?;
        attempt.result.map(|proof| (proof.theorem.clone(), proof.used_facts(&problem)))
    });
    checked.map(|(_, used)| used)
}

/// Runs `call` on the goal of `claim` with at most `effort` work, and infers no instances.
pub(crate) fn play(claim: &Claim, call: &Call, effort: u64, budget: &Budget) -> Result<(Problem, Attempt), Failure> {
    budget.check().map_err(Failure::Stopped)?;
    let problem = claim.with_proof(Script::By(call.clone())).problem(call.tactic)?;
    let settings = Settings { effort, instantiate: false, ..Settings::default() };
    let attempt = planish_methods::prove(&problem, call.tactic, &settings, budget);
    Ok((problem, attempt))
}

/// How a new proof of `claim` cites the facts that `proof` used, each replaced by its `instances` where it has any.
pub(crate) fn citations(
    claim: &Claim,
    problem: &Problem,
    proof: &Proof,
    instances: &[Instantiation],
) -> Option<Vec<Citation>> {
    let mut all: Vec<Citation> = Vec::new();
    for &index in proof.used.iter().filter(|&&index| !claim.goal.library.is_granted(&problem.facts[index])) {
        let mut own = instances.iter().filter(|instance| instance.index == Some(index)).peekable();
        if own.peek().is_none() || proof.unfolds(index) {
            all.push(whole(claim, &problem.facts[index])?);
        } else {
            all.extend(own.map(|instance| instantiated(claim, instance)).collect::<Option<Vec<_>>>()?);
        }
    }
    // `ext` is derived, so it is never among the used facts.
    let of_ext = instances.iter().filter(|instance| matches!(instance.fact.root().origin(), Origin::Ext));
    all.extend(of_ext.filter_map(|instance| instantiated(claim, instance)));
    Some(all.into_iter().unique_by(|cited| cited.text.clone()).collect())
}

/// `fact` without instantiation. The steps of a new structured proof are unknown to the notation, and go by their labels.
fn whole(claim: &Claim, fact: &Fact) -> Option<Citation> {
    let step = || Citation { text: fact.name().to_string(), fact: fact.clone() };
    claim.cite(fact).or_else(|| matches!(fact.origin(), Origin::Assumption).then(step))
}

/// The instance, without any term that the notation cannot express.
fn instantiated(claim: &Claim, Instantiation { fact, terms, .. }: &Instantiation) -> Option<Citation> {
    let Some(cited) = claim.cite(fact) else { return whole(claim, fact) };
    let expressible = || {
        let mut kept = Vec::new();
        for term in terms {
            kept.push(term.clone());
            if claim.notation.instantiate(&cited, &kept).is_none() {
                kept.last_mut()?.take();
            }
        }
        claim.notation.instantiate(&cited, &kept)
    };
    claim.notation.instantiate(&cited, terms).or_else(expressible).or(Some(cited))
}
