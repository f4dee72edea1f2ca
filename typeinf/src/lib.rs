//! Type unification, inference and class constraints.

mod unify;

pub use unify::{Unifier, match_type};
