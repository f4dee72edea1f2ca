//! Isabelle.
