//! What the goals of one document share, and the work on one of them.

use std::time::{Duration, Instant};

use planish_budget::Budget;
use planish_hammer::{Argument, Config, Example, Found, Job, Memory, Notation, Outcome, TptpNotation, Verdict};
use planish_hol::{Fact, Origin, Problem};
use planish_methods::{Failure, Settings};
use planish_tptp as tptp;

use super::{Hammer, HammerOutcome, HammerReport, ProverAnswer};
use crate::{Error, Instantiation, Options, Report, Status};

pub(super) struct Session<'a> {
    /// The options, less the memory of any document.
    pub limits: Options,
    pub options: &'a Options,
    pub hammer: &'a Hammer,
    /// The options for a goal that has none of its own.
    pub config: Config,
    pub memory: Memory,
    /// What the next report has to tell.
    warnings: Vec<String>,
    /// The time for reading, until the first goal has taken it.
    unspent: Duration,
}

/// One goal, ready for the hammer.
pub(super) struct Goal<'a> {
    pub name: &'a str,
    pub problem: &'a Problem,
    pub notation: &'a dyn Notation,
    pub config: &'a Config,
    /// The positions of the facts that the goal's own text adds and deletes.
    pub add: Vec<usize>,
    pub del: Vec<usize>,
    /// The status if the goal does not follow, or why that means nothing.
    pub refuted: Result<Status, String>,
    /// Whether a proof that does not need the goal gets a status of its own.
    pub tells_contradiction: bool,
    /// How a fact is printed.
    pub statement: &'a dyn Fn(&Fact) -> String,
    /// How the instantiated problem is printed.
    pub tptp: &'a tptp::Notation,
}

/// When the work on a goal began, and its limits.
pub(super) struct Clock {
    start: Instant,
    parse: Duration,
    pub budget: Budget,
}

/// Whether `name` stands for `fact`, alone or as one of `name(1)`, `name(2)` and so on.
fn is_called(fact: &Fact, name: &str) -> bool {
    let rest = fact.name().text().and_then(|own| own.strip_prefix(name));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('('))
}

impl<'a> Session<'a> {
    /// `spent` is the time that reading has taken.
    pub(super) fn new(options: &'a Options, hammer: &'a Hammer, spent: Duration) -> Result<Self, Error> {
        let (config, mut warnings) = (hammer.configure(Config::default(), options).map_err(Error::new)?, Vec::new());
        let memory = hammer.mash_state.as_ref().map(|path| Memory::load(path, &mut |text| warnings.push(text)));
        let memory = memory.transpose().map_err(Error::new)?.unwrap_or_default();
        Ok(Self { options, limits: options.clone(), hammer, config, memory, warnings, unspent: spent })
    }

    /// Fails if a fact to add or delete is none of `facts`.
    pub(super) fn check_names(&self, facts: &[Fact]) -> Result<(), Error> {
        let mut names = self.hammer.add.iter().chain(&self.hammer.del);
        let unknown = names.find(|name| !facts.iter().any(|fact| is_called(fact, name)));
        let Some(name) = unknown else { return Ok(()) };
        let hint = planish_text::did_you_mean(name, facts.iter().filter_map(|fact| fact.name().text()));
        Err(Error::new(format!("there is no fact `{name}` to add or delete{hint}")))
    }

    pub(super) fn clock(&mut self) -> Clock {
        let parse = std::mem::take(&mut self.unspent);
        Clock { start: Instant::now(), parse, budget: self.limits.budget(parse) }
    }

    pub(super) fn tptp(&mut self, file: &str, document: &tptp::Document) -> Report {
        let clock = self.clock();
        let goal = Goal {
            name: document.goal_name.as_deref().unwrap_or(file),
            problem: &document.problem,
            notation: &TptpNotation::new(document),
            config: &self.config.clone(),
            add: Vec::new(),
            del: Vec::new(),
            refuted: crate::tptp::refuted(document),
            tells_contradiction: true,
            statement: &|fact| document.notation.statement(fact),
            tptp: &document.notation,
        };
        planish_budget::with_large_stack(|| self.run(goal, clock).0)
    }

    /// The report for `goal`, and the proof behind it.
    pub(super) fn run(
        &mut self,
        mut goal: Goal,
        Clock { start, parse, budget }: Clock,
    ) -> (Report, Result<Found, Failure>) {
        let (facts, hammer) = (&goal.problem.facts, self.hammer);
        let called =
            |names: &'a [String]| (0..facts.len()).filter(|&it| names.iter().any(|name| is_called(&facts[it], name)));
        goal.add.extend(called(&hammer.add));
        goal.del.extend(called(&hammer.del));
        let progress = |stage: &str| hammer.progress.iter().for_each(|tell| tell(&format!("{}: {stage}", goal.name)));
        progress("selecting facts");
        let mut extra = HammerReport::default();
        let (mut report, found) =
            match planish_hammer::select(goal.problem, (&goal.add, &goal.del), goal.config, &self.memory, &budget) {
                Err(stop) => (
                    Report::of_failure(goal.name, &Failure::Stopped(stop), goal.refuted.clone()),
                    Err(Failure::Stopped(stop)),
                ),
                Ok(selection) if hammer.select_only => {
                    extra.selected_facts =
                        Some(selection.ranked().iter().map(|&it| facts[it].name().to_string()).collect());
                    (Report::new(goal.name, Status::GaveUp), Err(Failure::GaveUp("no prover was run".into())))
                }
                Ok(selection) => {
                    let settings = Settings { instantiate: true, ..self.options.settings.clone() };
                    let Goal { problem, notation, config, .. } = goal;
                    let job = Job { problem, notation, config, settings: &settings, progress: &progress };
                    self.report(&goal, planish_hammer::hammer(job, &selection, &budget), &mut extra, &budget)
                }
            };
        (report.times.parse, report.times.total) = (parse, parse + start.elapsed());
        (self.finish(report, extra), found)
    }

    pub(super) fn finish(&mut self, report: Report, extra: HammerReport) -> Report {
        Report { hammer: Some(HammerReport { warnings: std::mem::take(&mut self.warnings), ..extra }), ..report }
    }

    fn report(
        &mut self,
        goal: &Goal,
        outcome: Outcome,
        extra: &mut HammerReport,
        budget: &Budget,
    ) -> (Report, Result<Found, Failure>) {
        extra.provers = outcome.answers.iter().map(ProverAnswer::of).collect();
        extra.reconstruction_time = outcome.reconstruction;
        let mut report = match &outcome.found {
            Err(failure) => unproved(goal, failure, &outcome, extra),
            Ok(found) => {
                let status = match (&goal.problem.goal, found.proof.needs_goal || !goal.tells_contradiction) {
                    (None, _) => Status::Unsatisfiable,
                    (Some(_), true) => Status::Theorem,
                    (Some(_), false) => Status::ContradictoryAxioms,
                };
                let mut report = Report::new(goal.name, status);
                report.add_extras(&found.proof, &found.problem, goal.tptp, self.options, budget);
                report.add_certificate(goal.problem, &found.proof.theorem, self.options, budget);
                extra.prover = Some(found.prover.into());
                let used = match &outcome.suggestion {
                    Some(suggestion) => suggestion.used.iter().map(|&it| goal.problem.facts[it].clone()).collect(),
                    None => found.used(),
                };
                for fact in used.iter().filter(|fact| !goal.notation.granted().iter().any(|it| it.is(fact))) {
                    crate::theory::push_new(&mut report.used_facts, &fact.name().to_string());
                }
                self.learn(Example::new(goal.name, goal.problem, &used));
                report
            }
        };
        report.times.add(outcome.times);
        if let Some(suggestion) = outcome.suggestion {
            extra.outcome =
                if suggestion.method == "structured" { HammerOutcome::Structured } else { HammerOutcome::OneLine };
            extra.suggestion_time = suggestion.time;
            report.instantiations = suggestion.instances.into_iter().filter_map(|it| instantiation(goal, it)).collect();
            (report.method, report.suggestion) = (Some(suggestion.method.into()), Some(suggestion.text));
        } else if report.checked {
            extra.outcome = HammerOutcome::NotReconstructed;
            report.reason = Some("the kernel has checked a proof, but none to paste was fast enough".into());
        }
        (report, outcome.found)
    }

    fn learn(&mut self, example: Example) {
        if let Some(path) = &self.hammer.mash_state {
            let stored = Memory::store(path, example.clone(), &mut |text| self.warnings.push(text));
            self.warnings.extend(stored.err());
        }
        self.memory.learn(example);
    }
}

/// Tells "false" from "found, but not reconstructed" and from "gave up".
fn unproved(goal: &Goal, failure: &Failure, outcome: &Outcome, extra: &mut HammerReport) -> Report {
    let mut report = Report::of_failure(goal.name, failure, goal.refuted.clone());
    let claimed = outcome.answers.iter().find(|answer| matches!(answer.verdict, Verdict::Unconfirmed(_)));
    if goal.refuted == Ok(report.status) {
        extra.outcome = HammerOutcome::False;
        report.reason =
            Some("the facts have a model in which the goal is false".into()).filter(|_| goal.problem.goal.is_some());
    } else if let Some(answer) = claimed.filter(|_| *failure != Failure::Refuted) {
        extra.outcome = HammerOutcome::NotReconstructed;
        (report.status, report.reason) =
            (Status::GaveUp, Some(format!("{} found a proof, but it was not reconstructed", answer.prover)));
    }
    report
}

fn instantiation(goal: &Goal, Argument { fact, bindings, .. }: Argument) -> Option<Instantiation> {
    let Origin::Instance { of, .. } = fact.origin() else { return None };
    let (bindings, statement) = (crate::report::bindings(of, bindings), (goal.statement)(&fact));
    Some(Instantiation { fact: of.name().to_string(), bindings, types: Vec::new(), statement })
}
