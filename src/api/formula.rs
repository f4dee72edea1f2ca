//! Formulas as a host gives them.

use planish_hol::{self as inner, Form, TermKind};
use planish_text::Source;

use crate::Error;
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

/// `text`, which errors report under `name`.
pub(super) fn source(name: &str, text: &str) -> Source {
    Source { path: name.into(), text: text.into() }
}

/// `term`, if it can be a fact or a goal. Generated names would be taken for variables of the encoding.
pub(super) fn checked<'a>(name: &str, Term(term): &'a Term) -> Result<&'a inner::Term, Error> {
    if !term.ty().is_bool() {
        return Err(Error::new(format!("{name}: expected a formula, found a term of type {}", term.ty())));
    }
    if term.has_generated_vars() || term.has_generated_type_vars() {
        return Err(Error::new(format!("{name}: a wildcard or an open type cannot stand here")));
    }
    Ok(term)
}

/// How many universal quantifiers `formula` starts with.
pub(super) fn quantifiers(mut formula: &inner::Term) -> usize {
    let mut count = 0;
    while let Form::Forall(predicate) = formula.form()
        && let TermKind::Abs(_, body) = predicate.kind()
    {
        (count, formula) = (count + 1, body);
    }
    count
}
