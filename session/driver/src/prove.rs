//! Proves one lemma by the proof that is written for it, or by a proof that another prover has found.

use std::time::Instant;

use planish_core::{Claim, Error, Lemma, Method, Script, Tactic, add_stages};
use planish_encode::{Encoder, Encoding};
use planish_fol::Symbol;
use planish_hol::{Fact, Logic, Problem};
use planish_methods::{Attempt, Failure, Settings};
use planish_text::Source;

use crate::{Clock, Finding, Options, Proved, Solved, Verdict};

pub(crate) fn lemma(lemma: &Lemma, options: &Options, clock: Clock) -> Verdict {
    let claim = match &lemma.claim {
        Ok(claim) => claim,
        Err(diagnostic) => return Verdict::new(&lemma.name, None, Finding::Unread(diagnostic.clone()), clock),
    };
    match (claim.proof.after_sledgehammer(), options.tactic_for(claim)) {
        (Script::Block(_), _) => Verdict { method: Some("structured"), ..block(&lemma.name, claim, options, clock) },
        (_, Some(tactic)) => {
            let run = |problem: Problem| {
                (planish_methods::prove(&problem, tactic, &options.settings, &clock.budget), problem)
            };
            let verdict = match claim.problem(tactic).map(run) {
                Ok((attempt, problem)) => call(&lemma.name, claim, tactic, problem, attempt, options, clock),
                Err(error) => Verdict::new(&lemma.name, Some(claim), of_written(claim, error.into()), clock),
            };
            Verdict { method: Some(tactic.method.name()), ..verdict }
        }
        (Script::Unread(diagnostic), None) => {
            Verdict::new(&lemma.name, Some(claim), Finding::Unread(diagnostic.clone()), clock)
        }
        (missing, None) => Verdict::new(&lemma.name, Some(claim), Finding::GaveUp(no_proof(missing)), clock),
    }
}

fn no_proof(script: &Script) -> String {
    match script {
        Script::Unread(diagnostic) => diagnostic.to_string(),
        Script::Oops => "`oops` is not a proof".into(),
        Script::Sledgehammer(_) => "`sledgehammer` is not a proof".into(),
        _ => "`sorry` is not a proof".into(),
    }
}

/// That a written proof fails says nothing against its goal.
fn of_written(claim: &Claim, failure: Failure) -> Finding {
    match failure {
        Failure::Refuted => Finding::gave_up(&claim.goal, "the goal does not follow from the cited facts".into()),
        Failure::GaveUp(reason) => Finding::GaveUp(reason),
        Failure::Stopped(stop) => Finding::Stopped(stop),
    }
}

/// Advice after a plain call has failed, if it has ignored the laws of the numbers in `problem`.
fn arithmetic_hint(claim: &Claim, tactic: Tactic, problem: Problem) -> Option<String> {
    let is_ignored = !tactic.uses_laws() && claim.goal.problem(problem.facts).facts.iter().any(Fact::is_law);
    (is_ignored && tactic.options().is_empty())
        .then(|| format!("planish's `{}` knows no arithmetic, but its `arith` does", tactic.method.name()))
}

/// The verdict from one `attempt` at `problem`. A lemma of a theory also gets the call with the instances.
fn call(
    name: &str,
    claim: &Claim,
    tactic: Tactic,
    problem: Problem,
    attempt: Attempt,
    options: &Options,
    mut clock: Clock,
) -> Verdict {
    let is_written = claim.is_lemma();
    add_stages(&mut clock.stages, attempt.times);
    let proof = match attempt.result {
        Ok(proof) => proof,
        Err(failure) if is_written => {
            let verdict = Verdict::new(name, Some(claim), of_written(claim, failure), clock);
            let hint = matches!(verdict.finding, Finding::GaveUp(_)).then(|| arithmetic_hint(claim, tactic, problem));
            return Verdict { notes: hint.into_iter().flatten().collect(), ..verdict };
        }
        Err(failure) => {
            return Verdict::new(name, Some(claim), Finding::of_failure(&claim.goal, &problem, failure), clock);
        }
    };
    let start = Instant::now();
    let suggestion = (is_written && options.settings.instantiate && proof.instantiations.is_ok())
        .then(|| planish_hammer::with_instances(claim, tactic, &problem, &proof, &clock.budget));
    clock.stages.decode += start.elapsed();
    let mut proved = Proved::new(claim, problem, proof);
    // A lemma's assumptions are listed first, wherever its call cites them.
    let position = |fact: &_| claim.goal.assumptions.iter().position(|it| it.is(fact)).unwrap_or(usize::MAX);
    proved.used.sort_by_cached_key(position);
    let mut verdict = Verdict::new(name, Some(claim), Finding::Proved(proved.into()), clock);
    match suggestion.transpose() {
        Ok(suggestion) => verdict.suggestion = suggestion,
        Err(Failure::Stopped(stop)) => verdict.notes.push(format!("there is no suggestion, since {stop}")),
        Err(_) => verdict.notes.push("there is no suggestion, since metis failed with the instantiated facts".into()),
    }
    verdict
}

fn block(name: &str, claim: &Claim, options: &Options, mut clock: Clock) -> Verdict {
    let (settings, mut calls) = (Settings { instantiate: false, ..options.settings }, Vec::new());
    let checked = planish_methods::check(claim, &Logic::new(settings.record), |step| {
        let tactic =
            options.tactic_for(step).ok_or_else(|| Failure::GaveUp(no_proof(step.proof.after_sledgehammer())))?;
        let problem = step.problem(tactic)?;
        let attempt = planish_methods::prove(&problem, tactic, &settings, &clock.budget);
        add_stages(&mut clock.stages, attempt.times);
        let proof = attempt.result?;
        let proved = (proof.theorem.clone(), proof.used_facts(&problem));
        calls.push(Solved { notation: step.notation.clone(), problem, proof });
        Ok(proved)
    });
    let proved =
        |(theorem, used)| Finding::Proved(Proved { claim: claim.clone(), theorem: Some(theorem), used, calls }.into());
    Verdict::new(name, Some(claim), checked.map_or_else(|failure| of_written(claim, failure), proved), clock)
}

/// The problem that the proof of `claim` poses, and its clauses for another prover.
pub fn encode(claim: &Claim, options: &Options, clock: &mut Clock) -> Result<(Problem, Encoding), Error> {
    let (start, tactic) = (Instant::now(), options.tactic_for(claim).unwrap_or(Method::Metis.into()));
    let problem = claim.problem(tactic)?;
    let encoding = Encoder::new(&problem).encode(&planish_methods::encoding_for_export(tactic), &clock.budget)?;
    clock.stages.encode += start.elapsed();
    Ok((problem, encoding))
}

/// The verdict from `proof`, a TSTP refutation of what [`encode`] gave, in which each symbol has its `symbol_name`.
pub fn decode(
    (name, claim): (&str, &Claim),
    (problem, encoding): (Problem, Encoding),
    symbol_name: fn(&Encoding, Symbol) -> String,
    proof: &Source,
    options: &Options,
    clock: Clock,
) -> Result<Verdict, Error> {
    let attempt = planish_hammer::decode(&problem, encoding, symbol_name, proof, &options.settings, &clock.budget)?;
    let tactic = options.tactic_for(claim).unwrap_or(Method::Metis.into());
    Ok(Verdict { method: Some("decode"), ..call(name, claim, tactic, problem, attempt, options, clock) })
}
