//! Search among ground clauses: a SAT solver proposes models, and `equality` and `arithmetic` refute them with new clauses.
//!
//! `instances` also refutes models with instances of the other clauses, as SMT solvers do. `triggers` says what to look
//! for, `matching` finds it in the `graph` of a model, `candidates` prices the matches, `guide` has a network
//! do so, and `generations` keeps the search near the goal. The `agenda` limits most rounds to the `changes` of the model.

mod agenda;
mod arithmetic;
mod candidates;
mod changes;
mod equality;
mod generations;
mod graph;
mod guide;
mod instances;
mod matching;
mod sat;
mod solver;
mod triggers;

use planish_budget::Meter;
use planish_fol::Bank;

use self::guide::Record;
use self::solver::Ground;
use crate::{Input, Numbers, Outcome, Report, Strategy};

pub(crate) fn refute_by_instances(
    bank: &mut Bank,
    input: &Input,
    numbers: Option<&mut Numbers>,
    strategy: &Strategy,
    meter: Meter,
) -> Report {
    let mut ground = Ground::new(meter);
    let mut record = strategy.record.then(Record::default);
    let Err(outcome) = instances::search(&mut ground, bank, input, numbers, strategy, record.as_mut());
    let choices = match (&outcome, record) {
        (Outcome::Refuted(refutation), Some(record)) => record.choices(refutation),
        _ => Vec::new(),
    };
    Report { outcome, work: ground.meter.spent(), choices }
}
