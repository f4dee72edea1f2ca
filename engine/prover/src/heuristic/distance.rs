//! How far each symbol is from the goal, after SInE: a clause is reached through its rarest symbols.

use crate::import::Problem;

/// A symbol leads to a clause unless it is this many times as common as the clause's rarest one.
const TOLERANCE: u32 = 3;

/// The distance of the farthest symbols, and of those that are never reached.
const FARTHEST: u8 = 4;

/// By symbol; 0 for those of the goal.
pub(super) fn distances(problem: &Problem) -> Vec<u8> {
    let Problem { terms, symbols, clauses, inputs, .. } = problem;
    let (mut heads, mut ranges) = (Vec::new(), Vec::new());
    for &id in inputs {
        let start = heads.len();
        for side in clauses.lits(id).iter().flat_map(|lit| [lit.left, lit.right]) {
            terms.for_each_subterm(side, &mut |term| heads.push(terms[term].head as usize));
        }
        ranges.push(start..heads.len());
    }
    let mut distances: Vec<_> = symbols.iter().map(|info| if info.in_goal { 0 } else { FARTHEST }).collect();
    for distance in 1..FARTHEST {
        terms.tick(4 * heads.len());
        ranges.retain(|range| {
            let heads = &heads[range.clone()];
            let rarest = heads.iter().map(|&head| symbols[head].occurrences).min().unwrap_or(0);
            let leads = |&head: &usize| distances[head] < distance && symbols[head].occurrences / TOLERANCE <= rarest;
            let is_reached = heads.iter().any(leads);
            if is_reached {
                heads.iter().for_each(|&head| distances[head] = distances[head].min(distance));
            }
            !is_reached
        });
    }
    distances
}
