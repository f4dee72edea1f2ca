//! Another prover's proof of an encoding, checked and decoded.

use std::path::Path;

use planish_text::Source;

use crate::{Document, Error, Options, Report, clauses};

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
        let ((lemma, claim), proof) = (self.goal(goal)?, Source::decode(path.as_ref(), proof.as_ref())?);
        planish_budget::with_large_stack(|| {
            let mut lemmas = self.walk(options);
            lemmas.check_until(lemma);
            let (inner, mut clock) = (&options.inner, self.clock(options));
            let encoded = planish_driver::encode(claim, inner, &mut clock)?;
            let verdict =
                planish_driver::decode((&lemma.name, claim), encoded, clauses::symbol_name, &proof, inner, clock)?;
            Ok(self.report(lemmas.entered(lemma, verdict), options))
        })
    }
}
