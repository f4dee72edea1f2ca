//! Checks an article against a goal that does not follow, so that accepting one is a finding too.

#![no_main]

use planish_fuzz::{Files, budget, source};
use planish_hol::Problem;
use planish_tptp as tptp;

/// The facts are those of `seeds/article.p`, whose certificate is a seed.
const TEXT: &str = "fof(all, axiom, ![X]: p(X)). fof(goal, conjecture, q(a)).";

thread_local! {
    static PROBLEM: Problem = tptp::read(&source(TEXT.as_bytes()).unwrap(), &Files(b""), &budget()).unwrap().problem;
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(article) = source(bytes) {
        assert!(PROBLEM.with(|problem| planish_opentheory::check(problem, &article.text, &budget())).is_err());
    }
});
