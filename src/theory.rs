//! Checks the proofs of a theory.

use std::time::Duration;

use planish_budget::Budget;
use planish_hol::{Error, Fact, Logic, Origin, Problem, Role, Theorem};
use planish_isabelle::{self as isabelle, Call, Claim, FactRef, Lemma, Step, Theory};
use planish_methods::{Attempt, Failure, Proof, Settings};

use crate::explain::{Argument, Style};
use crate::{Method, Options, Report, Status, Times};

/// Goes through the lemmas of a theory, and remembers which of them rest on no checked proof.
#[derive(Default)]
pub(crate) struct Prover {
    position: usize,
    /// Each lemma that is in doubt, with the unproved lemmas behind it.
    doubts: Vec<(Fact, Vec<String>)>,
}

impl Prover {
    /// Proves the next lemma of the file itself.
    pub(crate) fn next(&mut self, theory: &Theory, options: &Options, spent: Duration) -> Option<Report> {
        let lemma = self.advance(theory, options)?;
        let report = self.lemma(lemma, options, spent);
        self.remember(lemma, &report);
        Some(report)
    }

    /// Takes the next lemma of the file itself as unproved.
    pub(crate) fn pass(&mut self, theory: &Theory, options: &Options) {
        if let Some(lemma) = self.advance(theory, options) {
            self.remember(lemma, &Report::new(&lemma.name, Status::GaveUp));
        }
    }

    /// The next lemma of the file itself. The imported ones before it are checked on the way.
    fn advance<'a>(&mut self, theory: &'a Theory, options: &Options) -> Option<&'a Lemma> {
        loop {
            let lemma = theory.lemmas.get(self.position)?;
            self.position += 1;
            if !lemma.imported {
                return Some(lemma);
            }
            self.remember(lemma, &self.lemma(lemma, &options.for_imports(), Duration::ZERO));
        }
    }

    pub(crate) fn lemma(&self, lemma: &Lemma, options: &Options, spent: Duration) -> Report {
        self.lemma_or(lemma, None, options, spent)
    }

    /// Reports on the lemma of that name, or the first, with `attempt` in place of its proof. Earlier ones are checked.
    pub(crate) fn given(
        &mut self,
        theory: &Theory,
        goal: Option<&str>,
        attempt: Attempt,
        options: &Options,
        spent: Duration,
    ) -> Option<Report> {
        for lemma in &theory.lemmas {
            if !lemma.imported && goal.is_none_or(|name| name == lemma.name) {
                return Some(self.lemma_or(lemma, Some(attempt), options, spent));
            }
            self.remember(lemma, &self.lemma(lemma, &options.for_imports(), Duration::ZERO));
        }
        None
    }

    fn remember(&mut self, lemma: &Lemma, report: &Report) {
        let doubt = if report.status.is_proved() { report.unproved.clone() } else { vec![lemma.name.clone()] };
        self.doubts.extend(lemma.fact.clone().zip((!doubt.is_empty()).then_some(doubt)));
    }

    fn lemma_or(&self, lemma: &Lemma, given: Option<Attempt>, options: &Options, spent: Duration) -> Report {
        let (times, cited, arguments) = Default::default();
        let mut checker = Checker { options, budget: options.budget(spent), times, cited, arguments, given };
        let claim = &lemma.statement;
        let mut report = Report::new(&lemma.name, Status::Theorem);
        let checked = checker.claim(claim, Some(&mut report)).and_then(|theorem| {
            // Hypotheses of steps must have been discharged, so only the lemma's own assumptions count.
            let axioms = checker.cited.iter().filter(|fact| !matches!(fact.root().origin(), Origin::Assumption));
            let facts = claim.assumptions.iter().chain(axioms).cloned().collect();
            let problem = Problem { facts, goal: Some(claim.goal.clone()) };
            if options.settings.record {
                report.add_certificate(&crate::certificate::scope(lemma), &theorem, options, &checker.budget);
            }
            Ok(problem.check(&theorem)?.into_iter().map(|index| problem.facts[index].clone()).collect::<Vec<_>>())
        });
        match checked {
            Ok(used) => {
                report.arguments = checker.arguments;
                for fact in used.iter().filter(|fact| fact.role() != Role::Granted) {
                    push_new(&mut report.used_facts, &fact.name().to_string());
                    let doubts = self.doubts.iter().filter(|(lemma, _)| lemma.is(fact.root()));
                    doubts.flat_map(|(_, names)| names).for_each(|name| push_new(&mut report.unproved, name));
                }
            }
            Err(failure) => {
                let failed =
                    Report::of_failure(&lemma.name, &failure, Err("the goal does not follow from the cited facts"));
                report = Report { method: report.method, ..failed };
            }
        }
        Report { times: checker.times, ..report }
    }
}

pub(crate) fn push_new(names: &mut Vec<String>, name: &str) {
    if !names.iter().any(|known| known == name) {
        names.push(name.to_owned());
    }
}

/// A call with the options of the command line applied, and the problem that it poses.
pub(crate) struct Invocation {
    pub call: Call,
    /// Its facts are the call's arguments, then its chained facts, then what the theory grants.
    pub problem: Problem,
}

impl Invocation {
    /// The invocation of `call` just as it is written.
    pub(crate) fn new(claim: &Claim, call: Call) -> Self {
        let cited = call.facts.iter().chain(&call.chained).map(|cited| cited.fact.clone());
        let problem = Problem { facts: cited.chain(claim.context.granted()).collect(), goal: Some(claim.goal.clone()) };
        Self { call, problem }
    }

    /// The invocation that `options` make of the proof of `claim`. Without a call there, it has all facts in scope.
    pub(crate) fn with_options(claim: &Claim, options: &Options) -> Result<Self, Error> {
        let cite = |fact: Fact| FactRef { text: fact.name().to_string(), fact };
        let mut call = match &claim.proof {
            isabelle::Proof::By(call) => call.clone(),
            _ => {
                let facts = claim.context.facts().into_iter().filter(|fact| !matches!(fact.origin(), Origin::Ext));
                let facts = facts.map(|fact| cite(fact.clone())).collect();
                Call { method: isabelle::Method::Metis, type_enc: None, lambda: None, facts, chained: Vec::new() }
            }
        };
        call.method = match options.method {
            None => call.method,
            Some(Method::Portfolio) => isabelle::Method::Portfolio,
            Some(Method::Metis) => isabelle::Method::Metis,
            Some(Method::Simp) => isabelle::Method::Simp,
            Some(Method::Blast) => isabelle::Method::Blast,
            Some(Method::Auto) => isabelle::Method::Auto,
            Some(Method::Force) => isabelle::Method::Force,
        };
        call.type_enc = options.type_enc.clone().or(call.type_enc);
        call.lambda = options.lambda.clone().or(call.lambda);
        call.facts.extend(options.ext.then(Fact::ext).transpose()?.map(cite));
        Ok(Self::new(claim, call))
    }

    pub(crate) fn method(&self) -> Result<(&'static str, planish_methods::Method), Failure> {
        let method = match self.call.method {
            isabelle::Method::Portfolio => Method::Portfolio,
            isabelle::Method::Metis => Method::Metis,
            isabelle::Method::Simp => Method::Simp,
            isabelle::Method::Blast => Method::Blast,
            isabelle::Method::Auto => Method::Auto,
            isabelle::Method::Force => Method::Force,
        };
        Ok((method.name(), method.with(self.call.type_enc.as_deref(), self.call.lambda.as_deref())?))
    }

    pub(crate) fn run(&self, settings: &Settings, budget: &Budget, times: &mut Times) -> Result<Proof, Failure> {
        let attempt = planish_methods::prove(&self.problem, &self.method()?.1, settings, budget);
        times.add(attempt.times);
        attempt.result
    }
}

/// Checks the proof of one lemma.
struct Checker<'a> {
    options: &'a Options,
    budget: Budget,
    times: Times,
    /// The facts that its calls used.
    cited: Vec<Fact>,
    /// On request, why each of its calls works.
    arguments: Vec<Argument>,
    /// What stands in for the lemma's own proof.
    given: Option<Attempt>,
}

impl Checker<'_> {
    /// The theorem of `claim`. Only a lemma's own claim has a `report` to fill.
    fn claim(&mut self, claim: &Claim, report: Option<&mut Report>) -> Result<Theorem, Failure> {
        let mut proof = &claim.proof;
        if let isabelle::Proof::Sledgehammer(hammer) = proof {
            proof = hammer.then.as_deref().unwrap_or(proof);
        }
        let word = match proof {
            _ if self.given.is_some() => return self.call(claim, report),
            isabelle::Proof::Block(steps) => {
                if let Some(report) = report {
                    report.method = Some("structured".into());
                    report.reason = (self.options.instantiated_problem || self.options.first_order_proof)
                        .then(|| "a structured proof has no one instantiated problem or first-order proof".into());
                }
                return self.block(steps);
            }
            isabelle::Proof::By(_) => return self.call(&Claim { proof: proof.clone(), ..claim.clone() }, report),
            _ if self.options.method.is_some() => return self.call(claim, report),
            isabelle::Proof::Sorry => "sorry",
            isabelle::Proof::Oops => "oops",
            isabelle::Proof::Sledgehammer(_) => "sledgehammer",
        };
        Err(Failure::GaveUp(format!("`{word}` is not a proof")))
    }

    fn call(&mut self, claim: &Claim, mut report: Option<&mut Report>) -> Result<Theorem, Failure> {
        let invocation = Invocation::with_options(claim, self.options)?;
        if let Some(report) = &mut report {
            report.method =
                Some(if self.given.is_some() { crate::decode::METHOD } else { invocation.method()?.0 }.into());
        }
        let instantiate = self.options.settings.instantiate && report.is_some();
        let mut proof = match self.given.take() {
            Some(attempt) => {
                self.times.add(attempt.times);
                attempt.result?
            }
            None => {
                invocation.run(&Settings { instantiate, ..self.options.settings }, &self.budget, &mut self.times)?
            }
        };
        self.cited.extend(proof.used.iter().map(|&index| invocation.problem.facts[index].clone()));
        if let Some(report) = report {
            report.add_extras(&proof, &invocation.problem, &Default::default(), self.options, &self.budget);
            if instantiate && proof.instantiations.is_ok() {
                let start = std::time::Instant::now();
                crate::suggest::suggest(claim, &invocation, &proof, &self.budget, report);
                self.times.decode += start.elapsed();
            }
        }
        if self.options.explain {
            self.arguments.push(Argument::new(
                &mut proof,
                &invocation.problem,
                Style::Theory(&claim.context),
                &self.budget,
            ));
        }
        Ok(proof.theorem)
    }

    /// Proves the steps in order, then discharges them from the last to the first.
    fn block(&mut self, steps: &[Step]) -> Result<Theorem, Failure> {
        let logic = Logic::new(self.options.settings.record);
        let mut proved = Vec::new();
        for (number, step) in (1..).zip(steps) {
            let (Step::Have { claim, .. } | Step::Show(claim)) = step else { continue };
            proved.push(self.claim(claim, None).map_err(|failure| match failure {
                Failure::GaveUp(reason) => Failure::GaveUp(format!("step {number}: {reason}")),
                Failure::Refuted => Failure::GaveUp(format!("step {number} does not follow from the cited facts")),
                stopped => stopped,
            })?);
        }
        let mut last = || proved.pop().ok_or(Error::rule("proof", "a step has no theorem"));
        let shown = last()?;
        let goal = steps.iter().try_rfold(shown, |theorem, step| match step {
            Step::Show(_) => Ok(theorem),
            Step::Fix(var) => logic.generalize(var, &theorem),
            Step::Assume(fact) => logic.discharge(fact.formula(), &theorem),
            Step::Have { fixed, .. } => {
                let general = fixed.iter().try_rfold(last()?, |step, var| logic.generalize(var, &step))?;
                Ok(logic.prove_hyp(&general, &theorem))
            }
        });
        Ok(goal?)
    }
}
