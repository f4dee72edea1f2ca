//! MaSh: naive Bayes and k-nearest neighbours over the facts that earlier proofs used.
//!
//! Each fact also counts as a proof of its own statement, so one that no proof has used yet can still be found.

use planish_budget::{Budget, Stop};
use planish_core::{Feature, Library, features};
use planish_hol::{Fact, Term};
use rustc_hash::FxHashMap;

use super::Memory;

/// How many of the nearest proofs vote.
const NEIGHBOURS: usize = 32;
/// How much the vote of a proof counts, beside the nearness of a fact's own statement.
const VOTE: f32 = 1.5;
/// The logarithm of the chance of a feature that has never come with a fact.
const UNSEEN: f32 = -4.0;
/// How much it counts against a fact that its usual features are missing from the goal.
const MISSING: f32 = 0.25;

/// A formula by the numbers of its features, and the places of the facts that its proof used.
struct Sample {
    features: Vec<Feature>,
    used: Vec<usize>,
}

/// What is known about some facts, and a goal to rank them for.
pub(super) struct Mash {
    /// One for each fact, in order, and then the proofs.
    samples: Vec<Sample>,
    facts: usize,
    /// The inverse document frequency of each feature.
    weights: Vec<f32>,
    in_goal: Vec<bool>,
}

impl Mash {
    pub(super) fn new(
        library: &Library,
        goals: &[&Term],
        facts: &[&Fact],
        memory: &Memory,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (goal, mut samples) = (library.features().intern(&features(goals)), Vec::new());
        for (place, fact) in facts.iter().enumerate() {
            budget.check()?;
            samples.push(Sample { features: library.features_of(fact), used: vec![place] });
        }
        let places: FxHashMap<_, _> = facts.iter().enumerate().map(|(place, it)| (it.name().text(), place)).collect();
        for example in memory.examples() {
            budget.check()?;
            let used: Vec<usize> = example.used.iter().filter_map(|name| places.get(&Some(name)).copied()).collect();
            samples.extend(
                (!used.is_empty()).then(|| Sample { features: library.features().intern(&example.features), used }),
            );
        }
        let count = samples.iter().flat_map(|sample| &sample.features).chain(&goal).max().map_or(0, |last| last + 1);
        let (mut counts, mut in_goal) = (vec![0.0_f32; count], vec![false; count]);
        samples.iter().flat_map(|sample| &sample.features).for_each(|&feature| counts[feature] += 1.0);
        goal.into_iter().for_each(|feature| in_goal[feature] = true);
        let weights = counts.into_iter().map(|count| ((samples.len() as f32 + 1.0) / (count + 0.5)).ln()).collect();
        Ok(Self { samples, facts: facts.len(), weights, in_goal })
    }

    /// The facts by how likely they are to be used, if the goal's features are independent.
    pub(super) fn bayes(&self) -> Vec<usize> {
        let (mut uses, mut seen) = (vec![0.0_f32; self.facts], vec![Vec::new(); self.facts]);
        for sample in &self.samples {
            for &fact in &sample.used {
                uses[fact] += 1.0;
                seen[fact].extend_from_slice(&sample.features);
            }
        }
        let goal = self.norm((0..self.weights.len()).filter(|&feature| self.in_goal[feature]), 1).sqrt();
        best_first(seen.into_iter().zip(uses).map(|(mut features, uses)| {
            features.sort_unstable();
            let evidence = features.chunk_by(|a, b| a == b).map(|run| {
                let (feature, chance) = (run[0], run.len() as f32 / uses);
                let shared = (chance.ln() - UNSEEN).max(0.0);
                self.weights[feature] * if self.in_goal[feature] { shared } else { UNSEEN * MISSING * chance }
            });
            goal * uses.ln() + evidence.sum::<f32>()
        }))
    }

    /// The facts by how near they are to the goal, and the goals whose proofs used them.
    pub(super) fn neighbours(&self) -> Vec<usize> {
        let cosine = |sample: &Sample| {
            let own = sample.features.iter().copied();
            self.norm(own.clone().filter(|&feature| self.in_goal[feature]), 2) / (self.norm(own, 2) + 1.0).sqrt()
        };
        let mut scores: Vec<f32> = self.samples.iter().map(|sample| cosine(sample).powi(2)).collect();
        let (nearness, proofs) = (scores.split_off(self.facts), &self.samples[self.facts..]);
        for (rank, proof) in best_first(nearness.iter().copied()).into_iter().take(NEIGHBOURS).enumerate() {
            let vote = VOTE * nearness[proof] / (1.0 + rank as f32).sqrt();
            proofs[proof].used.iter().for_each(|&fact| scores[fact] += vote);
        }
        best_first(scores.into_iter())
    }

    fn norm(&self, features: impl Iterator<Item = usize>, power: i32) -> f32 {
        features.map(|feature| self.weights[feature].powi(power)).sum()
    }
}

fn best_first(scores: impl Iterator<Item = f32>) -> Vec<usize> {
    // Adding zero makes −0, the sum of nothing, equal to 0.
    let mut scored: Vec<(usize, f32)> = scores.map(|score| score + 0.0).enumerate().collect();
    scored.sort_by(|a, b| b.1.total_cmp(&a.1));
    scored.into_iter().map(|(place, _)| place).collect()
}
