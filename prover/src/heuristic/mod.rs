//! The choices that a strategy names: the order's parameters, the selected literals and the next clause.

mod distance;
mod evaluation;
mod passive;
mod precedence;
mod selection;
mod weights;

pub use passive::Passive;
pub use precedence::precedence;
pub use weights::set_weights;
