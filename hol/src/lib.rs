//! Higher-order logic: types, terms, facts, and the kernel that alone can make a [`Theorem`].
//!
//! The trusted code is `name`, `types`, `constant`, `term`, `subst`, `blocks` and `kernel`. Everything in [`Logic`] is
//! derived.

mod blocks;
mod connectives;
mod constant;
mod error;
mod fact;
mod kernel;
mod logic;
mod name;
mod normalize;
mod problem;
mod show;
mod subst;
mod term;
mod types;

pub use connectives::Form;
pub use constant::{Builtin, Constant};
pub use error::Error;
pub use fact::{Fact, Origin, Role};
pub use kernel::{Axiom, Inference, Kernel, Theorem};
pub use logic::{Lemma, Logic};
pub use name::{Fresh, Name};
pub use problem::{Problem, Signature};
pub use subst::{TermSubst, TypeSubst};
pub use term::{MAX_DEPTH, MAX_SIZE, NODE_BYTES, Term, TermKind, Var};
pub use types::{MAX_TYPE_SIZE, Type, TypeKind};
