//! Decodes first-order terms as typed higher-order ones, and substitutions as instantiations of facts.

mod instantiation;
mod merge;
mod orient;
mod subsume;
mod terms;
mod thesis;
mod wildcards;

pub use instantiation::{Instantiation, exact_instantiations, instantiations};
pub use orient::orient_like_goal;
pub use terms::{Decoder, Untyped};
pub use thesis::{Part, Thesis};
pub use wildcards::plain;
