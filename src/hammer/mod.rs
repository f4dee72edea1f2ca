//! The hammer on a document: its options, and a report for each goal.

mod write;

use std::path::PathBuf;
use std::sync::Arc;

use planish_driver::{HammerOptions, Hammering};

use crate::{Document, Error, Options, Outcome, Problem, Report};

/// Sledgehammer's options. The limits and the choices that it shares with `prove` are in [`Options`].
#[derive(Clone, Default)]
pub struct Hammer(HammerOptions);

impl Hammer {
    /// Our own prover and all that are on `PATH`, with Sledgehammer's defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one of `provers`, `prover_timeout`, `preplay_timeout`, `fact_filter`, `max_facts`, `instantiate`,
    /// `isar_proofs`, `minimize`, `try0` and `strict`, to a value that is spelled as on the command line.
    pub fn set(mut self, name: &str, value: &str) -> Result<Self, Error> {
        self.0.set(name, value).map(|()| self)
    }

    /// Puts the fact of that name before all that the filter chooses.
    pub fn add_fact(mut self, name: &str) -> Self {
        self.0.add.push(name.into());
        self
    }

    /// Keeps the fact of that name from the provers.
    pub fn del_fact(mut self, name: &str) -> Self {
        self.0.del.push(name.into());
        self
    }

    /// The file from which MaSh knows earlier proofs, and to which each new one is added.
    pub fn mash_state(self, path: impl Into<PathBuf>) -> Self {
        Self(HammerOptions { mash_state: Some(path.into()), ..self.0 })
    }

    /// Whether to run no prover, and fill [`HammerReport::selected_facts`](crate::HammerReport::selected_facts) instead.
    pub fn select_only(self, select_only: bool) -> Self {
        Self(HammerOptions { select_only, ..self.0 })
    }

    /// Calls `listener`, from any thread, with a line that says what the hammer turns to.
    pub fn progress(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self(HammerOptions { progress: Some(Arc::new(listener)), ..self.0 })
    }

    /// The name of each external prover that the hammer knows, and its program if that is on `PATH`.
    pub fn external_provers() -> Vec<(&'static str, Option<PathBuf>)> {
        planish_hammer::installed()
    }
}

impl std::fmt::Debug for Hammer {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Hammer").field("settings", &self.0.settings).finish_non_exhaustive()
    }
}

impl Document {
    /// Selects facts for each goal, runs provers on them, and suggests a proof that has been run as it is printed.
    ///
    /// The goals of a theory are its lemmas; of a structured proof, the steps that are missing, wrong or slow. Each
    /// is worked on when its report is asked for.
    ///
    /// ```
    /// use planish::{Document, Hammer, Options};
    ///
    /// let text = r#"theory T imports Main begin
    ///   axiomatization p :: "nat ⇒ bool" where zero: "p 0" and step: "p n ⟹ p (Suc n)" and other: "p 7"
    ///   lemma two: "p (Suc (Suc 0))" sorry
    /// end"#;
    /// let (options, hammer) = (Options::new(), Hammer::new().set("provers", "planish")?);
    /// let document = Document::from_text("T.thy", text, &options)?;
    /// for report in document.hammer(&options, &hammer)? {
    ///     assert!(report.checked && report.suggestion.is_some());
    ///     assert_eq!(report.used_facts.len(), 2);
    /// }
    /// # Ok::<(), planish::Error>(())
    /// ```
    pub fn hammer<'a>(
        &'a self,
        options: &'a Options,
        hammer: &'a Hammer,
    ) -> Result<impl Iterator<Item = Report> + Send + 'a, Error> {
        let verdicts = Hammering::new(&self.lemmas, &self.source, self.limits(options), &hammer.0, self.read_time)?;
        Ok(verdicts.map(move |verdict| self.report(verdict, options)))
    }
}

impl Problem {
    /// Tries to prove the goal from all facts of the library, of which the problem's own come first.
    ///
    /// The report says what each prover found, and suggests a proof in Isabelle notation that has been run as it is
    /// printed. It is an error if `hammer` names an unknown fact, or a MaSh state that cannot be read.
    ///
    /// ```
    /// use planish::{Hammer, Library, Options, Problem};
    ///
    /// let (mut library, options) = (Library::main(), Options::new());
    /// let theory = r#"axiomatization p :: "nat ⇒ bool" where zero: "p 0" and step: "p n ⟹ p (Suc n)" and seven: "p 7""#;
    /// library.declare_theory(theory, &options)?;
    ///
    /// let hammer = Hammer::new().set("provers", "planish")?;
    /// let (outcome, report) = Problem::new(&library, "p (Suc (Suc 0))")?.hammer(&options, &hammer)?;
    /// assert_eq!(outcome.proof().unwrap().used_facts().len(), 2);
    /// assert!(report.suggestion.is_some());
    /// # Ok::<(), planish::Error>(())
    /// ```
    pub fn hammer(&self, options: &Options, hammer: &Hammer) -> Result<(Outcome, Report), Error> {
        let mut verdict = self.0.hammer(&options.inner, &hammer.0)?;
        let report = Report::of(&mut verdict, options, &Default::default());
        Ok((Outcome::of(self, verdict), report))
    }
}
