//! Reads a theory, and prints its goals.

#![no_main]

use planish_fuzz::{Files, budget, outcome};
use planish_isabelle as isabelle;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = Files(bytes);
    let Some(theory) = files.get(0).and_then(|source| outcome(isabelle::read(&source, &files, &budget()))) else {
        return;
    };
    for claim in theory.lemmas.iter().map(|lemma| &lemma.statement).filter(|claim| claim.goal.size() < 1000) {
        assert!(claim.goal.ty().is_bool() && !claim.goal.is_loose() && !claim.goal.has_generated_type_vars());
        outcome(claim.context.parse_term(&claim.context.term(&claim.goal)));
    }
});
