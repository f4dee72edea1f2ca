//! All the code that must be right for "this theorem settles this problem".
//!
//! [`Type`], [`Constant`], [`Term`] and [`Theorem`] wrap private pointers: other modules can read them, but make them
//! only through the checks here. What this file imports from `crate` can make the kernel slow or make it refuse, but
//! not make it accept. `tests/alone.rs` compiles the kernel without the rest of the crate.

mod builtin;
mod problem;
mod rules;
mod term;
mod types;

use std::borrow::Borrow;
use std::sync::{Arc, OnceLock};

use planish_budget::deep;
use smallvec::SmallVec;

pub use self::{builtin::*, problem::*, rules::*, term::*, types::*};
use crate::summary::{Ranked, TermSummary, TypeSummary, check_limits};
use crate::{Error, Inference, fact::Details};

type Result<T> = std::result::Result<T, Error>;

fn require(holds: bool, rule: &'static str, reason: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::rule(rule, reason)) }
}

pub(crate) fn expect_type(expected: &Type, found: &Type) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::mismatch(expected, found)) }
}
