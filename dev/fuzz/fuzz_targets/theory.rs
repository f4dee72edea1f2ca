//! Reads a theory, and prints its goals.

#![no_main]

use std::any::Any;

use planish_fuzz::{Files, budget, outcome};
use planish_isabelle as isabelle;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = Files(bytes);
    let Some(theory) = files.get(0).and_then(|source| outcome(isabelle::read(&source, &files, &budget()))) else {
        return;
    };
    for claim in theory.lemmas.iter().flat_map(|lemma| &lemma.claim) {
        let Some(goal) = claim.goal.formula.as_ref().filter(|goal| goal.size() < 1000) else { continue };
        assert!(goal.ty().is_bool() && !goal.is_loose() && !goal.has_generated_type_vars());
        let context: &isabelle::Context = (&*claim.notation as &dyn Any).downcast_ref().expect("it is of a theory");
        outcome(context.parse_term(&context.term(goal)));
    }
});
