//! The weights of symbols in the Knuth-Bendix order.

use std::cmp::Reverse;

use crate::import::Problem;
use crate::strategy::Weights;
use crate::terms::Term;
use crate::{Role, Strategy};

/// The weight of an ordinary symbol, where an artefact of the encoding weighs 1.
const UNIT: u32 = 8;

/// No symbol weighs more, so that the weight of the largest clause fits in 32 bits.
const MAX_WEIGHT: u32 = 30_000;

/// How many levels of λs within λs are made heavy enough to unfold.
const NESTING: usize = 3;

pub(crate) fn set_weights(problem: &mut Problem, strategy: &Strategy) {
    let mut frequencies: Vec<_> = problem.symbols.iter().map(|info| Reverse(info.occurrences)).collect();
    frequencies.sort_unstable();
    frequencies.dedup();
    problem.terms.tick(30 * problem.symbols.len());
    let weights = problem.symbols.iter().map(|info| {
        let rank = 1 + frequencies.partition_point(|&other| other < Reverse(info.occurrences)) as u32;
        let units = match strategy.weights {
            _ if info.is_light() => return 1,
            _ if info.arity == 0 || info.role == Role::Apply => 1,
            Weights::Constant => 1,
            Weights::Arity => 1 + info.arity,
            Weights::Rare => rank,
            Weights::Frequent => 1 + frequencies.len() as u32 - rank,
        };
        (UNIT * units).min(MAX_WEIGHT)
    });
    let mut weights: Vec<_> = weights.collect();
    // No constant may be lighter than a variable.
    let has_light_constant =
        problem.symbols.iter().any(|info| info.is_light() && info.arity == 0 && info.occurrences > 0);
    let var_weight = if has_light_constant { 1 } else { UNIT };
    problem.terms.set_weights(&weights, var_weight);
    for _ in 0..NESTING {
        if !outweigh_definitions(problem, &mut weights) {
            break;
        }
        problem.terms.set_weights(&weights, var_weight);
    }
}

/// Makes each λ heavier than its body, and says whether one was not.
fn outweigh_definitions(problem: &Problem, weights: &mut [u32]) -> bool {
    let mut changed = false;
    for &id in &problem.inputs {
        if let &[lit] = problem.clauses.lits(id)
            && lit.positive
            && let Some(lambda) = lambda_head(problem, lit.left)
            && let Some(lack) = problem.terms[lit.right].weight.checked_sub(problem.terms[lit.left].weight)
        {
            weights[lambda] = (weights[lambda] + lack + 1).min(MAX_WEIGHT);
            changed = true;
        }
    }
    changed
}

/// The λ that `term` applies to variables.
fn lambda_head(problem: &Problem, term: Term) -> Option<usize> {
    let terms = &problem.terms;
    if terms[term].is_var {
        return None;
    }
    let head = terms[term].head as usize;
    match (problem.symbols[head].role, terms.args(term)) {
        (Role::Lambda, _) => Some(head),
        (Role::Apply, [.., function, arg]) if terms[*arg].is_var => lambda_head(problem, *function),
        _ => None,
    }
}
