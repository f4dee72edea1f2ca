//! From another prover's proof, of which only the clauses and their parents are known, to a checked one.
//!
//! Each step is proved anew from its parents by our prover. A step that is no clause of the encoding's symbols, or that
//! is not proved in time, is skipped: the steps after it start from its parents.

mod lift;

use std::hash::BuildHasher;

use planish_budget::{Budget, Meter, deep};
use planish_encode::Encoding;
use planish_fol::{Bank, GivenStep, Literal, Refutation, Step, Term, View};
use planish_hol::Problem;
use planish_prover::Strategy;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use self::lift::{Lifter, State};
use crate::work::{self, Halt};
use crate::{Attempt, FirstOrder, Settings};

/// The work of each search in the first pass over the steps, and its growth from pass to pass.
const FIRST_WORK: u64 = 1000;
const GROWTH: u64 = 6;

const STRATEGIES: [&str; 4] = [
    "",
    "support=open select=none queues=1:age,3:symbols:support:0.5",
    "order=lpo select=avoid-heads queues=1:age,5:terms:support:0.3",
    "select=none weights=constant precedence=frequent queues=1:depth,1:symbols:all:1",
];

/// Rebuilds `steps`, which refute `encoding`, as a six-rule proof, and replays and decodes that.
pub fn rebuild(
    problem: &Problem,
    mut encoding: Encoding,
    steps: &[GivenStep],
    settings: &Settings,
    budget: &Budget,
) -> Attempt {
    work::attempt(settings, budget, |run| {
        let refutation = Rebuilder::new(&mut encoding, steps)?.run(&run.meter)?;
        run.check(problem, FirstOrder { encoding, refutation })
    })
}

struct Rebuilder<'a> {
    lifter: Lifter<'a>,
    steps: &'a [GivenStep],
    states: Vec<State>,
    /// For each step without parents, the input clauses that look like it.
    inputs: Vec<Vec<Step>>,
    strategies: Vec<Strategy>,
}

impl<'a> Rebuilder<'a> {
    fn new(encoding: &'a mut Encoding, steps: &'a [GivenStep]) -> Result<Self, Halt> {
        let (mut by_fingerprint, mut known) = (FxHashMap::<_, Vec<usize>>::default(), FxHashMap::default());
        for (index, clause) in encoding.clauses.iter().enumerate() {
            by_fingerprint.entry(fingerprint(&encoding.bank, &clause.literals, &mut known)).or_default().push(index);
        }
        let (mut proof, mut inputs) = (planish_fol::Proof::default(), Vec::new());
        for (position, step) in steps.iter().enumerate() {
            if step.parents.iter().any(|&parent| parent >= position) {
                return Err(Halt::gave_up(format!("step {} comes before one of its parents", step.name)));
            }
            let leaf = step.clause.as_ref().filter(|_| step.parents.is_empty());
            let alike = leaf.and_then(|clause| by_fingerprint.get(&fingerprint(&encoding.bank, clause, &mut known)));
            let axiom = |&index: &usize| proof.axiom(&encoding.bank, index, &encoding.clauses[index].literals);
            inputs.push(alike.into_iter().flatten().map(axiom).collect::<Result<_, _>>()?);
        }
        let strategies = STRATEGIES.iter().map(|text| text.parse().map_err(Halt::gave_up)).collect::<Result<_, _>>()?;
        let (lifter, states) = (Lifter::new(encoding, proof), vec![State::Open; steps.len()]);
        Ok(Self { lifter, steps, states, inputs, strategies })
    }

    fn run(mut self, meter: &Meter) -> Result<Refutation, Halt> {
        let steps = self.steps;
        let clauses =
            || steps.iter().enumerate().filter_map(|(position, step)| Some((position, step.clause.as_ref()?)));
        let Some((root, _)) = clauses().rfind(|(_, clause)| clause.is_empty()) else {
            return Err(Halt::gave_up("the proof does not reach the empty clause"));
        };
        let mut work = FIRST_WORK;
        while self.states[root] == State::Open {
            for (position, clause) in clauses() {
                if self.states[position] == State::Open {
                    self.states[position] = self.prove(position, clause, work, meter)?;
                }
                let GivenStep { name, parents, .. } = &steps[position];
                match self.states[position] {
                    State::Proved(step) if self.lifter.proof.clause(step).is_empty() => {
                        return Ok(Refutation::new(self.lifter.proof, step)?);
                    }
                    State::Wrong if parents.is_empty() => {
                        return Err(Halt::gave_up(format!("step {name} is no clause of this encoding")));
                    }
                    _ => {}
                }
            }
            work = work.saturating_mul(GROWTH);
        }
        let wrong = &steps[self.states.iter().position(|state| *state == State::Wrong).unwrap_or(root)];
        Err(Halt::gave_up(format!("step {} does not follow from the steps before it", wrong.name)))
    }

    /// Tries the parents of a step. After the first pass, or if they cannot suffice, it tries all its ancestors too.
    fn prove(&mut self, position: usize, clause: &[Literal], work: u64, meter: &Meter) -> Result<State, Halt> {
        match self.derive(clause, &self.premises(position, false, meter)?, work, meter)? {
            State::Proved(step) => Ok(State::Proved(step)),
            State::Open if work == FIRST_WORK => Ok(State::Open),
            _ => self.derive(clause, &self.premises(position, true, meter)?, work, meter),
        }
    }

    fn derive(&mut self, clause: &[Literal], premises: &[Step], work: u64, meter: &Meter) -> Result<State, Halt> {
        let mut states =
            self.strategies.iter().map(|strategy| self.lifter.derive(clause, premises, strategy, work, meter));
        states.find(|state| !matches!(state, Ok(State::Open))).unwrap_or(Ok(State::Open))
    }

    /// The nearest proved ancestors of a step, or `all` of them.
    fn premises(&self, position: usize, all: bool, meter: &Meter) -> Result<Vec<Step>, Halt> {
        let (mut premises, mut seen, mut stack) = (Vec::new(), FxHashSet::default(), vec![position]);
        while let Some(at) = stack.pop() {
            meter.spend(10)?;
            match self.states[at] {
                State::Proved(step) => premises.push(step),
                _ => premises.extend(&self.inputs[at]),
            }
            if all || !matches!(self.states[at], State::Proved(_)) {
                stack.extend(self.steps[at].parents.iter().filter(|&&parent| seen.insert(parent)));
            }
        }
        premises.sort_unstable();
        premises.dedup();
        Ok(premises)
    }
}

/// A summary of a clause that ignores its variables, and the order of its literals and of the sides of its equations.
fn fingerprint(bank: &Bank, clause: &[Literal], known: &mut FxHashMap<Term, u64>) -> Vec<(bool, u64)> {
    let mut literals: Vec<_> =
        clause.iter().map(|literal| (literal.positive, shape(bank, literal.atom, known))).collect();
    literals.sort_unstable();
    literals.dedup();
    literals
}

fn shape(bank: &Bank, term: Term, known: &mut FxHashMap<Term, u64>) -> u64 {
    let View::App(symbol, args) = bank.view(term) else { return 0 };
    if let Some(&hash) = known.get(&term) {
        return hash;
    }
    let mut args: Vec<u64> = deep(|| args.iter().map(|&arg| shape(bank, arg, known)).collect());
    if bank.sides(term).is_some() {
        args.sort_unstable();
    }
    *known.entry(term).or_insert(FxBuildHasher.hash_one((symbol, args)))
}
