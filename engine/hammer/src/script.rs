//! Proofs as text: how they are printed, read back and checked.

use std::fmt::Write;
use std::time::{Duration, Instant};

use planish_budget::Budget;
use planish_hol::{Error, Fact, Logic, Problem, Term};
use planish_methods::{Failure, Method, Metis, Settings};

use crate::Job;

/// The language in which proofs of one goal are written.
pub trait Notation: Sync {
    /// The facts that every call has without mentioning them.
    fn granted(&self) -> &[Fact];

    /// How to cite `fact` with `terms` for its first variables; `None` if that text would not read back.
    fn argument(&self, fact: &Fact, terms: &[Option<Term>]) -> Option<Argument>;

    /// A closed formula, in its quotes.
    fn formula(&self, formula: &Term) -> String;

    /// The calls of the proof `text`, which is one call or a `proof -` with `have` steps. The last proves the goal.
    fn read(&self, text: &str) -> Result<Vec<Posed>, String>;
}

/// A fact as a call cites it.
#[derive(Clone, Debug)]
pub struct Argument {
    /// Its text, such as `foo[of a]`.
    pub text: String,
    /// What that text reads back as.
    pub fact: Fact,
    /// The text of the term for each variable of the cited fact, where it has one.
    pub bindings: Vec<Option<String>>,
}

/// A call that was read.
pub struct Posed {
    /// Its method.
    pub method: Method,
    /// Its goal, and the facts that it has. Earlier steps are among them as assumptions.
    pub problem: Problem,
}

/// A proof to paste.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// Its text.
    pub text: String,
    /// The name of its method, or `structured`.
    pub method: &'static str,
    /// The instances that it cites.
    pub instances: Vec<Argument>,
    /// The positions of the facts that its theorem rests on.
    pub used: Vec<usize>,
    /// How long it took to run.
    pub time: Duration,
}

/// A proof method as a call names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tactic {
    name: &'static str,
    options: Vec<String>,
    /// Whether the call cites `ext` first.
    pub(crate) ext: bool,
}

impl Tactic {
    /// The method `name` with these options of `metis`, and perhaps the fact `ext`.
    pub fn new(name: &'static str, options: &[&str], ext: bool) -> Self {
        Self { name, options: options.iter().map(|&option| option.into()).collect(), ext }
    }

    pub(crate) fn method(&self) -> Result<Method, String> {
        method(self.name, &self.options)
    }
}

/// The method that a call spells like this.
pub(crate) fn method(name: &str, options: &[String]) -> Result<Method, String> {
    let is_encoding = |option: &&str| Metis::TYPE_ENCODINGS.iter().any(|(name, _)| name == option);
    let (encodings, lambdas): (Vec<_>, Vec<_>) = options.iter().map(String::as_str).partition(is_encoding);
    match name {
        "metis" => Metis::new(encodings.first().copied(), lambdas.first().copied()).map(Method::Metis),
        "simp" => Ok(Method::Simp),
        "blast" => Ok(Method::Blast),
        "auto" => Ok(Method::Auto),
        "force" => Ok(Method::Force),
        "portfolio" => Ok(Method::Portfolio),
        _ => Err(format!("there is no method `{name}`")),
    }
}

/// A method with its facts.
#[derive(Clone)]
pub(crate) struct Call {
    pub tactic: Tactic,
    pub arguments: Vec<Argument>,
}

impl std::fmt::Display for Call {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Tactic { name, options, .. } = &self.tactic;
        let options = (!options.is_empty()).then(|| format!("({})", options.join(", ")));
        let words = options.iter().chain(self.arguments.iter().map(|argument| &argument.text));
        match (*name, words.map(String::as_str).collect::<Vec<_>>().join(" ")) {
            (_, words) if words.is_empty() => write!(out, "by {name}"),
            ("simp", words) => write!(out, "by (simp add: {words})"),
            ("auto" | "blast" | "force", words) => write!(out, "using {words} by {name}"),
            (_, words) => write!(out, "by ({name} {words})"),
        }
    }
}

/// `have label: "formula" call`, where `fact` has the formula.
pub(crate) struct Step {
    pub label: String,
    pub fact: Fact,
    pub call: Call,
}

/// Prints the proof that ends in `last`, structured if it has `steps`, and suggests it if that text proves the goal.
pub(crate) fn verified(job: Job, steps: Option<&[Step]>, last: &Call, budget: &Budget) -> Option<Suggestion> {
    let (text, method) = match steps {
        None => (last.to_string(), last.tactic.name),
        Some(steps) => {
            let mut text = String::from("proof -\n");
            for Step { label, fact, call } in steps {
                _ = writeln!(text, "  have {label}: {}\n    {call}", job.notation.formula(fact.formula()));
            }
            (format!("{text}  show ?thesis\n    {last}\nqed"), "structured")
        }
    };
    let (calls, start) = (job.notation.read(&text).ok()?, Instant::now());
    let used = check(job.problem, &calls, job.config.preplay_timeout, budget).ok()?;
    let time = start.elapsed();
    let mut instances: Vec<Argument> = Vec::new();
    for argument in steps.into_iter().flatten().map(|step| &step.call).chain([last]).flat_map(|call| &call.arguments) {
        if argument.bindings.iter().any(Option::is_some) && instances.iter().all(|known| known.text != argument.text) {
            instances.push(argument.clone());
        }
    }
    Some(Suggestion { text, method, instances, used, time })
}

/// Runs each of `calls` within `limit`, and has the kernel join their theorems to one that settles `problem`.
///
/// Gives the positions of the facts that it rests on.
pub fn check(problem: &Problem, calls: &[Posed], limit: Duration, budget: &Budget) -> Result<Vec<usize>, Failure> {
    let (logic, settings) = (Logic::new(false), Settings { instantiate: false, ..Settings::default() });
    let run =
        |call: &Posed| planish_methods::prove(&call.problem, &call.method, &settings, &budget.with_timeout(limit));
    let mut theorems = calls.iter().map(|call| Ok(run(call).result?.theorem)).collect::<Result<Vec<_>, Failure>>()?;
    let last = theorems.pop().ok_or(Error::rule("proof", "it has no call"))?;
    Ok(problem.check(&theorems.iter().rfold(last, |rest, step| logic.prove_hyp(step, &rest)))?)
}
