//! Derives a clause from others, with a prover that can only refute.
//!
//! The clause's variables become new constants, and each literal is denied by a unit clause. In the refutation of
//! those, the constants turn back into variables that no substitution touches, and each unit `¬L` into `¬L ∨ L`. Every
//! rule still applies, and what is left at the end is a subset of the clause.

use planish_budget::{Meter, deep};
use planish_encode::Encoding;
use planish_fol::{Bank, Literal, Proof, Refutation, Rule, RuleError, Step, Subst, Symbol, Term, View};
use planish_prover::{Input, InputClause, Outcome, Strategy, SymbolHint};
use rustc_hash::FxHashMap;

use crate::work::Halt;

/// The variables for the new constants are numbered from here, above those of any search.
const FIRST_PROTECTED: u32 = 1 << 24;

pub(super) enum Derived {
    Proved(Step),
    Unfinished,
    /// The clause does not follow.
    Impossible,
}

pub(super) struct Lifter<'a> {
    pub proof: Proof,
    bank: &'a mut Bank,
    /// The bank of the searches. It has the same symbols, followed by the new constants.
    scratch: Bank,
    constants: Vec<Symbol>,
    symbols: Vec<SymbolHint>,
    /// The terms that were copied to `scratch`, and back from it.
    lowered: FxHashMap<Term, Term>,
    lifted: FxHashMap<Term, Term>,
}

impl<'a> Lifter<'a> {
    pub(super) fn new(encoding: &'a mut Encoding, proof: Proof) -> Self {
        // The other prover knew no sorts, so its steps need not respect them.
        let symbols = crate::slice::prover_input(encoding).symbols;
        let symbols = symbols.into_iter().map(|hint| SymbolHint { sort: 0, ..hint }).collect();
        let (scratch, (constants, lowered, lifted)) = (encoding.bank.clone(), Default::default());
        Self { proof, bank: &mut encoding.bank, scratch, constants, symbols, lowered, lifted }
    }

    /// Searches for a step with a subset of `clause`, up to the names of the variables.
    pub(super) fn derive(
        &mut self,
        clause: &[Literal],
        premises: &[Step],
        strategy: &Strategy,
        work: u64,
        meter: &Meter,
    ) -> Result<Derived, Halt> {
        meter.spend(100 * clause.len())?;
        let input = self.input(clause, premises);
        let report =
            planish_prover::refute(&mut self.scratch, &input, strategy, work.min(meter.left()), meter.budget());
        meter.add_work(report.work);
        meter.spend(2000)?;
        match report.outcome {
            Outcome::Refuted(refutation) => {
                self.lift(&refutation, premises).map(Derived::Proved).map_err(|error| Halt::Failed(error.into()))
            }
            Outcome::Saturated { complete: true } => Ok(Derived::Impossible),
            Outcome::Saturated { .. } | Outcome::OutOfWork => Ok(Derived::Unfinished),
            Outcome::Failed(error) => Err(Halt::Failed(error.into())),
        }
    }

    /// The premises, followed by the units that deny `clause`.
    fn input(&mut self, clause: &[Literal], premises: &[Step]) -> Input {
        let vars = self.bank.vars(clause);
        while self.constants.len() < vars.len() {
            self.constants.push(self.scratch.symbol(0));
        }
        let fixed: Subst = vars.iter().zip(&self.constants).map(|(&var, &c)| (var, self.scratch.app(c, &[]))).collect();
        let mut clauses = Vec::new();
        for &premise in premises {
            let literals = self.proof.clause(premise).to_vec();
            let literals = literals.into_iter().map(|literal| Literal { atom: self.lower(literal.atom), ..literal });
            clauses.push(InputClause { literals: literals.collect(), goal: clause.is_empty(), ..Default::default() });
        }
        for literal in clause {
            let atom = self.lower(literal.atom);
            let denial = Literal { positive: !literal.positive, atom: self.scratch.apply(atom, &fixed) };
            clauses.push(InputClause { literals: vec![denial], goal: true, ..Default::default() });
        }
        Input { symbols: self.symbols.clone(), clauses }
    }

    fn lower(&mut self, term: Term) -> Term {
        copy(self.bank, &mut self.scratch, term, &mut self.lowered)
    }

    fn raise(&mut self, term: Term) -> Term {
        copy(&self.scratch, self.bank, term, &mut self.lifted)
    }

    fn lift(&mut self, refutation: &Refutation, premises: &[Step]) -> Result<Step, RuleError> {
        let mut lifted = FxHashMap::<Step, Step>::default();
        for step in refutation.steps() {
            let new = match refutation.proof().rule(step) {
                Rule::Axiom(index) => match (premises.get(*index), refutation.proof().clause(step)) {
                    (Some(&premise), _) => premise,
                    (None, [denial]) => self.assume(denial.atom)?,
                    (None, _) => return Err(RuleError::UnknownStep(step)),
                },
                Rule::Assume(atom) => self.assume(*atom)?,
                Rule::Subst(subst, premise) => {
                    let subst = subst.iter().map(|(var, term)| (var, self.raise(term))).collect();
                    self.proof.subst(self.bank, subst, lifted[premise])?
                }
                Rule::Refl(term) => {
                    let term = self.raise(*term);
                    self.proof.refl(self.bank, term)?
                }
                Rule::Equality { literal, path, replacement } => {
                    let (atom, replacement) = (self.raise(literal.atom), self.raise(*replacement));
                    self.proof.equality(self.bank, Literal { atom, ..*literal }, path.clone(), replacement)?
                }
                Rule::Resolve { atom, positive, negative } => {
                    let atom = self.raise(*atom);
                    self.proof.resolve(atom, lifted[positive], lifted[negative])?
                }
            };
            lifted.insert(step, new);
        }
        let root = lifted[&refutation.root()];
        let vars = self.bank.vars(self.proof.clause(root));
        let renaming: Subst = vars.into_iter().zip(0..).map(|(var, number)| (var, self.bank.var(number))).collect();
        if renaming.is_empty() { Ok(root) } else { self.proof.subst(self.bank, renaming, root) }
    }

    fn assume(&mut self, atom: Term) -> Result<Step, RuleError> {
        let atom = self.raise(atom);
        self.proof.assume(self.bank, atom)
    }
}

/// Copies `term` to another bank. A constant that this lacks becomes a protected variable.
fn copy(from: &Bank, to: &mut Bank, term: Term, done: &mut FxHashMap<Term, Term>) -> Term {
    if let Some(&known) = done.get(&term) {
        return known;
    }
    let new = match from.view(term) {
        View::Var(var) => to.var(var),
        View::App(symbol, _) if symbol.index() >= to.symbol_count() => to.var(FIRST_PROTECTED + symbol.index() as u32),
        View::App(symbol, args) => {
            let args: Vec<Term> = deep(|| args.iter().map(|&arg| copy(from, to, arg, done)).collect());
            to.app(symbol, &args)
        }
    };
    done.insert(term, new);
    new
}
