//! From goals to verdicts: the one path that files, the library's users and the server all take.
//!
//! [`Lemmas`] goes through the lemmas of an input and proves each as it is written, and [`Hammering`] does the same
//! with the hammer. [`host`] makes a lemma from what a program declares. All of them give a [`Verdict`].

mod certificate;
mod clock;
pub mod files;
mod hammer;
pub mod host;
mod lemmas;
mod options;
mod prove;
mod verdict;

pub use certificate::check_certificate;
pub use clock::Clock;
pub use hammer::{HammerOptions, HammerOutcome, HammerReport, Hammering, ProverAnswer};
pub use lemmas::Lemmas;
pub use options::Options;
pub use prove::{decode, encode};
pub use verdict::{Finding, Proved, Solved, Verdict};
