//! Replays a first-order refutation in the kernel, as a theorem of the original goal from the original facts.
//!
//! A clause `L₁ ∨ … ∨ Lₙ` is the theorem `L₁ᶜ, …, Lₙᶜ ⊢ F`, where `Lᶜ` is the complement of `L`. Only the clauses that
//! the refutation used are proved.

mod clauses;
mod steps;

use planish_budget::Budget;
use planish_encode::Encoding;
use planish_fol::Refutation;
use planish_hol::{Error, Logic, Problem, Theorem};

/// The theorem that `refutation` of `encoding` proves. An ill-typed proof from an unsound encoding gives an error.
///
/// [`Problem::check`] decides whether the theorem settles the problem.
pub fn replay(
    logic: &Logic,
    problem: &Problem,
    encoding: &Encoding,
    refutation: &Refutation,
    budget: &Budget,
) -> Result<Theorem, Error> {
    let clauses = clauses::ClauseProver::new(logic, problem, encoding, budget);
    let falsity = steps::replay_steps(clauses, refutation)?;
    match &problem.goal {
        Some(goal) => logic.by_contradiction(goal, &falsity),
        None => Ok(falsity),
    }
}
