//! Formulas as a host gives them.

use planish_driver::host;

use crate::hol::Term;

/// A formula as text in Isabelle notation, or as a term. Functions that take one accept `&str`, `&String` and `&Term`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Formula<'a> {
    /// Text, whose types are inferred.
    Text(&'a str),
    /// A term of type `bool` without wildcards and open types.
    Term(Term),
}

impl<'a> From<&'a str> for Formula<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text)
    }
}

impl<'a> From<&'a String> for Formula<'a> {
    fn from(text: &'a String) -> Self {
        Self::Text(text)
    }
}

impl From<&Term> for Formula<'_> {
    fn from(term: &Term) -> Self {
        Self::Term(term.clone())
    }
}

impl<'a> Formula<'a> {
    pub(super) fn inner(&self) -> host::Formula<'a> {
        match self {
            Self::Text(text) => host::Formula::Text(text),
            Self::Term(term) => host::Formula::Term(term.0.clone()),
        }
    }
}
