//! Untyped first-order clauses and six-rule proofs for planish.
//!
//! A [`Proof`] grows only through the six rules of Metis, so a [`Refutation`] shows that its axioms are
//! contradictory. [`infer`] finds the instances of the axioms that it used, and [`instantiate`] rebuilds it from them.

mod congruence;
mod derived;
mod infer;
mod instantiate;
mod kernel;
mod subst;
mod term;

pub use congruence::{Arguments, Closure, Link};
pub use infer::{InferError, infer};
pub use instantiate::{InstantiateError, Instantiated, instantiate};
pub use kernel::{Literal, Proof, Refutation, Rule, RuleError, Step};
pub use subst::Subst;
pub use term::{Bank, Symbol, Term, View};
