//! Linear arithmetic in ordered commutative semirings.
//!
//! A problem's [laws](Law) are among its facts, and a [`Theory`] reads off them which types and constants are numbers
//! and operations. Terms become [`Polynomial`]s, whose monomials are the variables of the [`Solver`]. A [`Prover`] turns
//! one of its conflicts into a theorem. Nothing here is trusted but the statements that a [`Language`] grants.

mod language;
mod lattice;
mod laws;
mod numerals;
mod polynomial;
mod prove;
mod reader;
mod simplex;
mod solver;
mod statement;
mod theory;

pub use dashu_int::UBig as Natural;
pub use dashu_ratio::RBig as Rational;
pub use language::{Language, MAX_DIGITS, Structure};
pub use laws::{LAWS, Law};
pub use polynomial::{Atom, Constraint, Monomial, Operation, Polynomial, Relation, as_natural, is_negative, root};
pub use prove::Prover;
pub use reader::Reader;
pub use solver::{Answer, Bound, Conflict, Range, Reason, Solver};
pub use theory::{Domain, Theory};
