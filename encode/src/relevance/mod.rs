//! Ranks facts by how likely a proof of the goal is to need them: by `mepo`, or by what a network has `learned` about
//! the `features` of their `sketch`es.

mod features;
mod learned;
mod mepo;
mod sketch;

use planish_hol::Fact;

pub(crate) use self::learned::Learned;
pub use self::mepo::{mepo, mepo_by_symbols};

/// Merges rankings of the same facts. This is reciprocal rank fusion; the first ranking breaks ties.
pub fn mix(rankings: &[&[usize]]) -> Vec<usize> {
    let mut mixed = rankings.first().map_or(Vec::new(), |first| first.to_vec());
    let mut worth = vec![0.0_f32; mixed.len()];
    for (place, &fact) in rankings.iter().flat_map(|ranking| ranking.iter().enumerate()) {
        worth[fact] += 1.0 / (place as f32 + 16.0);
    }
    mixed.sort_by(|&a, &b| worth[b].total_cmp(&worth[a]));
    mixed
}

/// The positions of the subclass and instance facts, ascending. They share no constant with a goal, so no filter ranks them.
pub fn class_facts(facts: &[Fact]) -> Vec<usize> {
    crate::classes::ClassFacts::find(facts).map(|found| found.indices).unwrap_or_default()
}
