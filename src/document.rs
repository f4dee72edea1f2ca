//! A file that has been read: a TPTP problem or a theory.

use std::path::Path;
use std::time::{Duration, Instant};

use planish_budget::with_large_stack;
use planish_core::{Claim, Lemma, Script, invalid};
use planish_driver::files::{self, Files};
use planish_driver::{Clock, Lemmas, Verdict};
use planish_isabelle::{Part, Theory};
use planish_text::{ReadError, Source, did_you_mean, text};

use crate::{ClauseFormat, Diagnostic, Error, Options, Report};

/// A TPTP problem or a theory in Isabelle notation, with all that it includes.
pub struct Document {
    /// The goals, those of imported files first.
    pub(crate) lemmas: Vec<Lemma>,
    /// How a TPTP problem is printed; `None` for a theory.
    tptp: Option<planish_tptp::Notation>,
    warnings: Vec<Diagnostic>,
    mistakes: Vec<Diagnostic>,
    /// The file's name without its extension.
    pub(crate) name: String,
    pub(crate) read_time: Duration,
    /// About how much memory it takes.
    bytes: usize,
    pub(crate) source: Source,
}

impl Document {
    /// Reads the file at `path`.
    ///
    /// A command, a lemma or a proof of a theory that cannot be read is skipped. That is an error only if no lemma is
    /// left to work on, and there is a [mistake](Self::mistakes) or the theory has no lemma at all.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let start = Instant::now();
        Self::read(files::read(path.as_ref(), &options.inner.budget(Duration::ZERO))?, start, options)
    }

    /// Reads `text` as if it were the content of the file at `path`.
    pub fn from_text(path: impl AsRef<Path>, text: impl AsRef<[u8]>, options: &Options) -> Result<Self, Error> {
        let start = Instant::now();
        Self::read(Source::decode(path.as_ref(), text.as_ref())?, start, options)
    }

    fn read(source: Source, start: Instant, options: &Options) -> Result<Self, Error> {
        let budget = options.inner.budget(start.elapsed());
        let files = Files { tptp: !is_theory(&source), budget: &budget };
        let name = source.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let (mut warnings, mut mistakes) = (Vec::new(), Vec::new());
        let (lemmas, tptp) = with_large_stack(|| {
            if files.tptp {
                let problem = planish_tptp::read(&source, &files, &budget)?;
                warnings.extend(problem.warnings.iter().cloned().map(Diagnostic::from));
                let notation = problem.notation.clone();
                return Ok::<_, ReadError>((vec![problem.into_lemma(&name)], Some(notation)));
            }
            let theory = planish_isabelle::read(&source, &files, &budget)?;
            check_workable(&theory)?;
            for (part, diagnostic) in theory.unread {
                mistakes.extend((!diagnostic.is_unsupported).then(|| diagnostic.clone().into()));
                warnings.extend((part == Part::Command).then(|| diagnostic.into()));
            }
            Ok((theory.lemmas, None))
        })?;
        Ok(Self { lemmas, tptp, warnings, mistakes, name, read_time: start.elapsed(), bytes: budget.charged(), source })
    }

    /// Whether this is a TPTP problem, and not a theory.
    pub fn is_tptp(&self) -> bool {
        self.tptp.is_some()
    }

    /// What was read, but not as the user may expect, and the commands of a theory that were skipped.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    /// What is wrong in the skipped commands, statements and proofs of a theory and of its imports.
    pub fn mistakes(&self) -> &[Diagnostic] {
        &self.mistakes
    }

    /// The goals that [`prove`](Self::prove) reports on: one for TPTP, and one for each lemma of a theory.
    pub fn goal_names(&self) -> Vec<&str> {
        self.own(None).map(|lemma| &*lemma.name).collect()
    }

    /// Proves the goals in order, each when its report is asked for.
    pub fn prove<'a>(&'a self, options: &'a Options) -> impl Iterator<Item = Report> + Send + 'a {
        self.walk(options).map(move |verdict| self.report(verdict, options))
    }

    /// The untyped first-order problem for the goal of that name, or for the first, in TPTP.
    ///
    /// It is the first encoding that `metis` would try. If neither `options` nor a theory name a type encoding, it is
    /// the sound `poly_guards_query`.
    pub fn encode(&self, goal: Option<&str>, format: ClauseFormat, options: &Options) -> Result<String, Error> {
        let ((_, claim), mut clock) = (self.goal(goal)?, self.clock(options));
        with_large_stack(|| {
            let (_, encoding) = planish_driver::encode(claim, &options.inner, &mut clock)?;
            Ok(crate::clauses::problem(&encoding, format, &clock.budget)?)
        })
    }

    /// The goals of the file itself that have this name, or all.
    pub(crate) fn own(&self, goal: Option<&str>) -> impl Iterator<Item = &Lemma> {
        self.lemmas.iter().filter(move |lemma| !lemma.imported && goal.is_none_or(|name| name == lemma.name))
    }

    /// The goal of that name, or the first.
    pub(crate) fn goal(&self, goal: Option<&str>) -> Result<(&Lemma, &Claim), Error> {
        let missing = || match goal {
            Some(name) => invalid(format!("there is no goal `{name}`{}", did_you_mean(name, self.goal_names()))),
            None => invalid("the theory has no lemma"),
        };
        let lemma = self.own(goal).next().ok_or_else(missing)?;
        Ok((lemma, lemma.claim.as_ref().map_err(|diagnostic| ReadError::Invalid(diagnostic.clone()))?))
    }

    /// `options` for work on this document, which takes some of the memory.
    pub(crate) fn limits(&self, options: &Options) -> planish_driver::Options {
        planish_driver::Options { held: self.bytes, ..options.inner.clone() }
    }

    pub(crate) fn clock(&self, options: &Options) -> Clock {
        Clock::start(&self.limits(options), self.read_time)
    }

    pub(crate) fn walk(&self, options: &Options) -> Lemmas<'_> {
        Lemmas::new(&self.lemmas, self.limits(options), self.read_time)
    }

    pub(crate) fn report(&self, mut verdict: Verdict, options: &Options) -> Report {
        Report::of(&mut verdict, options, self.tptp.as_ref().unwrap_or(&Default::default()))
    }
}

impl std::fmt::Debug for Document {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Document").field("path", &self.source.path).finish_non_exhaustive()
    }
}

/// Fails with the first mistake or skipped command if no lemma of the file itself is left to work on.
fn check_workable(Theory { lemmas, unread, .. }: &Theory) -> Result<(), ReadError> {
    let is_wrong = |claim: &Claim| matches!(&claim.proof, Script::Unread(diagnostic) if !diagnostic.is_unsupported);
    let own = || lemmas.iter().filter(|lemma| !lemma.imported);
    let mistake = unread.iter().find(|(_, diagnostic)| !diagnostic.is_unsupported);
    let skipped = unread.iter().find(|(part, _)| *part == Part::Command).filter(|_| own().next().is_none());
    match mistake.or(skipped) {
        Some((_, first)) if own().flat_map(|lemma| &lemma.claim).all(is_wrong) => {
            Err(ReadError::Invalid(first.clone().into()))
        }
        _ => Ok(()),
    }
}

/// The extension decides if it is a known one. Otherwise the first word does, since no TPTP file starts like a theory.
fn is_theory(source: &Source) -> bool {
    let extension = source.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let starts = ["(*", "theory", "chapter", "section", "subs", "subp", "paragraph", "text", "txt", "\\<", "―"];
    match extension.as_str() {
        "thy" => true,
        "p" | "ax" | "tptp" => false,
        _ => starts.iter().any(|start| source.text.trim_start_matches(text::is_blank).starts_with(start)),
    }
}
