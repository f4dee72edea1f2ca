//! Certificates for the goals of a document.

use std::path::Path;
use std::time::Instant;

use planish_budget::Budget;
use planish_hol::{Fact, Problem, Role, Theorem};
use planish_isabelle::{Lemma, Theory};
use planish_text::Source;

use crate::document::Content;
use crate::{Document, Error, Options, Report, Status, files};

impl Report {
    /// Fills in the certificate of `theorem` if `options` ask for one, or says why there is none.
    pub(crate) fn add_certificate(&mut self, problem: &Problem, theorem: &Theorem, options: &Options, budget: &Budget) {
        if options.settings.record {
            match planish_opentheory::write(problem, theorem, budget) {
                Ok(article) => self.certificate = Some(article),
                Err(error) => self.reason = Some(format!("there is no certificate, since {error}")),
            }
        }
    }
}

/// What the certificate of `lemma` answers to: its goal, and every fact in its scope.
pub(crate) fn scope(lemma: &Lemma) -> Problem {
    let claim = &lemma.statement;
    let facts = [claim.assumptions.clone(), claim.context.facts(), claim.context.granted()].concat();
    Problem { facts, goal: Some(claim.goal.clone()) }
}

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
        let (start, budget) = (Instant::now(), options.beside(self).budget(self.read_time));
        let source = files::decode(path.as_ref(), certificate.as_ref())?.with_plain_lines().map_err(Error::of_read)?;
        let checked = planish_budget::with_large_stack(|| match &self.content {
            Content::Tptp(tptp) => {
                let name = tptp.goal_name.as_deref().unwrap_or(&self.name);
                goal.is_none_or(|goal| goal == name).then(|| check(name, &tptp.problem, &source, &budget, None))
            }
            Content::Theory(theory) => check_lemmas(theory, goal, &source, &budget),
        });
        let mut report = checked.ok_or_else(|| self.missing(goal))?.map_err(|error| located(error, &source))?;
        (report.times.parse, report.times.replay) = (self.read_time, start.elapsed());
        report.times.total = report.times.parse + report.times.replay;
        Ok(report)
    }
}

type Checked = Result<Report, planish_opentheory::Error>;

/// The first lemma that the certificate proves, or else the rejection that came latest in it.
fn check_lemmas(theory: &Theory, goal: Option<&str>, source: &Source, budget: &Budget) -> Option<Checked> {
    let mut latest = None;
    for lemma in theory.lemmas.iter().filter(|lemma| !lemma.imported && goal.is_none_or(|name| name == lemma.name)) {
        match check(&lemma.name, &scope(lemma), source, budget, Some(theory)) {
            Err(planish_opentheory::Error::Rejected { line, reason }) => {
                latest = latest.filter(|(known, _)| *known >= line).or(Some((line, reason)));
            }
            decided => return Some(decided),
        }
    }
    latest.map(|(line, reason)| Err(planish_opentheory::Error::Rejected { line, reason }))
}

fn check(name: &str, problem: &Problem, source: &Source, budget: &Budget, theory: Option<&Theory>) -> Checked {
    let mut used: Vec<&Fact> = Vec::new();
    for position in planish_opentheory::check(problem, &source.text, budget)? {
        let fact = &problem.facts[position];
        if (theory.is_none() || fact.role() != Role::Granted) && !used.iter().any(|known| known.is(fact)) {
            used.push(fact);
        }
    }
    let mut report = Report::new(name, if problem.goal.is_some() { Status::Theorem } else { Status::Unsatisfiable });
    report.method = Some("certificate".into());
    report.used_facts = used.iter().map(|fact| fact.name().to_string()).collect();
    let lemmas = theory.iter().flat_map(|theory| &theory.lemmas);
    let cited = lemmas.filter(|lemma| lemma.fact.iter().any(|fact| used.iter().any(|used| used.is(fact))));
    report.unproved = cited.map(|lemma| lemma.name.clone()).collect();
    Ok(report)
}

fn located(error: planish_opentheory::Error, source: &Source) -> Error {
    match error {
        planish_opentheory::Error::Rejected { line, reason } => {
            let start: usize = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
            let length = source.text[start..].lines().next().map_or(0, str::len);
            Error::of_read(source.error(start..start + length, reason))
        }
        planish_opentheory::Error::Logic(error) => Error::of_logic(error),
        planish_opentheory::Error::Stopped(stop) => Error::of_stop(stop),
    }
}
