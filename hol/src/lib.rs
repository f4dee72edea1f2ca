//! Higher-order types and terms, and the proof kernel of planish.
