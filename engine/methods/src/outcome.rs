//! What a method gives.

use std::time::{Duration, Instant};

use itertools::Itertools;
use planish_budget::Stop;
use planish_core::Times;
use planish_decode::Instantiation;
use planish_encode::Encoding;
use planish_fol::{Refutation, RuleError};
use planish_hol::{Error, Fact, Problem, Theorem};

/// The result of running a method, and what it cost.
pub struct Attempt {
    /// The proof, or why there is none.
    pub result: Result<Proof, Failure>,
    /// The time of each stage, summed over all threads.
    pub times: Times,
    /// The work that the search spent.
    pub work: u64,
}

/// A checked proof.
pub struct Proof {
    /// The goal, as a theorem that [`Problem::check`] has accepted.
    pub theorem: Theorem,
    /// The positions of the facts that the theorem rests on.
    pub used: Vec<usize>,
    /// Whether the proof used the goal; if not, the facts are contradictory.
    pub needs_goal: bool,
    /// The instantiations, or why there are none. A used fact without any was used as a whole.
    pub instantiations: Result<Vec<Instantiation>, String>,
    /// The first-order proof behind the theorem, if there is one.
    pub first_order: Option<FirstOrder>,
}

/// A six-rule proof and the clauses that it refutes.
pub struct FirstOrder {
    /// The clauses. Their bank holds the terms of the proof too.
    pub encoding: Encoding,
    /// The proof.
    pub refutation: Refutation,
}

/// Why there is no proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A complete search of a faithful encoding ended, so the goal does not follow from the facts.
    Refuted,
    /// The method has nothing more to try, for this reason.
    GaveUp(String),
    /// The budget ran out.
    Stopped(Stop),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped(stop) => Self::Stopped(stop),
            error => Self::GaveUp(error.to_string()),
        }
    }
}

impl From<planish_prover::Error> for Failure {
    fn from(error: planish_prover::Error) -> Self {
        match error {
            planish_prover::Error::Stopped(stop) => Self::Stopped(stop),
            fault => Self::GaveUp(fault.to_string()),
        }
    }
}

impl From<RuleError> for Failure {
    fn from(error: RuleError) -> Self {
        planish_prover::Error::from(error).into()
    }
}

/// Runs `stage`, and adds its time to `total`.
pub(crate) fn timed<T>(total: &mut Duration, stage: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = stage();
    *total += start.elapsed();
    result
}

/// The distinct ones among `all`, in the order of their facts.
pub(crate) fn in_order(all: Vec<Instantiation>) -> Vec<Instantiation> {
    let distinct = all.into_iter().unique_by(|found| (found.index, found.types.clone(), found.terms.clone()));
    distinct.sorted_by_key(|found| found.index.unwrap_or(usize::MAX)).collect()
}

impl Proof {
    /// The facts of `problem` that the theorem rests on.
    pub fn used_facts(&self, problem: &Problem) -> Vec<Fact> {
        self.used.iter().map(|&index| problem.facts[index].clone()).collect()
    }

    /// Whether the theorem rests on a law of arithmetic.
    pub fn uses_arithmetic(&self, problem: &Problem) -> bool {
        self.used.iter().any(|&index| problem.facts[index].is_law())
    }

    /// All laws of `problem` if the theorem rests on one, since they work only together.
    fn laws(&self, problem: &Problem) -> Vec<Fact> {
        let is_wanted = self.uses_arithmetic(problem);
        problem.facts.iter().filter(|fact| is_wanted && fact.is_law()).cloned().collect()
    }

    /// `problem` cut to the used facts.
    pub fn used_problem(&self, problem: &Problem) -> Problem {
        let own = self.used_facts(problem).into_iter().filter(|fact| !fact.is_law());
        Problem { facts: own.chain(self.laws(problem)).collect(), goal: problem.goal.clone() }
    }

    /// `problem` cut to the used facts, with each replaced by its most general instances where it has any.
    pub fn instantiated(&self, problem: &Problem) -> Result<Problem, Error> {
        let all = self.instantiations.as_deref().unwrap_or_default();
        let mut facts: Vec<Fact> = Vec::new();
        for index in self.used.iter().copied().filter(|&index| !problem.facts[index].is_law()).map(Some).chain([None]) {
            let first = facts.len();
            let mut general: Vec<&Instantiation> = Vec::new();
            for new in all.iter().filter(|instantiation| instantiation.index == index) {
                if !general.iter().any(|old| old.subsumes(new)) {
                    general.retain(|old| !new.subsumes(old));
                    general.push(new);
                }
            }
            for instantiation in general {
                let instance = instantiation.instance()?;
                if facts[first..].iter().all(|known| known.formula() != instance.formula()) {
                    facts.push(instance);
                }
            }
            if let Some(index) = index.filter(|&index| facts.len() == first || self.unfolds(index)) {
                facts.push(problem.facts[index].clone());
            }
        }
        facts.extend(self.laws(problem));
        Ok(Problem { facts, goal: problem.goal.clone() })
    }

    /// Whether the fact at this position was unfolded as a definition, at instances that are not recorded.
    pub fn unfolds(&self, index: usize) -> bool {
        self.first_order.as_ref().is_some_and(|proof| proof.encoding.definitions.includes(index))
    }
}
