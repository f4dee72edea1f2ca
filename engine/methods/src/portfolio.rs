//! The portfolio: a schedule of slices for each kind of problem. `dev/scripts/tune.py` writes the schedules.

use planish_budget::Budget;
use planish_encode::{Options, is_first_order};
use planish_hol::{Fact, Problem, Role};

use crate::slice::{Slice, split_work};
use crate::work::{Halt, Run};
use crate::{Attempt, Failure, Proof, Settings, Times, arith, schedule};

/// With more facts than this, choosing among them matters more than how they are encoded.
const MANY_FACTS: usize = 150;
/// The share of the work for arithmetic, where there are laws: in a first-order problem, and in any other.
const ARITHMETIC_PERCENT: (u64, u64) = (85, 30);
/// A case gets this part of the work that its method has left.
const CASE_SHARE: u64 = 2;

/// Monomorphic first-order formulas.
pub(crate) const FIRST_ORDER: Kind = Kind { name: "first-order", schedule: include_str!("schedules/first-order.txt") };
/// Other formulas, with few facts.
pub(crate) const OTHER: Kind = Kind { name: "higher-order", schedule: include_str!("schedules/higher-order.txt") };
/// Many facts.
pub(crate) const LIBRARY: Kind = Kind { name: "library", schedule: include_str!("schedules/library.txt") };

/// A kind of problem that has a schedule of its own.
pub struct Kind {
    /// The name of its schedule's file.
    pub name: &'static str,
    /// One slice on each line.
    pub(crate) schedule: &'static str,
}

impl Kind {
    /// The kind of `problem`.
    pub fn of(problem: &Problem) -> Self {
        let is_plain = |fact: &Fact| fact.type_vars().is_empty() && is_first_order(fact.formula());
        if problem.facts.iter().filter(|fact| !matches!(fact.role(), Role::Law | Role::Granted)).count() > MANY_FACTS {
            LIBRARY
        } else if problem.goal.iter().all(is_first_order) && problem.facts.iter().all(is_plain) {
            FIRST_ORDER
        } else {
            OTHER
        }
    }

    pub(crate) fn slices(self) -> Result<Vec<Slice>, String> {
        let slice = |line| split_work(line).map(|(work, words)| Slice::new(Options::default(), words, work));
        self.schedule.lines().filter(|line| !line.starts_with('#')).map(slice).collect()
    }
}

pub(crate) fn prove(problem: &Problem, settings: &Settings, budget: &Budget) -> Attempt {
    let kind = Kind::of(problem);
    let percent = if kind.name == FIRST_ORDER.name { ARITHMETIC_PERCENT.0 } else { ARITHMETIC_PERCENT.1 };
    let has_laws = problem.facts.iter().any(Fact::is_law);
    let slices = kind.slices().and_then(|mut slices| {
        slices.retain(|slice| !(settings.first_order && slice.reduces()));
        if has_laws { arith::mixed(slices, percent) } else { Ok(slices) }
    });
    run(problem, slices, settings, budget)
}

/// Searches for a proof of a case that another method has left, and charges that method. `None` if the searches end.
pub(crate) fn finish(case: &Problem, run: &Run) -> Result<Option<Proof>, Halt> {
    let effort = run.meter.left() / CASE_SHARE;
    let attempt = prove(case, &Settings { jobs: 1, effort, first_order: true, ..*run.settings }, run.meter.budget());
    planish_core::add_stages(&mut run.times.borrow_mut(), attempt.times);
    run.meter.add_work(attempt.work);
    match attempt.result {
        Ok(proof) => Ok(Some(proof)),
        Err(Failure::GaveUp(_)) if attempt.work >= effort => Err(Halt::Work),
        Err(Failure::GaveUp(_) | Failure::Refuted) => Ok(None),
        Err(stopped) => Err(stopped.into()),
    }
}

pub(crate) fn run(
    problem: &Problem,
    slices: Result<Vec<Slice>, String>,
    settings: &Settings,
    budget: &Budget,
) -> Attempt {
    match slices {
        Ok(slices) => schedule::run(problem, &slices, settings, budget),
        Err(reason) => Attempt { result: Err(Failure::GaveUp(reason)), times: Times::default(), work: 0 },
    }
}
