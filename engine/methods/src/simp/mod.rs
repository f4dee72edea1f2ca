//! `simp`: conditional rewriting with the facts and the goal's premises. Every step is a step of the kernel.
//!
//! `facts` and `rules` make the rules, `rewrite` applies them together with the `laws` and the rules for `quantifiers`,
//! `branches` splits what is left into cases, `exhaustion` knows the facts that list the forms of a type, and
//! `uses` tells which instances of the facts a proof needed.

mod branches;
mod completion;
mod evaluate;
mod exhaustion;
mod facts;
mod laws;
mod order;
mod quantifiers;
mod rewrite;
mod rules;
mod uses;

use std::collections::VecDeque;

use planish_hol::{Logic, Problem};

use self::branches::Branches;
use self::exhaustion::Exhaustion;
use self::rewrite::Rewriter;
use crate::Proof;
use crate::induction::inductions;
use crate::outcome::timed;
use crate::work::{Halt, Run};

/// The work that each attempt gets in turn, so that one that does not end does not hold up the next.
const ALLOWANCES: [u64; 4] = [8_000, 40_000, 200_000, 1_000_000];

/// How many variables one branch may split into cases.
const MOST_VARIABLES: usize = 2;

/// A method that refutes the facts of a problem without a goal, or gives `None`.
pub(crate) type Finisher = fn(&Problem, &Run) -> Result<Option<Proof>, Halt>;

/// Proves `problem` by simplification, splitting on its connectives and conditionals.
///
/// With a `finisher` it also splits by the facts that are induction or exhaustion rules, and hands over the open cases.
pub(crate) fn prove(problem: &Problem, finisher: Option<Finisher>, run: &Run) -> Result<Proof, Halt> {
    let Run { settings, meter, times } = run;
    // Instantiations are read off the recorded steps.
    let logic = Logic::new(settings.record || settings.instantiate).within(meter.budget());
    let mut rewriter = Rewriter::new(&logic, meter);
    let premises = problem.facts.iter().filter(|fact| facts::is_premise(fact)).map(|fact| logic.fact(fact));
    let (premises, goal) = (premises.collect::<Result<Vec<_>, _>>()?, problem.conclusion()?);
    let (mut exhaustions, mut records, mut for_cases) = (Vec::new(), Vec::new(), Vec::new());
    for (index, fact) in problem.facts.iter().enumerate().filter(|_| finisher.is_some()) {
        meter.spend(10 * fact.formula().size())?;
        if let Some(exhaustion) = Exhaustion::of(&logic, fact)? {
            rewriter.uses.whole.push(index);
            if exhaustion.is_record {
                records.push(exhaustion);
            } else {
                exhaustions.push(exhaustion);
                for_cases.push(index);
            }
        }
    }
    // As a rule, a fact that lists cases would rewrite its own last case to `True`.
    facts::add_facts(&mut rewriter, problem, &for_cases)?;
    rewriter.records = records;
    // Each attempt has a formula that implies the goal, and says whether to unfold definitions.
    let plain = (goal.clone(), logic.assume(&goal)?);
    let inductions = if finisher.is_some() { inductions(&logic, problem)? } else { Vec::new() };
    let inductions: Vec<_> = inductions.into_iter().map(|it| (it.claim, it.theorem)).collect();
    let mut attempts: Vec<_> = [&plain].into_iter().chain(&inductions).map(|reduction| (reduction, true)).collect();
    attempts.push((&plain, false));
    for allowance in ALLOWANCES {
        for attempt @ ((claim, gives_goal), unfolds) in std::mem::take(&mut attempts) {
            rewriter.unfolds = unfolds;
            meter.allow(allowance);
            let denial = claim.negated()?;
            let start = premises.iter().cloned().chain([logic.assume(&denial)?]).collect();
            let variables = if exhaustions.is_empty() { 0 } else { MOST_VARIABLES };
            let (rewriter, exhaustions) = (&mut rewriter, &exhaustions);
            let mut branches = Branches { rewriter, problem, run, finisher, exhaustions, variables };
            match branches.refute(start, VecDeque::new(), 0) {
                Ok(Some(falsity)) => {
                    let theorem = logic.prove_hyp(&logic.by_contradiction(claim, &falsity)?, gives_goal);
                    let (used, needs_goal) = (problem.check(&theorem)?, falsity.hypotheses().contains(&denial));
                    let instantiations = Ok(match settings.instantiate {
                        true => timed(&mut times.borrow_mut().decode, || rewriter.instantiations(problem, &theorem)),
                        false => Vec::new(),
                    });
                    return Ok(Proof { theorem, used, needs_goal, instantiations, first_order: None });
                }
                Ok(None) => {}
                Err(Halt::Work) if !meter.is_used_up() => attempts.push(attempt),
                Err(halt) => return Err(halt),
            }
        }
    }
    Err(if attempts.is_empty() { Halt::gave_up("simplification leaves a case open") } else { Halt::Work })
}
