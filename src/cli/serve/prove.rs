//! The methods `prove` and `hammer`: from the parameters to a problem, and from the outcome to a result.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use planish::hol::Fact;
use planish::{Hammer, HammerReport, Instantiation, Library, Options, Outcome, Problem, Proof, Status, Times};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::choices::{self, Choices};
use super::pending::Ticket;
use super::rpc::{self, Code, Named, Refusal};
use super::tables::{Tables, Trees};
use super::trees::{Declare, Scope};

const HEARTBEAT: Duration = Duration::from_millis(500);

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Params {
    goal: Value,
    assumptions: Vec<Named>,
    facts: Vec<Value>,
    /// The dispatcher has looked it up.
    #[serde(rename = "library")]
    _library: Option<String>,
    declare: Declare,
    type_table: Vec<Value>,
    term_table: Vec<Value>,
    options: Choices,
    hammer: Option<Map<String, Value>>,
    trees: bool,
    certificate: bool,
    progress: bool,
}

#[derive(Serialize)]
struct Answer {
    status: Status,
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    used_facts: Vec<String>,
    instantiations: Vec<Use>,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    suggestion: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hammer: Option<HammerReport>,
    #[serde(flatten)]
    tables: Option<Tables>,
    time_ms: Times,
}

#[derive(Serialize)]
struct Use {
    #[serde(flatten)]
    text: Instantiation,
    #[serde(skip_serializing_if = "Option::is_none")]
    trees: Option<Trees>,
}

pub(super) fn prove(is_hammer: bool, params: Value, library: Library, ticket: &Ticket) -> Result<String, Refusal> {
    let (start, params) = (Instant::now(), rpc::params::<Params>(params)?);
    let (timeout, options) = (params.options.timeout()?, params.options.options()?.cancel(ticket.cancel()));
    let options = options.certificate(params.certificate);
    let hammer = params.hammer(is_hammer, ticket, start)?;
    let left = || options.clone().timeout(timeout.saturating_sub(start.elapsed()));
    let is_over = || ticket.cancel().is_cancelled() || start.elapsed() >= timeout;
    let mut answer = with_progress(params.progress.then_some(ticket), start, || {
        let problem = match params.problem(Scope::new(library, &is_over), &left()) {
            Err(_) if is_over() => return Ok(Answer::of_outcome(&Outcome::Timeout)),
            problem => problem?,
        };
        let parse = start.elapsed();
        let (outcome, report) = match &hammer {
            None => (problem.prove(&left()), None),
            Some(hammer) => {
                let hammered = problem.hammer(&left(), hammer).map_err(|error| Refusal::of_error("hammer", &error));
                hammered.map(|(outcome, report)| (outcome, Some(report)))?
            }
        };
        let mut answer = Answer::of_outcome(&outcome);
        if let Some(report) = report {
            (answer.suggestion, answer.hammer, answer.reason) = (report.suggestion, report.hammer, report.reason);
        }
        outcome.proof().inspect(|proof| answer.add_proof(&problem, proof, &params, &left()));
        answer.time_ms.parse = parse;
        Ok(answer)
    })?;
    answer.time_ms.total = start.elapsed();
    serde_json::to_string(&answer).map_err(|error| Refusal::new(Code::Internal, error.to_string()))
}

/// Runs `work`, and tells the client of `ticket` that it has started and that it goes on.
fn with_progress<T>(ticket: Option<&Ticket>, start: Instant, work: impl FnOnce() -> T) -> T {
    let Some(ticket) = ticket else { return work() };
    ticket.progress("started", None, Duration::ZERO);
    std::thread::scope(|scope| {
        let (_working, ended) = channel::<()>();
        // If the system has no thread to spare, the proof matters more than the heartbeat.
        _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(HEARTBEAT) == Err(RecvTimeoutError::Timeout) {
                ticket.progress("running", None, start.elapsed());
            }
        });
        work()
    })
}

impl Params {
    fn hammer(&self, wanted: bool, ticket: &Ticket, start: Instant) -> Result<Option<Hammer>, Refusal> {
        let (hammer, ticket) = (self.hammer.as_ref().map(choices::hammer).transpose()?, ticket.clone());
        let tell = move |message: &str| ticket.progress("running", Some(message), start.elapsed());
        match hammer {
            Some(_) if !wanted => Err(Refusal::at("hammer", "this parameter goes with the method `hammer` only")),
            _ if !wanted => Ok(None),
            hammer if self.progress => Ok(Some(hammer.unwrap_or_default().progress(tell))),
            hammer => Ok(Some(hammer.unwrap_or_default())),
        }
    }

    fn problem(&self, mut scope: Scope<'_>, options: &Options) -> Result<Problem, Refusal> {
        if self.goal.is_null() {
            return Err(Refusal::at("params", "missing field `goal`"));
        }
        scope.read(&self.declare, &self.type_table, &self.term_table, options)?;
        let place = |index: usize| format!("assumptions[{index}].formula");
        let mut assumptions = Vec::new();
        for (index, Named { name, formula }) in self.assumptions.iter().enumerate() {
            assumptions.push((name.as_str(), scope.formula(&place(index), formula)?));
        }
        let goal = scope.formula("goal", &self.goal)?;
        let mut problem = Problem::with_assumptions(&scope.library, &assumptions, goal).map_err(|error| {
            let is_at = |name: &str| error.diagnostic().is_some_and(|at| at.path().as_os_str() == name);
            Refusal::of_error(assumptions.iter().position(|(name, _)| is_at(name)).map_or("goal".into(), place), &error)
        })?;
        for (index, fact) in self.facts.iter().enumerate() {
            let place = || format!("facts[{index}]");
            if let Value::String(name) = fact {
                problem.cite(name).map_err(|error| Refusal::of_error(place(), &error))?;
            } else {
                let fact = Named::deserialize(fact).map_err(|error| Refusal::at(place(), error))?;
                problem.add(&scope.add_fact(index, &fact)?);
            }
        }
        Ok(problem)
    }
}

impl Answer {
    fn of_outcome(outcome: &Outcome) -> Self {
        Self {
            status: outcome.status(),
            checked: outcome.proof().is_some(),
            reason: if let Outcome::GaveUp(reason) = outcome { Some(reason.clone()) } else { None },
            used_facts: Vec::new(),
            instantiations: Vec::new(),
            certificate: None,
            suggestion: None,
            hammer: None,
            tables: None,
            time_ms: outcome.proof().map(Proof::times).unwrap_or_default(),
        }
    }

    fn add_proof(&mut self, problem: &Problem, proof: &Proof, params: &Params, options: &Options) {
        for name in proof.used_facts().iter().map(Fact::name) {
            if !self.used_facts.iter().any(|known| known == name) {
                self.used_facts.push(name.into());
            }
        }
        self.tables = params.trees.then(Tables::default);
        match uses(problem, proof, self.tables.as_mut()) {
            Ok(uses) => self.instantiations = uses,
            Err(reason) => (self.reason, self.tables) = (Some(reason), params.trees.then(Tables::default)),
        }
        match params.certificate.then(|| proof.certificate(options)).transpose() {
            Ok(article) => self.certificate = article,
            Err(error) => self.reason = Some(format!("there is no certificate, since {error}")),
        }
    }
}

/// The instances that bind something, or why there are none.
fn uses(problem: &Problem, proof: &Proof, mut tables: Option<&mut Tables>) -> Result<Vec<Use>, String> {
    let mut uses = Vec::new();
    for instance in proof.instances().map_err(|error| error.to_string())? {
        if instance.types().is_empty() && instance.terms().is_empty() {
            continue;
        }
        let since = |reason: String| format!("there are no instantiations, since {reason}");
        let text = problem.describe(instance).map_err(|error| since(error.to_string()))?;
        uses.push(Use { text, trees: tables.as_mut().map(|tables| tables.add(instance)).transpose().map_err(since)? });
    }
    Ok(uses)
}
