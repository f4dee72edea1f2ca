//! The paper's suggestion: a call that worked, with its facts replaced by the instances that it needs.
//!
//! Every limit here is on counted work, so the suggestion is the same on every machine.

use std::time::Duration;

use planish_budget::Budget;
use planish_core::{Call, Citation, Claim, LambdaTranslation, Method, Script, Space, Tactic, TypeEncoding};
use planish_hol::{Problem, Term};
use planish_methods::{Failure, Proof};

use crate::minimize::minimize;
use crate::suggestion::{citations, play};
use crate::{Suggestion, cautious, preplay};

/// The work that each form of the call gets in turn, so that one that cannot succeed does not hold up the next.
const EFFORTS: [u64; 4] = [2_000, 30_000, 300_000, 3_000_000];
/// A call without one of the facts may take this many times the work of the call with all, and this much more.
const SLOWDOWN: (u64, u64) = (3, 5_000);
/// The work for all those calls together.
const MINIMIZING: u64 = 1_000_000;

/// A call for `claim` from the instances in `proof`, which `tactic` found for `problem`.
pub fn with_instances(
    claim: &Claim,
    tactic: Tactic,
    problem: &Problem,
    proof: &Proof,
    budget: &Budget,
) -> Result<Suggestion, Failure> {
    let gave_up =
        || budget.check().map_or_else(Failure::Stopped, |()| Failure::GaveUp("the instantiated call fails".into()));
    // Our cases on truth values may replace a fact that Isabelle needs, so no fact is dropped where they can occur.
    let has_inner_formula = cautious::has_inner_formula(problem, proof);
    if has_inner_formula && proof.used.is_empty() {
        let written = claim.proof.after_sledgehammer().clone();
        return Suggestion::verified(claim, written, Duration::MAX, budget).ok_or_else(gave_up);
    }
    // As in Isabelle, chained facts are not instantiated, but for arithmetic, which takes no others.
    let is_arithmetic = tactic.is_arithmetic() || proof.uses_arithmetic(problem);
    let chained = if let Script::By(call) = claim.proof.after_sledgehammer() { &call.chained[..] } else { &[] };
    let is_chained = |fact: &planish_hol::Fact| chained.iter().any(|cited| cited.fact.is(fact));
    let mut instances = proof.instantiations.clone().unwrap_or_default();
    instances.retain(|instance| is_arithmetic || !is_chained(&instance.fact));
    let cited = citations(claim, problem, proof, &instances).ok_or_else(gave_up)?;

    let call = |tactic: Tactic, cited: &[Citation]| {
        if tactic.method == Method::Blast || tactic.is_arithmetic() {
            // The fact may have been a `dest:` rule, and is of no use under `intro:`.
            return preplay::call(tactic, cited);
        }
        let (chained, facts) = cited.iter().cloned().partition(|cited| is_chained(&cited.fact));
        Call { tactic, facts, chained }
    };
    let run = |tactic, cited: &[Citation], effort, budget: &Budget| {
        let attempt = play(claim, &call(tactic, cited), effort, budget).ok().map(|(_, attempt)| attempt);
        attempt.map_or((false, 0), |attempt| (attempt.result.is_ok(), attempt.work))
    };
    // Isabelle's `metis` is much like ours, so it comes first. So is its `simp`, unless a default rule rewrites a term.
    let is_of_main =
        |term: &Term| term.as_const().is_some_and(|it| !claim.goal.library.is_free(Space::Constant, it.name()));
    let mut terms = instances.iter().flat_map(|instance| instance.terms.iter().flatten());
    let keeps_method = match tactic.method {
        Method::Metis | Method::Portfolio => true,
        Method::Simp => !terms.any(|term| term.any(is_of_main)),
        _ => has_inner_formula,
    };
    let variants = if is_arithmetic { vec![Method::Linarith.into(), Method::Arith.into()] } else { variants(tactic) };
    let preferred = if keeps_method || is_arithmetic { variants[0] } else { Method::Metis.into() };
    let rounds = EFFORTS.into_iter().flat_map(|effort| variants.iter().map(move |&it| (it, effort)));
    let mut tries = [(preferred, EFFORTS[1])].into_iter().chain(rounds);
    let first = tries.find_map(|(tactic, effort)| match run(tactic, &cited, effort, budget) {
        (true, work) => Some((tactic, work)),
        (false, _) => None,
    });
    let ((tactic, work), mut left) = (first.ok_or_else(gave_up)?, MINIMIZING);
    let suffices = |cited: &[Citation], budget: &Budget| {
        let effort = Some(left.min(SLOWDOWN.0 * work + SLOWDOWN.1)).filter(|&effort| effort > 0)?;
        let (works, spent) = run(tactic, cited, effort, budget);
        left = left.saturating_sub(spent);
        works.then(|| (0..cited.len()).collect())
    };
    let needed = if has_inner_formula { cited } else { minimize(cited, None, &budget.share(2), suffices) };
    Suggestion::verified(claim, Script::By(call(tactic, &needed)), Duration::MAX, budget).ok_or_else(gave_up)
}

/// The forms of the call, the plainest first. βη changes how an instance is encoded, so it may newly need `ext`.
fn variants(Tactic { method, type_enc, lambda, .. }: Tactic) -> Vec<Tactic> {
    let lifting = Some(LambdaTranslation::Lifting);
    let mut all = Vec::from_iter((!matches!(method, Method::Metis | Method::Portfolio)).then(|| method.into()));
    for variant in [
        Tactic::metis(type_enc, lambda, false),
        Tactic::metis(type_enc, lambda, true),
        Tactic::metis(type_enc, lifting, false),
        Tactic::metis(type_enc, lifting, true),
        Tactic::metis(Some(TypeEncoding::FullTypes), lifting, true),
    ] {
        all.extend((!all.contains(&variant)).then_some(variant));
    }
    all
}
