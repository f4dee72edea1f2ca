//! Copies the input into the prover's own terms, and counts what the heuristics want to know about its symbols.

use planish_budget::{Meter, deep};
use planish_fol::{self as fol, Bank, View};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::clause::{ClauseId, Clauses, Draft, Lineage, Lit, Origin, State};
use crate::terms::{Term, Terms};
use crate::{Input, InputClause, Report, Role};

/// No clause is larger, so positions of literals and arguments fit in 16 bits.
pub(crate) const MAX_SIZE: usize = 60_000;

#[derive(Clone, Copy, Default)]
pub(crate) struct SymbolInfo {
    /// The symbol in the caller's bank, if the input uses it.
    pub original: Option<fol::Symbol>,
    pub role: Role,
    pub arity: u32,
    pub occurrences: u32,
    pub in_goal: bool,
    pub is_predicate: bool,
}

impl SymbolInfo {
    /// Whether the symbol is only an artefact of the encoding, which should hardly count in any weight.
    pub(crate) fn is_light(&self) -> bool {
        matches!(self.role, Role::Predicator | Role::Type | Role::Guard)
    }
}

pub(crate) struct Problem {
    pub terms: Terms,
    pub symbols: Vec<SymbolInfo>,
    pub clauses: Clauses,
    /// The input clauses that were not left out.
    pub inputs: Vec<ClauseId>,
    /// The copy of each ground term.
    pub ground: FxHashMap<fol::Term, Term>,
}

pub(crate) fn import(bank: &Bank, input: &Input, meter: Meter) -> Result<Problem, Report> {
    let hints = (0..bank.symbol_count()).map(|symbol| input.hint(symbol));
    let mut problem = Problem {
        terms: Terms::new(hints.clone().map(|hint| hint.sort).collect(), meter),
        symbols: hints.map(|hint| SymbolInfo { role: hint.role, ..SymbolInfo::default() }).collect(),
        clauses: Clauses::default(),
        inputs: Vec::with_capacity(input.clauses.len()),
        ground: FxHashMap::default(),
    };
    let mut importer = Importer { bank, problem: &mut problem };
    let mut draft = Draft::default();
    for clause in &input.clauses {
        let terms = &importer.problem.terms;
        terms.tick(100);
        if let Err(limit) = terms.meter.poll(|budget| budget.check_memory(terms.memory())) {
            return Err(Report { outcome: limit.into(), work: terms.meter.spent(), choices: Vec::new() });
        }
        let relevance = if clause.goal || clause.relevance.is_nan() { 0.0 } else { clause.relevance.clamp(0.0, 1.0) };
        draft.restart(Origin::Input, Lineage::input(clause.goal, relevance));
        let is_imported = importer.clause(clause, &mut draft.lits).is_some();
        let id = importer.problem.clauses.add(&draft, State::Retired);
        if is_imported {
            importer.problem.add(id, &draft);
        }
    }
    Ok(problem)
}

impl Problem {
    fn add(&mut self, id: ClauseId, draft: &Draft) {
        for lit in &draft.lits {
            for side in [lit.left, lit.right] {
                self.terms.for_each_subterm(side, &mut |term| {
                    let symbol = &mut self.symbols[self.terms[term].head as usize];
                    symbol.occurrences = symbol.occurrences.saturating_add(1);
                    symbol.in_goal |= draft.lineage.support;
                });
            }
            if !lit.is_equation() {
                self.symbols[self.terms[lit.left].head as usize].is_predicate = true;
            }
        }
        self.inputs.push(id);
    }
}

struct Importer<'a> {
    bank: &'a Bank,
    problem: &'a mut Problem,
}

impl Importer<'_> {
    /// Fails on a clause that is too large or has a variable for an atom.
    fn clause(&mut self, clause: &InputClause, lits: &mut Vec<Lit>) -> Option<()> {
        if clause.literals.iter().map(|literal| self.bank.size(literal.atom) as u64).sum::<u64>() > MAX_SIZE as u64 {
            return None;
        }
        for literal in &clause.literals {
            let (left, right) = match (self.bank.sides(literal.atom), self.bank.view(literal.atom)) {
                (Some((left, right)), _) => (self.term(left, &clause.sorts)?, self.term(right, &clause.sorts)?),
                (None, View::App(..)) => (self.term(literal.atom, &clause.sorts)?, Term::TRUE),
                (None, View::Var(_)) => return None,
            };
            lits.push(Lit::new(literal.positive, left, right));
        }
        Some(())
    }

    fn term(&mut self, term: fol::Term, sorts: &[u32]) -> Option<Term> {
        self.problem.terms.tick(25);
        let (symbol, args) = match self.bank.view(term) {
            View::Var(var) if var as usize > MAX_SIZE => return None,
            View::Var(var) => return Some(self.problem.terms.var(var, sorts.get(var as usize).copied().unwrap_or(0))),
            View::App(symbol, args) => (symbol, args),
        };
        let is_ground = self.bank.is_ground(term);
        if is_ground && let Some(&known) = self.problem.ground.get(&term) {
            return Some(known);
        }
        let info = &mut self.problem.symbols[symbol.index()];
        (info.original, info.arity) = (Some(symbol), args.len() as u32);
        let args: SmallVec<[Term; 8]> = deep(|| args.iter().map(|&arg| self.term(arg, sorts)).collect::<Option<_>>())?;
        let result = self.problem.terms.app(symbol.index() as u32, &args);
        if is_ground {
            self.problem.ground.insert(term, result);
        }
        Some(result)
    }
}
