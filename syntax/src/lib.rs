//! Reading and printing TPTP and Isabelle notation.

mod diagnostic;
pub mod isabelle;
pub mod tptp;

pub use diagnostic::{Diagnostic, Loader, ReadError, Source};
