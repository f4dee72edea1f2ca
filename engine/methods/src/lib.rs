//! The proof methods. Each gives a kernel theorem that [`Problem::check`] has accepted, or the reason why it has none.

mod auto;
mod blast;
mod checked;
mod force;
mod metis;
mod outcome;
mod portfolio;
mod rebuild;
mod schedule;
mod script;
mod simp;
mod slice;
mod work;

use planish_budget::{Budget, Meter};
use planish_core::{Method, Tactic};
use planish_hol::Problem;

pub use metis::encoding_for_export;
pub use outcome::{Attempt, Failure, FirstOrder, Proof, Times};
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
}

impl Default for Settings {
    fn default() -> Self {
        Self { jobs: 1, effort: u64::MAX, record: false, instantiate: true, undefined: true }
    }
}

/// Tries to prove `problem` by `tactic`. If that asks for `ext`, the caller has put it among the facts.
pub fn prove(problem: &Problem, tactic: impl Into<Tactic>, settings: &Settings, budget: &Budget) -> Attempt {
    let tactic = tactic.into();
    let run = |method: fn(&Problem, &Settings, &Meter, &mut Times) -> Result<Proof, Failure>| {
        work::attempt(settings.effort, budget, |meter, times| method(problem, settings, meter, times))
    };
    planish_budget::with_large_stack(|| match tactic.method {
        Method::Metis => run_slices(problem, &metis::slices(tactic), settings, budget),
        Method::Simp => run(simp::prove),
        Method::Blast => run(blast::prove),
        Method::Auto => run(auto::prove),
        Method::Force => run(force::prove),
        _ => match portfolio::slices(problem) {
            Ok(slices) => run_slices(problem, &slices, settings, budget),
            Err(reason) => Attempt { result: Err(Failure::GaveUp(reason)), times: Times::default(), work: 0 },
        },
    })
}
