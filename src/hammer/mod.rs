//! The hammer on a document: its options, and a report for each goal.

mod notation;
mod problem;
mod report;
mod session;
mod theory;
mod write;

use std::path::PathBuf;
use std::sync::Arc;

use planish_hammer::{Config, Tactic};
pub use report::{HammerOutcome, HammerReport, ProverAnswer};

use self::session::Session;
use crate::document::Content;
use crate::{Document, Error, Options, Report};

/// Sledgehammer's options. The limits and the choices that it shares with `prove` are in [`Options`].
#[derive(Clone, Default)]
pub struct Hammer {
    /// The options of the core as they were set, which override those of a `sledgehammer` command.
    settings: Vec<(String, String)>,
    add: Vec<String>,
    del: Vec<String>,
    mash_state: Option<PathBuf>,
    select_only: bool,
    progress: Option<Arc<Progress>>,
}

type Progress = dyn Fn(&str) + Send + Sync;

impl Hammer {
    /// Our own prover and all that are on `PATH`, with Sledgehammer's defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one of `provers`, `prover_timeout`, `preplay_timeout`, `fact_filter`, `max_facts`, `instantiate`,
    /// `isar_proofs`, `minimize`, `try0` and `strict`, to a value that is spelled as on the command line.
    pub fn set(mut self, name: &str, value: &str) -> Result<Self, Error> {
        Config::default().set(name, value).map_err(|error| Error::new(format!("{name}: {error}")))?;
        self.settings.push((name.into(), value.into()));
        Ok(self)
    }

    /// Puts the fact of that name before all that the filter chooses.
    pub fn add_fact(mut self, name: &str) -> Self {
        self.add.push(name.into());
        self
    }

    /// Keeps the fact of that name from the provers.
    pub fn del_fact(mut self, name: &str) -> Self {
        self.del.push(name.into());
        self
    }

    /// The file from which MaSh knows earlier proofs, and to which each new one is added.
    pub fn mash_state(self, path: impl Into<PathBuf>) -> Self {
        Self { mash_state: Some(path.into()), ..self }
    }

    /// Whether to run no prover, and fill [`HammerReport::selected_facts`] instead.
    pub fn select_only(self, select_only: bool) -> Self {
        Self { select_only, ..self }
    }

    /// Calls `listener`, from any thread, with a line that says what the hammer turns to.
    pub fn progress(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(listener)), ..self }
    }

    /// The name of each external prover that the hammer knows, and its program if that is on `PATH`.
    pub fn external_provers() -> Vec<(&'static str, Option<PathBuf>)> {
        planish_hammer::installed()
    }

    /// `config` with these options and `options` on top.
    fn configure(&self, mut config: Config, options: &Options) -> Result<Config, String> {
        if !options.settings.instantiate {
            config.set("instantiate", "false")?;
        }
        self.settings.iter().try_for_each(|(name, value)| config.set(name, value))?;
        let variant: Vec<&str> = options.type_enc.iter().chain(&options.lambda).map(String::as_str).collect();
        config.tactic = options.method.map(|method| Tactic::new(method.name(), &variant, options.ext));
        Ok(config)
    }
}

impl std::fmt::Debug for Hammer {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Hammer").field("settings", &self.settings).finish_non_exhaustive()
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
        let read_time = if options.goals.contains(&0) { self.read_time } else { Default::default() };
        let mut session = Session::new(options, hammer, read_time)?;
        session.limits = options.beside(self);
        let reports: Box<dyn Iterator<Item = Report> + Send> = match &self.content {
            Content::Tptp(document) => {
                session.check_names(&document.problem.facts)?;
                Box::new(
                    std::iter::once_with(move || session.tptp(&self.name, document))
                        .take(options.goals.contains(&0).into()),
                )
            }
            Content::Theory(theory) => Box::new(theory::Goals::new(session, &self.source, theory)?),
        };
        Ok(reports)
    }
}
