//! Theorem 1 of the paper: the instances that a proof used are refuted without Subst.

use planish_budget::Budget;

use crate::annotate::{Annotated, Visit, annotate};
use crate::{Bank, InferError, Literal, Proof, Refutation, Rule, RuleError, Step, Subst};

/// A refutation without Subst steps, and the instances that are its axioms.
#[derive(Clone, Debug)]
pub struct Instantiated {
    /// What [`infer`](crate::infer) returns.
    pub instances: Vec<(usize, Subst)>,
    /// Its `Axiom(i)` is the clause of `instances[i]`.
    pub refutation: Refutation,
}

/// Why there is no instantiated proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum InstantiateError {
    /// The instances could not be listed.
    #[error(transparent)]
    Infer(#[from] InferError),
    /// A rebuilt step did not check, which means that the proof belongs to another bank.
    #[error(transparent)]
    Rule(#[from] RuleError),
}

/// The transformation of the paper's Theorem 1: rebuilds `refutation` from the instantiated clauses, without Subst.
///
/// Counted as trees, as in the paper, the result has no more steps than the original. As a graph it can have more,
/// because a shared step is copied once for each of its instances.
pub fn instantiate(
    bank: &mut Bank,
    refutation: &Refutation,
    cap: usize,
    budget: &Budget,
) -> Result<Instantiated, InstantiateError> {
    let Annotated { visits, instances } = annotate(bank, refutation, cap, budget)?;
    let mut order: Vec<usize> = (0..visits.len()).collect();
    order.sort_by_key(|&visit| visits[visit].step);
    let mut proof = Proof::default();
    // Premises come first in `order`, so the root only holds the place of steps that nobody reads yet.
    let mut rebuilt = vec![refutation.root(); visits.len()];
    for (count, visit) in order.into_iter().enumerate() {
        if count % 64 == 0 {
            budget.check_memory(bank.memory() + 256 * visits.len()).map_err(InferError::from)?;
        }
        rebuilt[visit] = rebuild(bank, refutation.proof(), &visits, visit, &rebuilt, &mut proof)?;
    }
    Ok(Instantiated { instances, refutation: Refutation::new(proof, rebuilt[0])? })
}

/// A step of `new` whose clause is a subset of the visited instance.
fn rebuild(
    bank: &mut Bank,
    old: &Proof,
    visits: &[Visit],
    at: usize,
    rebuilt: &[Step],
    new: &mut Proof,
) -> Result<Step, RuleError> {
    let visit = &visits[at];
    let mut instance = |term| bank.apply(term, &visit.subst);
    match old.rule(visit.step) {
        Rule::Axiom(_) => {
            let clause = bank.instance(old.clause(visit.step), &visit.subst);
            new.axiom(bank, visit.links[0], &clause)
        }
        Rule::Assume(atom) => {
            let atom = instance(*atom);
            new.assume(bank, atom)
        }
        Rule::Subst(..) => Ok(rebuilt[visit.links[0]]),
        Rule::Refl(term) => {
            let term = instance(*term);
            new.refl(bank, term)
        }
        Rule::Equality { literal, path, replacement } => {
            let (atom, replacement) = (instance(literal.atom), instance(*replacement));
            new.equality(bank, Literal { atom, ..*literal }, path.clone(), replacement)
        }
        Rule::Resolve { atom, .. } => {
            let [positive, negative] = visit.links.map(|link| rebuilt[link]);
            // The premise's substitution also covers the variables that this step removes.
            let atom = bank.apply(*atom, &visits[visit.links[0]].subst);
            // Instantiation can merge literals, so that an earlier step has removed this one already.
            if !new.contains(positive, Literal { positive: true, atom }) {
                Ok(positive)
            } else if !new.contains(negative, Literal { positive: false, atom }) {
                Ok(negative)
            } else {
                new.resolve(atom, positive, negative)
            }
        }
    }
}
