//! The result for one goal, as text in the notation of the input.

use std::time::Duration;

use planish_budget::Stop;
use planish_methods::{Failure, Proof};
use serde::{Serialize, Serializer};

use crate::Error;

/// What became of a goal, in the words of the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Status {
    /// The kernel has proved the goal from the facts.
    Theorem,
    /// There is no goal, and the kernel has derived falsity from the facts.
    Unsatisfiable,
    /// The kernel has proved the goal, but the facts are contradictory without it.
    ContradictoryAxioms,
    /// The goal does not follow from the facts. The kernel does not check this.
    CounterSatisfiable,
    /// There is no goal, and the facts have a model. The kernel does not check this.
    Satisfiable,
    /// The method had nothing more to try, or the work was cancelled.
    GaveUp,
    /// The time ran out.
    Timeout,
    /// The memory ran out.
    MemoryOut,
    /// The input could not be read.
    InputError,
}

impl Status {
    /// Whether the kernel has checked a proof.
    pub fn is_proved(self) -> bool {
        matches!(self, Self::Theorem | Self::Unsatisfiable | Self::ContradictoryAxioms)
    }

    pub(crate) fn of_stop(stop: Stop) -> Self {
        match stop {
            Stop::Timeout => Self::Timeout,
            Stop::MemoryOut => Self::MemoryOut,
            Stop::Cancelled => Self::GaveUp,
        }
    }
}

impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{self:?}")
    }
}

/// The result for one goal. It serializes as the JSON of `planish prove --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The name of the goal.
    pub goal: String,
    /// What became of it.
    pub status: Status,
    /// Whether the kernel has checked a proof.
    pub checked: bool,
    /// The method that was run, if any.
    pub method: Option<String>,
    /// The facts that the theorem rests on.
    pub used_facts: Vec<String>,
    /// The instances of facts that the proof used.
    pub instantiations: Vec<Instantiation>,
    /// For a theory, a proof with those instances that has been run in just this form.
    pub suggestion: Option<String>,
    /// The lemmas without a checked proof, such as `sorry`, on which the theorem rests.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unproved: Vec<String>,
    /// Why there is no proof, or why a proof comes without instantiations or a suggestion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// On request, the six-rule proof in TSTP.
    #[serde(rename = "proof", skip_serializing_if = "Option::is_none")]
    pub first_order_proof: Option<String>,
    /// On request, a TPTP problem with the instantiated facts and the goal.
    #[serde(skip)]
    pub instantiated_problem: Option<String>,
    /// On request, the proof as an OpenTheory article, which [`Document::check`](crate::Document::check) accepts.
    #[serde(skip)]
    pub certificate: Option<String>,
    /// For an explanation, one argument for each call of the proof.
    #[serde(skip)]
    pub(crate) arguments: Vec<crate::explain::Argument>,
    /// What the hammer adds.
    #[serde(flatten)]
    pub hammer: Option<crate::HammerReport>,
    /// The time of each stage.
    #[serde(rename = "time_ms")]
    pub times: Times,
}

/// One instance of a fact.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Instantiation {
    /// The name of the fact.
    pub fact: String,
    /// Variables and their terms, in the fact's order. `_` in a term stands for a witness that has no name.
    #[serde(serialize_with = "as_map")]
    pub bindings: Vec<(String, String)>,
    /// For TPTP, type variables and their types.
    #[serde(serialize_with = "as_map", skip_serializing_if = "Vec::is_empty")]
    pub types: Vec<(String, String)>,
    /// The instantiated fact.
    pub statement: String,
}

/// The time of each stage. With several jobs, a stage's time is the sum over the threads.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Times {
    /// Reading the input, which counts toward the first goal.
    #[serde(serialize_with = "as_milliseconds")]
    pub parse: Duration,
    /// From facts to clauses.
    #[serde(serialize_with = "as_milliseconds")]
    pub encode: Duration,
    /// From clauses to a first-order proof.
    #[serde(serialize_with = "as_milliseconds")]
    pub search: Duration,
    /// From that to a kernel theorem.
    #[serde(serialize_with = "as_milliseconds")]
    pub replay: Duration,
    /// From that to instantiations, and running the suggestion.
    #[serde(serialize_with = "as_milliseconds")]
    pub decode: Duration,
    /// The wall time of it all.
    #[serde(serialize_with = "as_milliseconds")]
    pub total: Duration,
}

fn as_map<S: Serializer>(pairs: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

pub(crate) fn as_milliseconds<S: Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_micros() as f64 / 1000.0)
}

impl Report {
    /// The report for an input, here called `goal`, that gave `error` in place of goals.
    pub fn of_error(goal: &str, error: &Error) -> Self {
        Self { reason: Some(error.to_string()), ..Self::new(goal, error.status()) }
    }

    pub(crate) fn new(goal: &str, status: Status) -> Self {
        Self {
            goal: goal.to_owned(),
            status,
            checked: status.is_proved(),
            method: None,
            used_facts: Vec::new(),
            instantiations: Vec::new(),
            suggestion: None,
            unproved: Vec::new(),
            reason: None,
            first_order_proof: None,
            instantiated_problem: None,
            certificate: None,
            arguments: Vec::new(),
            hammer: None,
            times: Times::default(),
        }
    }

    /// The report for a failure. `refuted` is the status if the search showed that the goal does not follow.
    pub(crate) fn of_failure(goal: &str, failure: &Failure, refuted: Result<Status, impl Into<String>>) -> Self {
        let (status, reason) = match (failure, refuted) {
            (Failure::Refuted, Ok(status)) => (status, None),
            (Failure::Refuted, Err(reason)) => (Status::GaveUp, Some(reason.into())),
            (Failure::GaveUp(reason), _) => (Status::GaveUp, Some(reason.clone())),
            (Failure::Stopped(stop), _) => (Status::of_stop(*stop), Some(stop.to_string())),
        };
        Self { reason, ..Self::new(goal, status) }
    }

    /// Fills the texts about `proof` that `options` ask for, and says why there are no instantiations if that is so.
    pub(crate) fn add_extras(
        &mut self,
        proof: &Proof,
        problem: &planish_hol::Problem,
        notation: &planish_tptp::Notation,
        options: &crate::Options,
        budget: &planish_budget::Budget,
    ) {
        if let Err(reason) = &proof.instantiations {
            self.reason = Some(format!("there are no instantiations, since {reason}"));
        }
        if options.instantiated_problem {
            match proof
                .instantiated(problem)
                .and_then(|it| Ok(notation.within(budget, |notation| notation.problem(&it))?))
            {
                Ok(text) => self.instantiated_problem = Some(text),
                Err(error) => self.reason = Some(format!("there is no instantiated problem, since {error}")),
            }
        }
        if options.first_order_proof {
            let print = |found| crate::clauses::refutation(found, budget);
            match proof.first_order.as_ref().map(print) {
                Some(Ok(text)) => self.first_order_proof = Some(text),
                Some(Err(stop)) => self.reason = Some(format!("the first-order proof was not printed, since {stop}")),
                None => self.reason = Some("there is no first-order proof, since the method needed none".into()),
            }
        }
    }
}

impl Times {
    pub(crate) fn add(&mut self, stages: planish_methods::Times) {
        self.encode += stages.encode;
        self.search += stages.search;
        self.replay += stages.replay;
        self.decode += stages.decode;
    }
}

pub(crate) use planish_text::bindings;
