//! The integration tests of the library and the command, in one binary to save link time.

mod api;
mod certificates;
mod decode;
mod hammer;
mod hammer_provers;
mod methods;
#[cfg(feature = "cli")]
mod serve;
mod surface;
