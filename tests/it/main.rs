//! The integration tests of the library and the command, in one binary to save link time.

mod certificates;
mod decode;
mod methods;
mod api;
#[cfg(feature = "cli")]
mod serve;
mod surface;
