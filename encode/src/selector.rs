//! Chooses the facts of an encoding. Each ranking is made once.

use std::sync::OnceLock;

use planish_budget::Budget;
use planish_hol::{Error, Fact, Problem, Role, Term};
use planish_network::Choice;

use crate::Options;
use crate::classes::ClassFacts;
use crate::encoder::cached;
use crate::options::Ranking;
use crate::relevance::{Learned, mepo, mix};

/// The facts of a problem by their parts, as positions in it.
pub struct Selector<'a> {
    problem: &'a Problem,
    pub(crate) class_facts: ClassFacts,
    hypotheses: Vec<usize>,
    /// The facts that are ranked.
    lemmas: Vec<usize>,
    mepo: OnceLock<Vec<usize>>,
    learned: OnceLock<Learned>,
}

/// The facts of one encoding, other than class facts.
pub(crate) struct Selection {
    pub hypotheses: Vec<usize>,
    /// The best first, each with its relevance if the ranking tells more than an order.
    pub lemmas: Vec<(usize, Option<f32>)>,
    pub left_out: bool,
}

impl<'a> Selector<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Result<Self, Error> {
        let (facts, class_facts) = (&problem.facts, ClassFacts::find(&problem.facts)?);
        let (hypotheses, lemmas) = (0..facts.len())
            .filter(|index| class_facts.indices.binary_search(index).is_err() && !facts[*index].is_law())
            .partition(|&index| facts[index].role() == Role::Hypothesis);
        Ok(Self { problem, class_facts, hypotheses, lemmas, mepo: OnceLock::new(), learned: OnceLock::new() })
    }

    /// The positions of the facts other than hypotheses, class facts and laws, the most relevant first.
    pub fn ranked(&self, budget: &Budget) -> Result<Vec<usize>, Error> {
        Ok(self.learned(budget)?.order().into_iter().map(|place| self.lemmas[place]).collect())
    }

    /// What the learned ranking is to learn from a proof that used the facts that pass `is_used`.
    pub fn choices(&self, is_used: impl Fn(&Fact) -> bool) -> Result<Vec<Choice>, Error> {
        Ok(Learned::choices(self.problem.goal.as_ref(), &self.formulas(&self.hypotheses), &self.facts(), is_used)?)
    }

    pub(crate) fn select(&self, options: &Options, budget: &Budget) -> Result<Selection, Error> {
        let given = || (0..self.lemmas.len()).collect::<Vec<_>>();
        let order = match options.ranking {
            Ranking::Given => given(),
            Ranking::Mepo => self.mepo(budget)?.clone(),
            // The given order often is a ranking too.
            Ranking::Mixed => mix(&[self.mepo(budget)?, &given()]),
            Ranking::Learned => self.learned(budget)?.order(),
            Ranking::Blended => mix(&[&self.learned(budget)?.order(), self.mepo(budget)?, &given()]),
        };
        let relevances = self.learned.get().filter(|_| options.ranking >= Ranking::Learned).map(Learned::relevances);
        let is_allowed = |index: &usize| options.only.as_ref().is_none_or(|only| only.binary_search(index).is_ok());
        let lemmas = order
            .into_iter()
            .map(|place| (self.lemmas[place], relevances.as_ref().map(|all| all[place])))
            .filter(|(index, _)| is_allowed(index) && options.omitted.binary_search(index).is_err())
            .take(options.facts)
            .chain(options.laws.iter().map(|&index| (index, None)))
            .collect();
        let has_laws = self.problem.facts.iter().any(Fact::is_law);
        let left_out = self.lemmas.len() > options.facts || options.only.is_some() || has_laws;
        Ok(Selection { hypotheses: self.hypotheses.iter().copied().filter(is_allowed).collect(), lemmas, left_out })
    }

    fn mepo(&self, budget: &Budget) -> Result<&Vec<usize>, Error> {
        cached(&self.mepo, || {
            let goals: Vec<&Term> = self.problem.goal.iter().chain(self.formulas(&self.hypotheses)).collect();
            Ok(mepo(&goals, &self.formulas(&self.lemmas), budget)?)
        })
    }

    fn learned(&self, budget: &Budget) -> Result<&Learned, Error> {
        let (goal, hypotheses) = (self.problem.goal.as_ref(), self.formulas(&self.hypotheses));
        cached(&self.learned, || Ok(Learned::new(goal, &hypotheses, &self.facts(), budget)?))
    }

    fn facts(&self) -> Vec<&'a Fact> {
        self.lemmas.iter().map(|&index| &self.problem.facts[index]).collect()
    }

    fn formulas(&self, indices: &[usize]) -> Vec<&'a Term> {
        indices.iter().map(|&index| self.problem.facts[index].formula()).collect()
    }
}
