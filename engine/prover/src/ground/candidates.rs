//! Finds the instances that a model does not satisfy, and gives each a cost.

use planish_arithmetic::Polynomial;
use planish_fol::{Arguments, Literal, Step, Subst, Term};
use planish_network::count;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::agenda::Agenda;
use super::arithmetic::{Evaluator, Purified, Target, Witnesses};
use super::changes::Changes;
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
    /// The tier of its trigger, and the place there.
    trigger: (usize, usize),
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
    pub agenda: &'a Agenda<'a>,
    pub changes: &'a Changes,
    pub with_products: bool,
}

/// What a round has found.
#[derive(Default)]
struct Harvest {
    candidates: Vec<Candidate>,
    is_partial: bool,
    /// Of the rule at hand: the classes of each match, and the features of each candidate in turn.
    seen: FxHashSet<Arguments>,
    features: Vec<f32>,
}

impl Finder<'_> {
    /// The candidates for `rules`, and whether those are all.
    pub(super) fn candidates(
        &self,
        rules: &[Rule],
        record: Option<&mut Record>,
    ) -> Result<(Vec<Candidate>, bool), Outcome> {
        let (graph, mut harvest, mut products, mut recorded) = (self.graph, Harvest::default(), None, Vec::new());
        let mut waiting = self.agenda.waiting.iter().peekable();
        for (index, rule) in rules.iter().enumerate() {
            let first = harvest.candidates.len();
            if let (Some(Purpose::Product), Some(arithmetic)) = (rule.purpose, graph.arithmetic)
                && self.with_products
            {
                let find = || arithmetic.product_instances(graph.bank, self.agenda.tiers > 1, &self.ground.meter);
                let found = products.get_or_insert_with(find).iter().filter_map(|it| self.product(index, rule, it));
                harvest.candidates.extend(found);
            }
            while let Some(old) = waiting.next_if(|old| old.rule == index) {
                let bindings: SmallVec<[_; 8]> = (0..rule.sorts.len() as u32).map(|var| old.subst.get(var)).collect();
                if old.anchors.iter().chain(bindings.iter().flatten()).all(|&term| self.changes.is_present(term)) {
                    self.consider((index, rule), old.trigger, (&bindings, &old.anchors, &[]), &mut harvest);
                }
            }
            self.match_rule(index, rule, &mut harvest)?;
            let Harvest { candidates, seen, features, .. } = &mut harvest;
            let own = &mut candidates[first..];
            if !features.is_empty() {
                self.reprice(own, features);
                recorded.extend(record.is_some().then(|| Record::entries(rule, own, features)).into_iter().flatten());
            }
            // The cost grows with the number of instances of a rule, so that one rule does not fill every batch.
            own.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            for (earlier, candidate) in (rule.uses..).zip(own) {
                candidate.cost += self.strategy.repeat * (earlier + 1).ilog2() as f32;
            }
            seen.clear();
            features.clear();
        }
        record.into_iter().for_each(|record| record.0.push(std::mem::take(&mut recorded)));
        Ok((harvest.candidates, !harvest.is_partial))
    }

    fn match_rule(&self, index: usize, rule: &Rule, harvest: &mut Harvest) -> Result<(), Outcome> {
        let Self { graph, changes, agenda, .. } = *self;
        for tier in 0..agenda.tiers {
            for (place, trigger) in rule.triggers[tier].iter().enumerate().filter(|(_, it)| graph.has_symbols(it)) {
                for since in agenda.horizons(tier) {
                    let mut found = |bindings: &Bindings, anchors: &[Term], equations: &[(Term, Term)]| {
                        self.consider((index, rule), (tier, place), (bindings, anchors, equations), harvest);
                    };
                    let are_all = Matcher::run(graph, (changes, since), trigger, &rule.sorts, agenda.ticks, &mut found);
                    harvest.is_partial |= !are_all;
                    graph.tick(30);
                }
            }
        }
        self.ground.spend(graph.ticks.take() as usize)
    }

    /// Adds the instance that a match of the trigger at `place` in `tier` gives, unless it is true or known.
    fn consider(
        &self,
        (index, rule): (usize, &Rule),
        (tier, place): (usize, usize),
        (bindings, anchors, equations): (&Bindings, &[Term], &[(Term, Term)]),
        harvest: &mut Harvest,
    ) {
        let (graph, trigger) = (self.graph, &rule.triggers[tier][place]);
        graph.tick(40);
        let sides = equations.iter().flat_map(|(pattern, term)| [pattern, term]);
        if !harvest.seen.insert(bindings.iter().flatten().chain(sides).map(|&term| graph.root(term)).collect()) {
            return;
        }
        let is_last_resort = self.agenda.tiers == TIERS && anchors.is_empty() && equations.is_empty();
        let tries = if is_last_resort { WITNESS_TRIES } else { 1 };
        let Some((novelty, witnesses)) = self.judge(rule, bindings, equations, tries, &mut harvest.is_partial) else {
            return;
        };
        graph.tick(120);
        if let Some(guide) = &self.guide {
            let found = Match { tier, trigger, bindings, anchors, novelty: &novelty };
            guide.describe(index, rule, &found, &mut harvest.features);
        }
        let mut birth = self.generations.after(anchors);
        birth.generation += (tier.min(1) + trigger.iter().filter(|pattern| pattern.is_guess()).count()) as u32;
        let new = self.strategy.novelty * novelty.terms as f32 + 3.0 * novelty.open as f32;
        harvest.candidates.push(Candidate {
            cost: rule.cost + self.strategy.generation * birth.generation as f32 + new,
            is_false: novelty.open == 0,
            rule: index,
            trigger: (tier, place),
            subst: (0..).zip(bindings).filter_map(|(var, term)| Some((var, (*term)?))).collect(),
            witnesses,
            anchors: anchors.into(),
            birth,
        });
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
        is_partial: &mut bool,
    ) -> Option<(Novelty, Witnesses)> {
        let (graph, budget) = (self.graph, self.ground.meter.budget());
        let Some(arithmetic) = graph.arithmetic else {
            return Some((graph.novelty(&rule.literals, bindings)?, Witnesses::default()));
        };
        let target = Target { literals: &rule.literals, vars: &rule.vars, purified: rule.purified.as_ref(), equations };
        let mut evaluator = Evaluator::new(graph, arithmetic, &rule.sorts, bindings);
        for _ in 0..tries {
            let completed = evaluator.complete(&target, budget, self.agenda.ticks.saturating_mul(SOLVING_FACTOR));
            completed.inspect_err(|_| *is_partial = true).ok()?.then_some(())?;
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
        let (trigger, subst) = Default::default();
        Some(Candidate { cost, is_false: false, rule: index, trigger, subst, witnesses, anchors, birth })
    }
}
