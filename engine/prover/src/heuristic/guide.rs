//! The features by which a network orders the passive clauses.

use planish_network::{Choice, Network, count, log, share};
use rustc_hash::FxHashMap;

use super::evaluation::{Mass, Profile};
use crate::clause::{ClauseId, Draft, Edit, Inference, Origin};
use crate::terms::Terms;

#[allow(clippy::approx_constant)]
pub(super) const NETWORK: Network = Network(&include!("clauses.weights"));
/// A proof gives this many choices to learn from.
const CHOICES: usize = 8;

/// Adds the features of the clause `id`, which brought `new_terms` into the search.
pub(super) fn describe(
    terms: &Terms,
    (id, draft): (ClauseId, &Draft),
    profile: &Profile,
    new_terms: usize,
    features: &mut Vec<f32>,
) {
    terms.tick(150);
    // Literals: positive; equations of each sign; ground ones of each sign; equations with a variable for a side.
    let (mut kinds, mut vars, mut largest, mut smallest) = ([0; 6], 0, 0, usize::MAX);
    for lit in &draft.lits {
        let sign = usize::from(lit.positive);
        kinds[0] += sign;
        kinds[1 + sign] += usize::from(lit.is_equation());
        kinds[3 + sign] += usize::from(lit.is_ground(terms));
        kinds[5] += usize::from(terms[lit.left].is_var || terms[lit.right].is_var);
        (vars, largest, smallest) =
            (vars | lit.vars(terms), largest.max(lit.size(terms)), smallest.min(lit.size(terms)));
    }
    features.extend(kinds.map(count));
    features.extend([draft.lits.len(), vars.count_ones() as usize, largest, smallest, new_terms].map(count));
    features.extend([draft.lits.len() == 1, vars == 0].map(f32::from));

    let mut total = Mass::default();
    for masses in profile {
        let mut of_sign = Mass::default();
        masses.iter().for_each(|mass| of_sign.add(mass, 1.0));
        features.extend([log(of_sign.symbols), log(of_sign.vars), log(masses[2].symbols + masses[2].vars)]);
        features.push(share(of_sign.goal_terms, of_sign.symbols));
        total.add(&of_sign, 1.0);
    }
    let Mass { symbols, goal_symbols, goal_terms, distance, vars, skolems, lambdas, rarity } = total;
    features.extend([symbols - goal_symbols, symbols - goal_terms, skolems, lambdas].map(|it| log(it.max(0.0))));
    features.extend([goal_symbols, distance, rarity].map(|it| share(it, symbols)));
    features.extend([share(vars, vars + symbols), log(vars + symbols)]);

    let lineage = draft.lineage;
    features.extend([log(f32::from(lineage.depth)), f32::from(lineage.support), lineage.relevance, log(id.0 as f32)]);
    features.extend([log(lineage.leaves), share(lineage.goal_leaves, lineage.leaves), log(lineage.remoteness)]);
    let rewrites = draft.edits.iter().filter(|edit| matches!(edit, Edit::Rewrite { .. })).count();
    let cuts = draft.edits.iter().filter(|edit| matches!(edit, Edit::Cut(..))).count();
    features.extend([count(rewrites), count(cuts)]);
    let (is_resolution, is_superposition, oldest) = match draft.origin {
        Origin::Inferred(inference) => {
            let (first, second) = inference.premises();
            let oldest = log(first.min(second.unwrap_or(first)).0 as f32);
            (
                matches!(inference, Inference::Resolution(..)),
                matches!(inference, Inference::Superposition { .. }),
                oldest,
            )
        }
        _ => (false, false, 0.0),
    };
    features.extend([f32::from(is_resolution), f32::from(is_superposition), f32::from(lineage.depth == 0), oldest]);
}

/// When each clause was passive, counted in selections, and its features. It is kept for training.
#[derive(Default)]
pub(crate) struct Record {
    entered: Vec<(ClauseId, usize, Vec<f32>)>,
    left: FxHashMap<ClauseId, usize>,
}

impl Record {
    pub(super) fn enter(&mut self, id: ClauseId, features: &[f32]) {
        self.entered.push((id, self.left.len(), features.to_vec()));
    }

    pub(super) fn leave(&mut self, id: ClauseId) {
        self.left.insert(id, self.left.len());
    }

    /// The passive clauses at some moments, spread evenly over the search.
    pub(crate) fn choices(&self, is_used: impl Fn(ClauseId) -> bool) -> Vec<Choice> {
        let at = |moment: usize| {
            let is_passive = |(id, entered, _): &&(ClauseId, usize, Vec<f32>)| {
                *entered <= moment && self.left.get(id).is_none_or(|&left| moment <= left)
            };
            Choice::among(self.entered.iter().filter(is_passive).map(|(id, _, row)| (is_used(*id), &row[..])))
        };
        (0..CHOICES).filter_map(|part| at(self.left.len() * (2 * part + 1) / (2 * CHOICES))).collect()
    }
}
