//! Another prover's TSTP proof of an encoding, rebuilt step by step.

use std::collections::HashMap;

use planish_budget::Budget;
use planish_encode::Encoding;
use planish_fol::Symbol;
use planish_hol::Problem;
use planish_methods::{Attempt, Settings};
use planish_text::{ReadError, Source};
use planish_tptp::derivation;

use super::dialect::Signature;

/// Checks and decodes `proof`, a TSTP refutation of `encoding` in which each symbol has its `name`.
pub fn decode(
    problem: &Problem,
    mut encoding: Encoding,
    name: fn(&Encoding, Symbol) -> String,
    proof: &Source,
    settings: &Settings,
    budget: &Budget,
) -> Result<Attempt, ReadError> {
    let symbols = Signature::of(&encoding, &encoding.clauses).symbols.into_keys();
    let symbols: HashMap<_, _> = symbols.map(|symbol| (name(&encoding, symbol), symbol)).collect();
    let steps = derivation::read(proof, &mut encoding.bank, &symbols, budget)?;
    Ok(planish_methods::rebuild(problem, encoding, &steps, settings, budget))
}
