//! What the readers and printers of every format share: input texts, their encodings, and messages that point into them.

mod diagnostic;
mod mark;
mod nearest;
pub mod text;

pub use diagnostic::{Diagnostic, Loader, ReadError, Source};
pub use mark::{MARKS, marked, unmarked};
pub use nearest::{did_you_mean, nearest, one_of};
