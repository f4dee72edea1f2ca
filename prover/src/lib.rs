//! The superposition prover of planish.
