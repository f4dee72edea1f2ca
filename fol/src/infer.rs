//! Definition 3 of the paper: the substitutions that a proof applied to its axioms.

use indexmap::IndexSet;
use planish_budget::{Budget, Stop};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Bank, Refutation, Rule, Step, Subst};

/// Why there is no list of instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum InferError {
    /// There are more instances than this cap allows.
    #[error("the proof uses more than {0} different instances")]
    TooMany(usize),
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// `infer(θ, ∅)` of Definition 3 of the paper, without repeats: each axiom's index, with a substitution applied to it.
///
/// ```text
/// infer(Axiom C, σ)       = [(C, σ)]
/// infer(Subst σ' θ, σ)    = infer(θ, σ ∘ σ')
/// infer(Resolve θ₁ θ₂, σ) = infer(θ₁, σ) @ infer(θ₂, σ)
/// ```
/// The other rules give `[]`. A shared step is visited once for each `σ`. By the paper's Theorem 1, the instances can be
/// refuted without Subst.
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
    let proof = refutation.proof();
    let mut vars = vec![Vec::new(); proof.step_count()];
    for step in refutation.steps() {
        budget.check()?;
        vars[step.index()] = bank.vars(proof.clause(step));
    }
    let first_open = vars.iter().flatten().max().map_or(0, |var| var.saturating_add(1));
    // A variable that a Resolve step removes is local to that step, whatever its number means further down.
    let mut open: FxHashMap<(Step, u32), u32> = FxHashMap::default();

    let mut visits = IndexSet::<_, FxBuildHasher>::from_iter([(refutation.root(), Subst::default())]);
    let mut instances = IndexSet::<_, FxBuildHasher>::default();
    let (mut next, mut bytes) = (0, 0);
    while let Some((step, outer)) = visits.get_index(next).cloned() {
        bytes += 4 * size_of::<(Step, Subst)>() + 16 * outer.iter().len();
        if next % 64 == 0 {
            budget.check_memory(bytes + bank.memory())?;
        }
        match proof.rule(step) {
            Rule::Assume(_) | Rule::Refl(_) | Rule::Equality { .. } => {}
            Rule::Axiom(index) => _ = instances.insert((*index, outer)),
            Rule::Subst(inner, premise) => {
                visits.insert((*premise, outer.compose(inner, &vars[premise.index()], bank)));
            }
            Rule::Resolve { positive, negative, .. } => visits.extend([*positive, *negative].map(|premise| {
                let extended = vars[premise.index()].iter().map(|&var| {
                    let fresh = first_open.saturating_add(open.len() as u32);
                    (var, outer.get(var).unwrap_or_else(|| bank.var(*open.entry((step, var)).or_insert(fresh))))
                });
                (premise, extended.collect())
            })),
        }
        if instances.len() > cap {
            return Err(InferError::TooMany(cap));
        }
        next += 1;
    }
    Ok(instances.into_iter().collect())
}
