//! Input texts, and messages that point into them.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use planish_budget::Stop;
use planish_hol::Error;

use crate::text::{mistake, stray_byte};

/// A text and the path under which it is reported.
#[derive(Clone, Debug)]
pub struct Source {
    /// Where the text came from. Includes and imports are found beside it.
    pub path: PathBuf,
    /// The text.
    pub text: Arc<str>,
    /// The line and column at every [`STRIDE`] bytes, so that many messages about one text take linear time.
    places: OnceLock<Arc<[(usize, usize)]>>,
}

/// Finds the files that a text includes or imports. This crate does no I/O of its own.
pub trait Loader {
    /// The file `name` as seen from the file `from`, with a path that is the same for the same file; or why there is none.
    fn load(&self, name: &str, from: &Path) -> Result<Source, String>;
}

/// A message about a place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What is wrong, in the user's names.
    pub message: String,
    /// The path of the text.
    pub path: PathBuf,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The line's text, cut around the place if it is long.
    pub excerpt: String,
    /// The bytes of `excerpt` that are meant.
    pub marked: Range<usize>,
    /// Whether the text may well be right, and only uses something that planish does not read.
    pub is_unsupported: bool,
}

/// Why a text could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    /// The text is wrong.
    #[error("{0}")]
    Invalid(Box<Diagnostic>),
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl ReadError {
    /// This error, as one about a text that [may well be right](Diagnostic::is_unsupported).
    pub fn unsupported(mut self) -> Self {
        if let Self::Invalid(diagnostic) = &mut self {
            diagnostic.is_unsupported = true;
        }
        self
    }
}

/// How many bytes of a long line are shown on each side of the place.
const CONTEXT: usize = 120;

const STRIDE: usize = 1024;

impl Source {
    /// `text`, as the content of the file at `path`.
    pub fn new(path: impl Into<PathBuf>, text: impl Into<Arc<str>>) -> Self {
        Self { path: path.into(), text: text.into(), places: OnceLock::new() }
    }

    /// The line and the column of the byte `at`.
    fn place(&self, at: usize) -> (usize, usize) {
        let bytes = self.text.as_bytes();
        let step = |(line, column): (usize, usize), at: usize| match bytes[at] {
            b'\r' if bytes.get(at + 1) == Some(&b'\n') => (line, 1),
            b'\n' | b'\r' => (line + 1, 1),
            _ => (line, column + usize::from(self.text.is_char_boundary(at))),
        };
        let places = self.places.get_or_init(|| {
            let mut place = (1, 1);
            let rest = (0..bytes.len() / STRIDE).map(|index| {
                place = (index * STRIDE..(index + 1) * STRIDE).fold(place, step);
                place
            });
            [(1, 1)].into_iter().chain(rest).collect()
        });
        (at - at % STRIDE..at).fold(places[at / STRIDE], step)
    }

    /// A message about the bytes `span` of this text.
    pub fn diagnostic(&self, span: Range<usize>, message: impl Into<String>) -> Diagnostic {
        let text = &*self.text;
        let floor = |at: usize| (0..=at.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let start = floor(span.start);
        let (from, to) = (floor(start.saturating_sub(CONTEXT)), floor(start + CONTEXT));
        let from = text[from..start].rfind(['\n', '\r']).map_or(from, |at| from + at + 1);
        let to = text[start..to].find(['\n', '\r']).map_or(to, |at| start + at);
        let (line, column) = self.place(start);
        let shown =
            |part: &str| part.replace(|c: char| c != '\t' && c.is_control() || stray_byte(c).is_some(), "\u{fffd}");
        let (lead, marked) =
            (shown(&text[from..start]).len(), shown(&text[start..floor(span.end.clamp(start, to))]).len());
        Diagnostic {
            message: message.into(),
            path: self.path.clone(),
            line,
            column,
            excerpt: shown(&text[from..to]),
            marked: lead..lead + marked,
            is_unsupported: false,
        }
    }

    /// An error about the bytes `span` of this text. If a character at their edge comes from how the file was saved, the
    /// error is about that.
    pub fn error(&self, span: Range<usize>, message: impl Into<String>) -> ReadError {
        let cause = |at: usize| Some((at..at, mistake(self.text.get(at..)?.chars().next()?)?));
        let (span, message) = cause(span.start).or_else(|| cause(span.end)).unwrap_or_else(|| (span, message.into()));
        ReadError::Invalid(Box::new(self.diagnostic(span, message)))
    }

    /// A refusal of the term constructors, as an error at `span`.
    pub fn refusal(&self, span: Range<usize>, error: Error) -> ReadError {
        match error {
            Error::Stopped(stop) => stop.into(),
            other => self.error(span, other.to_string()),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}: {}", self.path.display(), self.line, self.column, self.message)
    }
}
