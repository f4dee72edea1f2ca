//! The goals of a theory, and the facts that each of them has.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use planish_budget::{Budget, deep};
use planish_hammer::{Config, Example};
use planish_hol::{Fact, Origin, Problem};
use planish_isabelle::{Claim, FactRef, Lemma, Proof, Step, Theory};
use planish_text::Source;

use super::notation::{TheoryNotation, calls};
use super::session::{Goal, Session};
use super::{HammerOutcome, HammerReport};
use crate::theory::{Prover, push_new};
use crate::{Error, Report, Status};

/// Goes through the lemmas in order.
pub(super) struct Goals<'a> {
    session: Session<'a>,
    source: &'a Source,
    lemmas: std::slice::Iter<'a, Lemma>,
    /// How many lemmas of the file itself have been taken.
    position: usize,
    open: Option<Open<'a>>,
    /// Each lemma that is in doubt, with the unproved lemmas behind it.
    doubts: BTreeMap<String, Vec<String>>,
}

/// The lemma at hand.
struct Open<'a> {
    lemma: &'a Lemma,
    /// Its claims that are still to be looked at.
    claims: VecDeque<&'a Claim>,
    is_reported: bool,
    is_proved: bool,
    /// The facts that the proofs of its claims have used.
    used: Vec<String>,
}

/// The claims within `claim`, itself included, whose proof is no block.
fn leaves(claim: &Claim) -> Vec<&Claim> {
    let Proof::Block(steps) = &claim.proof else { return vec![claim] };
    let inner = steps.iter().flat_map(|step| match step {
        Step::Have { claim, .. } | Step::Show(claim) => deep(|| leaves(claim)),
        Step::Fix(_) | Step::Assume(_) => Vec::new(),
    });
    inner.collect()
}

/// The facts that `proof` names as useful.
fn cited(proof: &Proof) -> Vec<FactRef> {
    match proof {
        Proof::By(call) => [&call.chained[..], &call.facts].concat(),
        Proof::Sledgehammer(hammer) => [&hammer.chained[..], &hammer.add].concat(),
        Proof::Sorry | Proof::Oops | Proof::Block(_) => Vec::new(),
    }
}

/// The goal with all facts in scope: the cited ones, then the latest first. `ext` is left to the encodings.
pub(super) fn problem(claim: &Claim) -> Problem {
    let (granted, mut facts) = (claim.context.granted(), Vec::<Fact>::new());
    for fact in cited(&claim.proof).iter().map(|cited| &cited.fact).chain(claim.assumptions.iter().rev()) {
        if !facts.iter().chain(&granted).any(|known| known.is(fact)) {
            facts.push(fact.clone());
        }
    }
    let mut named = claim.context.facts();
    named.retain(|fact| !facts.iter().any(|known| known.is(fact)));
    facts.extend(named.into_iter().rev().chain(granted));
    facts.retain(|fact| !matches!(fact.origin(), Origin::Ext));
    Problem { facts, goal: Some(claim.goal.clone()) }
}

impl<'a> Goals<'a> {
    pub(super) fn new(session: Session<'a>, source: &'a Source, theory: &'a Theory) -> Result<Self, Error> {
        let goals =
            Self { session, source, lemmas: theory.lemmas.iter(), position: 0, open: None, doubts: BTreeMap::new() };
        let mut facts = theory.context.facts();
        for claim in theory.lemmas.iter().filter(|lemma| !lemma.imported).flat_map(|it| leaves(&it.statement)) {
            goals.config(claim).map_err(|message| Error::of_read(source.error(claim.proof_span.clone(), message)))?;
            facts.extend_from_slice(&claim.assumptions);
        }
        goals.session.check_names(&facts).map(|()| goals)
    }

    /// The options for `claim`, and the time limit of its `sledgehammer` command.
    fn config(&self, claim: &Claim) -> Result<(Config, Duration), String> {
        let Proof::Sledgehammer(command) = &claim.proof else {
            return Ok((self.session.config.clone(), Duration::MAX));
        };
        let (mut config, mut timeout) = (Config::default(), Duration::MAX);
        let is_overridden = |name: &str| self.session.hammer.settings.iter().any(|(given, _)| given == name);
        for (name, value) in command.options.iter().filter(|(name, _)| !is_overridden(name)) {
            let result = match name.as_str() {
                "timeout" => Config::seconds(value).map(|seconds| timeout = seconds),
                _ if value.contains('=') => Err("a theory cannot name a program to run".into()),
                _ => config.set(name, value),
            };
            result.map_err(|error| format!("the option `{name}`: {error}"))?;
        }
        Ok((self.session.hammer.configure(config, self.session.options)?, timeout))
    }

    /// The facts that the written call of `claim` uses, if it works within the preplay limit.
    fn as_written(&self, claim: &Claim, budget: &Budget) -> Option<Vec<String>> {
        let calls = calls(claim).ok()?;
        let limit = self.session.config.preplay_timeout().min(budget.remaining()? / 2);
        let problem = &calls.first()?.problem;
        let used = planish_hammer::check(problem, &calls, limit, budget).ok()?;
        Some(used.into_iter().map(|index| problem.facts[index].name().to_string()).collect())
    }

    /// Whether a suggestion may take the place of the proof. It never does so for a block, or for a bare `oops`.
    fn is_replaceable(&self, claim: &Claim) -> bool {
        let text = &self.source.text[claim.proof_span.clone()];
        !matches!(claim.proof, Proof::Oops)
            && !text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == "proof")
    }

    /// The report for `claim`, unless it is a step that works as it is written.
    fn claim(&mut self, claim: &Claim, open: &mut Open) -> Option<Report> {
        let mut clock = self.session.clock();
        let (written, is_step) = (self.as_written(claim, &clock.budget), !std::ptr::eq(claim, &open.lemma.statement));
        open.used.extend(written.iter().flatten().cloned());
        if is_step && written.is_some() {
            return None;
        }
        let (config, timeout) = self.config(claim).unwrap_or_else(|_| (self.session.config.clone(), Duration::MAX));
        clock.budget = clock.budget.with_timeout(timeout);
        let line = || self.source.diagnostic(claim.proof_span.clone(), "").line;
        let name = if is_step { format!("{} (line {})", open.lemma.name, line()) } else { open.lemma.name.clone() };
        let (problem, cited) = (problem(claim), cited(&claim.proof));
        let notation = TheoryNotation::new(claim, &cited);
        let is_among = |facts: &[FactRef], index: usize| facts.iter().any(|it| it.fact.is(&problem.facts[index]));
        let is_deleted = |&index: &usize| match &claim.proof {
            Proof::Sledgehammer(command) if command.only && !is_among(&cited, index) => {
                index < problem.facts.len() - planish_hammer::Notation::granted(&notation).len()
            }
            Proof::Sledgehammer(command) => is_among(&command.del, index),
            _ => false,
        };
        let goal = Goal {
            name: &name,
            problem: &problem,
            notation: &notation,
            config: &config,
            add: (0..problem.facts.len()).filter(|&index| is_among(&cited, index)).collect(),
            del: (0..problem.facts.len()).filter(is_deleted).collect(),
            refuted: Ok(Status::CounterSatisfiable),
            tells_contradiction: false,
            statement: &|fact| claim.context.statement(fact),
            tptp: &Default::default(),
        };
        let (mut report, _) = self.session.run(goal, clock);
        report.unproved = self.unproved(&report.used_facts);
        if let Some(extra) = report.hammer.as_mut().filter(|_| written.is_none() && self.is_replaceable(claim)) {
            extra.replaces = Some(claim.proof_span.clone());
        }
        open.used.extend(report.used_facts.iter().filter(|_| written.is_none()).cloned());
        open.is_proved &= report.checked || written.is_some();
        Some(report)
    }

    fn unproved(&self, used: &[String]) -> Vec<String> {
        let mut names = Vec::new();
        used.iter().filter_map(|name| self.doubts.get(name)).flatten().for_each(|name| push_new(&mut names, name));
        names
    }

    /// Remembers how the lemma ended. One without a report yet is checked as it is written, and reported if it is ours.
    fn close(&mut self, Open { lemma, is_reported, mut is_proved, mut used, .. }: Open) -> Option<Report> {
        let mut report = None;
        if !is_reported {
            let checked = Prover::default().lemma(lemma, &self.session.options.for_imports(), Duration::ZERO);
            (is_proved, used) = (checked.checked, checked.used_facts.clone());
            self.learn(lemma, is_proved);
            let outcome = if is_proved { HammerOutcome::Kept } else { HammerOutcome::GaveUp };
            let checked = Report { unproved: self.unproved(&used), ..checked };
            report =
                (!lemma.imported).then(|| self.session.finish(checked, HammerReport { outcome, ..Default::default() }));
        }
        let doubt = if is_proved { self.unproved(&used) } else { vec![lemma.name.clone()] };
        self.doubts.extend(lemma.fact.as_ref().map(|fact| (fact.name().to_string(), doubt)));
        report
    }

    /// The next lemma that is imported or asked for. Of any others on the way, only the written proofs are learned.
    fn next_lemma(&mut self) -> Option<&'a Lemma> {
        loop {
            let lemma = self.lemmas.next().filter(|_| self.position < self.session.options.goals.end)?;
            self.position += usize::from(!lemma.imported);
            if lemma.imported || self.position > self.session.options.goals.start {
                return Some(lemma);
            }
            self.learn(lemma, true);
            self.doubts.extend(lemma.fact.as_ref().map(|fact| (fact.name().to_string(), vec![lemma.name.clone()])));
        }
    }

    fn learn(&mut self, Lemma { name, statement, .. }: &Lemma, is_proved: bool) {
        let cited = leaves(statement).into_iter().flat_map(|claim| cited(&claim.proof));
        let used: Vec<Fact> = cited.filter(|_| is_proved).map(|cited| cited.fact).collect();
        let problem = Problem { facts: statement.assumptions.clone(), goal: Some(statement.goal.clone()) };
        self.session.memory.learn(Example::new(name, &problem, &used));
    }
}

impl Iterator for Goals<'_> {
    type Item = Report;

    fn next(&mut self) -> Option<Report> {
        planish_budget::with_large_stack(|| {
            loop {
                let mut open = self.open.take().or_else(|| {
                    let lemma = self.next_lemma()?;
                    let claims = if lemma.imported { VecDeque::new() } else { leaves(&lemma.statement).into() };
                    Some(Open { lemma, claims, is_reported: false, is_proved: true, used: Vec::new() })
                })?;
                let report = match open.claims.pop_front() {
                    None => self.close(open),
                    Some(claim) => {
                        let report = self.claim(claim, &mut open);
                        self.open = Some(Open { is_reported: open.is_reported || report.is_some(), ..open });
                        report
                    }
                };
                if report.is_some() {
                    return report;
                }
            }
        })
    }
}
