//! Reads a TPTP problem, and prints what it states.

#![no_main]

use planish_core::Notation as _;
use planish_fuzz::{Files, budget, outcome};
use planish_tptp as tptp;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = Files(bytes);
    let Some(document) = files.get(0).and_then(|source| outcome(tptp::read(&source, &files, &budget()))) else {
        return;
    };
    for fact in document.problem.facts.iter().filter(|fact| fact.formula().size() < 1000) {
        assert!(!document.notation.statement(fact).is_empty());
    }
    if let Some(goal) = document.problem.goal.as_ref().filter(|goal| goal.size() < 1000) {
        assert!(goal.ty().is_bool() && !goal.is_loose());
        outcome(document.notation.parse_term(&document.notation.term(goal)));
    }
});
