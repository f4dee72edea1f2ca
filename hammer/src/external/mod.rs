//! External provers. They only point out facts; the proof that counts is ours, and the kernel checks it.

mod answer;
mod dialect;
mod process;
pub(crate) mod provers;

use std::collections::BTreeSet;
use std::process::Command;
use std::time::{Duration, Instant};

use planish_budget::{Budget, Stop};
use planish_encode::{ClauseOrigin, Encoder, Encoding, Options, Source};
use planish_hol::{Fact, Problem};
use planish_methods::Failure;

use self::answer::Claim;
use self::process::Interruption;
use self::provers::Prover;
use crate::minimize::minimize;
use crate::search::Lane;
use crate::{Found, Verdict, share};

/// The time limit that a prover is told if we have none.
const LONGEST: Duration = Duration::from_secs(24 * 3600);

/// The clauses that a prover claims to have refuted.
struct Core {
    encoding: Encoding,
    clauses: Vec<usize>,
    time: Duration,
}

impl From<Interruption> for Verdict {
    fn from(interruption: Interruption) -> Self {
        match interruption {
            Interruption::Stopped(stop) => Self::Failed(Failure::Stopped(stop)),
            Interruption::Broken(reason) => Self::Broken(reason),
        }
    }
}

/// Runs `prover` on its slices in turn, until the kernel has a proof from the facts that it points out.
pub(crate) fn run(prover: &Prover, lane: &Lane) -> Result<Found, Verdict> {
    let facts = lane.selection.facts().map(|index| lane.job.problem.facts[index].clone());
    let problem = Problem { facts: facts.collect(), goal: lane.job.problem.goal.clone() };
    let (encoder, slices) = (Encoder::new(&problem), prover.description.slices);
    let mut verdict = Verdict::Failed(Failure::GaveUp("it gave up".into()));
    for (number, slice) in (1..).zip(slices) {
        let budget = share(&lane.search, if number < slices.len() { 2 } else { 1 });
        let next = match try_slice(prover, lane, &encoder, slice, &budget) {
            Ok(found) => return Ok(found),
            Err(refuted @ Verdict::Failed(Failure::Refuted)) => return Err(refuted),
            Err(next) => next,
        };
        if !matches!(verdict, Verdict::Unconfirmed(_)) {
            verdict = next;
        }
    }
    Err(verdict)
}

fn try_slice(prover: &Prover, lane: &Lane, encoder: &Encoder, slice: &str, budget: &Budget) -> Result<Found, Verdict> {
    let options = options(slice).map_err(Verdict::Broken)?;
    let encoding = encoder.encode(&options, budget).map_err(|error| Verdict::Failed(error.into()))?;
    let (all, start) = ((0..encoding.clauses.len()).collect::<Vec<_>>(), Instant::now());
    match ask(prover, &encoding, &all, budget)? {
        Claim::Refutation(named) => {
            let clauses = all.into_iter().filter(|position| named.contains(position)).collect();
            confirm(prover, lane, encoder.problem(), Core { encoding, clauses, time: start.elapsed() })
        }
        // Not even this is believed: our own prover has to saturate the clauses too.
        Claim::Model if encoding.faithful => lane.ours(1).map_err(Verdict::Failed),
        Claim::Model | Claim::GaveUp => Err(Verdict::Failed(Failure::GaveUp("it gave up".into()))),
    }
}

fn options(slice: &str) -> Result<Options, String> {
    let mut options = Options::default();
    for (key, value) in slice.split(' ').filter_map(|word| word.split_once('=')).chain([("ranking", "given")]) {
        options.set(key, value)?.then_some(()).ok_or(format!("the encoder has no option `{key}`"))?;
    }
    Ok(options)
}

/// What `prover` says of the clauses at `positions`.
fn ask(prover: &Prover, encoding: &Encoding, positions: &[usize], budget: &Budget) -> Result<Claim, Interruption> {
    let description = prover.description;
    let input = description.dialect.write(encoding, positions, budget).map_err(Interruption::Stopped)?;
    // We end the prover on time ourselves. Its own limit matters only if this process is killed.
    let seconds = budget.remaining().map_or(LONGEST, |left| left.min(LONGEST)).as_secs() + 2;
    let arguments =
        description.arguments.replace("{s}", &seconds.to_string()).replace("{ms}", &format!("{seconds}000"));
    let mut command = Command::new(&prover.program);
    command.args(arguments.split(' '));
    let (status, output) = process::run(command, input, budget)?;
    description.style.read(&output).ok_or_else(|| {
        let first = output.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        let shown: String = first.chars().filter(|c| !c.is_control()).take(120).collect();
        let said = if shown.is_empty() { shown } else { format!(": {shown}") };
        Interruption::Broken(format!("it ended without an answer ({status}){said}"))
    })
}

/// Finds the proof again from the facts behind `core`, which the prover minimizes if they are too many for that.
fn confirm(prover: &Prover, lane: &Lane, problem: &Problem, core: Core) -> Result<Found, Verdict> {
    let (name, config) = (prover.description.name, lane.job.config);
    (lane.job.progress)(&format!("checking the proof of {name}"));
    let again = |clauses: &[usize], limit: Duration| {
        let facts = facts_behind(problem, &core.encoding, clauses);
        lane.prove(name, facts, 1, &share(&lane.budget, 2).with_timeout(limit))
    };
    let failure = match again(&core.clauses, config.preplay_timeout / 4) {
        Ok(found) => return Ok(found),
        Err(failure) => failure,
    };
    let mut clauses = core.clauses.clone();
    if failure == Failure::Stopped(Stop::Timeout) {
        if config.minimize {
            clauses = minimized(prover, &core, &share(&lane.budget, 4));
        }
        if let Ok(found) = again(&clauses, config.inference_timeout()) {
            return Ok(found);
        }
    }
    let sources: BTreeSet<usize> = clauses.iter().filter_map(|&position| source(&core.encoding, position)).collect();
    Err(Verdict::Unconfirmed(sources.into_iter().map(|index| problem.facts[index].name().to_string()).collect()))
}

/// The position of the fact from which a clause comes.
fn source(encoding: &Encoding, position: usize) -> Option<usize> {
    let ClauseOrigin::Derived(_, derivation) = &encoding.clauses[position].origin else { return None };
    let Source::Fact { index, .. } = derivation.first_source() else { return None };
    *index
}

/// The facts from which `clauses` come, and those that the encoder used without making clauses of them.
fn facts_behind(problem: &Problem, encoding: &Encoding, clauses: &[usize]) -> Vec<Fact> {
    let mut indices: BTreeSet<usize> = clauses.iter().filter_map(|&position| source(encoding, position)).collect();
    indices.extend(planish_encode::relevance::class_facts(&problem.facts));
    indices.extend((0..problem.facts.len()).filter(|&index| encoding.definitions.includes(index)));
    indices.into_iter().map(|index| problem.facts[index].clone()).collect()
}

/// The clauses of `core` without those of the facts that `prover` can do without.
fn minimized(prover: &Prover, Core { encoding, clauses, time }: &Core, budget: &Budget) -> Vec<usize> {
    let of_facts = |facts: &[usize]| -> Vec<usize> {
        let is_kept = |&position: &usize| source(encoding, position).is_none_or(|index| facts.contains(&index));
        clauses.iter().copied().filter(is_kept).collect()
    };
    let facts: BTreeSet<usize> = clauses.iter().filter_map(|&position| source(encoding, position)).collect();
    of_facts(&minimize(facts.into_iter().collect(), *time, budget, |facts, budget| {
        let claim = ask(prover, encoding, &of_facts(facts), budget).ok()?;
        matches!(claim, Claim::Refutation(_)).then(|| (0..facts.len()).collect())
    }))
}
