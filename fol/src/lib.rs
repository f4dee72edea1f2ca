//! Untyped first-order clauses and six-rule proofs for planish.
