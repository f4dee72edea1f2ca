//! Rounds of instantiation: each adds the cheapest instances that the present model does not satisfy.

use std::convert::Infallible;

use planish_arithmetic::Polynomial;
use planish_fol::{Arguments, Bank, Closure, Literal, Step, Subst, Term, View};
use rustc_hash::{FxHashMap, FxHashSet};

use super::agenda::Agenda;
use super::arithmetic::{Arithmetic, Definition, Demand, Purified};
use super::candidates::{Candidate, Finder, Rule};
use super::changes::Changes;
use super::generations::{Birth, Generations};
use super::graph::Graph;
use super::guide::{Guide, Profile, Record, Symbols};
use super::sat::SatLit;
use super::solver::Ground;
use super::triggers;
use crate::{Input, InputClause, Numbers, Outcome, Purpose, Strategy};

/// A clause with variables is left out if it has more symbols than this.
const LARGEST: usize = 500;

/// A clause that the solver has, other than a lemma about equality.
struct Given {
    lits: Vec<SatLit>,
    /// The terms that triggered it. It is relevant only to a model that has them all.
    anchors: Arguments,
}

struct Search<'a> {
    ground: &'a mut Ground,
    input: &'a Input,
    arithmetic: Option<Arithmetic<'a>>,
    /// The place in `given` of each case split that arithmetic has asked for.
    splits: FxHashMap<Vec<Literal>, usize>,
    strategy: &'a Strategy,
    rules: Vec<Rule>,
    definitions: Vec<Definition>,
    given: Vec<Given>,
    /// The place in `given` of each instance so far, or `None` for a tautology.
    done: FxHashMap<(usize, Subst), Option<usize>>,
    /// The ground terms inside the goal's clauses with variables.
    goal_terms: Vec<Term>,
    generations: Generations,
    /// It is there if a network prices the instances.
    symbols: Option<Symbols>,
    record: Option<&'a mut Record>,
    agenda: Agenda<'a>,
    changes: Changes,
}

pub(super) fn search(
    ground: &mut Ground,
    bank: &mut Bank,
    input: &Input,
    numbers: Option<&mut Numbers>,
    strategy: &Strategy,
    record: Option<&mut Record>,
) -> Result<Infallible, Outcome> {
    let mut search = Search {
        symbols: (strategy.learned > 0.0 && numbers.is_none()).then(|| Symbols::new(bank, input)),
        record,
        ground,
        input,
        agenda: Agenda::new(strategy, numbers.is_some()),
        changes: Changes::default(),
        arithmetic: numbers.map(Arithmetic::new),
        splits: FxHashMap::default(),
        strategy,
        rules: Vec::new(),
        definitions: Vec::new(),
        given: Vec::new(),
        done: FxHashMap::default(),
        goal_terms: Vec::new(),
        generations: Generations::default(),
    };
    for (index, clause) in input.clauses.iter().enumerate() {
        search.load(bank, index, clause)?;
    }
    search.add_zeros(bank);
    search.purify(bank);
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
        let relevance = if clause.goal { 0.0 } else { clause.relevance };
        let birth = Birth { generation: u32::from(!clause.goal), remoteness: relevance, ..Birth::default() };
        if literals.iter().all(|literal| bank.is_ground(literal.atom)) {
            self.note_stated(bank, step);
            self.give(bank, step, Arguments::new(), birth);
            return Ok(());
        }
        let purpose = self.arithmetic.as_ref().and_then(|it| it.numbers.purposes.get(&index).copied());
        if purpose.is_none() && !self.strategy.quantifiers {
            return Ok(());
        }
        if let Some(arithmetic) = &mut self.arithmetic {
            literals.iter().for_each(|literal| arithmetic.read_parts(bank, literal.atom));
        }
        if clause.goal || self.strategy.constants_too {
            literals.iter().for_each(|literal| self.add_goal_terms(bank, literal.atom, birth));
        }
        let sorts: Vec<u32> = (0..count).map(|var| clause.sorts.get(var).copied().unwrap_or(0)).collect();
        let numbers = self.arithmetic.as_ref().map(|it| (&*it.numbers, &sorts[..]));
        let triggers = match purpose {
            Some(Purpose::Defines(symbol)) => triggers::of_definition(bank, &literals, symbol),
            Some(Purpose::Product) => Some(Default::default()),
            None => None,
        };
        let triggers =
            triggers.unwrap_or_else(|| triggers::choose(bank, self.input, numbers, &literals, self.strategy.triggers));
        let is_free = clause.goal || purpose.is_some();
        let cost = if is_free { 0.0 } else { 1.0 + 4.0 * self.strategy.relevance * clause.relevance };
        let vars = bank.vars(&literals);
        let profile =
            self.symbols.as_ref().map_or(Profile::default(), |it| it.profile(bank, self.input, clause, &literals));
        let (purified, uses) = (None, 0);
        self.rules.push(Rule {
            step,
            literals,
            vars,
            sorts,
            purified,
            purpose,
            triggers,
            cost,
            relevance,
            profile,
            uses,
        });
        Ok(())
    }

    /// Gives each sort of numbers over which the goal quantifies a term to start from.
    fn add_zeros(&mut self, bank: &mut Bank) {
        let Some(Arithmetic { numbers, .. }) = &mut self.arithmetic else { return };
        for (sort, _) in numbers.ranges.clone() {
            if self.rules.iter().any(|rule| rule.cost == 0.0 && rule.purpose.is_none() && rule.sorts.contains(&sort)) {
                self.goal_terms.extend(numbers.term(bank, sort, &Polynomial::default()));
            }
        }
    }

    fn purify(&mut self, bank: &mut Bank) {
        let Some(arithmetic) = &mut self.arithmetic else { return };
        self.definitions =
            self.rules.iter().enumerate().filter_map(|(at, rule)| Definition::of(bank, at, rule)).collect();
        for rule in self.rules.iter_mut().filter(|rule| rule.purpose.is_none()) {
            rule.purified =
                Purified::new(bank, arithmetic.numbers, &self.definitions, (&rule.literals, &mut rule.sorts));
            rule.purified.iter().flat_map(Purified::atoms).for_each(|atom| arithmetic.read_parts(bank, atom));
        }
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

    fn add_goal_terms(&mut self, bank: &Bank, term: Term, birth: Birth) {
        for &arg in bank.args(term) {
            if bank.is_ground(arg) {
                self.goal_terms.push(arg);
                self.generations.note(bank, arg, birth);
            } else {
                self.add_goal_terms(bank, arg, birth);
            }
        }
    }

    fn note_stated(&mut self, bank: &Bank, step: Step) {
        if let Some(arithmetic) = &mut self.arithmetic {
            arithmetic.state(bank, self.ground.proof.clause(step));
        }
    }

    fn give(&mut self, bank: &Bank, step: Step, anchors: Arguments, birth: Birth) -> Option<usize> {
        let mut lits = self.ground.give(step)?;
        lits.sort_unstable();
        self.ground.proof.clause(step).iter().for_each(|it| self.generations.note(bank, it.atom, birth));
        self.given.push(Given { lits, anchors });
        Some(self.given.len() - 1)
    }

    fn round(&mut self, bank: &mut Bank) -> Result<(), Outcome> {
        self.ground.held =
            bank.memory() + 300 * self.done.len() + self.arithmetic.as_ref().map_or(0, Arithmetic::memory);
        self.ground.satisfy()?;
        let model = self.needed_literals(bank);
        let Some(mut closure) = self.ground.close(bank, &model, &self.goal_terms)? else { return Ok(()) };
        let with_products = self.agenda.idle > 0 || (self.agenda.round + 1).is_multiple_of(self.strategy.products);
        if let Some(arithmetic) = &mut self.arithmetic {
            let demands =
                arithmetic.check(bank, (&model, &self.goal_terms), &mut closure, with_products, &self.ground.meter)?;
            if demands.iter().any(|demand| matches!(demand, Demand::Split(..))) {
                self.define(bank, closure.terms())?;
            }
            if !demands.is_empty() {
                return demands.into_iter().try_for_each(|demand| self.meet(bank, &closure, demand));
            }
        }
        self.agenda.begin();
        let (mut candidates, are_all) = self.candidates(bank, &closure, &model, with_products)?;
        let goes_first = |candidate: &Candidate| candidate.is_false && self.symbols.is_none();
        candidates.sort_by(|a, b| goes_first(b).cmp(&goes_first(a)).then(a.cost.total_cmp(&b.cost)));
        let wanted = (self.strategy.batch as usize).max(self.done.len() / self.strategy.growth as usize);
        let (mut rest, mut taken) = (candidates.into_iter(), 0);
        while let Some(candidate) = (taken < wanted).then(|| rest.next()).flatten() {
            taken += usize::from(self.instantiate(bank, candidate)?);
        }
        if self.agenda.end((taken, wanted), rest, are_all) {
            Err(Outcome::Saturated { complete: false })
        } else {
            Ok(())
        }
    }

    /// This round's candidates, and whether those are all.
    fn candidates(
        &mut self,
        bank: &Bank,
        closure: &Closure<Term>,
        model: &[Literal],
        with_products: bool,
    ) -> Result<(Vec<Candidate>, bool), Outcome> {
        let Self { ground, strategy, generations, agenda, changes, .. } = self;
        let graph = Graph::new(bank, self.input, self.arithmetic.as_ref(), closure, model, generations);
        if agenda.is_incremental {
            graph.tick(30 * closure.terms().len() as u64);
            changes.observe(bank, closure, model, agenda.round);
            changes.observe_unequal(&graph.unequal);
        }
        let guide = self.symbols.as_ref().map(|_| Guide::new(&graph, model, generations, agenda.round));
        let finder = Finder { graph: &graph, ground, strategy, generations, guide, agenda, changes, with_products };
        finder.candidates(&self.rules, self.record.as_deref_mut())
    }

    /// Instantiates the definitions at `terms`. Without their bounds, a series of splits might never end.
    fn define(&mut self, bank: &mut Bank, terms: &[Term]) -> Result<(), Outcome> {
        self.ground.spend(3 * terms.len() * self.definitions.len())?;
        let mut missing = Vec::new();
        for (&term, definition) in terms.iter().flat_map(|term| self.definitions.iter().map(move |it| (term, it))) {
            if let Some(key) = definition.at(bank, term).map(|subst| (definition.rule, subst))
                && !self.done.contains_key(&key)
            {
                missing.push((key, term, self.generations.after(&[term])));
            }
        }
        for (key, term, birth) in missing {
            self.add_instance(bank, key, [term].into_iter().collect(), birth)?;
        }
        Ok(())
    }

    fn meet(&mut self, bank: &mut Bank, closure: &Closure<Term>, demand: Demand) -> Result<(), Outcome> {
        let (literals, anchors, step) = match demand {
            Demand::Congruence(a, b) => return self.ground.explain(bank, closure, a, b),
            Demand::Lemma(literals) => return self.lemma(bank, literals).map(drop),
            Demand::Cases(literals, anchors) => (literals, anchors, None),
            Demand::Split(literal, anchors) => (vec![literal, literal.negated()], anchors, None),
            Demand::Multiple { product, path, replacement, anchors } => {
                self.ground.meter.tick(1000);
                let step = self.ground.proof.congruence(bank, product, [&[1], &path[..]].concat(), replacement)?;
                (self.ground.proof.clause(step).to_vec(), anchors, Some(step))
            }
        };
        if let Some(&place) = self.splits.get(&literals) {
            self.given[place].anchors.clear();
            return Ok(());
        }
        let birth = self.generations.after(&anchors);
        literals.iter().for_each(|literal| self.generations.note(bank, literal.atom, birth));
        let lits = match (step, &literals[..]) {
            (Some(step), _) => self.ground.give(step).unwrap_or_default(),
            (None, &[literal, other]) if other == literal.negated() => {
                let var = self.ground.var(literal.atom, literal.positive);
                vec![SatLit::new(var, true), SatLit::new(var, false)]
            }
            _ => self.lemma(bank, literals.clone())?,
        };
        self.splits.insert(literals, self.given.len());
        self.given.push(Given { lits, anchors });
        Ok(())
    }

    /// Gives the solver a clause that is true of numbers.
    fn lemma(&mut self, bank: &Bank, literals: Vec<Literal>) -> Result<Vec<SatLit>, Outcome> {
        let Some(arithmetic) = &mut self.arithmetic else { return Ok(Vec::new()) };
        let step = self.ground.proof.axiom(bank, arithmetic.numbers.add_lemma(literals.clone()), &literals)?;
        Ok(self.ground.give(step).unwrap_or_default())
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

    /// Adds the instance, and tells whether that changes the relevant clauses.
    fn instantiate(&mut self, bank: &mut Bank, candidate: Candidate) -> Result<bool, Outcome> {
        let Candidate { rule, mut subst, witnesses, anchors, birth, .. } = candidate;
        if let Some(arithmetic) = &mut self.arithmetic {
            let Rule { vars, sorts, .. } = &self.rules[rule];
            let Some(terms) = witnesses.terms(bank, arithmetic.numbers, (vars, sorts)) else { return Ok(false) };
            subst = subst.iter().chain(terms).collect();
        }
        let key = (rule, subst);
        if let Some(known) = self.done.get(&key) {
            // Other terms have triggered it again, so it is relevant to every model from now on.
            return Ok(known.is_some_and(|place| !std::mem::take(&mut self.given[place].anchors).is_empty()));
        }
        self.add_instance(bank, key, anchors, birth)
    }

    /// Adds a rule's instance that is not yet `done`, and tells whether it is no tautology.
    fn add_instance(
        &mut self,
        bank: &mut Bank,
        key: (usize, Subst),
        anchors: Arguments,
        birth: Birth,
    ) -> Result<bool, Outcome> {
        let rule = key.0;
        self.ground.spend(600 + 40 * self.rules[rule].literals.iter().map(|it| bank.size(it.atom)).sum::<usize>())?;
        let step = self.ground.proof.subst(bank, key.1.clone(), self.rules[rule].step)?;
        if !matches!(self.rules[rule].purpose, Some(Purpose::Product)) {
            self.note_stated(bank, step);
        }
        let remoteness = birth.remoteness + self.rules[rule].relevance;
        let birth = Birth { remoteness, round: self.agenda.round, rule: Some(rule as u32), ..birth };
        let place = self.give(bank, step, anchors, birth);
        self.done.insert(key, place);
        self.rules[rule].uses += 1;
        Ok(place.is_some())
    }
}
