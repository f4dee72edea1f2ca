//! Why an input could not be used.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use planish_budget::Stop;
use planish_text::ReadError;

use crate::Status;

/// An input or an option that cannot be used, or a limit that was reached before any goal was known.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Error(Cause);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error("{0}")]
    Located(Box<Diagnostic>),
    #[error("{0}")]
    Plain(String),
    #[error(transparent)]
    Stopped(Stop),
}

impl Error {
    /// The place in a text that is wrong, if there is one.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        match &self.0 {
            Cause::Located(diagnostic) => Some(diagnostic),
            _ => None,
        }
    }

    /// [`Status::InputError`], or the limit that was reached.
    pub fn status(&self) -> Status {
        match self.0 {
            Cause::Stopped(stop) => stop.into(),
            _ => Status::InputError,
        }
    }
}

/// The error with this message. It is no method of [`Error`], since the public crate exports all of those.
pub fn invalid(message: impl ToString) -> Error {
    Error(Cause::Plain(message.to_string()))
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self(Cause::Stopped(stop))
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Invalid(diagnostic) => Self(Cause::Located(Box::new(Diagnostic(*diagnostic)))),
            ReadError::Stopped(stop) => stop.into(),
        }
    }
}

impl From<planish_hol::Error> for Error {
    fn from(error: planish_hol::Error) -> Self {
        match error {
            planish_hol::Error::Stopped(stop) => stop.into(),
            error => invalid(error),
        }
    }
}

/// A message about a place in a text. It displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(planish_text::Diagnostic);

impl From<planish_text::Diagnostic> for Diagnostic {
    fn from(diagnostic: planish_text::Diagnostic) -> Self {
        Self(diagnostic)
    }
}

impl Diagnostic {
    /// What is wrong, in the user's names.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Whether the text may well be right, and only uses something that planish does not read.
    pub fn is_unsupported(&self) -> bool {
        self.0.is_unsupported
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// The line's text, cut around the place if it is long, and the bytes of it that are meant.
    pub fn excerpt(&self) -> (&str, Range<usize>) {
        (&self.0.excerpt, self.0.marked.clone())
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
