//! The superposition prover of planish: clauses and limits in, a six-rule proof or a reason out.
//!
//! `search` runs a DISCOUNT loop over its own shared `terms`, with the partners that `index` finds and the choices that
//! `heuristic` makes for a [`Strategy`]. It is untrusted and records a few words for each inference; `expand` turns
//! those that the empty clause used into a checked [`Refutation`]. `ground` is a second engine, which instantiates
//! clauses for a SAT solver. Both use [`Numbers`] for arithmetic.

mod clause;
mod expand;
mod ground;
mod heuristic;
mod import;
mod index;
mod input;
mod matching;
mod numbers;
mod order;
mod search;
mod strategy;
mod terms;
mod unify;

use planish_budget::{Budget, Limit, Meter, Stop};
use planish_fol::{Bank, Refutation, RuleError};
use planish_network::Choice;

pub use input::{Input, InputClause, Role, SymbolHint};
pub use numbers::{Numbers, Purpose};
pub use strategy::Strategy;

/// A tick of the prover takes about two nanoseconds.
const TICKS_PER_UNIT: u64 = 600;

/// How a search ended.
#[derive(Debug)]
pub enum Outcome {
    /// The clauses are contradictory. `Axiom(i)` is `input.clauses[i]`.
    Refuted(Refutation),
    /// No inference is left.
    Saturated {
        /// Whether no clause or inference was left out, so that the (sorted) clauses have a model.
        complete: bool,
    },
    /// The work was used up.
    OutOfWork,
    /// The search could not go on.
    Failed(Error),
}

/// Why a search failed. All but the first are faults of the prover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The kernel rejected a step.
    #[error("the search made a wrong step: {0}")]
    Rule(#[from] RuleError),
    /// A record does not fit its premises.
    #[error("the search made a wrong step: a recorded inference could not be repeated")]
    Unrepeatable,
}

impl From<RuleError> for Outcome {
    fn from(error: RuleError) -> Self {
        Self::Failed(error.into())
    }
}

impl From<Limit> for Outcome {
    fn from(limit: Limit) -> Self {
        match limit {
            Limit::Work => Self::OutOfWork,
            Limit::Budget(stop) => Self::Failed(stop.into()),
        }
    }
}

/// What [`refute`] found, and at what cost.
#[derive(Debug)]
pub struct Report {
    /// How the search ended.
    pub outcome: Outcome,
    /// The work that was spent.
    pub work: u64,
    /// What the networks can learn from a refutation, if the strategy says `record=true`.
    pub choices: Vec<Choice>,
}

/// Searches for a refutation of `input`, whose terms are in `bank`, and adds the terms of the proof to `bank`.
///
/// `work` is counted deterministically, in units of roughly a microsecond. The search recurses over terms, and needs
/// up to 500 bytes of stack for each level of the deepest one. A clause of more than 60,000 symbols is left out.
pub fn refute(bank: &mut Bank, input: &Input, strategy: &Strategy, work: u64, budget: &Budget) -> Report {
    refute_with(bank, input, None, strategy, work, budget)
}

/// The same, with arithmetic if there are `numbers`.
pub fn refute_with(
    bank: &mut Bank,
    input: &Input,
    numbers: Option<&mut Numbers>,
    strategy: &Strategy,
    work: u64,
    budget: &Budget,
) -> Report {
    let meter = meter(work, budget);
    if strategy.engine == strategy::Engine::Instances {
        return ground::refute_by_instances(bank, input, numbers, strategy, meter);
    }
    let mut problem = match import::import(bank, input, meter) {
        Ok(problem) => problem,
        Err(report) => return report,
    };
    let evaluation = numbers.as_deref().map(|numbers| search::Evaluation::new(&mut problem, numbers).into());
    let mut search = search::Search::new(problem, strategy);
    search.evaluation = evaluation;
    let Err(end) = search.run();
    let mut choices = Vec::new();
    let outcome = match end {
        search::End::Refuted(contradiction) => {
            if let Some(record) = &search.passive.record {
                let used = search.clauses.ancestors(contradiction);
                choices = record.choices(|id| used.contains(&id));
            }
            expand::expand(&mut search, contradiction, bank, input, numbers, budget)
        }
        search::End::Saturated => Outcome::Saturated { complete: search.is_complete(input) },
        search::End::Limit(limit) => limit.into(),
    };
    Report { outcome, work: search.terms.meter.spent(), choices }
}

/// A meter that stops a search on reaching `work`.
fn meter(work: u64, budget: &Budget) -> Meter {
    Meter::new(budget, TICKS_PER_UNIT, work.saturating_mul(TICKS_PER_UNIT).saturating_sub(1))
}

/// The bytes that a vector holds directly.
fn bytes<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}
