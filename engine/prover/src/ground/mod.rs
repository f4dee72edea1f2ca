//! Search among ground clauses: a SAT solver proposes models, and `equality` refutes them with new clauses.
//!
//! `instances` also refutes models with instances of the other clauses, as SMT solvers do. `triggers` says what to look
//! for, `matching` finds it in the `graph` of a model, and `generations` keeps the search near the goal.

mod equality;
mod generations;
mod graph;
mod instances;
mod matching;
mod solver;
mod triggers;

use std::convert::Infallible;

use planish_budget::{Budget, Meter};
use planish_fol::{Bank, Literal};

use self::solver::Ground;
use crate::{Input, Outcome, Report, Strategy};

/// Refutes those of `clauses` that are ground, if they are contradictory. `Axiom(i)` is `clauses[i]`.
pub fn refute_ground(bank: &mut Bank, clauses: &[&[Literal]], work: u64, budget: &Budget) -> Report {
    let mut ground = Ground::new(crate::meter(work, budget));
    let Err(outcome) = decide(&mut ground, bank, clauses);
    Report { outcome, work: ground.meter.spent() }
}

pub(crate) fn refute_by_instances(bank: &mut Bank, input: &Input, strategy: &Strategy, meter: Meter) -> Report {
    let mut ground = Ground::new(meter);
    let Err(outcome) = instances::search(&mut ground, bank, input, strategy);
    Report { outcome, work: ground.meter.spent() }
}

fn decide(ground: &mut Ground, bank: &mut Bank, clauses: &[&[Literal]]) -> Result<Infallible, Outcome> {
    let mut complete = true;
    for (index, clause) in clauses.iter().enumerate() {
        if clause.iter().all(|literal| bank.is_ground(literal.atom)) {
            let step = ground.proof.axiom(bank, index, clause)?;
            ground.give(step);
        } else {
            complete = false;
        }
    }
    loop {
        ground.satisfy()?;
        if ground.close(bank, &ground.model(), &[])?.is_some() {
            return Err(Outcome::Saturated { complete });
        }
    }
}
