//! Definition 3 of the paper: the substitutions that a proof applied to its axioms.

use planish_budget::Budget;

use crate::annotate::{InferError, annotate};
use crate::{Bank, Refutation, Subst};

/// `infer(θ, ∅)` of Definition 3 of the paper, without repeats: each axiom's index, with a substitution applied to it.
///
/// ```text
/// infer(Axiom C, σ)       = [(C, σ)]
/// infer(Subst σ' θ, σ)    = infer(θ, σ ∘ σ')
/// infer(Resolve θ₁ θ₂, σ) = infer(θ₁, σ) @ infer(θ₂, σ)
/// ```
/// The other rules give `[]`. The recursion is that of `annotate`, which visits a shared step once for each `σ`.
///
/// A substitution binds every variable of its clause. Where the proof works for any term, the binding has an *open*
/// variable. Those are numbered above all variables of the proof's clauses, and two are the same only if the proof
/// needs them to be. More than `cap` instances are an error.
pub fn infer(
    bank: &mut Bank,
    refutation: &Refutation,
    cap: usize,
    budget: &Budget,
) -> Result<Vec<(usize, Subst)>, InferError> {
    Ok(annotate(bank, refutation, cap, budget)?.instances)
}
