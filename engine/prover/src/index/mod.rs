//! Indexes over the active clauses.

mod discrimination;
mod fingerprint;
mod signature;

pub(crate) use discrimination::DiscriminationTree;
pub(crate) use fingerprint::{FingerprintIndex, Relation};
pub(crate) use signature::{Signature, SignatureIndex};
