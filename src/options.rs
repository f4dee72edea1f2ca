//! How to prove.

use std::ops::Range;
use std::time::Duration;

use crate::{Error, Method};

/// The limits and choices for reading and proving.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) inner: planish_driver::Options,
    pub(crate) instantiated_problem: bool,
    pub(crate) first_order_proof: bool,
    pub(crate) explain: bool,
}

impl Options {
    /// Ten seconds and 1.5 GB for each goal, on the calling thread, with instantiations.
    pub fn new() -> Self {
        Self::default()
    }

    /// The wall time for each goal, everything included. Reading a file counts toward its first goal.
    pub fn timeout(self, timeout: Duration) -> Self {
        self.with(|inner| inner.timeout = timeout)
    }

    /// About how many bytes a document and the work on one of its goals may hold, on all threads together.
    pub fn memory(self, bytes: usize) -> Self {
        self.with(|inner| inner.memory = bytes)
    }

    /// A switch with which another thread can stop the work.
    ///
    /// ```
    /// use planish::{Cancel, Library, Options, Outcome, Problem};
    ///
    /// let cancel = Cancel::new();
    /// cancel.cancel();
    /// let outcome = Problem::new(&Library::new(), "P ⟶ P")?.prove(&Options::new().cancel(&cancel));
    /// assert!(matches!(outcome, Outcome::Cancelled));
    /// # Ok::<(), planish::Error>(())
    /// ```
    pub fn cancel(self, cancel: &crate::Cancel) -> Self {
        self.with(|inner| inner.cancel = Some(cancel.clone()))
    }

    /// How many threads may search. With one, the result is the same on every machine that gets far enough.
    pub fn jobs(self, jobs: usize) -> Self {
        self.with(|inner| inner.settings.jobs = jobs.max(1))
    }

    /// The method for every goal, in place of the default or of the one that a theory names.
    pub fn method(self, method: Method) -> Self {
        self.with(|inner| _ = inner.set_method(method))
    }

    /// The type encoding of `metis`, by its name in Isabelle. Implies that method.
    pub fn type_enc(self, name: &str) -> Result<Self, Error> {
        let mut options = self;
        options.inner.set_type_enc(name).map(|()| options)
    }

    /// The λ-translation of `metis`, by its name in Isabelle. Implies that method.
    pub fn lambda(self, name: &str) -> Result<Self, Error> {
        let mut options = self;
        options.inner.set_lambda(name).map(|()| options)
    }

    /// Gives `metis` the fact `ext`. Implies that method.
    pub fn ext(self) -> Self {
        self.with(|inner| inner.set_method(Method::Metis).ext = true)
    }

    /// Makes a document prove or hammer only the goals at these positions. The lemmas before them count as unproved.
    pub fn goals(self, positions: Range<usize>) -> Self {
        self.with(|inner| inner.goals = positions)
    }

    /// Whether to infer instantiations.
    pub fn instantiate(self, instantiate: bool) -> Self {
        self.with(|inner| inner.settings.instantiate = instantiate)
    }

    /// Whether a variable that the proof leaves open becomes `undefined`, and not `_`.
    pub fn undefined(self, undefined: bool) -> Self {
        self.with(|inner| inner.settings.undefined = undefined)
    }

    /// Whether to fill [`Report::instantiated_problem`](crate::Report::instantiated_problem).
    pub fn instantiated_problem(self, wanted: bool) -> Self {
        Self { instantiated_problem: wanted, ..self }
    }

    /// Whether to fill [`Report::first_order_proof`](crate::Report::first_order_proof). The portfolio then looks for
    /// one such proof only, and neither rewrites nor splits the goal.
    pub fn first_order_proof(self, wanted: bool) -> Self {
        let mut options = Self { first_order_proof: wanted, ..self };
        options.inner.settings.first_order = wanted;
        options
    }

    /// Whether to fill [`Report::certificate`](crate::Report::certificate).
    pub fn certificate(self, wanted: bool) -> Self {
        self.with(|inner| inner.settings.record = wanted)
    }

    /// The version of OpenTheory's article format in which certificates are written: 6, or 5 for HOL4's reader.
    pub fn article_version(self, version: u32) -> Result<Self, Error> {
        let mut options = self;
        options.inner.set_article_version(version).map(|()| options)
    }

    fn with(mut self, change: impl FnOnce(&mut planish_driver::Options)) -> Self {
        change(&mut self.inner);
        self
    }
}
