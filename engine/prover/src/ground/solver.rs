//! A SAT solver whose clauses are steps of a six-rule proof. The end of the search is passed up as an error.

use planish_budget::Meter;
use planish_fol::{Bank, Closure, Literal, Proof, Refutation, Step, Term};
use rustc_hash::FxHashMap;

use super::equality::{self, Lemmas};
use super::sat::{Progress, SatLit, Solver};
use crate::{Outcome, bytes};

pub(super) struct Ground {
    pub proof: Proof,
    /// The bytes that the caller holds.
    pub held: usize,
    pub meter: Meter,
    solver: Solver,
    /// The atom of each of the solver's variables, and the reverse.
    atoms: Vec<Term>,
    vars: FxHashMap<Term, usize>,
}

impl Ground {
    pub(super) fn new(meter: Meter) -> Self {
        let (proof, solver, atoms, vars) = Default::default();
        Self { proof, held: 0, meter, solver, atoms, vars }
    }

    /// Counts `ticks`, and ends the search at a limit.
    pub(super) fn spend(&self, ticks: usize) -> Result<(), Outcome> {
        self.meter.tick(ticks);
        let memory = || self.held + self.solver.memory() + 8 * bytes(&self.atoms) + 200 * self.proof.step_count();
        self.meter.poll(|budget| budget.check_memory(memory())).map_err(Outcome::from)
    }

    /// Adds the ground clause of `step` unless it is a tautology, and gives the solver's literals.
    pub(super) fn give(&mut self, step: Step) -> Option<Vec<SatLit>> {
        let clause = self.proof.clause(step);
        if clause.iter().any(|literal| self.proof.contains(step, literal.negated())) {
            return None;
        }
        let mut lits = Vec::new();
        for at in 0..clause.len() {
            let literal = self.proof.clause(step)[at];
            lits.push(SatLit::new(self.var(literal.atom, false), literal.positive));
        }
        self.solver.add_clause(&lits, step);
        Some(lits)
    }

    /// The solver's variable for `atom`. A new one is first decided to be `phase`.
    pub(super) fn var(&mut self, atom: Term, phase: bool) -> usize {
        *self.vars.entry(atom).or_insert_with(|| {
            self.atoms.push(atom);
            self.solver.add_var(phase)
        })
    }

    /// Adds the lemma by which `closure` has `a` and `b` in one class.
    pub(super) fn explain(
        &mut self,
        bank: &mut Bank,
        closure: &Closure<Term>,
        a: Term,
        b: Term,
    ) -> Result<(), Outcome> {
        let Self { proof, meter, .. } = self;
        let lemma = Lemmas { closure, bank, proof, meter, proved: FxHashMap::default() }.equal(a, b)?;
        self.give(lemma);
        Ok(())
    }

    /// Searches until the clauses have a propositional model.
    pub(super) fn satisfy(&mut self) -> Result<(), Outcome> {
        loop {
            let ticks = self.solver.take_ticks();
            self.spend(ticks)?;
            match self.solver.advance() {
                Progress::Undecided => {}
                Progress::Satisfied => return Ok(()),
                Progress::Refuted(empty) => {
                    let root = self.solver.derive(empty, &self.atoms, &mut self.proof, &mut FxHashMap::default())?;
                    return Err(Outcome::Refuted(Refutation::new(std::mem::take(&mut self.proof), root)?));
                }
            }
        }
    }

    /// The literal of each of the solver's variables that holds in the last model.
    pub(super) fn model(&self) -> Vec<Literal> {
        let literal = |(var, &atom)| Literal { positive: self.solver.model_value(var), atom };
        self.atoms.iter().enumerate().map(literal).collect()
    }

    /// The closure of `model` over its terms and `others`, if it respects equality. If not, adds lemmas that rule it out.
    pub(super) fn close(
        &mut self,
        bank: &mut Bank,
        model: &[Literal],
        others: &[Term],
    ) -> Result<Option<Closure<Term>>, Outcome> {
        let closure = equality::closure(bank, model, others);
        let Self { proof, meter, .. } = self;
        meter.tick(closure.ticks());
        let lemmas = Lemmas { closure: &closure, bank, proof, meter, proved: FxHashMap::default() }.against(model)?;
        for &lemma in &lemmas {
            self.give(lemma);
        }
        Ok(lemmas.is_empty().then_some(closure))
    }
}
