//! Derives the goal from the instances of the clauses that a proof used, in steps that each state one literal.
//!
//! The instances contradict each other without any further substitution, so this is propositional reasoning with
//! equality. It goes forward from the facts for as long as it can, and supposes something only when it is stuck.

use std::collections::BTreeSet;

use itertools::Itertools;
use planish_budget::{Budget, deep};
use planish_fol::{Bank, Closure, Link, Literal, Term};
use planish_hol::Error;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many suppositions are tried for the one with the shortest refutation.
const CANDIDATES: usize = 24;
/// Splitting into cases can take exponentially many steps.
const MOST_STEPS: usize = 200_000;

/// An instance of a clause.
pub(crate) struct Input {
    pub literals: Vec<Literal>,
    pub basis: Basis,
}

/// Why an input holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Basis {
    /// It follows from the step with this position, which is given.
    Given(usize),
    /// It is true by logic.
    Logic,
    /// It follows from the denial of the goal's conclusion.
    Denial,
}

/// What a step states.
pub(crate) enum Claim {
    Given,
    Literal(Literal),
    /// That the term equals each of the following ones in turn, by these steps.
    Chain(Term, Vec<(Term, Vec<usize>)>),
    /// The goal's conclusion, or its denial.
    Conclusion(bool),
    False,
}

/// How a step is justified.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Follows,
    Suppose,
    /// Its premises are a supposition and the contradiction that this leads to.
    Discharge,
}

impl Rule {
    /// The suppositions that the step at `position` rests on, given those `of` each of its premises.
    pub(crate) fn suppositions<'a>(
        self,
        position: usize,
        premises: &[usize],
        of: impl Fn(usize) -> &'a BTreeSet<usize>,
    ) -> BTreeSet<usize> {
        let inherited = premises.iter().flat_map(|&premise| of(premise)).copied();
        let open = inherited.filter(|&supposition| self != Self::Discharge || supposition != premises[0]);
        open.chain((self == Self::Suppose).then_some(position)).collect()
    }
}

pub(crate) struct Step {
    pub claim: Claim,
    pub rule: Rule,
    pub premises: Vec<usize>,
    /// The suppositions that it rests on.
    supposed: BTreeSet<usize>,
}

/// What is known under some suppositions.
#[derive(Clone)]
struct State {
    /// The reason for a link is the step that states its equation.
    classes: Closure<usize>,
    /// Literals and the steps that state them.
    known: Vec<(Literal, usize)>,
    /// For each class of atoms, the first of those.
    values: FxHashMap<Term, (Literal, usize)>,
    /// The steps for equations between terms.
    chains: FxHashMap<(Term, Term), usize>,
    /// The clauses that are not true yet, each with the step that it follows from.
    open: Vec<(usize, Option<usize>)>,
}

struct Reasoner<'a> {
    bank: &'a Bank,
    inputs: &'a [Input],
    steps: Vec<Step>,
    budget: &'a Budget,
}

/// The steps, each after its premises. The first `given` are given, and the last states the conclusion or falsity.
pub(crate) fn derive(bank: &Bank, inputs: &[Input], given: usize, budget: &Budget) -> Result<Vec<Step>, Error> {
    let atoms = inputs.iter().flat_map(|input| &input.literals).map(|literal| literal.atom).collect();
    let (known, values, chains, open) = Default::default();
    let mut state = State { classes: Closure::new(bank, atoms), known, values, chains, open };
    let mut denials = Vec::new();
    for (clause, input) in inputs.iter().enumerate() {
        match input.basis {
            Basis::Given(step) => state.open.push((clause, Some(step))),
            Basis::Logic => state.open.push((clause, None)),
            Basis::Denial => denials.push(clause),
        }
    }
    let mut reasoner = Reasoner { bank, inputs, steps: Vec::new(), budget };
    (0..given).for_each(|_| _ = reasoner.add(Claim::Given, Rule::Follows, Vec::new()));
    let last = reasoner.conclude(&mut state, &denials)?;
    reasoner.steps.truncate(last + 1);
    Ok(reasoner.steps)
}

/// Those of the steps from `first` on that `last` needs, itself included.
pub(crate) fn needed(steps: &[Step], first: usize, last: usize) -> FxHashSet<usize> {
    let mut needed = FxHashSet::from_iter([last]);
    for step in (first..=last).rev() {
        if needed.contains(&step) {
            needed.extend(steps[step].premises.iter().filter(|&&premise| premise >= first));
        }
    }
    needed
}

impl Reasoner<'_> {
    /// A step for the conclusion, which holds if one of the clauses `denials` is false, or a step for falsity.
    fn conclude(&mut self, state: &mut State, denials: &[usize]) -> Result<usize, Error> {
        loop {
            if let Some(falsity) = self.propagate(state)? {
                return Ok(falsity);
            }
            let mut clauses = denials.iter().map(|&clause| &self.inputs[clause].literals);
            if let Some(clause) = clauses.find(|clause| clause.iter().all(|&it| self.value(state, it) == Some(false))) {
                let premises = clause.iter().flat_map(|&literal| self.why_not(state, literal)).collect();
                return Ok(self.add(Claim::Conclusion(true), Rule::Follows, premises));
            }
            // If the denial is one clause, each of its literals contradicts the other clauses, and is refuted by itself.
            let only = if let &[clause] = denials { &self.inputs[clause].literals[..] } else { &[] };
            let Some(&literal) = only.iter().find(|&&literal| self.value(state, literal).is_none()) else { break };
            if let Some(falsity) = self.rule_out(state, literal)? {
                return Ok(falsity);
            }
        }
        let denial = self.add(Claim::Conclusion(false), Rule::Suppose, Vec::new());
        state.open.extend(denials.iter().map(|&clause| (clause, Some(denial))));
        let falsity = self.refute(state)?;
        Ok(self.discharge(denial, falsity, Claim::Conclusion(true)).unwrap_or(falsity))
    }

    /// A step for falsity.
    fn refute(&mut self, state: &mut State) -> Result<usize, Error> {
        loop {
            if let Some(falsity) = self.propagate(state)? {
                return Ok(falsity);
            }
            let literal = self.choose(state)?;
            if let Some(falsity) = deep(|| self.rule_out(state, literal))? {
                return Ok(falsity);
            }
        }
    }

    /// Refutes `literal` and learns its negation. Gives a step for falsity if `state` turns out to be contradictory.
    fn rule_out(&mut self, state: &mut State, literal: Literal) -> Result<Option<usize>, Error> {
        let (mut inner, supposition) = (state.clone(), self.add(Claim::Literal(literal), Rule::Suppose, Vec::new()));
        let falsity = self.learn(&mut inner, literal, supposition).map_or_else(|| self.refute(&mut inner), Ok)?;
        Ok(match self.discharge(supposition, falsity, Claim::Literal(literal.negated())) {
            Some(step) => self.learn(state, literal.negated(), step),
            None => Some(falsity),
        })
    }

    /// A step for `claim`, unless `falsity` does not need the supposition.
    fn discharge(&mut self, supposition: usize, falsity: usize, claim: Claim) -> Option<usize> {
        let is_needed = self.steps[falsity].supposed.contains(&supposition);
        is_needed.then(|| self.add(claim, Rule::Discharge, vec![supposition, falsity]))
    }

    /// The literal to suppose: of those in the shortest clauses, the one that is refuted in the fewest steps.
    fn choose(&mut self, state: &State) -> Result<Literal, Error> {
        let undecided = state.open.iter().map(|&(clause, _)| self.partition(state, clause).0);
        let distinct = undecided.sorted_by_key(Vec::len).flatten().unique_by(|it| state.classes.root(it.atom));
        let mut costs = Vec::new();
        for literal in distinct.flat_map(|it| [true, false].map(|positive| Literal { positive, ..it })).take(CANDIDATES)
        {
            let (mut inner, first) = (state.clone(), self.add(Claim::Literal(literal), Rule::Suppose, Vec::new()));
            let falsity = match self.learn(&mut inner, literal, first) {
                None => self.propagate(&mut inner)?,
                falsity => falsity,
            };
            // Failing a refutation, the supposition that settles most clauses is best.
            let length = falsity.map(|last| needed(&self.steps, first, last).len());
            costs.push(((length.is_none(), length.unwrap_or(inner.open.len())), literal));
            self.steps.truncate(first);
        }
        let best = costs.into_iter().min_by_key(|(cost, _)| *cost);
        best.map(|(_, literal)| literal).ok_or(Error::rule("explain", "the instances do not contradict each other"))
    }

    /// The literals of a clause that have no value, and those that have one.
    fn partition(&self, state: &State, clause: usize) -> (Vec<Literal>, Vec<Literal>) {
        self.inputs[clause].literals.iter().partition(|&&literal| self.value(state, literal).is_none())
    }

    /// Unit propagation, up to the known equations. Gives a step for falsity if there is one.
    fn propagate(&mut self, state: &mut State) -> Result<Option<usize>, Error> {
        loop {
            if self.steps.len() > MOST_STEPS {
                return Err(Error::rule("explain", "it takes too many steps"));
            }
            let count = state.known.len();
            for (clause, source) in std::mem::take(&mut state.open) {
                self.budget.check()?;
                if self.inputs[clause].literals.iter().any(|&literal| self.value(state, literal) == Some(true)) {
                    continue;
                }
                let (open, refuted) = self.partition(state, clause);
                let class = |literal: &Literal| (literal.positive, state.classes.root(literal.atom));
                if open.iter().any(|literal| class(literal) != class(&open[0])) {
                    state.open.push((clause, source));
                    continue;
                }
                let mut premises: Vec<usize> = refuted.into_iter().flat_map(|it| self.why_not(state, it)).collect();
                premises.extend(source);
                let Some((&literal, congruent)) = open.split_first() else {
                    return Ok(Some(self.add(Claim::False, Rule::Follows, premises)));
                };
                premises.extend(congruent.iter().flat_map(|other| self.why_congruent(state, other.atom, literal.atom)));
                let step = self.add(Claim::Literal(literal), Rule::Follows, premises);
                if let Some(falsity) = self.learn(state, literal, step) {
                    return Ok(Some(falsity));
                }
            }
            if state.known.len() == count {
                return Ok(None);
            }
        }
    }

    /// Records that `step` states `literal`, which has no value yet. Gives a step for falsity if that makes a conflict.
    fn learn(&mut self, state: &mut State, literal: Literal, step: usize) -> Option<usize> {
        let mut first = state.known.len();
        state.known.push((literal, step));
        if let Some((left, right)) = self.bank.sides(literal.atom).filter(|_| literal.positive) {
            state.classes.merge(self.bank, left, right, step);
            state.values.clear();
            first = 0;
        }
        for position in first..state.known.len() {
            let (literal, step) = state.known[position];
            if self.value(state, literal) == Some(false) {
                let premises = self.why_not(state, literal).into_iter().chain([step]).collect();
                return Some(self.add(Claim::False, Rule::Follows, premises));
            }
            state.values.entry(state.classes.root(literal.atom)).or_insert((literal, step));
        }
        None
    }

    fn value(&self, state: &State, Literal { positive, atom }: Literal) -> Option<bool> {
        match self.bank.sides(atom) {
            Some((left, right)) if state.classes.root(left) == state.classes.root(right) => Some(positive),
            _ => state.values.get(&state.classes.root(atom)).map(|(known, _)| known.positive == positive),
        }
    }

    /// The steps by which `literal` is false.
    fn why_not(&mut self, state: &mut State, literal: Literal) -> Vec<usize> {
        if let Some(&(_, step)) = state.known.iter().find(|(known, _)| *known == literal.negated()) {
            return vec![step];
        }
        if let Some((left, right)) = self.bank.sides(literal.atom).filter(|_| !literal.positive) {
            return self.why_equal(state, left, right);
        }
        let (known, step) = state.values[&state.classes.root(literal.atom)];
        let equations = self.why_congruent(state, known.atom, literal.atom);
        if equations.is_empty() {
            return vec![step];
        }
        vec![self.add(Claim::Literal(literal.negated()), Rule::Follows, [vec![step], equations].concat())]
    }

    /// The steps by which two terms or atoms with one head have equal arguments.
    fn why_congruent(&mut self, state: &mut State, a: Term, b: Term) -> Vec<usize> {
        let (left, mut right) = (self.bank.args(a), self.bank.args(b).to_vec());
        if self.bank.sides(a).is_some() && state.classes.root(left[0]) != state.classes.root(right[0]) {
            right.reverse();
        }
        left.iter().zip(right).flat_map(|(&left, right)| deep(|| self.why_equal(state, left, right))).collect()
    }

    /// The step by which two terms are equal, unless they are one term.
    fn why_equal(&mut self, state: &mut State, left: Term, right: Term) -> Vec<usize> {
        let pair = (left.min(right), left.max(right));
        if let Some(&step) = state.chains.get(&pair) {
            return vec![step];
        }
        let (mut links, mut previous) = (Vec::new(), left);
        for (term, link) in state.classes.path(left, right) {
            let steps = match link {
                Link::Given(step) => vec![step],
                Link::Congruence => self.why_congruent(state, previous, term),
            };
            links.push((term, steps));
            previous = term;
        }
        if links.is_empty() {
            return Vec::new();
        }
        let premises = links.iter().flat_map(|(_, steps)| steps).copied().collect();
        let step = self.add(Claim::Chain(left, links), Rule::Follows, premises);
        state.chains.insert(pair, step);
        vec![step]
    }

    fn add(&mut self, claim: Claim, rule: Rule, premises: Vec<usize>) -> usize {
        let supposed = rule.suppositions(self.steps.len(), &premises, |premise| &self.steps[premise].supposed);
        self.steps.push(Step { claim, rule, premises, supposed });
        self.steps.len() - 1
    }
}
