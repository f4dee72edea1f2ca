//! The portfolio: a schedule of slices for each kind of problem. `dev/scripts/tune.py` writes the schedules.

use planish_encode::Options;
use planish_hol::Problem;

use crate::slice::{Slice, split_work};

/// With more facts than this, choosing among them matters more than how they are encoded.
const MANY_FACTS: usize = 150;

/// The kinds of problem that have a schedule of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Monomorphic first-order formulas.
    FirstOrder,
    /// Other formulas, with few facts.
    HigherOrder,
    /// Many facts.
    Library,
}

impl Kind {
    /// The kind of `problem`.
    pub fn of(problem: &Problem) -> Self {
        let is_first_order =
            |fact: &planish_hol::Fact| fact.type_vars().is_empty() && planish_encode::is_first_order(fact.formula());
        if problem.facts.len() > MANY_FACTS {
            Self::Library
        } else if problem.goal.iter().all(planish_encode::is_first_order) && problem.facts.iter().all(is_first_order) {
            Self::FirstOrder
        } else {
            Self::HigherOrder
        }
    }

    /// The name of its schedule's file.
    pub fn name(self) -> &'static str {
        match self {
            Self::FirstOrder => "first-order",
            Self::HigherOrder => "higher-order",
            Self::Library => "library",
        }
    }

    /// Its schedule, whose file has one slice on each line.
    pub(crate) fn slices(self) -> Result<Vec<Slice>, String> {
        let text = match self {
            Self::FirstOrder => include_str!("schedules/first-order.txt"),
            Self::HigherOrder => include_str!("schedules/higher-order.txt"),
            Self::Library => include_str!("schedules/library.txt"),
        };
        let slice = |line| split_work(line).map(|(work, words)| Slice::new(Options::default(), words, work));
        text.lines().filter(|line| !line.starts_with('#')).map(slice).collect()
    }
}

pub(crate) fn slices(problem: &Problem) -> Result<Vec<Slice>, String> {
    Kind::of(problem).slices()
}
