//! Proves polymorphic higher-order goals, checks each proof in a small kernel, and reports the instances of the facts
//! that it used.
//!
//! ```
//! use planish::{Document, Options, Status};
//!
//! let text = "fof(mortal, axiom, ![X]: (man(X) => mortal(X))).
//!             fof(man, axiom, man(socrates)).
//!             fof(goal, conjecture, mortal(socrates)).";
//! let options = Options::new();
//! let document = Document::from_text("socrates.p", text, &options)?;
//! for report in document.prove(&options) {
//!     assert_eq!(report.status, Status::Theorem);
//!     assert_eq!(report.instantiations[0].bindings, [("X".to_owned(), "socrates".to_owned())]);
//! }
//! # Ok::<(), planish::Error>(())
//! ```

mod certificate;
mod api;
mod cancel;
mod clauses;
mod decode;
mod document;
mod error;
mod files;
mod hammer;
pub mod fol;
pub mod hol;
mod options;
mod report;
mod suggest;
mod theory;
mod tptp;

pub use api::{Formula, Instance, Library, Outcome, Problem, Proof};
pub use cancel::Cancel;
pub use clauses::ClauseFormat;
pub use document::Document;
pub use error::{Diagnostic, Error};
pub use hammer::{Hammer, HammerOutcome, HammerReport, ProverAnswer};
pub use options::{Method, Options};
pub use report::{Instantiation, Report, Status, Times};
