//! `auto`: simplification, then SAT with congruence closure.

use planish_encode::{Encoder, Options};
use planish_fol::Literal;
use planish_hol::Problem;
use planish_prover::Outcome;

use crate::outcome::timed;
use crate::slice::prover_input;
use crate::work::{Halt, Run};
use crate::{Failure, FirstOrder, Proof, simp};

/// Each open case is encoded anew, with at most this many facts.
const FACTS_FOR_A_CASE: usize = 32;

pub(crate) fn prove(problem: &Problem, run: &Run) -> Result<Proof, Halt> {
    // Simplification can lose what congruence closure needs, so that also gets the problem as it stands: first if no
    // fact has variables, as when all are instances, and otherwise last.
    let is_ground = problem.facts.iter().all(|fact| fact.arity() == 0);
    if is_ground && let Some(proof) = ground(problem, usize::MAX, run)? {
        return Ok(proof);
    }
    match simp::prove(problem, Some(|case, run| ground(case, FACTS_FOR_A_CASE, run)), run).map_err(Halt::failure) {
        Err(Failure::GaveUp(reason)) if !is_ground && !run.meter.is_used_up() => {
            run.meter.allow(u64::MAX);
            ground(problem, usize::MAX, run)?.ok_or(Halt::gave_up(reason))
        }
        result => Ok(result?),
    }
}

/// Refutes the ground clauses of `problem` with its best `facts`.
fn ground(problem: &Problem, facts: usize, run: &Run) -> Result<Option<Proof>, Halt> {
    // Bridges between arities are not ground.
    let options: Options = format!("arity=least facts={facts}").parse().map_err(Halt::gave_up)?;
    let encode = || Encoder::new(problem).encode(&options, run.meter.budget());
    let mut encoding = timed(&mut run.times.borrow_mut().encode, encode)?;
    run.meter.spend(5000 + 1000 * encoding.clauses.len())?;
    let is_ground = |literals: &[Literal]| literals.iter().all(|literal| encoding.bank.is_ground(literal.atom));
    // The ground clauses go first, so that they keep their positions when the others are left out.
    encoding.clauses.sort_by_key(|clause| !is_ground(&clause.literals));
    let (mut input, strategy) = (prover_input(&encoding), "engine=instances".parse().map_err(Failure::GaveUp)?);
    input.clauses.retain(|clause| is_ground(&clause.literals));
    let report = planish_prover::refute(&mut encoding.bank, &input, &strategy, run.meter.left(), run.meter.budget());
    run.meter.add_work(report.work);
    match report.outcome {
        Outcome::Refuted(refutation) => run.check(problem, FirstOrder { encoding, refutation }).map(Some),
        Outcome::Saturated { .. } => Ok(None),
        Outcome::OutOfWork => Err(Halt::Work),
        Outcome::Failed(error) => Err(error.into()),
    }
}
