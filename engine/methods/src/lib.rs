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
mod simp;
mod slice;
mod work;

use planish_budget::{Budget, Meter};
use planish_hol::Problem;

pub use metis::Metis;
pub use outcome::{Attempt, Failure, FirstOrder, Proof, Times};
pub use portfolio::Kind;
pub use rebuild::{GivenStep, rebuild};
pub use slice::Slice;

/// A way to prove a goal.
#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    /// Many encodings and strategies, chosen by the kind of problem.
    Portfolio,
    /// The encodings of Isabelle's `metis`.
    Metis(Metis),
    /// Conditional rewriting, and splitting into cases.
    Simp,
    /// A connection tableau.
    Blast,
    /// Simplification, then SAT with congruence closure.
    Auto,
    /// Simplification with induction and case analysis by the facts, then a short run of the portfolio on each case.
    Force,
    /// Exactly these slices, for experiments and for tuning the portfolio.
    Slices(Vec<Slice>),
}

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

/// Tries to prove `problem` by `method`.
pub fn prove(problem: &Problem, method: &Method, settings: &Settings, budget: &Budget) -> Attempt {
    let run = |method: fn(&Problem, &Settings, &Meter, &mut Times) -> Result<Proof, Failure>| {
        work::attempt(settings.effort, budget, |meter, times| method(problem, settings, meter, times))
    };
    planish_budget::with_large_stack(|| {
        let slices = match method {
            Method::Portfolio => portfolio::slices(problem),
            Method::Metis(metis) => Ok(metis.slices()),
            Method::Simp => return run(simp::prove),
            Method::Blast => return run(blast::prove),
            Method::Auto => return run(auto::prove),
            Method::Force => return run(force::prove),
            Method::Slices(slices) => Ok(slices.clone()),
        };
        match slices {
            Ok(slices) => schedule::run(problem, &slices, settings, budget),
            Err(reason) => Attempt { result: Err(Failure::GaveUp(reason)), times: Times::default(), work: 0 },
        }
    })
}
