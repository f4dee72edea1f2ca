//! TPTP and Isabelle notation for planish.
