//! What becomes of a problem.

use std::time::Duration;

use planish_budget::{Stop, with_large_stack};
use planish_hol as inner;
use planish_methods::Failure;

use super::problem::certificate_error;
use super::{Instance, Problem};
use crate::hol::{Fact, Theorem};
use crate::{Error, Options, Status, Times};

/// A proof, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The kernel has proved the goal.
    Proved(Proof),
    /// The goal does not follow from the given facts. The kernel does not check this.
    Refuted,
    /// The method had nothing more to try, for this reason.
    GaveUp(String),
    /// The time ran out.
    Timeout,
    /// The memory ran out.
    MemoryOut,
    /// Another thread stopped the work.
    Cancelled,
}

impl Outcome {
    /// The outcome for `problem`, from a proof and the form of the problem that the method got.
    pub(crate) fn new(
        problem: &Problem,
        result: Result<(inner::Problem, planish_methods::Proof), Failure>,
        times: Times,
    ) -> Self {
        match result {
            Ok((posed, proof)) => Self::Proved(Proof::new(problem, posed, proof, times)),
            Err(Failure::Refuted) => Self::Refuted,
            Err(Failure::GaveUp(reason)) => Self::GaveUp(reason),
            Err(Failure::Stopped(Stop::Timeout)) => Self::Timeout,
            Err(Failure::Stopped(Stop::MemoryOut)) => Self::MemoryOut,
            Err(Failure::Stopped(Stop::Cancelled)) => Self::Cancelled,
        }
    }

    /// The proof, if there is one.
    pub fn proof(&self) -> Option<&Proof> {
        match self {
            Self::Proved(proof) => Some(proof),
            _ => None,
        }
    }

    /// The outcome in the words of the SZS ontology.
    pub fn status(&self) -> Status {
        match self {
            Self::Proved(proof) if proof.0.found.needs_goal => Status::Theorem,
            Self::Proved(_) => Status::ContradictoryAxioms,
            Self::Refuted => Status::CounterSatisfiable,
            Self::GaveUp(_) | Self::Cancelled => Status::GaveUp,
            Self::Timeout => Status::Timeout,
            Self::MemoryOut => Status::MemoryOut,
        }
    }
}

/// A theorem that states the goal of a problem and rests only on its facts, and how these were used.
#[derive(Clone)]
pub struct Proof(std::sync::Arc<Data>);

struct Data {
    /// The problem, cut to the used facts.
    used: Problem,
    /// The problem as the method got it, to which the positions in `found` refer.
    posed: inner::Problem,
    found: planish_methods::Proof,
    theorem: Theorem,
    instances: Result<Vec<Instance>, Error>,
    times: Times,
}

impl Proof {
    fn new(problem: &Problem, posed: inner::Problem, found: planish_methods::Proof, times: Times) -> Self {
        let used = problem.with_facts(found.used.iter().map(|&index| posed.facts[index].clone()));
        let instances = match &found.instantiations {
            Ok(all) => Ok(problem.instances(all)),
            Err(reason) => Err(Error::new(format!("there are no instantiations, since {reason}"))),
        };
        Self(Data { used, posed, theorem: Theorem(found.theorem.clone()), found, instances, times }.into())
    }

    /// The kernel's theorem.
    pub fn theorem(&self) -> &Theorem {
        &self.0.theorem
    }

    /// The assumptions and facts that the theorem rests on, in the problem's order.
    pub fn used_facts(&self) -> Vec<Fact> {
        self.0.used.facts()
    }

    /// The instances of facts that the proof used, or why they are not known. A used fact that has none was used whole.
    pub fn instances(&self) -> Result<&[Instance], Error> {
        self.0.instances.as_deref().map_err(Error::clone)
    }

    /// The problem cut to the used facts, each replaced by its instances. It is usually much quicker to prove.
    pub fn instantiated(&self) -> Result<Problem, Error> {
        let Data { used, posed, found, .. } = &*self.0;
        Ok(used.with_facts(with_large_stack(|| found.instantiated(posed)).map_err(Error::of_logic)?.facts))
    }

    /// The proof as an OpenTheory article, written within the limits of `options`.
    ///
    /// It fails unless the proof was made with [`Options::certificate`], since only then the kernel keeps its steps.
    pub fn certificate(&self, options: &Options) -> Result<String, Error> {
        let Data { posed, found, .. } = &*self.0;
        if found.theorem.inference().is_none() {
            return Err(Error::new("the proof was made without the option `certificate`"));
        }
        let budget = options.budget(Duration::ZERO);
        with_large_stack(|| planish_opentheory::write(posed, &found.theorem, &budget)).map_err(certificate_error)
    }

    /// The time of each stage.
    pub fn times(&self) -> Times {
        self.0.times
    }
}

impl std::fmt::Debug for Proof {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Proof").field("theorem", self.theorem()).finish_non_exhaustive()
    }
}
