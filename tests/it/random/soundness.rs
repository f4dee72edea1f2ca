//! No goal with a finite countermodel is proved, and no goal that one method proves is refuted by another.

use planish_budget::Budget;
use planish_core::{Method, Tactic, TypeEncoding};
use planish_hol::{Problem, Type};
use planish_methods::{Failure, Settings};

use super::formulas::{Generator, context, fact, show};
use super::models::Model;
use super::{ENCODINGS, assert_no_faults, attempt, random_slice, seeds, slices};

const EFFORT: u64 = 1500;

/// A problem that is valid or nearly so. One that most models refute would tempt no prover into a wrong proof.
fn plausible_problem(generator: &mut Generator, polymorphic: bool) -> Problem {
    loop {
        let facts = ["one", "two"].map(|name| fact(name, generator.formula(3), 0)).to_vec();
        generator.types.extend(polymorphic.then(|| Type::var("'t")));
        let problem = Problem { facts, goal: Some(generator.formula(3)) };
        generator.types.retain(|ty| !ty.has_vars());
        if !(0..10).any(|seed| Model::new(seed).refutes(&problem)) {
            return problem;
        }
    }
}

/// Gives how many goals had a countermodel, how many were proved, and how many were refuted.
fn check(higher_order: bool, count: u64) -> [usize; 3] {
    let (context, mut faults, mut counts) = (context(), Vec::new(), [0; 3]);
    for seed in seeds(count) {
        let mut generator = Generator::new(&context, seed, higher_order);
        let problem = plausible_problem(&mut generator, higher_order);
        let slice = random_slice(&mut generator.rng, &ENCODINGS);
        let erased = Tactic::metis(Some(TypeEncoding::NoTypes), None, false);
        let settings = Settings { effort: EFFORT, ..Settings::default() };
        let by = |tactic: Tactic| planish_methods::prove(&problem, tactic, &settings, &Budget::default()).result;
        let by_slice = |slice| attempt(&problem, &slices(&[slice]), EFFORT);
        let results = [by(Method::Portfolio.into()), by(erased), by_slice(&slice), by_slice("method=split")];
        let results = results.map(|result| result.map(drop));
        let has_countermodel = (10..200).any(|seed| Model::new(seed).refutes(&problem));
        let (proved, refuted) = (results.contains(&Ok(())), results.contains(&Err(Failure::Refuted)));
        if proved && (has_countermodel || refuted) {
            let problem = show(&context, &problem);
            faults.push(format!("seed {seed}: countermodel {has_countermodel}, {results:?}\n  {slice}\n{problem}"));
        }
        for (count, happened) in counts.iter_mut().zip([has_countermodel, proved, refuted]) {
            *count += usize::from(happened);
        }
    }
    assert_no_faults(faults);
    counts
}

#[test]
fn first_order_answers_agree_with_models_and_with_each_other() {
    let counts = check(false, 150);
    assert!(counts.iter().all(|&count| count >= 20), "too few cases of some kind: {counts:?}");
}

#[test]
fn higher_order_answers_agree_with_models_and_with_each_other() {
    let counts = check(true, 100);
    assert!(counts[..2].iter().all(|&count| count >= 15), "too few cases of some kind: {counts:?}");
}
