//! Encodes higher-order facts and a goal as untyped first-order clauses, with the dictionary that undoes it.
//!
//! Nothing here is trusted. Each clause keeps a [`Derivation`] from which the kernel can prove it, if it is used.

mod arity;
mod classes;
mod clausify;
mod definitions;
mod derivation;
mod dictionary;
mod distribute;
mod encoder;
mod flex;
mod generated;
mod guards;
mod helpers;
mod lambdas;
mod matching;
mod monomorphize;
mod options;
mod patterns;
mod premise;
pub mod relevance;
mod seeds;
mod translate;
mod unification;
mod values;
mod work;

pub use classes::ClassProof;
pub use definitions::Definitions;
pub use derivation::{Derivation, Node, NodeId, Rule, Source, Way};
pub use dictionary::{Clause, ClauseOrigin, Dictionary, FactUse, Meaning, Variable};
pub use encoder::{Encoder, Encoding, is_first_order};
pub use generated::{Generated, Purpose};
pub use options::{Lambdas, Options, TypeEncoding};
pub use premise::canonical_types;
