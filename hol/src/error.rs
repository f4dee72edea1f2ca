//! Why a term or a theorem could not be made.

use planish_budget::Stop;

use crate::{MAX_DEPTH, MAX_SIZE, MAX_TYPE_SIZE, Type};

/// A refusal of a term constructor or of a kernel rule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A term was applied although it is not a function.
    #[error("a term of type {0} is not a function")]
    NotAFunction(Type),
    /// A term has another type than its place asks for.
    #[error("expected a term of type {expected}, found one of type {found}")]
    #[non_exhaustive]
    TypeMismatch {
        /// What the place asks for.
        expected: Type,
        /// What the term has.
        found: Type,
    },
    /// A constant or a fact was given the wrong number of arguments.
    #[error("expected {expected} arguments, found {found}")]
    #[non_exhaustive]
    Arity {
        /// How many it takes.
        expected: usize,
        /// How many it got.
        found: usize,
    },
    /// A bound variable was used outside its binder.
    #[error("a bound variable occurs outside its binder")]
    LooseBound,
    /// A definition or a declaration mentions a variable that is not among its parameters.
    #[error("{0} depends on a variable that is not among its parameters")]
    NotClosed(String),
    /// A term is past the limits on size and depth.
    #[error(
        "a term would be over {MAX_DEPTH} deep, have over {MAX_SIZE} nodes or a type of over {MAX_TYPE_SIZE}, \
         or grow too much by β-reduction"
    )]
    TooLarge,
    /// The premises do not fit a rule.
    #[error("{rule}: {reason}")]
    #[non_exhaustive]
    Rule {
        /// The name of the rule.
        rule: &'static str,
        /// What does not fit.
        reason: &'static str,
    },
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl Error {
    /// The premises do not fit `rule`.
    pub fn rule(rule: &'static str, reason: &'static str) -> Self {
        Self::Rule { rule, reason }
    }

    /// Fails unless the two types are equal.
    pub fn expect_type(expected: &Type, found: &Type) -> Result<(), Self> {
        crate::kernel::expect_type(expected, found)
    }

    pub(crate) fn mismatch(expected: &Type, found: &Type) -> Self {
        Self::TypeMismatch { expected: expected.clone(), found: found.clone() }
    }
}
