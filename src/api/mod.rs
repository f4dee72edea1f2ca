//! What a host program works with: a library of facts, a problem over it, and the outcome of proving that.

mod formula;
mod instance;
mod library;
mod outcome;
mod problem;

pub use formula::Formula;
pub use instance::Instance;
pub use library::Library;
pub use outcome::{Outcome, Proof};
pub use problem::Problem;
