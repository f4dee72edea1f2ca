//! Higher-order logic: types, terms, facts, and the kernel that alone can make a [`Theorem`].
//!
//! Only the folder `kernel` is trusted. The other modules read what it makes, and build on its checked operations.

mod connectives;
mod constant;
mod error;
mod fact;
mod kernel;
mod logic;
mod name;
mod normalize;
mod show;
mod signature;
mod subst;
mod summary;
mod term;
mod theorem;
mod types;
mod walk;

pub use connectives::Form;
pub use error::Error;
pub use fact::{Meta, Origin, Role};
pub use kernel::{
    Axiom, Builtin, Constant, Fact, Kernel, Name, Problem, Term, TermKind, TermSubst, Theorem, Type, TypeKind,
    TypeSubst, Var,
};
pub use logic::{Lemma, Logic};
pub use name::Fresh;
pub use signature::Signature;
pub use summary::{MAX_DEPTH, MAX_SIZE, MAX_TYPE_SIZE, NODE_BYTES};
pub use theorem::Inference;
