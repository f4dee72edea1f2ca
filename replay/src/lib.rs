//! Replays first-order proofs in the kernel of planish.
