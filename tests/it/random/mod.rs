//! Properties of the whole pipeline on random input. Case `n` depends only on the seed `n`, and a failure prints it.
//!
//! `PLANISH_SEEDS=1000..5000` runs other seeds than the few that each test takes by default.

mod formulas;
mod models;
mod replay;
mod round_trip;
mod soundness;

use std::ops::Range;

use fastrand::Rng;
use planish_budget::Budget;
use planish_hol::Problem;
use planish_methods::{Failure, Proof, Settings, Slice};

const SOUND_ENCODINGS: [&str; 3] = ["poly_guards_query", "mono_tags", "mono_native"];
const ENCODINGS: [&str; 5] = ["erased", "poly_args", "poly_guards_query", "mono_tags", "mono_native"];
const LAMBDAS: [&str; 3] = ["combs", "lifting", "opaque_lifting"];
const ARITIES: [&str; 4] = ["sufficient", "least", "bridged", "bridged_sufficient"];

pub(crate) fn seeds(count: u64) -> Range<u64> {
    let Ok(range) = std::env::var("PLANISH_SEEDS") else { return 0..count };
    let (start, end) = range.split_once("..").expect("PLANISH_SEEDS is START..END");
    start.parse().unwrap()..end.parse().unwrap()
}

pub(crate) fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.u32(..items.len() as u32) as usize].clone()
}

/// The text of a slice with one of the type `encodings`, any other options of the encoder, and either engine.
fn random_slice(rng: &mut Rng, encodings: &[&str]) -> String {
    let switch = &["false", "true"][..];
    let options = [
        ("types", encodings),
        ("lambdas", &LAMBDAS),
        ("arity", &ARITIES),
        ("unfold", &["nothing", "aliases", "logical", "predicates", "all"]),
        ("ext", &["off", "pairs", "axiom"]),
        ("ranking", &["given", "mepo", "mixed", "learned", "blended"]),
        ("facts", &["1", "64", "64", "64"]),
        ("naming", &["1", "4", "60"]),
        ("cases", switch),
        ("pointwise", switch),
        ("equivalences", switch),
        ("patterns", &["0", "1", "2"]),
        ("induction", switch),
        ("seeds", switch),
        ("points", switch),
        ("logic", switch),
        ("unify", &["0", "0", "1"]),
    ];
    let encoding = options.map(|(key, values)| format!("encode.{key}={}", pick(rng, values))).join(" ");
    format!(
        "{encoding} engine={}",
        pick(
            rng,
            &["superposition", "instances", "superposition queues=4:learned,1:age", "instances learned=6 refresh=4"]
        )
    )
}

fn slices(texts: &[&str]) -> Vec<Slice> {
    texts.iter().map(|text| format!("work=10000 {text}").parse().unwrap()).collect()
}

/// The limit is work and not time, so the result is the same on every machine.
fn attempt(problem: &Problem, slices: &[Slice], effort: u64) -> Result<Proof, Failure> {
    planish_methods::run_slices(problem, slices, &Settings { effort, ..Settings::default() }, &Budget::default()).result
}

/// Fails with all `faults` at once, the shortest first, since that one is the easiest to study.
#[track_caller]
pub(crate) fn assert_no_faults(mut faults: Vec<String>) {
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n\n"));
}
