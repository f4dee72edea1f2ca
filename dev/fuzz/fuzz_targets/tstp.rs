//! Reads another prover's refutation.

#![no_main]

use planish_fol::Bank;
use planish_fuzz::{budget, outcome, source};
use planish_tptp::derivation;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bank = Bank::default();
    let arities = [("a", 0), ("q", 0), ("f", 1), ("p", 1), ("g", 2)];
    let symbols = arities.map(|(name, arity)| (name.to_owned(), bank.symbol(arity))).into();
    let read = |source| outcome(derivation::read(&source, &mut bank, &symbols, &budget()));
    let Some(steps) = source(bytes).and_then(read) else { return };
    assert_eq!(steps.last().and_then(|step| step.clause.as_deref()), Some(&[][..]));
    for (position, step) in steps.iter().enumerate() {
        assert!(step.parents.iter().all(|&parent| parent < position));
    }
});
