//! The slices that reduce a goal before they search: by rewriting, by splitting or by induction, with the best facts.

use planish_encode::Selector;
use planish_hol::Problem;
use planish_options::{choices, options};

use crate::work::{Halt, Run};
use crate::{Proof, cases, portfolio, simp};

choices! {
    pub(crate) Method { Simp = "simp", Force = "force", Split = "split", Induct = "induct" }
}

options! {
    /// The words of such a slice.
    pub struct Reduction {
        method: Method = Method::Force,
        /// How many of the best facts it gets.
        facts: usize = usize::MAX,
    }
}

impl Reduction {
    pub(crate) fn prove(&self, problem: &Problem, selector: &Selector, run: &Run) -> Result<Proof, Halt> {
        let mut is_kept = vec![true; problem.facts.len()];
        selector.ranked(run.meter.budget())?.into_iter().skip(self.facts).for_each(|index| is_kept[index] = false);
        let kept: Vec<usize> = (0..problem.facts.len()).filter(|&index| is_kept[index]).collect();
        let facts = kept.iter().map(|&index| problem.facts[index].clone()).collect();
        let smaller = Problem { facts, goal: problem.goal.clone() };
        let mut proof = match self.method {
            Method::Simp => simp::prove(&smaller, None, run),
            Method::Force => simp::prove(&smaller, Some(portfolio::finish), run),
            Method::Split => cases::split(&smaller, run),
            Method::Induct => cases::induct(&smaller, run),
        }?;
        proof.used = problem.check(&proof.theorem)?;
        proof.instantiations.iter_mut().flatten().for_each(|found| found.index = found.index.map(|at| kept[at]));
        Ok(proof)
    }
}
