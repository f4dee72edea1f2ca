//! External provers. They only point out facts; the proof that counts is ours, and the kernel checks it.

mod answer;
mod confirm;
mod decode;
mod dialect;
mod process;
pub(crate) mod provers;

use std::process::Command;
use std::time::{Duration, Instant};

use planish_budget::{Budget, Stop};
use planish_encode::{Encoder, Encoding, Options};
use planish_hol::Problem;
use planish_methods::Failure;

use self::answer::Claim;
use self::confirm::Core;
pub use self::decode::decode;
use self::dialect::Dialect;
use self::provers::Prover;
use crate::lane::Lane;
use crate::{Answer, Found};

/// The time limit that a prover is told if we have none.
const LONGEST: Duration = Duration::from_secs(24 * 3600);

impl From<Stop> for Answer {
    fn from(stop: Stop) -> Self {
        Self::Failed(Failure::Stopped(stop))
    }
}

/// Runs `prover` on its slices in turn, until the kernel has a proof from the facts that it points out.
pub(crate) fn run(prover: &Prover, lane: &Lane) -> Result<Found, Answer> {
    let facts = lane.selection.best(usize::MAX).map(|index| lane.job.problem.facts[index].clone());
    let problem = Problem { facts: facts.collect(), goal: lane.job.problem.goal.clone() };
    let (encoder, slices) = (Encoder::new(&problem), prover.description.slices);
    let mut answer = Answer::Failed(Failure::GaveUp("it gave up".into()));
    for (number, slice) in (1..).zip(slices) {
        let budget = lane.search.share(if number < slices.len() { 2 } else { 1 });
        let next = match try_slice(prover, lane, &encoder, slice, &budget) {
            Ok(found) => return Ok(found),
            Err(last @ (Answer::Failed(Failure::Refuted) | Answer::Model)) => return Err(last),
            Err(next) => next,
        };
        if !matches!(answer, Answer::Unconfirmed(_)) {
            answer = next;
        }
    }
    Err(answer)
}

fn try_slice<'a>(
    prover: &'a Prover,
    lane: &'a Lane,
    encoder: &'a Encoder<'a>,
    slice: &str,
    budget: &Budget,
) -> Result<Found, Answer> {
    let options: Options = format!("{slice} ranking=given").parse().map_err(Answer::Broken)?;
    let encoding = encoder.encode(&options, budget).map_err(|error| Answer::Failed(error.into()))?;
    let (all, start) = ((0..encoding.clauses.len()).collect::<Vec<_>>(), Instant::now());
    match ask(prover, prover.description.dialect, &encoding, &all, budget)?.0 {
        Claim::Refutation(named) => {
            let clauses = all.into_iter().filter(|position| named.contains(position)).collect();
            Core { prover, lane, encoder, options, encoding, clauses, time: start.elapsed() }.confirm()
        }
        // Not even this is believed: our own prover has to saturate the clauses too.
        Claim::Model if encoding.faithful => match lane.choices.iter().all(|it| it.external().is_some()) {
            true => lane.ours(1).map_err(|it| if it == Failure::Refuted { Answer::Failed(it) } else { Answer::Model }),
            false => Err(Answer::Model),
        },
        Claim::Model | Claim::GaveUp => Err(Answer::Failed(Failure::GaveUp("it gave up".into()))),
    }
}

/// What `prover` says of the clauses at `positions`, and all its output.
fn ask(
    prover: &Prover,
    dialect: Dialect,
    encoding: &Encoding,
    positions: &[usize],
    budget: &Budget,
) -> Result<(Claim, String), Answer> {
    let description = prover.description;
    let input = dialect.write(encoding, positions, budget)?;
    // We end the prover on time ourselves. Its own limit matters only if this process is killed.
    let seconds = budget.remaining().map_or(LONGEST, |left| left.min(LONGEST)).as_secs() + 2;
    let arguments =
        description.arguments.replace("{s}", &seconds.to_string()).replace("{ms}", &format!("{seconds}000"));
    let mut command = Command::new(&prover.program);
    command.args(arguments.split(' '));
    let (status, output) = process::run(command, input, budget)?;
    let claim = description.dialect.read(&output).ok_or_else(|| {
        let first = output.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        let shown: String = first.chars().filter(|c| !c.is_control()).take(120).collect();
        let said = if shown.is_empty() { shown } else { format!(": {shown}") };
        Answer::Broken(format!("it ended without an answer ({status}){said}"))
    })?;
    Ok((claim, output))
}
