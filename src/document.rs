//! A file that has been read: a TPTP problem or a theory.

use std::path::Path;
use std::time::{Duration, Instant};

use planish_isabelle as isabelle;
use planish_text::{Source, did_you_mean, text};
use planish_tptp as tptp;

use crate::files::{self, Files};
use crate::{ClauseFormat, Diagnostic, Error, Options, Report};

/// A TPTP problem or a theory in Isabelle notation, with all that it includes.
pub struct Document {
    pub(crate) content: Content,
    /// The file's name without its extension.
    pub(crate) name: String,
    pub(crate) read_time: Duration,
    /// About how much memory it takes.
    pub(crate) bytes: usize,
    pub(crate) source: Source,
}

pub(crate) enum Content {
    Tptp(Box<tptp::Document>),
    Theory(Box<isabelle::Theory>),
}

impl Document {
    /// Reads the file at `path`.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let start = Instant::now();
        Self::read(files::read(path.as_ref(), &options.budget(Duration::ZERO))?, start, options)
    }

    /// Reads `text` as if it were the content of the file at `path`.
    pub fn from_text(path: impl AsRef<Path>, text: impl AsRef<[u8]>, options: &Options) -> Result<Self, Error> {
        let start = Instant::now();
        Self::read(files::decode(path.as_ref(), text.as_ref())?, start, options)
    }

    fn read(source: Source, start: Instant, options: &Options) -> Result<Self, Error> {
        let budget = options.budget(start.elapsed());
        let files = Files { tptp: !is_theory(&source), budget: &budget };
        let content = planish_budget::with_large_stack(|| match files.tptp {
            true => tptp::read(&source, &files, &budget).map(Box::new).map(Content::Tptp),
            false => isabelle::read(&source, &files, &budget).map(Box::new).map(Content::Theory),
        });
        let name = source.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self {
            content: content.map_err(Error::of_read)?,
            name,
            read_time: start.elapsed(),
            bytes: budget.charged(),
            source,
        })
    }

    /// Whether this is a TPTP problem, and not a theory.
    pub fn is_tptp(&self) -> bool {
        matches!(self.content, Content::Tptp(_))
    }

    /// What was read, but not as the user may expect.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        match &self.content {
            Content::Tptp(document) => document.warnings.iter().cloned().map(Diagnostic).collect(),
            Content::Theory(_) => Vec::new(),
        }
    }

    /// The goals that [`prove`](Self::prove) reports on: one for TPTP, and one for each lemma of a theory.
    pub fn goal_names(&self) -> Vec<&str> {
        match &self.content {
            Content::Tptp(document) => vec![document.goal_name.as_deref().unwrap_or(&self.name)],
            Content::Theory(theory) => theory.lemmas.iter().filter(|it| !it.imported).map(|it| &*it.name).collect(),
        }
    }

    /// That there is no goal of this name, or none at all.
    pub(crate) fn missing(&self, goal: Option<&str>) -> Error {
        let Some(name) = goal else { return Error::new("the theory has no lemma") };
        let hint = match &self.content {
            Content::Tptp(document) => did_you_mean(name, &document.goal_name),
            Content::Theory(theory) => {
                did_you_mean(name, theory.lemmas.iter().filter(|it| !it.imported).map(|it| &it.name))
            }
        };
        Error::new(format!("there is no goal `{name}`{hint}"))
    }

    /// Proves the goals in order, each when its report is asked for.
    pub fn prove<'a>(&'a self, options: &'a Options) -> impl Iterator<Item = Report> + Send + 'a {
        let mut lemmas = crate::theory::Prover::default();
        (0..self.goal_names().len().min(options.goals.end)).filter_map(move |position| {
            if position < options.goals.start {
                if let Content::Theory(theory) = &self.content {
                    planish_budget::with_large_stack(|| lemmas.pass(theory, options));
                }
                return None;
            }
            let (start, parse) = (Instant::now(), if position == 0 { self.read_time } else { Duration::ZERO });
            let options = &options.beside(self);
            let mut report = planish_budget::with_large_stack(|| match &self.content {
                Content::Tptp(document) => {
                    Some(crate::tptp::prove(document, &self.name, options, &options.budget(parse)))
                }
                Content::Theory(theory) => lemmas.next(theory, options, parse),
            })?;
            (report.times.parse, report.times.total) = (parse, parse + start.elapsed());
            Some(report)
        })
    }

    /// The untyped first-order problem for the goal of that name, or for the first, in TPTP.
    ///
    /// It is the first encoding that `metis` would try. If neither `options` nor a theory name a type encoding, it is
    /// the sound `poly_guards_query`.
    pub fn encode(&self, goal: Option<&str>, format: ClauseFormat, options: &Options) -> Result<String, Error> {
        let budget = options.beside(self).budget(self.read_time);
        planish_budget::with_large_stack(|| {
            let (_, encoding) = crate::clauses::encode(self, goal, options, &budget)?;
            crate::clauses::problem(&encoding, format, &budget).map_err(Error::of_stop)
        })
    }
}

impl std::fmt::Debug for Document {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Document").field("path", &self.source.path).finish_non_exhaustive()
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
