//! Encodes higher-order facts and a goal as untyped first-order clauses, with the dictionary that undoes it.
//!
//! The `encoder` has the `selector` choose facts by `relevance`, unfolds `definitions`, and may `monomorphize`. Then
//! `clausify` makes clauses without λs, `higher_order` adds instances of function variables, and `translate` encodes `app` and the types.
//!
//! Nothing here is trusted. Each clause keeps a [`Derivation`] from which the kernel can prove it, if it is used.

mod classes;
mod clausify;
mod definitions;
mod derivation;
mod dictionary;
mod encoder;
mod first_order;
mod generated;
mod higher_order;
mod matching;
mod monomorphize;
mod options;
mod premise;
pub mod relevance;
mod selector;
mod translate;
mod variables;
mod work;

pub use classes::ClassProof;
pub use definitions::Definitions;
pub use derivation::{Derivation, Node, NodeId, Rule, Source, Way};
pub use dictionary::{Clause, ClauseOrigin, Dictionary, Meaning, Variable};
pub use encoder::{Encoder, Encoding};
pub use first_order::is_first_order;
pub use generated::{Generated, Purpose};
pub use matching::{Matcher, Mode};
pub use options::{Lambdas, Options, TypeEncoding};
pub use selector::Selector;
pub use variables::canonical_types;
