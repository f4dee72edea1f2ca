//! Passes the substitutions of a proof up to its leaves.

use std::collections::hash_map::Entry;

use planish_budget::{Budget, Stop};
use rustc_hash::FxHashMap;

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

/// A step under one substitution of the variables of its clause.
pub(crate) struct Visit {
    pub step: Step,
    pub subst: Subst,
    /// For Resolve, the visits of the two premises; for Subst, that of the premise, twice; for Axiom, the index of
    /// its instance, twice.
    pub links: [usize; 2],
}

/// The proof unfolded just enough for each step to have a single substitution.
pub(crate) struct Annotated {
    /// The root comes first.
    pub visits: Vec<Visit>,
    pub instances: Vec<(usize, Subst)>,
}

/// `annotate(θ, ∅)` from the proof of the paper's Theorem 1: each step with the substitution that `infer` has there.
pub(crate) fn annotate(
    bank: &mut Bank,
    refutation: &Refutation,
    cap: usize,
    budget: &Budget,
) -> Result<Annotated, InferError> {
    let proof = refutation.proof();
    let steps = refutation.steps();
    let mut vars = vec![Vec::new(); proof.step_count()];
    for &step in &steps {
        budget.check()?;
        vars[step.index()] = bank.vars(proof.clause(step));
    }
    let first_open = vars.iter().flatten().max().map_or(0, |var| var.saturating_add(1));
    // A variable that a Resolve step removes is local to that step, whatever its number means further down.
    let mut open: FxHashMap<(Step, u32), u32> = FxHashMap::default();

    let mut visits = vec![Visit { step: refutation.root(), subst: Subst::default(), links: [0; 2] }];
    let mut visited = FxHashMap::default();
    let (mut instances, mut listed) = (Vec::new(), FxHashMap::default());
    let (mut next, mut bytes) = (0, 0);
    while let Some(Visit { step, subst, .. }) = visits.get(next) {
        let (step, outer) = (*step, subst.clone());
        bytes += 4 * size_of::<Visit>() + 16 * outer.iter().len();
        if next % 64 == 0 {
            budget.check_memory(bytes + bank.memory())?;
        }
        let mut visit = |step: Step, subst: Subst| {
            *visited.entry((step, subst)).or_insert_with_key(|(_, subst)| {
                visits.push(Visit { step, subst: subst.clone(), links: [0; 2] });
                visits.len() - 1
            })
        };
        let links = match proof.rule(step) {
            Rule::Assume(_) | Rule::Refl(_) | Rule::Equality { .. } => [0; 2],
            Rule::Axiom(index) => match listed.entry((*index, outer)) {
                Entry::Occupied(entry) => [*entry.get(); 2],
                Entry::Vacant(_) if instances.len() >= cap => return Err(InferError::TooMany(cap)),
                Entry::Vacant(entry) => {
                    instances.push(entry.key().clone());
                    [*entry.insert(instances.len() - 1); 2]
                }
            },
            Rule::Subst(inner, premise) => [visit(*premise, outer.compose(inner, &vars[premise.index()], bank)); 2],
            Rule::Resolve { positive, negative, .. } => [*positive, *negative].map(|premise| {
                let extended = vars[premise.index()].iter().map(|&var| {
                    let fresh = first_open.saturating_add(open.len() as u32);
                    (var, outer.get(var).unwrap_or_else(|| bank.var(*open.entry((step, var)).or_insert(fresh))))
                });
                visit(premise, extended.collect())
            }),
        };
        visits[next].links = links;
        next += 1;
    }
    Ok(Annotated { visits, instances })
}
