//! The proof methods. Each gives a kernel theorem that [`Problem::check`] has accepted, or the reason why it has none.

mod arith;
mod auto;
mod blast;
mod cases;
mod checked;
mod induction;
mod metis;
mod numbers;
mod outcome;
mod portfolio;
mod rebuild;
mod reduce;
mod schedule;
mod script;
mod sequent;
mod simp;
mod slice;
mod work;

use planish_budget::Budget;
use planish_core::{Method, Tactic};
use planish_hol::Problem;

pub use metis::encoding_for_export;
pub use outcome::{Attempt, Failure, FirstOrder, Proof};
pub use planish_core::Times;
pub use portfolio::Kind;
pub use rebuild::rebuild;
pub use schedule::run as run_slices;
pub use script::check;
pub use slice::Slice;

/// What all methods have in common.
#[derive(Clone, Debug)]
pub struct Settings {
    /// How many threads may search.
    pub jobs: usize,
    /// The most work to spend, in the prover's deterministic units of about a microsecond.
    pub effort: u64,
    /// Whether the kernel records its steps.
    pub record: bool,
    /// Whether to infer instantiations.
    pub instantiate: bool,
    /// Whether a variable that the proof leaves open becomes `undefined`, and not a wildcard.
    pub undefined: bool,
    /// Whether the portfolio must give one first-order proof. It then neither rewrites nor splits the goal.
    pub first_order: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { jobs: 1, effort: u64::MAX, record: false, instantiate: true, undefined: true, first_order: false }
    }
}

/// Tries to prove `problem` by `tactic`. If that asks for `ext`, the caller has put it among the facts.
pub fn prove(problem: &Problem, tactic: impl Into<Tactic>, settings: &Settings, budget: &Budget) -> Attempt {
    let tactic = tactic.into();
    planish_budget::with_large_stack(|| match tactic.method {
        Method::Metis => run_slices(problem, &metis::slices(tactic), settings, budget),
        Method::Simp => work::attempt(settings, budget, |run| simp::prove(problem, None, run)),
        Method::Blast => run_slices(problem, &blast::slices(), settings, budget),
        Method::Auto => work::attempt(settings, budget, |run| auto::prove(problem, run)),
        Method::Force => work::attempt(settings, budget, |run| simp::prove(problem, Some(portfolio::finish), run)),
        Method::Linarith => run_slices(problem, &arith::linarith(), settings, budget),
        Method::Arith => portfolio::run(problem, arith::arith(), settings, budget),
        _ => portfolio::prove(problem, settings, budget),
    })
}
