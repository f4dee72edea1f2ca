//! Another prover's TSTP proof of an encoding, rebuilt step by step.

use std::collections::{HashMap, HashSet};

use planish_budget::Budget;
use planish_encode::Encoding;
use planish_fol::{Symbol, View};
use planish_hol::Problem;
use planish_methods::{Attempt, GivenStep, Settings};
use planish_text::{ReadError, Source};
use planish_tptp::derivation;

/// Checks and decodes `proof`, a TSTP refutation of `encoding` in which each symbol has its `name`.
pub fn decode(
    problem: &Problem,
    mut encoding: Encoding,
    name: fn(&Encoding, Symbol) -> String,
    proof: &Source,
    settings: &Settings,
    budget: &Budget,
) -> Result<Attempt, ReadError> {
    let symbols: HashMap<_, _> =
        symbols(&encoding).into_iter().map(|symbol| (name(&encoding, symbol), symbol)).collect();
    let steps = derivation::read(proof, &mut encoding.bank, &symbols, budget)?;
    let given = |derivation::Step { name, clause, parents }| GivenStep { name, clause, parents };
    let steps: Vec<GivenStep> = steps.into_iter().map(given).collect();
    Ok(planish_methods::rebuild(problem, encoding, &steps, settings, budget))
}

/// The symbols of the clauses.
fn symbols(encoding: &Encoding) -> HashSet<Symbol> {
    let mut stack: Vec<_> = encoding.clauses.iter().flat_map(|clause| &clause.literals).map(|it| it.atom).collect();
    let (mut seen, mut symbols) = (HashSet::new(), HashSet::new());
    while let Some(term) = stack.pop() {
        if let View::App(symbol, arguments) = encoding.bank.view(term) {
            symbols.insert(symbol);
            stack.extend(arguments.iter().filter(|&&argument| seen.insert(argument)));
        }
    }
    symbols
}
