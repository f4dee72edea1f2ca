//! The result for one goal, as text in the notation of the input.

use std::ops::Range;

use planish_budget::Budget;
use planish_core::{Claim, Script};
use planish_driver::{Proved, Solved, Verdict};
use planish_explain::Argument;
use planish_hol::Origin;
use serde::Serialize;

use crate::{Error, Instantiation, Options, Status, Times};

/// The result for one goal. It serializes as the JSON of `planish prove --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The name of the goal.
    pub goal: String,
    /// What became of it.
    pub status: Status,
    /// Whether the kernel has checked a proof.
    pub checked: bool,
    /// The method that was run, if any.
    pub method: Option<String>,
    /// The facts that the theorem rests on.
    pub used_facts: Vec<String>,
    /// The instances of facts that the proof used.
    pub instantiations: Vec<Instantiation>,
    /// For a theory, a proof with those instances that has been run in just this form.
    pub suggestion: Option<String>,
    /// The lemmas without a checked proof, such as `sorry`, on which the theorem rests.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unproved: Vec<String>,
    /// Why there is no proof, why a proof comes without instantiations or a suggestion, or that the facts are contradictory.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// On request, the six-rule proof in TSTP.
    #[serde(rename = "proof", skip_serializing_if = "Option::is_none")]
    pub first_order_proof: Option<String>,
    /// On request, a TPTP problem with the instantiated facts and the goal.
    #[serde(skip)]
    pub instantiated_problem: Option<String>,
    /// On request, the proof as an OpenTheory article, which [`Document::check`](crate::Document::check) accepts.
    #[serde(skip)]
    pub certificate: Option<String>,
    /// For an explanation, one argument for each call of the proof.
    #[serde(skip)]
    pub(crate) arguments: Vec<Argument>,
    /// The bytes of the theory that the suggestion should replace.
    #[serde(skip)]
    pub(crate) replaces: Option<Range<usize>>,
    /// What the hammer adds.
    #[serde(flatten)]
    pub hammer: Option<crate::HammerReport>,
    /// The time of each stage.
    #[serde(rename = "time_ms")]
    pub times: Times,
}

impl Report {
    /// The report for an input, here called `goal`, that gave `error` in place of goals.
    pub fn of_error(goal: &str, error: &Error) -> Self {
        Self { reason: Some(error.to_string()), ..Self::new(goal, error.status()) }
    }

    pub(crate) fn new(goal: &str, status: Status) -> Self {
        Self {
            goal: goal.to_owned(),
            status,
            checked: status.is_proved(),
            method: None,
            used_facts: Vec::new(),
            instantiations: Vec::new(),
            suggestion: None,
            unproved: Vec::new(),
            reason: None,
            first_order_proof: None,
            instantiated_problem: None,
            certificate: None,
            arguments: Vec::new(),
            replaces: None,
            hammer: None,
            times: Times::default(),
        }
    }

    /// `verdict` as text, with what `options` ask for. An instantiated problem is printed by `tptp`.
    pub(crate) fn of(verdict: &mut Verdict, options: &Options, tptp: &planish_tptp::Notation) -> Self {
        let mut report = Self {
            method: verdict.method.map(String::from),
            suggestion: verdict.suggestion.as_ref().map(|suggestion| suggestion.claim.to_string()),
            unproved: verdict.unproved.clone(),
            replaces: verdict.replaces.clone(),
            hammer: verdict.hammer.clone(),
            ..Self::new(&verdict.name, verdict.status())
        };
        let notes = planish_budget::with_large_stack(|| report.add_proof(verdict, options, tptp));
        verdict.notes.extend(notes);
        Self { reason: verdict.reason(), times: verdict.times(), ..report }
    }

    /// Fills in the parts of a proof, and says which are missing and why.
    fn add_proof(&mut self, verdict: &mut Verdict, options: &Options, tptp: &planish_tptp::Notation) -> Vec<String> {
        let (Some(proved), budget) = (verdict.proved(), &verdict.clock.budget) else { return Vec::new() };
        let mut notes = Vec::new();
        let mut note = |what: &str, result: Result<(), String>| {
            notes.extend(result.err().map(|why| format!("{what}, since {why}")))
        };
        // What TPTP grants has names that a user knows, such as `$distinct`.
        let is_tptp = proved.claim.goal.library.is_ranked;
        self.used_facts = proved.names(verdict.used().unwrap_or_default(), is_tptp);
        note("there are no instantiations", instantiations(verdict, proved).map(|all| self.instantiations = all));
        let single = match (proved.claim.proof.after_sledgehammer(), &proved.calls[..]) {
            (Script::Block(_), _) | (_, []) => Err("a structured proof has several calls".to_owned()),
            (_, [call, ..]) => Ok(call),
        };
        if options.instantiated_problem {
            let print = |call: &Solved| {
                let text = tptp.limited(budget, true).problem(&call.proof.instantiated(&call.problem)?);
                Ok::<_, planish_hol::Error>(budget.check_memory(0).map(|()| text)?)
            };
            let text = single.clone().and_then(|call| print(call).map_err(|error| error.to_string()));
            note("there is no instantiated problem", text.map(|text| self.instantiated_problem = Some(text)));
        }
        if options.first_order_proof {
            let found = single.and_then(|call| call.proof.first_order.as_ref().ok_or("the method needed none".into()));
            let text =
                found.and_then(|found| crate::clauses::refutation(found, budget).map_err(|stop| stop.to_string()));
            note("there is no first-order proof", text.map(|text| self.first_order_proof = Some(text)));
        }
        if options.inner.settings.record {
            let article = proved.certificate(options.inner.article, budget).map_err(|error| error.to_string());
            note("there is no certificate", article.map(|article| self.certificate = Some(article)));
        }
        if let (true, planish_driver::Finding::Proved(proved)) = (options.explain, &mut verdict.finding) {
            self.arguments = arguments(proved, &verdict.clock.budget);
        }
        notes
    }
}

/// One argument for each call of `proved`.
pub(crate) fn arguments(proved: &mut Proved, budget: &Budget) -> Vec<Argument> {
    let library = &proved.claim.goal.library;
    let explain = |Solved { notation, problem, proof }: &mut Solved| {
        Argument::new(proof, problem, library, &**notation, library.is_ranked, budget)
    };
    proved.calls.iter_mut().map(explain).collect()
}

/// The instances that bind something: those that the hammer's suggestion cites, or else those that the proof used.
fn instantiations(verdict: &Verdict, proved: &Proved) -> Result<Vec<Instantiation>, String> {
    let (claim @ Claim { goal, notation, .. }, mut all) = (&proved.claim, Vec::new());
    let mut add = |new: Instantiation| {
        all.extend(((!new.bindings.is_empty() || !new.types.is_empty()) && !all.contains(&new)).then_some(new));
    };
    let used = proved.calls.iter().map(|call| call.proof.instantiations.as_deref()).collect::<Result<Vec<_>, _>>()?;
    let printed = notation.within(&verdict.clock.budget, true, |notation| {
        if verdict.hammer.is_some() {
            let leaves = verdict.suggestion.iter().flat_map(|suggestion| suggestion.claim.leaves());
            for cited in leaves.flat_map(|leaf| leaf.proof.cited()) {
                let Origin::Instance { of, terms, .. } = cited.fact.origin() else { continue };
                let terms: Vec<_> = terms.iter().cloned().map(Some).collect();
                add(notation.describe(goal.library.name_of(of), of, &Default::default(), &terms, &cited.fact));
            }
            return Ok(());
        }
        for found in used.into_iter().flatten() {
            let Some(name) = found.index.and_then(|index| label(claim, index, &found.fact)) else { continue };
            let types = if claim.is_lemma() { &Default::default() } else { &found.types };
            add(notation.describe(name, &found.fact, types, &found.terms, &found.instance()?));
        }
        Ok(())
    });
    printed.map(|()| all).map_err(|error| error.to_string())
}

/// The name under which the instances of the fact at `index` are listed. As in Isabelle, a chained fact has none.
fn label(claim: &Claim, index: usize, fact: &planish_hol::Fact) -> Option<String> {
    let library = &claim.goal.library;
    match claim.proof.after_sledgehammer() {
        Script::By(call) if call.tactic.is_arithmetic() => {
            call.facts.iter().chain(&call.chained).nth(index).map(|it| it.text.clone())
        }
        Script::By(call) if index < call.facts.len() + call.chained.len() => {
            call.facts.get(index).map(|it| it.text.clone())
        }
        Script::Search(_) => Some(library.name_of(fact)),
        _ => (!library.is_granted(fact)).then(|| library.name_of(fact)),
    }
}
