//! The weights of symbols in the Knuth-Bendix order.

use std::cmp::Reverse;

use crate::import::Problem;
use crate::strategy::Weights;
use crate::{Role, Strategy};

/// The weight of an ordinary symbol, where an artefact of the encoding weighs 1.
const UNIT: u32 = 8;

/// No symbol weighs more, so that the weight of the largest clause fits in 32 bits.
const MAX_WEIGHT: u32 = 30_000;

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
        };
        (UNIT * units).min(MAX_WEIGHT)
    });
    // No constant may be lighter than a variable.
    let has_light_constant =
        problem.symbols.iter().any(|info| info.is_light() && info.arity == 0 && info.occurrences > 0);
    let var_weight = if has_light_constant { 1 } else { UNIT };
    problem.terms.set_weights(weights.collect(), var_weight);
}
