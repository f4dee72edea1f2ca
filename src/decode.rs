//! Another prover's proof of an encoding, checked and decoded.

use std::path::Path;
use std::time::Instant;

use planish_hol::Problem;

use crate::document::Content;
use crate::{Document, Error, Options, Report, clauses, files};

/// What a report gives as the method.
pub(crate) const METHOD: &str = "decode";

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
        let (start, budget) = (Instant::now(), options.beside(self).budget(self.read_time));
        let proof = files::decode(path.as_ref(), proof.as_ref())?;
        let mut report = planish_budget::with_large_stack(|| {
            let (problem, encoding) = clauses::encode(self, goal, options, &budget)?;
            let encode = start.elapsed();
            let mut attempt =
                planish_hammer::decode(&problem, encoding, clauses::symbol_name, &proof, &options.settings, &budget)
                    .map_err(Error::of_read)?;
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
