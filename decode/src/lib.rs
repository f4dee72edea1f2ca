//! Decodes first-order terms as typed higher-order ones, and substitutions as instantiations of facts.

mod instantiation;
mod merge;
mod terms;
mod wildcards;

pub use instantiation::{Instantiation, instantiations};
pub use terms::{Decoder, Untyped};
