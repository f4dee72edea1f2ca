//! Indexes over the active clauses.

mod discrimination;
mod fingerprint;
mod signature;

pub use discrimination::DiscriminationTree;
pub use fingerprint::{FingerprintIndex, Relation};
pub use signature::{Signature, SignatureIndex};
