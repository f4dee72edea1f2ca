//! Rounds of instantiation: each adds the cheapest instances that the present model does not satisfy.

use std::convert::Infallible;

use planish_fol::{Arguments, Bank, Literal, Step, Subst, Term, View};
use rustc_hash::{FxHashMap, FxHashSet};

use super::generations::Generations;
use super::graph::{Bindings, Graph};
use super::matching::Matcher;
use super::sat::SatLit;
use super::solver::Ground;
use super::triggers::{self, TIERS, Trigger};
use crate::{Input, InputClause, Outcome, Strategy};

/// A clause with variables is left out if it has more symbols than this.
const LARGEST: usize = 500;
/// The ticks that one trigger gets in a round, until a round finds nothing within them.
const MATCHING_TICKS: u64 = 20_000;

/// A clause with variables.
struct Rule {
    step: Step,
    literals: Vec<Literal>,
    sorts: Vec<u32>,
    triggers: [Vec<Trigger>; TIERS],
    cost: f32,
    /// How many instances it has.
    uses: usize,
}

/// A clause that the solver has, other than a lemma about equality.
struct Given {
    lits: Vec<SatLit>,
    /// The terms that triggered it. It is relevant only to a model that has them all.
    anchors: Arguments,
}

struct Candidate {
    cost: f32,
    is_false: bool,
    rule: usize,
    subst: Subst,
    anchors: Arguments,
    generation: u32,
}

struct Search<'a> {
    ground: &'a mut Ground,
    input: &'a Input,
    strategy: &'a Strategy,
    rules: Vec<Rule>,
    given: Vec<Given>,
    /// The place in `given` of each instance so far, or `None` for a tautology.
    done: FxHashMap<(usize, Subst), Option<usize>>,
    /// The ground terms inside the goal's clauses with variables.
    goal_terms: Vec<Term>,
    generations: Generations,
    matching_ticks: u64,
    /// How many rounds have looked for instances.
    rounds: u32,
    /// How many tiers of triggers the last of them tried in vain; 0 if it found an instance.
    idle: usize,
}

pub(super) fn search(
    ground: &mut Ground,
    bank: &mut Bank,
    input: &Input,
    strategy: &Strategy,
) -> Result<Infallible, Outcome> {
    let mut search = Search {
        ground,
        input,
        strategy,
        rules: Vec::new(),
        given: Vec::new(),
        done: FxHashMap::default(),
        goal_terms: Vec::new(),
        generations: Generations::default(),
        matching_ticks: MATCHING_TICKS,
        rounds: 0,
        idle: 0,
    };
    for (index, clause) in input.clauses.iter().enumerate() {
        search.load(bank, index, clause)?;
    }
    loop {
        search.round(bank)?;
    }
}

impl Search<'_> {
    fn load(&mut self, bank: &mut Bank, index: usize, clause: &InputClause) -> Result<(), Outcome> {
        let size = clause.literals.iter().map(|literal| bank.size(literal.atom)).fold(0, usize::saturating_add);
        self.ground.spend(500 + 100 * size.min(LARGEST))?;
        let mut step = self.ground.proof.axiom(bank, index, &clause.literals)?;
        let count = bank.vars(&clause.literals).into_iter().max().map_or(0, |last| last as usize + 1);
        if count > 0 {
            if size > LARGEST || count > u64::BITS as usize {
                return Ok(());
            }
            step = self.eliminate_variables(bank, step)?;
        }
        let literals = self.ground.proof.clause(step).to_vec();
        if literals.iter().all(|literal| bank.is_ground(literal.atom)) {
            self.give(bank, step, Arguments::new(), u32::from(!clause.goal));
            return Ok(());
        }
        if clause.goal {
            literals.iter().for_each(|literal| self.add_goal_terms(bank, literal.atom));
        }
        let sorts = (0..count).map(|var| clause.sorts.get(var).copied().unwrap_or(0)).collect();
        let triggers = triggers::choose(bank, self.input, &literals, self.strategy.triggers);
        let cost = if clause.goal { 0.0 } else { 1.0 + 4.0 * self.strategy.relevance * clause.relevance };
        self.rules.push(Rule { step, literals, sorts, triggers, cost, uses: 0 });
        Ok(())
    }

    /// Resolves each `x ≠ t` away, as long as the clause stays small.
    fn eliminate_variables(&mut self, bank: &mut Bank, mut step: Step) -> Result<Step, Outcome> {
        let proof = &mut self.ground.proof;
        loop {
            let clause = proof.clause(step);
            let is_small = clause.iter().map(|literal| bank.size(literal.atom)).sum::<usize>() <= LARGEST;
            let denied = clause.iter().filter(|it| is_small && !it.positive).filter_map(|it| bank.sides(it.atom));
            let binding = denied.flat_map(|(s, t)| [(s, t), (t, s)]).find_map(|(s, t)| match bank.view(s) {
                View::Var(var) if !triggers::contains(bank, t, s) => Some((var, t)),
                _ => None,
            });
            let Some((var, term)) = binding else { return Ok(step) };
            let (instance, same) = (proof.subst(bank, Subst::from_iter([(var, term)]), step)?, proof.refl(bank, term)?);
            step = proof.resolve(bank.equation(term, term), same, instance)?;
        }
    }

    fn add_goal_terms(&mut self, bank: &Bank, term: Term) {
        for &arg in bank.args(term) {
            if bank.is_ground(arg) {
                self.goal_terms.push(arg);
                self.generations.note(bank, arg, 0);
            } else {
                self.add_goal_terms(bank, arg);
            }
        }
    }

    fn give(&mut self, bank: &Bank, step: Step, anchors: Arguments, generation: u32) -> Option<usize> {
        let mut lits = self.ground.give(step)?;
        lits.sort_unstable();
        self.ground.proof.clause(step).iter().for_each(|it| self.generations.note(bank, it.atom, generation));
        self.given.push(Given { lits, anchors });
        Some(self.given.len() - 1)
    }

    fn round(&mut self, bank: &mut Bank) -> Result<(), Outcome> {
        self.ground.held = bank.memory() + 300 * self.done.len();
        self.ground.satisfy()?;
        let model = self.needed_literals(bank);
        let Some(closure) = self.ground.close(bank, &model, &self.goal_terms)? else { return Ok(()) };
        self.rounds += 1;
        let is_wide = |power| self.rounds.is_multiple_of(self.strategy.widen.saturating_pow(power));
        let tiers = TIERS.min(1 + self.idle.max(usize::from(is_wide(1)) + usize::from(is_wide(2))));
        let graph = Graph::new(bank, self.input, &closure, &model, &self.generations);
        let (mut candidates, are_all) = self.candidates(&graph, tiers)?;
        candidates.sort_by(|a, b| b.is_false.cmp(&a.is_false).then(a.cost.total_cmp(&b.cost)));
        let mut left = (self.strategy.batch as usize).max(self.done.len() / 8);
        let wanted = left;
        for candidate in candidates {
            left -= usize::from(self.instantiate(bank, candidate)?);
            if left == 0 {
                break;
            }
        }
        self.idle = if left == wanted { tiers } else { 0 };
        if self.idle == TIERS {
            self.matching_ticks = self.matching_ticks.saturating_mul(4);
            if are_all {
                return Err(Outcome::Saturated { complete: false });
            }
        }
        Ok(())
    }

    /// Literals of the model that suffice to satisfy the relevant clauses.
    fn needed_literals(&mut self, bank: &Bank) -> Vec<Literal> {
        let model = self.ground.model();
        let (mut needed, mut is_needed) = (Vec::new(), vec![false; model.len()]);
        let (mut terms, mut stack) = (FxHashSet::default(), self.goal_terms.clone());
        for given in &self.given {
            while let Some(term) = stack.pop() {
                self.ground.meter.tick(15);
                if terms.insert(term) {
                    stack.extend(bank.args(term));
                }
            }
            self.ground.meter.tick(20);
            let mut holding = given.lits.iter().filter(|lit| model[lit.var()].positive == lit.is_positive());
            if given.anchors.iter().all(|anchor| terms.contains(anchor))
                && !holding.clone().any(|lit| is_needed[lit.var()])
                && let Some(lit) = holding.next()
            {
                is_needed[lit.var()] = true;
                needed.push(model[lit.var()]);
                stack.push(model[lit.var()].atom);
            }
        }
        needed
    }

    /// The instances that triggers suggest and `graph` does not satisfy, and whether all were found.
    fn candidates(&mut self, graph: &Graph, tiers: usize) -> Result<(Vec<Candidate>, bool), Outcome> {
        let (mut candidates, mut are_all, mut seen) = (Vec::<Candidate>::new(), true, FxHashSet::default());
        for (index, rule) in self.rules.iter().enumerate() {
            seen.clear();
            let first = candidates.len();
            for (tier, trigger) in (0..tiers).flat_map(|tier| rule.triggers[tier].iter().map(move |it| (tier, it))) {
                let guesses = (tier.min(1) + trigger.iter().filter(|pattern| pattern.is_guess()).count()) as u32;
                let mut found = |bindings: &Bindings, anchors: &[Term]| {
                    graph.tick(40);
                    if seen.insert(bindings.iter().flatten().map(|&term| graph.root(term)).collect::<Arguments>())
                        && let Some(novelty) = graph.novelty(&rule.literals, bindings)
                    {
                        graph.tick(120);
                        let latest = anchors.iter().map(|&anchor| self.generations.of(anchor)).max().unwrap_or(0);
                        let generation = latest + 1 + guesses;
                        let new = self.strategy.novelty * novelty.terms as f32 + 3.0 * novelty.open as f32;
                        candidates.push(Candidate {
                            cost: rule.cost + self.strategy.generation * generation as f32 + new,
                            is_false: novelty.open == 0,
                            rule: index,
                            subst: (0..).zip(bindings).filter_map(|(var, term)| Some((var, (*term)?))).collect(),
                            anchors: anchors.into(),
                            generation,
                        });
                    }
                };
                are_all &= Matcher::run(graph, trigger, &rule.sorts, self.matching_ticks, &mut found);
                self.ground.spend(graph.ticks.take() as usize + 30)?;
            }
            // The cost grows with the number of instances of a rule, so that one rule does not fill every batch.
            candidates[first..].sort_by(|a, b| a.cost.total_cmp(&b.cost));
            for (earlier, candidate) in (rule.uses..).zip(&mut candidates[first..]) {
                candidate.cost += self.strategy.repeat * (earlier + 1).ilog2() as f32;
            }
        }
        Ok((candidates, are_all))
    }

    /// Adds the instance, and tells whether that changes the relevant clauses.
    fn instantiate(&mut self, bank: &mut Bank, candidate: Candidate) -> Result<bool, Outcome> {
        let Candidate { rule, subst, anchors, generation, .. } = candidate;
        let key = (rule, subst);
        if let Some(known) = self.done.get(&key) {
            // Other terms have triggered it again, so it is relevant to every model from now on.
            return Ok(known.is_some_and(|place| !std::mem::take(&mut self.given[place].anchors).is_empty()));
        }
        self.ground.spend(600 + 40 * self.rules[rule].literals.iter().map(|it| bank.size(it.atom)).sum::<usize>())?;
        let step = self.ground.proof.subst(bank, key.1.clone(), self.rules[rule].step)?;
        let place = self.give(bank, step, anchors, generation);
        self.done.insert(key, place);
        self.rules[rule].uses += 1;
        Ok(place.is_some())
    }
}
