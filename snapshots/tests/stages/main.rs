//! A snapshot of each stage of the pipeline, in `snapshots/stages`.
//!
//! Tuning the prover changes no snapshot: a test either builds its proof step by step, or its goal has only one.

mod encoding;
mod proofs;
mod reading;
mod suggestions;

use planish_budget::Budget;
use planish_core::{Claim, Method};
use planish_hol::Problem;
use planish_isabelle::Context;
use planish_text::Source;

/// Compares `text` with the snapshot `name`, which also shows the `input`.
#[track_caller]
fn snapshot(name: &str, input: &str, text: &str) {
    let input: Vec<&str> = input.trim().lines().map(str::trim).collect();
    insta::with_settings!({ snapshot_path => "../../stages", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, format!("{}\n────\n{text}", input.join("\n")));
    });
}

/// The last lemma among `commands`.
fn claim(commands: &str) -> Claim {
    let source = Source::new("T.thy", commands);
    Context::main().extend(&source, &Budget::default()).unwrap().lemmas.pop().unwrap().claim.unwrap()
}

fn context(claim: &Claim) -> Context {
    (&*claim.notation as &dyn std::any::Any).downcast_ref::<Context>().unwrap().clone()
}

/// The problem that the call of `claim` poses.
fn problem(claim: &Claim) -> Problem {
    claim.problem(Method::Metis.into()).unwrap()
}

fn theory(commands: &str) -> planish::Document {
    let text = format!("theory T imports Main begin {commands} end");
    planish::Document::from_text("T.thy", text, &planish::Options::new()).unwrap()
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}
