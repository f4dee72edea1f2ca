//! The integration tests of the library and the command, in one binary to save link time.

mod api;
mod arithmetic;
#[cfg(feature = "cli")]
mod batch;
mod certificates;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod conformance;
mod decode;
mod examples;
mod explain;
#[cfg(feature = "cli")]
mod files;
mod hammer;
mod hammer_provers;
mod learned;
mod limits;
#[cfg(feature = "cli")]
mod manual;
mod methods;
mod portfolio;
mod random;
mod recovery;
mod reductions;
#[cfg(feature = "cli")]
mod releases;
#[cfg(feature = "cli")]
mod serve;
#[cfg(feature = "cli")]
mod sessions;
mod sizes;
mod suggestions;
mod surface;
mod theories;
mod verdicts;
