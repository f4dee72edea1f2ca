//! Puts suggestions into the theory file.

use std::io;
use std::ops::Range;
use std::time::Duration;

use planish_core::{Claim, Script, Step, invalid};
use planish_isabelle::escaped;
use planish_text::text::Encoding;

use crate::{Document, Error, Options, Report};

impl Document {
    /// Replaces each `sledgehammer`, `sorry`, and slow or failing call in the theory's file by its suggestion among
    /// `reports`, which are from [`hammer`](Self::hammer). Gives the number of proofs that it replaced.
    ///
    /// The new text is read and its new proofs are checked before the file is replaced, atomically. If that fails, or
    /// the file has changed since it was read, it stays as it is.
    pub fn write_suggestions(&self, reports: &[Report], options: &Options) -> Result<usize, Error> {
        let (path, old) = (&self.source.path, &*self.source.text);
        let refuse = |why: &dyn std::fmt::Display| invalid(format!("{} was not written: {why}", path.display()));
        if self.is_tptp() {
            return Err(refuse(&"only a theory has a place for proofs"));
        }
        let edits = reports.iter().filter_map(|it| Some((it.replaces.clone()?, it.suggestion.as_deref()?)));
        let wants_ascii = self.source.has_code_page() || old.is_ascii() && old.contains("\\<");
        let edits = edits.map(|(span, proof)| (span, if wants_ascii { escaped(proof) } else { proof.to_owned() }));
        let (new, spans) = edited(old, edits.collect()).ok_or_else(|| refuse(&"the reports are not of this file"))?;
        if spans.is_empty() {
            return Ok(0);
        }
        Self::from_text(path, &new, options)
            .and_then(|it| it.check_proofs(&spans, options))
            .map_err(|it| refuse(&it))?;
        let unchanged = || {
            let bytes = std::fs::read(path)?;
            let encoding = Encoding::of(&bytes);
            if bytes == encoding.encode(old) {
                Ok(encoding)
            } else {
                Err(io::Error::other("it has changed since it was read"))
            }
        };
        let replace =
            |encoding: Encoding| planish_hammer::replace_file(path, &encoding.encode(&new), || unchanged().map(drop));
        unchanged().and_then(replace).map_err(|error| refuse(&error))?;
        Ok(spans.len())
    }

    /// Checks the proofs that stand at `spans`.
    fn check_proofs(&self, spans: &[Range<usize>], options: &Options) -> Result<(), Error> {
        for span in spans {
            let fails = || Error::from(self.source.error(span.clone(), "the new proof fails in its place"));
            let claim =
                self.own(None).flat_map(|lemma| &lemma.claim).find_map(|it| claim_at(it, span)).ok_or_else(fails)?;
            planish_hammer::rerun(claim, Duration::MAX, &options.inner.budget(Duration::ZERO)).map_err(|_| fails())?;
        }
        Ok(())
    }
}

fn claim_at<'a>(claim: &'a Claim, span: &Range<usize>) -> Option<&'a Claim> {
    match &claim.proof {
        _ if claim.span == *span => Some(claim),
        Script::Block(steps) => {
            steps.iter().filter_map(Step::claim).find_map(|step| planish_budget::deep(|| claim_at(step, span)))
        }
        _ => None,
    }
}

/// `old` with the edits made, and the places of the new proofs. Their lines follow the indentation and line ends there.
fn edited(old: &str, mut edits: Vec<(Range<usize>, String)>) -> Option<(String, Vec<Range<usize>>)> {
    edits.sort_by_key(|(span, _)| span.start);
    let (mut new, mut spans, mut copied) = (String::new(), Vec::new(), 0);
    for (span, proof) in edits {
        new += old.get(copied..span.start)?;
        let line = new.rsplit(['\n', '\r']).next()?;
        let indentation: String = line.chars().take_while(|&c| c == ' ' || c == '\t').collect();
        let (start, line_end) = (new.len(), line_end_near(old, span.start));
        new += &proof.replace('\n', &format!("{line_end}{indentation}"));
        spans.push(start..new.len());
        copied = span.end;
    }
    Some((new + old.get(copied..)?, spans))
}

/// What ends the line before the byte `at`, or else its own.
fn line_end_near(text: &str, at: usize) -> &'static str {
    match text[..at].rfind(['\n', '\r']).or_else(|| text.find(['\n', '\r'])) {
        Some(end) if text[..=end].ends_with("\r\n") || text[end..].starts_with("\r\n") => "\r\n",
        Some(end) if text[end..].starts_with('\r') => "\r",
        _ => "\n",
    }
}
