//! How to prove.

use std::ops::Range;
use std::time::Duration;

use planish_budget::{Budget, Cancel};
use planish_isabelle::{LAMBDA_TRANSLATIONS, TYPE_ENCODINGS};
use planish_methods::{Failure, Metis, Settings};
use planish_text::did_you_mean;

use crate::Error;

/// A proof method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Many encodings and strategies in turn. The default for TPTP.
    Portfolio,
    /// The encodings of Isabelle's `metis`, on the facts as they are.
    Metis,
    /// Conditional rewriting with the facts and the goal's premises.
    Simp,
    /// A connection tableau.
    Blast,
    /// Simplification, then SAT with congruence closure.
    Auto,
    /// Simplification with induction and case analysis by the facts, then a search in each open case.
    Force,
}

impl Method {
    /// The name of the method, as in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portfolio => "portfolio",
            Self::Metis => "metis",
            Self::Simp => "simp",
            Self::Blast => "blast",
            Self::Auto => "auto",
            Self::Force => "force",
        }
    }

    /// The method to run. Only `metis` has a type encoding and a λ-translation.
    pub(crate) fn with(self, type_enc: Option<&str>, lambda: Option<&str>) -> Result<planish_methods::Method, Failure> {
        Ok(match self {
            Self::Portfolio => planish_methods::Method::Portfolio,
            Self::Metis => planish_methods::Method::Metis(Metis::new(type_enc, lambda).map_err(Failure::GaveUp)?),
            Self::Simp => planish_methods::Method::Simp,
            Self::Blast => planish_methods::Method::Blast,
            Self::Auto => planish_methods::Method::Auto,
            Self::Force => planish_methods::Method::Force,
        })
    }
}

impl std::str::FromStr for Method {
    type Err = Error;

    /// The method that has this [`name`](Self::name).
    fn from_str(name: &str) -> Result<Self, Error> {
        let all = [Self::Portfolio, Self::Metis, Self::Simp, Self::Blast, Self::Auto, Self::Force];
        let (names, hint) = (all.map(Self::name).join(", "), did_you_mean(name, all.map(Self::name)));
        let unknown = || Error::new(format!("expected one of {names}, found `{name}`{hint}"));
        all.into_iter().find(|method| method.name() == name).ok_or_else(unknown)
    }
}

/// The limits and choices for reading and proving.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) timeout: Duration,
    memory: usize,
    /// How much of it the document takes.
    held: usize,
    cancel: Option<Cancel>,
    pub(crate) settings: Settings,
    pub(crate) method: Option<Method>,
    pub(crate) type_enc: Option<String>,
    pub(crate) lambda: Option<String>,
    pub(crate) ext: bool,
    pub(crate) instantiated_problem: bool,
    pub(crate) first_order_proof: bool,
    pub(crate) explain: bool,
    pub(crate) goals: Range<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            timeout: Duration::from_secs(10),
            memory: 1536 << 20,
            held: 0,
            cancel: None,
            settings: Settings::default(),
            method: None,
            type_enc: None,
            lambda: None,
            ext: false,
            instantiated_problem: false,
            first_order_proof: false,
            explain: false,
            goals: 0..usize::MAX,
        }
    }
}

impl Options {
    /// Ten seconds and 1.5 GB for each goal, on the calling thread, with instantiations.
    pub fn new() -> Self {
        Self::default()
    }

    /// The wall time for each goal, everything included. Reading a file counts toward its first goal.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// About how many bytes a document and the work on one of its goals may hold, on all threads together.
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// A switch with which another thread can stop the work.
    pub fn cancel(self, cancel: &crate::Cancel) -> Self {
        Self { cancel: Some(cancel.0.clone()), ..self }
    }

    /// How many threads may search. With one, the result is the same on every machine that gets far enough.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { settings: Settings { jobs: jobs.max(1), ..self.settings }, ..self }
    }

    /// The method for every goal, in place of the default or of the one that a theory names.
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// The type encoding of `metis`, by its name in Isabelle. Implies that method.
    pub fn type_enc(self, name: &str) -> Result<Self, Error> {
        Metis::new(Some(name), None)
            .map_err(|error| Error::new(format!("type encoding: {error}{}", did_you_mean(name, TYPE_ENCODINGS))))?;
        Ok(Self { type_enc: Some(name.into()), ..self.method(Method::Metis) })
    }

    /// The λ-translation of `metis`, by its name in Isabelle. Implies that method.
    pub fn lambda(self, name: &str) -> Result<Self, Error> {
        Metis::new(None, Some(name)).map_err(|error| {
            Error::new(format!("λ-translation: {error}{}", did_you_mean(name, LAMBDA_TRANSLATIONS)))
        })?;
        Ok(Self { lambda: Some(name.into()), ..self.method(Method::Metis) })
    }

    /// Gives `metis` the fact `ext`. Implies that method.
    pub fn ext(self) -> Self {
        Self { ext: true, ..self.method(Method::Metis) }
    }

    /// Makes a document prove or hammer only the goals at these positions. The lemmas before them count as unproved.
    pub fn goals(self, positions: Range<usize>) -> Self {
        Self { goals: positions, ..self }
    }

    /// Whether to infer instantiations.
    pub fn instantiate(self, instantiate: bool) -> Self {
        Self { settings: Settings { instantiate, ..self.settings }, ..self }
    }

    /// Whether a variable that the proof leaves open becomes `undefined`, and not `_`.
    pub fn undefined(self, undefined: bool) -> Self {
        Self { settings: Settings { undefined, ..self.settings }, ..self }
    }

    /// Whether to fill [`Report::instantiated_problem`](crate::Report::instantiated_problem).
    pub fn instantiated_problem(self, wanted: bool) -> Self {
        Self { instantiated_problem: wanted, ..self }
    }

    /// Whether to fill [`Report::first_order_proof`](crate::Report::first_order_proof).
    pub fn first_order_proof(self, wanted: bool) -> Self {
        Self { first_order_proof: wanted, ..self }
    }

    /// Whether to fill [`Report::certificate`](crate::Report::certificate).
    pub fn certificate(self, wanted: bool) -> Self {
        Self { settings: Settings { record: wanted, ..self.settings }, ..self }
    }

    /// The options for imported lemmas, which are only checked, just as they are written.
    pub(crate) fn for_imports(&self) -> Self {
        let limits = Self {
            timeout: self.timeout,
            memory: self.memory,
            held: self.held,
            cancel: self.cancel.clone(),
            ..Self::new()
        };
        limits.jobs(self.settings.jobs).instantiate(false)
    }

    /// These options for work on `document`, which takes some of the memory.
    pub(crate) fn beside(&self, document: &crate::Document) -> Self {
        Self { held: document.bytes, ..self.clone() }
    }

    /// The budget for a goal of which `spent` is gone already.
    pub(crate) fn budget(&self, spent: Duration) -> Budget {
        let budget = Budget::default().with_timeout(self.timeout.saturating_sub(spent)).with_memory(self.memory);
        // If that is too much already, the first look at the memory fails.
        _ = budget.charge(self.held);
        self.cancel.as_ref().map_or(budget.clone(), |cancel| budget.with_cancel(cancel))
    }
}
