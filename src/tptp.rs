//! Proves a TPTP problem.

use planish_budget::Budget;
use planish_hol::{Error, Fact, Problem};
use planish_methods::{Attempt, Failure, Proof};
use planish_tptp::{Document, Notation};

use crate::explain::{Argument, Style};
use crate::report::bindings;
use crate::{Instantiation, Method, Options, Report, Status};

/// The problem of `document`, with `ext` if `options` ask for it.
pub(crate) fn problem(document: &Document, options: &Options) -> Result<Problem, Error> {
    let mut problem = document.problem.clone();
    problem.facts.extend(options.ext.then(Fact::ext).transpose()?);
    Ok(problem)
}

pub(crate) fn prove(document: &Document, file: &str, options: &Options, budget: &Budget) -> Report {
    let method = options.method.unwrap_or(Method::Portfolio);
    let run = |problem: &Problem| {
        let method = method.with(options.type_enc.as_deref(), options.lambda.as_deref())?;
        Ok(planish_methods::prove(problem, &method, &options.settings, budget))
    };
    prove_by(document, file, method.name(), run, options, budget)
}

/// The report on what `run`, which is called `method`, makes of the problem of `document`.
pub(crate) fn prove_by(
    document: &Document,
    file: &str,
    method: &str,
    run: impl FnOnce(&Problem) -> Result<Attempt, Failure>,
    options: &Options,
    budget: &Budget,
) -> Report {
    let (name, mut times) = (document.goal_name.as_deref().unwrap_or(file), crate::Times::default());
    let attempt = || {
        let problem = problem(document, options)?;
        let attempt = run(&problem)?;
        times.add(attempt.times);
        Ok(report(name, &mut attempt.result?, &problem, &document.notation, options, budget))
    };
    let report = attempt().unwrap_or_else(|failure: Failure| Report::of_failure(name, &failure, refuted(document)));
    Report { method: Some(method.into()), times, ..report }
}

/// The status of a problem whose clauses have a model, or why the model means nothing.
pub(crate) fn refuted(document: &Document) -> Result<Status, String> {
    match (&document.problem.goal, &document.ignored) {
        (_, Some(ignored)) => Err(format!("there is no proof while {ignored}")),
        (Some(_), None) => Ok(Status::CounterSatisfiable),
        (None, None) => Ok(Status::Satisfiable),
    }
}

fn report(
    name: &str,
    proof: &mut Proof,
    problem: &Problem,
    notation: &Notation,
    options: &Options,
    budget: &Budget,
) -> Report {
    let status = match (&problem.goal, proof.needs_goal) {
        (None, _) => Status::Unsatisfiable,
        (Some(_), true) => Status::Theorem,
        (Some(_), false) => Status::ContradictoryAxioms,
    };
    let mut report = Report::new(name, status);
    report.used_facts = proof.used.iter().map(|&index| problem.facts[index].name().to_string()).collect();
    let of_facts = proof.instantiations.iter().flatten().filter(|instantiation| instantiation.index.is_some());
    let printed = of_facts.map(|found| notation.within(budget, |notation| instantiation(found, notation))?);
    match printed.collect::<Result<Vec<_>, _>>() {
        Ok(printed) => {
            for instantiation in printed.into_iter().filter(|new| !new.bindings.is_empty() || !new.types.is_empty()) {
                if !report.instantiations.contains(&instantiation) {
                    report.instantiations.push(instantiation);
                }
            }
        }
        Err(error) => report.reason = Some(format!("there are no instantiations, since {error}")),
    }
    report.add_extras(proof, problem, notation, options, budget);
    report.add_certificate(problem, &proof.theorem, options, budget);
    if options.explain {
        report.arguments.push(Argument::new(proof, problem, Style::Tptp(notation), budget));
    }
    report
}

fn instantiation(found: &planish_decode::Instantiation, notation: &Notation) -> Result<Instantiation, Error> {
    let texts = found.terms.iter().map(|term| term.as_ref().map(|term| notation.term(term))).collect();
    let fixed = found.types.pairs().iter().filter(|(_, ty)| !ty.has_generated_vars());
    Ok(Instantiation {
        fact: found.fact.name().to_string(),
        bindings: bindings(&found.fact, texts),
        types: fixed.map(|(name, ty)| (name.to_string(), notation.ty(ty))).collect(),
        statement: notation.statement(&found.instance()?),
    })
}
