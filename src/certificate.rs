//! Certificates for the goals of a document.

use std::path::Path;

use planish_core::invalid;
use planish_text::Source;

use crate::{Document, Error, Options, Report};

impl Document {
    /// Checks `certificate`, the content of the file at `path`, with the kernel alone.
    ///
    /// It must prove the goal of that name, or without a name any goal of the document. The report names the goal and
    /// the used facts. If the certificate is rejected, the error's [diagnostic](Error::diagnostic) says where and why.
    ///
    /// ```
    /// use planish::{Document, Options};
    ///
    /// let options = Options::new().certificate(true);
    /// let read = |goal| Document::from_text("a.p", format!("fof(a, axiom, p(c)). fof(g, conjecture, {goal})."), &options);
    /// let (document, other) = (read("?[X]: p(X)")?, read("![X]: p(X)")?);
    /// let certificate = document.prove(&options).find_map(|report| report.certificate).unwrap();
    /// assert_eq!(document.check(None, "a.art", &certificate, &options)?.used_facts, ["a"]);
    /// assert!(other.check(None, "a.art", &certificate, &options).is_err());
    /// # Ok::<(), planish::Error>(())
    /// ```
    pub fn check(
        &self,
        goal: Option<&str>,
        path: impl AsRef<Path>,
        certificate: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<Report, Error> {
        let clock = self.clock(options);
        let source = Source::decode(path.as_ref(), certificate.as_ref())?.with_plain_lines()?;
        let Some(verdict) = planish_driver::check_certificate(&self.lemmas, self.own(goal), &source.text, clock) else {
            return Err(self.goal(goal).err().unwrap_or_else(|| invalid("there is no goal")));
        };
        Ok(self.report(verdict.map_err(|error| located(error, &source))?, &Options::new()))
    }
}

fn located(error: planish_opentheory::Error, source: &Source) -> Error {
    let planish_opentheory::Error::Rejected { line, reason } = error else { return unlocated(error) };
    let start: usize = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    let length = source.text[start..].lines().next().map_or(0, str::len);
    source.error(start..start + length, reason).into()
}

pub(crate) fn unlocated(error: planish_opentheory::Error) -> Error {
    match error {
        planish_opentheory::Error::Stopped(stop) => stop.into(),
        error => invalid(error),
    }
}
