//! Type unification, inference and class constraints.

mod classes;
mod infer;
mod preterm;
mod scope;
mod unify;

pub use classes::{Class, Classes, Constraint, Instance};
pub use infer::{Fault, Inference, MAX_TYPE_VARS, Pending, TypeError};
pub use preterm::{LET_MARK, PreKind, PreTerm};
pub use scope::Scope;
pub use unify::{Unifier, match_type};
