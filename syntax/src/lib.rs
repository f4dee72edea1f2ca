//! Reading and printing TPTP and Isabelle notation.

mod diagnostic;
pub mod isabelle;
mod mark;
mod nearest;
pub mod text;
pub mod tptp;
mod watch;

pub use diagnostic::{Diagnostic, Loader, ReadError, Source};
pub use mark::{MARKS, marked};
pub use nearest::did_you_mean;
