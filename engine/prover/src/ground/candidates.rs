//! Finds the instances that a model does not satisfy, and gives each a cost.

use std::cell::Cell;

use planish_arithmetic::Polynomial;
use planish_fol::{Arguments, Literal, Step, Subst, Term};
use planish_network::count;
use rustc_hash::FxHashSet;

use super::arithmetic::{Evaluator, Purified, Target, Witnesses};
use super::generations::{Birth, Generations};
use super::graph::{Bindings, Graph, Novelty};
use super::guide::{Guide, Match, NETWORK, Profile, Record};
use super::matching::Matcher;
use super::solver::Ground;
use super::triggers::{TIERS, Trigger};
use crate::{Outcome, Purpose, Strategy};

/// How many witnesses the last tier tries for a clause that the model satisfies with the first.
const WITNESS_TRIES: usize = 6;
/// Finding the values for one instance may take this many times the ticks of a trigger.
const SOLVING_FACTOR: u64 = 20;

/// A clause with variables.
pub(super) struct Rule {
    pub step: Step,
    pub literals: Vec<Literal>,
    pub vars: Vec<u32>,
    pub sorts: Vec<u32>,
    pub purified: Option<Purified>,
    /// What it is for, if it is a law of arithmetic.
    pub purpose: Option<Purpose>,
    pub triggers: [Vec<Trigger>; TIERS],
    pub cost: f32,
    pub relevance: f32,
    pub profile: Profile,
    /// How many instances it has.
    pub uses: usize,
}

pub(super) struct Candidate {
    pub cost: f32,
    pub is_false: bool,
    pub rule: usize,
    pub subst: Subst,
    /// For the variables that `subst` lacks.
    pub witnesses: Witnesses,
    pub anchors: Arguments,
    pub birth: Birth,
}

/// One round's search for instances.
pub(super) struct Finder<'a> {
    pub graph: &'a Graph<'a>,
    pub ground: &'a Ground,
    pub strategy: &'a Strategy,
    pub generations: &'a Generations,
    pub guide: Option<Guide<'a>>,
    /// How many tiers of triggers it tries, and the ticks for each trigger.
    pub tiers: usize,
    pub ticks: u64,
    pub with_products: bool,
}

impl Finder<'_> {
    /// The candidates for `rules`, and whether those are all.
    pub(super) fn candidates(
        &self,
        rules: &[Rule],
        record: Option<&mut Record>,
    ) -> Result<(Vec<Candidate>, bool), Outcome> {
        let (graph, are_all) = (self.graph, Cell::new(true));
        let (mut candidates, mut seen, mut products) = (Vec::new(), FxHashSet::default(), None);
        let (mut features, mut recorded) = (Vec::new(), Vec::new());
        for (index, rule) in rules.iter().enumerate() {
            seen.clear();
            features.clear();
            let first = candidates.len();
            if let (Some(Purpose::Product), Some(arithmetic)) = (rule.purpose, graph.arithmetic)
                && self.with_products
            {
                let find = || arithmetic.product_instances(graph.bank, self.tiers > 1, &self.ground.meter);
                candidates
                    .extend(products.get_or_insert_with(find).iter().filter_map(|it| self.product(index, rule, it)));
            }
            for (tier, trigger) in (0..self.tiers).flat_map(|tier| rule.triggers[tier].iter().map(move |it| (tier, it)))
            {
                let guesses = (tier.min(1) + trigger.iter().filter(|pattern| pattern.is_guess()).count()) as u32;
                let mut found = |bindings: &Bindings, anchors: &[Term], equations: &[(Term, Term)]| {
                    graph.tick(40);
                    let sides = equations.iter().flat_map(|(pattern, term)| [pattern, term]);
                    let key: Arguments = bindings.iter().flatten().chain(sides).map(|&term| graph.root(term)).collect();
                    let is_last_resort = self.tiers == TIERS && anchors.is_empty() && equations.is_empty();
                    let tries = if is_last_resort { WITNESS_TRIES } else { 1 };
                    if seen.insert(key)
                        && let Some((novelty, witnesses)) = self.judge(rule, bindings, equations, tries, &are_all)
                    {
                        graph.tick(120);
                        if let Some(guide) = &self.guide {
                            let found = Match { tier, trigger, bindings, anchors, novelty: &novelty };
                            guide.describe(index, rule, &found, &mut features);
                        }
                        let mut birth = self.generations.after(anchors);
                        birth.generation += guesses;
                        let new = self.strategy.novelty * novelty.terms as f32 + 3.0 * novelty.open as f32;
                        candidates.push(Candidate {
                            cost: rule.cost + self.strategy.generation * birth.generation as f32 + new,
                            is_false: novelty.open == 0,
                            rule: index,
                            subst: (0..).zip(bindings).filter_map(|(var, term)| Some((var, (*term)?))).collect(),
                            witnesses,
                            anchors: anchors.into(),
                            birth,
                        });
                    }
                };
                if !Matcher::run(graph, trigger, &rule.sorts, self.ticks, &mut found) {
                    are_all.set(false);
                }
                self.ground.spend(graph.ticks.take() as usize + 30)?;
            }
            if !features.is_empty() {
                self.reprice(&mut candidates[first..], &mut features);
                if record.is_some() {
                    recorded.extend(Record::entries(rule, &candidates[first..], &features));
                }
            }
            // The cost grows with the number of instances of a rule, so that one rule does not fill every batch.
            candidates[first..].sort_by(|a: &Candidate, b| a.cost.total_cmp(&b.cost));
            for (earlier, candidate) in (rule.uses..).zip(&mut candidates[first..]) {
                candidate.cost += self.strategy.repeat * (earlier + 1).ilog2() as f32;
            }
        }
        record.into_iter().for_each(|record| record.0.push(std::mem::take(&mut recorded)));
        Ok((candidates, are_all.get()))
    }

    /// Takes the network's score off the cost of one rule's candidates. `features` has those of each in turn.
    fn reprice(&self, candidates: &mut [Candidate], features: &mut [f32]) {
        let (rivals, width) = (count(candidates.len()), features.len() / candidates.len());
        for (candidate, features) in candidates.iter_mut().zip(features.chunks_exact_mut(width)) {
            features[width - 1] = rivals;
            candidate.cost -= self.strategy.learned * NETWORK.score(features);
        }
    }

    /// What a match would add to the model, and terms for the variables that it left; `None` if the instance is true.
    fn judge(
        &self,
        rule: &Rule,
        bindings: &Bindings,
        equations: &[(Term, Term)],
        tries: usize,
        are_all: &Cell<bool>,
    ) -> Option<(Novelty, Witnesses)> {
        let (graph, budget) = (self.graph, self.ground.meter.budget());
        let Some(arithmetic) = graph.arithmetic else {
            return Some((graph.novelty(&rule.literals, bindings)?, Witnesses::default()));
        };
        let target = Target { literals: &rule.literals, vars: &rule.vars, purified: rule.purified.as_ref(), equations };
        let mut evaluator = Evaluator::new(graph, arithmetic, &rule.sorts, bindings);
        for _ in 0..tries {
            let completed = evaluator.complete(&target, budget, self.ticks.saturating_mul(SOLVING_FACTOR));
            completed.inspect_err(|_| are_all.set(false)).ok()?.then_some(())?;
            let is_eager =
                self.strategy.eager && rule.purpose.is_none() && evaluator.witnesses.count() <= equations.len();
            if let Some(novelty) = evaluator.novelty(&rule.literals, is_eager) {
                return Some((novelty, evaluator.witnesses));
            }
            evaluator.exclude()?;
        }
        None
    }

    /// The instance of the law `product` at `terms`, if those have its sort.
    fn product(&self, index: usize, rule: &Rule, (terms, cost): &([Polynomial; 4], u32)) -> Option<Candidate> {
        let (bank, arithmetic, sort) = (self.graph.bank, self.graph.arithmetic?, rule.sorts[0]);
        let numbers = &*arithmetic.numbers;
        let anchors: Arguments = terms.iter().flat_map(Polynomial::atoms).map(|atom| numbers.atom(atom)).collect();
        let sorts = || anchors.iter().map(|&anchor| numbers.sort(bank, anchor));
        (sorts().all(|it| numbers.includes(sort, it)) && sorts().any(|it| it == sort)).then_some(())?;
        let mut evaluator = Evaluator::new(self.graph, arithmetic, &rule.sorts, &[None; 4]);
        evaluator.witnesses = Witnesses::of(terms);
        evaluator.novelty(&rule.literals, false)?;
        let (birth, witnesses) = (self.generations.after(&anchors), evaluator.witnesses);
        let cost = self.strategy.generation * birth.generation as f32 + 3.0 * *cost as f32;
        Some(Candidate { cost, is_false: false, rule: index, subst: Subst::default(), witnesses, anchors, birth })
    }
}
