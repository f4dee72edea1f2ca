//! `simp`: conditional rewriting with the facts and the goal's premises. Every step is a step of the kernel.
//!
//! `facts` and `rules` make the rules, `rewrite` applies them together with the `laws` and the rules for `quantifiers`,
//! `branches` splits what is left into cases, `induction` and `exhaustion` know the facts that describe a type, and
//! `uses` tells which instances of the facts a proof needed.

mod branches;
mod completion;
mod evaluate;
mod exhaustion;
mod existentials;
mod facts;
mod induction;
mod laws;
mod order;
mod quantifiers;
mod rewrite;
mod rules;
mod uses;

use std::collections::VecDeque;

use planish_budget::Meter;
use planish_hol::{Fact, Logic, Problem};

use self::branches::{Branches, Refuted};
use self::exhaustion::Exhaustion;
use self::induction::Schema;
use self::rewrite::{Premise, Rewriter};
use self::rules::Source;
use crate::outcome::timed;
use crate::work::Halt;
use crate::{Failure, Proof, Settings, Times};

/// The work that each attempt gets in turn, so that one that does not end does not hold up the next.
const ALLOWANCES: [u64; 4] = [8_000, 40_000, 200_000, 1_000_000];

/// How many variables one branch may split into cases.
const MOST_VARIABLES: usize = 2;

/// A method that refutes the facts of a problem without a goal, or gives `None`.
pub(crate) type Finisher<'f> = dyn FnMut(&Problem, &mut Times) -> Result<Option<Proof>, Halt> + 'f;

/// Proves `problem` by simplification, splitting on its connectives and conditionals.
pub(crate) fn prove(
    problem: &Problem,
    settings: &Settings,
    meter: &Meter,
    times: &mut Times,
) -> Result<Proof, Failure> {
    prove_with(problem, None, settings, meter, times)
}

/// With a `finisher` it also splits by the facts that are induction or exhaustion rules, and hands over the open cases.
pub(crate) fn prove_with(
    problem: &Problem,
    mut finisher: Option<&mut Finisher>,
    settings: &Settings,
    meter: &Meter,
    times: &mut Times,
) -> Result<Proof, Failure> {
    // Instantiations are read off the recorded steps.
    let logic = Logic::new(settings.record || settings.instantiate).within(meter.budget());
    let mut rewriter = Rewriter::new(&logic, meter);
    let premises = problem.facts.iter().filter(|fact| facts::is_premise(fact)).map(|fact| logic.fact(fact));
    let (premises, goal) = (premises.collect::<Result<Vec<_>, _>>()?, problem.conclusion()?);
    let (mut schemas, mut exhaustions, mut records, mut for_cases) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, fact) in problem.facts.iter().enumerate().filter(|_| finisher.is_some()) {
        rewriter.meter.spend(10 * fact.formula().size())?;
        schemas.extend(Schema::of(&logic, fact)?);
        if let Some(exhaustion) = Exhaustion::of(&logic, fact)? {
            rewriter.uses.whole.push(Source::Fact(index, 0));
            if exhaustion.is_record {
                records.push(exhaustion.into());
            } else {
                exhaustions.push(exhaustion);
                for_cases.push(index);
            }
        }
    }
    // As a rule, a fact that lists cases would rewrite its own last case to `True`.
    facts::add_facts(&mut rewriter, problem, &for_cases)?;
    rewriter.records = records;
    let mut closer = |rewriter: &mut Rewriter, premises: &[Premise]| match &mut finisher {
        Some(finisher) => finish(problem, finisher, rewriter, premises, times),
        None => Ok(None),
    };
    // Each attempt has a formula that implies the goal, and says whether to unfold definitions.
    let plain = (goal.clone(), logic.assume(&goal)?);
    let inductions = induction::inductions(&logic, &schemas, &goal, &problem.facts)?;
    let mut attempts: Vec<_> = [&plain].into_iter().chain(&inductions).map(|reduction| (reduction, true)).collect();
    attempts.push((&plain, false));
    for allowance in ALLOWANCES {
        for attempt @ ((claim, gives_goal), unfolds) in std::mem::take(&mut attempts) {
            rewriter.unfolds = unfolds;
            rewriter.meter.allow(allowance);
            let denial = claim.negated()?;
            let start = premises.iter().cloned().chain([logic.assume(&denial)?]).collect();
            let mut branches = Branches {
                rewriter: &mut rewriter,
                closer: &mut closer,
                exhaustions: &exhaustions,
                variables: MOST_VARIABLES,
            };
            match branches.refute(start, VecDeque::new(), 0) {
                Ok(Some(falsity)) => {
                    let theorem = logic.prove_hyp(&logic.by_contradiction(claim, &falsity)?, gives_goal);
                    let (used, needs_goal) = (problem.check(&theorem)?, falsity.hypotheses().contains(&denial));
                    let instantiations = Ok(match settings.instantiate {
                        true => timed(&mut times.decode, || rewriter.uses.instantiations(problem, &theorem)),
                        false => Vec::new(),
                    });
                    return Ok(Proof { theorem, used, needs_goal, instantiations, first_order: None });
                }
                Ok(None) => {}
                Err(Halt::Work) if !rewriter.meter.is_used_up() => attempts.push(attempt),
                Err(halt) => return Err(halt.into()),
            }
        }
    }
    Err(if attempts.is_empty() {
        Failure::GaveUp("simplification leaves a case open".into())
    } else {
        Halt::Work.into()
    })
}

/// Gives `finisher` the problem's facts, and after them the premises of an open branch.
fn finish(
    problem: &Problem,
    finisher: &mut Finisher,
    rewriter: &mut Rewriter,
    premises: &[Premise],
    times: &mut Times,
) -> Refuted {
    let mut branch = Problem { facts: problem.facts.clone(), goal: None };
    for premise in premises {
        branch.facts.push(Fact::assumption("premise", premise.theorem.conclusion().clone(), 0)?);
    }
    let Some(proof) = finisher(&branch, times)? else { return Ok(None) };
    let logic = rewriter.logic;
    let falsity = premises.iter().fold(proof.theorem, |falsity, premise| logic.prove_hyp(&premise.theorem, &falsity));
    let mut instantiations = proof.instantiations.unwrap_or_default();
    instantiations.retain(|found| found.index.is_none_or(|index| index < problem.facts.len()));
    rewriter.uses.note_decoded(&falsity, instantiations);
    Ok(Some(falsity))
}
