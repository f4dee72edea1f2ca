//! Puts suggestions into the theory file.

use std::io;
use std::ops::Range;
use std::time::Duration;

use planish_budget::deep;
use planish_isabelle::{Claim, Proof, Step, escaped};
use planish_text::text::Encoding;

use super::notation::calls;
use super::theory::problem;
use crate::document::Content;
use crate::{Document, Error, Options, Report};

impl Document {
    /// Replaces each `sledgehammer`, `sorry`, and slow or failing call in the theory's file by its suggestion among
    /// `reports`, which are from [`hammer`](Self::hammer). Gives the number of proofs that it replaced.
    ///
    /// The new text is read and its new proofs are checked before the file is replaced, atomically. If that fails, or
    /// the file has changed since it was read, it stays as it is.
    pub fn write_suggestions(&self, reports: &[Report], options: &Options) -> Result<usize, Error> {
        let (path, old) = (&self.source.path, &*self.source.text);
        let refuse = |why: &dyn std::fmt::Display| Error::new(format!("{} was not written: {why}", path.display()));
        if self.is_tptp() {
            return Err(refuse(&"only a theory has a place for proofs"));
        }
        let edits =
            reports.iter().filter_map(|it| Some((it.hammer.as_ref()?.replaces.clone()?, it.suggestion.as_deref()?)));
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
        let Content::Theory(theory) = &self.content else { return Err(Error::new("the new text is no theory")) };
        let own = || theory.lemmas.iter().filter(|lemma| !lemma.imported);
        for span in spans {
            let fails = || Error::of_read(self.source.error(span.clone(), "the new proof fails in its place"));
            let claim = own().find_map(|lemma| claim_at(&lemma.statement, span)).ok_or_else(fails)?;
            let (calls, budget) = (calls(claim).map_err(|_| fails())?, options.budget(Duration::ZERO));
            planish_hammer::check(&problem(claim), &calls, Duration::MAX, &budget).map_err(|_| fails())?;
        }
        Ok(())
    }
}

fn claim_at<'a>(claim: &'a Claim, span: &Range<usize>) -> Option<&'a Claim> {
    match &claim.proof {
        _ if claim.proof_span == *span => Some(claim),
        Proof::Block(steps) => steps.iter().find_map(|step| match step {
            Step::Have { claim, .. } | Step::Show(claim) => deep(|| claim_at(claim, span)),
            Step::Fix(_) | Step::Assume(_) => None,
        }),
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
