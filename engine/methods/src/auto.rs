//! `auto`: simplification, then SAT with congruence closure.

use planish_budget::Meter;
use planish_encode::{Encoder, Options};
use planish_hol::Problem;
use planish_prover::Outcome;

use crate::outcome::timed;
use crate::work::Halt;
use crate::{Failure, FirstOrder, Proof, Settings, Times, simp};

pub(crate) fn prove(
    problem: &Problem,
    settings: &Settings,
    meter: &Meter,
    times: &mut Times,
) -> Result<Proof, Failure> {
    // Simplification can lose what congruence closure needs, so that also gets the problem as it stands: first if no
    // fact has variables, as when all are instances, and otherwise last.
    let is_ground = problem.facts.iter().all(|fact| fact.arity() == 0);
    if is_ground && let Some(proof) = ground(problem, usize::MAX, settings, meter, times)? {
        return Ok(proof);
    }
    let mut finisher = |branch: &Problem, times: &mut Times| ground(branch, FACTS_FOR_A_CASE, settings, meter, times);
    match simp::prove_with(problem, Some(&mut finisher), settings, meter, times) {
        Err(Failure::GaveUp(reason)) if !is_ground && !meter.is_used_up() => {
            meter.allow(u64::MAX);
            ground(problem, usize::MAX, settings, meter, times)?.ok_or(Failure::GaveUp(reason))
        }
        result => result,
    }
}

/// Each open case is encoded anew, with at most this many facts.
const FACTS_FOR_A_CASE: usize = 32;

/// Refutes the ground clauses of `problem` with its best `facts`.
fn ground(
    problem: &Problem,
    facts: usize,
    settings: &Settings,
    meter: &Meter,
    times: &mut Times,
) -> Result<Option<Proof>, Halt> {
    let (mut options, budget) = (Options::default(), meter.budget());
    // Bridges between arities are not ground.
    for (key, value) in [("arity", "least"), ("facts", &facts.to_string())] {
        options.set(key, value).map_err(|reason| Halt::Failed(Failure::GaveUp(reason)))?;
    }
    let mut encoding = timed(&mut times.encode, || Encoder::new(problem).encode(&options, budget))?;
    meter.spend(5000 + 1000 * encoding.clauses.len())?;
    let clauses: Vec<_> = encoding.clauses.iter().map(|clause| &clause.literals[..]).collect();
    let report = planish_prover::refute_ground(&mut encoding.bank, &clauses, meter.left(), budget);
    meter.add_work(report.work);
    match report.outcome {
        Outcome::Refuted(refutation) => {
            let found = FirstOrder { encoding, refutation };
            Proof::from_refutation(problem, found, settings, budget, times).map(Some).map_err(Halt::Failed)
        }
        Outcome::Saturated { .. } => Ok(None),
        Outcome::OutOfWork => Err(Halt::Work),
        Outcome::Failed(error) => Err(Halt::Failed(error.into())),
    }
}
