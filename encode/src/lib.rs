//! Encodes higher-order facts as first-order clauses for planish.
