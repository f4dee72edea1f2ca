//! Another prover's proof of an encoding, checked and decoded.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::time::Instant;

use planish_budget::Budget;
use planish_encode::Encoding;
use planish_fol::{Symbol, View};
use planish_hol::Problem;
use planish_methods::{Attempt, GivenStep, Settings};
use planish_syntax::tptp::derivation;
use planish_syntax::{ReadError, Source};

use crate::document::Content;
use crate::{Document, Error, Options, Report, clauses, files};

/// What a report gives as the method.
pub(crate) const METHOD: &str = "decode";

/// Checks and decodes `proof`, a TSTP refutation of `encoding` as [`clauses::problem`] prints it.
pub(crate) fn attempt(
    problem: &Problem,
    mut encoding: Encoding,
    proof: &Source,
    settings: &Settings,
    budget: &Budget,
) -> Result<Attempt, ReadError> {
    let symbols = symbols(&encoding);
    let steps = derivation::read(proof, &mut encoding.bank, &symbols, budget)?;
    let given = |derivation::Step { name, clause, parents }| GivenStep { name, clause, parents };
    let steps: Vec<GivenStep> = steps.into_iter().map(given).collect();
    Ok(planish_methods::rebuild(problem, encoding, &steps, settings, budget))
}

/// The symbols of the clauses, by the names under which they are printed.
fn symbols(encoding: &Encoding) -> HashMap<String, Symbol> {
    let mut stack: Vec<_> = encoding.clauses.iter().flat_map(|clause| &clause.literals).map(|it| it.atom).collect();
    let (mut seen, mut symbols) = (HashSet::new(), HashSet::new());
    while let Some(term) = stack.pop() {
        if let View::App(symbol, arguments) = encoding.bank.view(term) {
            symbols.insert(symbol);
            stack.extend(arguments.iter().filter(|&&argument| seen.insert(argument)));
        }
    }
    symbols.into_iter().map(|symbol| (clauses::symbol_name(encoding, symbol), symbol)).collect()
}

impl Document {
    /// Checks another prover's TSTP proof of what [`encode`](Self::encode) gives for the same `goal` and `options`, and
    /// reports as [`prove`](Self::prove) does. Messages about `proof` call it `path`.
    ///
    /// A text that is no refutation over the symbols of the encoding is an error. A refutation that cannot be checked
    /// gets a report with the reason.
    pub fn decode(
        &self,
        goal: Option<&str>,
        path: impl AsRef<Path>,
        proof: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<Report, Error> {
        let (start, budget) = (Instant::now(), options.budget(self.read_time));
        let proof = files::decode(path.as_ref(), proof.as_ref())?;
        let mut report = planish_budget::roomy(|| {
            let (problem, encoding) = clauses::encode(self, goal, options, &budget)?;
            let encode = start.elapsed();
            let mut attempt =
                attempt(&problem, encoding, &proof, &options.settings, &budget).map_err(Error::of_read)?;
            attempt.times.encode += encode;
            Ok(match &self.content {
                Content::Tptp(document) => {
                    let run = |_: &Problem| Ok(attempt);
                    crate::tptp::prove_by(document, &self.name, METHOD, run, options, &budget)
                }
                Content::Theory(theory) => {
                    let spent = self.read_time + start.elapsed();
                    crate::theory::Prover::default()
                        .given(theory, goal, attempt, options, spent)
                        .ok_or_else(|| Error::new("the theory has no such lemma"))?
                }
            })
        })?;
        (report.times.parse, report.times.total) = (self.read_time, self.read_time + start.elapsed());
        Ok(report)
    }
}
