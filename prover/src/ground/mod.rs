//! Decides ground clauses: a SAT solver proposes models, and congruence closure refutes them with new clauses.

mod congruence;

use planish_budget::{Budget, deep};
use planish_fol::{Bank, Literal, Proof, Refutation, RuleError, Step, Term};
use rustc_hash::FxHashMap;

use self::congruence::Closure;
use crate::clause::ClauseId;
use crate::meter::{Meter, units};
use crate::split::sat::{Progress, SatClauseId, SatLit, SatOrigin, Solver};
use crate::{Outcome, Report};

/// Refutes those of `clauses` that are ground, if they are contradictory. `Axiom(i)` is `clauses[i]`.
pub fn refute_ground(bank: &mut Bank, clauses: &[&[Literal]], work: u64, budget: &Budget) -> Report {
    let mut search = Search::default();
    let outcome = search.run(bank, clauses, Meter::new(work, budget));
    Report { outcome: outcome.unwrap_or_else(|error| Outcome::Unchecked(error.into())), work: units(search.ticks) }
}

#[derive(Default)]
struct Search {
    solver: Solver,
    proof: Proof,
    /// The step of each clause that the solver was given.
    given: Vec<Step>,
    /// The atom of each of the solver's variables, and the reverse.
    atoms: Vec<Term>,
    vars: FxHashMap<Term, usize>,
    ticks: u64,
}

impl Search {
    fn run(&mut self, bank: &mut Bank, clauses: &[&[Literal]], mut meter: Meter) -> Result<Outcome, RuleError> {
        let mut complete = true;
        for (index, clause) in clauses.iter().enumerate() {
            if clause.iter().all(|literal| bank.is_ground(literal.atom)) {
                let step = self.proof.axiom(bank, index, clause)?;
                self.give(step);
            } else {
                complete = false;
            }
        }
        loop {
            self.ticks += self.solver.take_ticks() as u64;
            if meter.is_due(self.ticks)
                && let Err(limit) = meter.poll(self.ticks, self.solver.memory() + 150 * self.proof.step_count())
            {
                return Ok(limit.into());
            }
            match self.solver.advance() {
                Progress::Undecided => {}
                Progress::Refuted(empty) => {
                    let root = self.derive(empty, &mut FxHashMap::default())?;
                    return Refutation::new(std::mem::take(&mut self.proof), root).map(Outcome::Refuted);
                }
                Progress::Satisfied => {
                    let literal = |(var, &atom)| Literal { positive: self.solver.model_value(var), atom };
                    let model: Vec<Literal> = self.atoms.iter().enumerate().map(literal).collect();
                    let mut closure = Closure::new(bank, &model);
                    let lemma = closure.conflict(bank, &mut self.proof, &model)?;
                    self.ticks += closure.ticks;
                    match lemma {
                        Some(lemma) => self.give(lemma),
                        None => return Ok(Outcome::Saturated { complete }),
                    }
                }
            }
        }
    }

    fn give(&mut self, step: Step) {
        let clause = self.proof.clause(step);
        if clause.iter().any(|literal| self.proof.contains(step, literal.negated())) {
            return;
        }
        let mut lits = Vec::new();
        for literal in clause {
            let var = *self.vars.entry(literal.atom).or_insert_with(|| {
                self.atoms.push(literal.atom);
                self.solver.add_var(false)
            });
            lits.push(SatLit::new(var, literal.positive));
        }
        self.solver.add_clause(&lits, ClauseId(self.given.len() as u32));
        self.given.push(step);
    }

    fn derive(&mut self, id: SatClauseId, done: &mut FxHashMap<SatClauseId, Step>) -> Result<Step, RuleError> {
        let (first, links) = match (done.get(&id), self.solver.origin(id)) {
            (Some(&step), _) => return Ok(step),
            (_, SatOrigin::Given(given)) => return Ok(self.given[given.0 as usize]),
            (_, SatOrigin::Chain(first, links)) => (first, links.to_vec()),
        };
        let mut step = deep(|| self.derive(first, done))?;
        for (lit, other) in links {
            let literal = Literal { positive: lit.is_positive(), atom: self.atoms[lit.var()] };
            let other = deep(|| self.derive(other, done))?;
            step = self.proof.cut(literal, other, step)?;
        }
        done.insert(id, step);
        Ok(step)
    }
}
