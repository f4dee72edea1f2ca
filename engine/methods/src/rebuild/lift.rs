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

/// What is known of a clause.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Open,
    /// This step has a subset of it.
    Proved(Step),
    /// It does not follow.
    Wrong,
}

pub(super) struct Lifter<'a> {
    pub proof: Proof,
    bank: &'a mut Bank,
    symbols: Vec<SymbolHint>,
    /// The new constants, which are the last symbols of the bank.
    constants: Vec<Symbol>,
    lifted: FxHashMap<Term, Term>,
}

impl<'a> Lifter<'a> {
    pub(super) fn new(encoding: &'a mut Encoding, proof: Proof) -> Self {
        // The other prover knew no sorts, so its steps need not respect them.
        let symbols = crate::slice::prover_input(encoding).symbols;
        let symbols = symbols.into_iter().map(|hint| SymbolHint { sort: 0, ..hint }).collect();
        Self { proof, bank: &mut encoding.bank, symbols, constants: Vec::new(), lifted: FxHashMap::default() }
    }

    /// Searches for a step with a subset of `clause`, up to the names of the variables.
    pub(super) fn derive(
        &mut self,
        clause: &[Literal],
        premises: &[Step],
        strategy: &Strategy,
        work: u64,
        meter: &Meter,
    ) -> Result<State, Halt> {
        meter.spend(100 * clause.len())?;
        let input = self.input(clause, premises);
        let report = planish_prover::refute(self.bank, &input, strategy, work.min(meter.left()), meter.budget());
        meter.add_work(report.work);
        meter.spend(2000)?;
        match report.outcome {
            Outcome::Refuted(refutation) => Ok(State::Proved(self.lift(&refutation, premises)?)),
            Outcome::Saturated { complete: true } => Ok(State::Wrong),
            Outcome::Saturated { .. } | Outcome::OutOfWork => Ok(State::Open),
            Outcome::Failed(error) => Err(error.into()),
        }
    }

    /// The premises, followed by the units that deny `clause`.
    fn input(&mut self, clause: &[Literal], premises: &[Step]) -> Input {
        let vars = self.bank.vars(clause);
        while self.constants.len() < vars.len() {
            self.constants.push(self.bank.symbol(0));
        }
        let fixed: Subst = vars.iter().zip(&self.constants).map(|(&var, &c)| (var, self.bank.app(c, &[]))).collect();
        let input = |literals, goal| InputClause { literals, goal, ..InputClause::default() };
        let denials =
            self.bank.instance(clause, &fixed).into_iter().map(|literal| input(vec![literal.negated()], true));
        let premises = premises.iter().map(|&premise| input(self.proof.clause(premise).to_vec(), clause.is_empty()));
        Input { symbols: self.symbols.clone(), clauses: premises.chain(denials).collect() }
    }

    /// `term` with a protected variable for each new constant.
    fn raise(&mut self, term: Term) -> Term {
        let View::App(symbol, args) = self.bank.view(term) else { return term };
        if self.constants.first().is_some_and(|&first| symbol >= first) {
            return self.bank.var(FIRST_PROTECTED + symbol.index() as u32);
        }
        if let Some(&known) = self.lifted.get(&term) {
            return known;
        }
        let mut args = args.to_vec();
        deep(|| args.iter_mut().for_each(|arg| *arg = self.raise(*arg)));
        *self.lifted.entry(term).or_insert(self.bank.app(symbol, &args))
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
