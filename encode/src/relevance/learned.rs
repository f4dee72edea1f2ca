//! Ranks facts by a network, in passes. The first looks at the goal alone, and the others at the best facts so far too.

use planish_budget::{Budget, Stop};
use planish_hol::{Fact, Term};
use planish_network::{Choice, Network};

use super::features::Scene;
use super::sketch::Sketches;

#[allow(clippy::approx_constant)]
const NETWORK: Network = Network(&include!("facts.weights"));
/// How many of the best facts each pass looks at.
const PASSES: [usize; 3] = [usize::MAX, 1024, 256];
/// How many facts a proof is taken to use.
const USED: f32 = 6.0;
/// A fact with this many powers of e against it has the relevance 1, which is the least.
const HOPELESS: f32 = 10.0;

/// Facts as positions, the best first, each with the logarithm of its share of all their chances.
pub(crate) struct Learned(Vec<(usize, f32)>);

impl Learned {
    pub(crate) fn new(
        goal: Option<&Term>,
        hypotheses: &[&Term],
        facts: &[&Fact],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        Self::observed(goal, hypotheses, facts, budget, |_| {})
    }

    /// The choice of each pass, where a proof used the facts that pass `is_used`.
    pub(crate) fn choices(
        goal: Option<&Term>,
        hypotheses: &[&Term],
        facts: &[&Fact],
        is_used: impl Fn(&Fact) -> bool,
    ) -> Result<Vec<Choice>, Stop> {
        let mut choices = Vec::new();
        Self::observed(goal, hypotheses, facts, &Budget::default(), |rows| {
            choices.extend(Choice::among(rows.iter().map(|(fact, row)| (is_used(facts[*fact]), *row))));
        })?;
        Ok(choices)
    }

    /// Ranks the facts, and shows `observe` the features of each pass.
    fn observed(
        goal: Option<&Term>,
        hypotheses: &[&Term],
        facts: &[&Fact],
        budget: &Budget,
        mut observe: impl FnMut(&[(usize, &[f32])]),
    ) -> Result<Self, Stop> {
        let mut sketches = Sketches::new();
        for (place, fact) in facts.iter().enumerate() {
            poll(place, budget)?;
            sketches.add(&[], Some(fact.formula()), fact.type_vars());
        }
        sketches.add(hypotheses, goal, &[]);
        let (scene, mut features) = (Scene::new(sketches), Vec::with_capacity(facts.len() * NETWORK.features()));
        let mut presence = scene.presence([].into_iter());
        for fact in 0..scene.facts() {
            poll(fact, budget)?;
            scene.describe(fact, &mut features);
            features.push(0.0);
            scene.relate(fact, 0.0, &presence, &mut features);
        }
        let (width, mut related) = (features.len() / facts.len().max(1), Vec::new());
        let mut ranked: Vec<(usize, f32)> = (0..facts.len()).map(|fact| (fact, 0.0)).collect();
        for (pass, most) in PASSES.into_iter().enumerate() {
            let best = &mut ranked[..most.min(facts.len())];
            if pass > 0 {
                presence = scene.presence(best.iter().map(|&(fact, score)| (fact, chance(score))));
                for &(fact, score) in &*best {
                    related.splice(.., [1.0]);
                    scene.relate(fact, chance(score), &presence, &mut related);
                    features[(fact + 1) * width - related.len()..][..related.len()].copy_from_slice(&related);
                }
            }
            let rows: Vec<_> = best.iter().map(|&(fact, _)| (fact, &features[fact * width..][..width])).collect();
            observe(&rows);
            for (place, ((_, score), (_, row))) in best.iter_mut().zip(&rows).enumerate() {
                poll(place, budget)?;
                *score = NETWORK.score(row);
            }
            best.sort_by(|a, b| b.1.total_cmp(&a.1));
            normalize(best);
        }
        Ok(Self(ranked))
    }

    pub(crate) fn order(&self) -> Vec<usize> {
        self.0.iter().map(|(fact, _)| *fact).collect()
    }

    /// By position: from 0 for a fact that is sure to be needed, to 1.
    pub(crate) fn relevances(&self) -> Vec<f32> {
        let mut relevances = vec![1.0; self.0.len()];
        self.0.iter().for_each(|&(fact, score)| relevances[fact] = (-score / HOPELESS).min(1.0));
        relevances
    }
}

fn poll(step: usize, budget: &Budget) -> Result<(), Stop> {
    if step.is_multiple_of(64) { budget.check() } else { Ok(()) }
}

fn chance(score: f32) -> f32 {
    (USED * score.exp()).min(1.0)
}

/// Shifts descending scores so that their exponentials add up to 1.
fn normalize(ranked: &mut [(usize, f32)]) {
    let Some(&(_, best)) = ranked.first() else { return };
    let total = best + ranked.iter().map(|(_, score)| (score - best).exp()).sum::<f32>().ln();
    ranked.iter_mut().for_each(|(_, score)| *score -= total);
}
