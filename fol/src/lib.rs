//! Untyped first-order clauses and six-rule proofs for planish.
//!
//! A [`Proof`] grows only through the six rules of Metis, so a [`Refutation`] shows that its axioms are
//! contradictory. [`infer`] finds the instances of the axioms that it used.
//!
//! "The paper" is *Exploiting Instantiations from Paramodulation Proofs in Isabelle/HOL*.

mod congruence;
mod derived;
mod infer;
mod kernel;
mod subst;
mod term;

pub use congruence::{Arguments, Closure, Link};
pub use infer::{InferError, infer};
pub use kernel::{Proof, Refutation, Rule, RuleError, Step};
pub use subst::Subst;
pub use term::{Bank, Literal, Symbol, Term, View};

/// One step of another prover's proof.
#[derive(Clone, Debug)]
pub struct GivenStep {
    /// What the proof calls it.
    pub name: String,
    /// What it states, in the bank of the encoding, with variables numbered from 0. `None` if that is no clause, or has
    /// a symbol that the prover introduced.
    pub clause: Option<Vec<Literal>>,
    /// The positions of the earlier steps that it follows from. Without any, it is an input clause or a tautology.
    pub parents: Vec<usize>,
}
