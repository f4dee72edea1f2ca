//! The proof methods of planish.
