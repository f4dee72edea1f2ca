//! The clauses of a tableau: those of the encoding, and the laws of equality as six-rule lemmas.

use std::collections::BTreeMap;

use planish_encode::Encoding;
use planish_fol::{Bank, Literal, Proof, RuleError, Step, Symbol, Term, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// A symbol, and whether it is used as a predicate.
type Head = (Symbol, bool);

pub(super) struct Clause {
    pub step: Step,
    pub literals: Vec<Literal>,
    /// The sort of each variable.
    pub sorts: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Matrix {
    pub proof: Proof,
    pub clauses: Vec<Clause>,
    /// The clauses with which a tableau may start.
    pub starts: Vec<usize>,
    /// The result sort of each symbol.
    pub sorts: Vec<u32>,
    /// The clause and place of each literal by its sign and predicate, the shortest clauses first.
    by_predicate: FxHashMap<(bool, Symbol), Vec<(usize, usize)>>,
}

impl Matrix {
    pub(super) fn new(encoding: &mut Encoding) -> Result<Self, RuleError> {
        let sorts = encoding.dictionary.symbols.iter().map(|(_, sort)| *sort).collect();
        let mut matrix = Self { sorts, ..Self::default() };
        for (index, clause) in encoding.clauses.iter().enumerate() {
            let step = matrix.proof.axiom(&encoding.bank, index, &clause.literals)?;
            matrix.add(step, clause.sorts.clone());
        }
        let has_goal = encoding.clauses.iter().any(|clause| clause.goal);
        let is_start = |index: &usize| match &encoding.clauses[*index] {
            clause if has_goal => clause.goal || clause.literals.is_empty(),
            clause => clause.literals.iter().all(|literal| !literal.positive),
        };
        matrix.starts = (0..encoding.clauses.len()).filter(is_start).collect();
        matrix.add_equality(&mut encoding.bank)?;
        let mut order: Vec<usize> = (0..matrix.clauses.len()).collect();
        order.sort_by_key(|&index| (index >= encoding.clauses.len(), matrix.clauses[index].literals.len()));
        for index in order {
            for (place, literal) in matrix.clauses[index].literals.iter().enumerate() {
                if let View::App(predicate, _) = encoding.bank.view(literal.atom) {
                    matrix.by_predicate.entry((literal.positive, predicate)).or_default().push((index, place));
                }
            }
        }
        Ok(matrix)
    }

    /// The literals that may contradict `literal`.
    pub(super) fn partners(&self, bank: &Bank, literal: Literal) -> &[(usize, usize)] {
        let View::App(predicate, _) = bank.view(literal.atom) else { return &[] };
        self.by_predicate.get(&(!literal.positive, predicate)).map_or(&[], Vec::as_slice)
    }

    fn add(&mut self, step: Step, sorts: Vec<u32>) {
        self.clauses.push(Clause { step, literals: self.proof.clause(step).to_vec(), sorts });
    }

    fn sort(&self, bank: &Bank, clause: &Clause, term: Term) -> u32 {
        match bank.view(term) {
            View::Var(var) => clause.sorts[var as usize],
            View::App(symbol, _) => self.sorts[symbol.index()],
        }
    }

    /// Adds reflexivity for the sorts with equations, and the other laws for those whose terms can be shown equal.
    fn add_equality(&mut self, bank: &mut Bank) -> Result<(), RuleError> {
        let (mut equated, mut signatures) = (BTreeMap::new(), BTreeMap::new());
        for clause in &self.clauses {
            let (mut stack, mut seen) = (Vec::new(), FxHashSet::default());
            for literal in &clause.literals {
                match bank.sides(literal.atom) {
                    Some((left, right)) => {
                        *equated.entry(self.sort(bank, clause, left)).or_insert(false) |= literal.positive;
                        stack.extend([(left, false), (right, false)]);
                    }
                    None => stack.push((literal.atom, true)),
                }
            }
            while let Some((term, is_atom)) = stack.pop() {
                if let View::App(symbol, args) = bank.view(term)
                    && seen.insert(term)
                {
                    let sorts = || args.iter().map(|&arg| self.sort(bank, clause, arg)).collect::<Vec<_>>();
                    signatures.entry((symbol, is_atom)).or_insert_with(sorts);
                    stack.extend(args.iter().map(|&arg| (arg, false)));
                }
            }
        }
        let mut open: Vec<u32> = equated.iter().filter(|(_, positive)| **positive).map(|(sort, _)| *sort).collect();
        let [x, y] = [0, 1].map(|var| bank.var(var));
        while let Some(sort) = open.pop() {
            let symmetry = self.proof.symmetry(bank, x, y)?;
            self.add(symmetry, vec![sort; 2]);
            self.add_congruence(bank, (Symbol::EQUALS, true), &[sort; 2], 1)?;
            for (&(symbol, is_atom), sorts) in &signatures {
                for place in (0..sorts.len()).filter(|&place| sorts[place] == sort) {
                    self.add_congruence(bank, (symbol, is_atom), sorts, place)?;
                    let result = self.sorts[symbol.index()];
                    if !is_atom && equated.insert(result, true) != Some(true) {
                        open.push(result);
                    }
                }
            }
        }
        let reflexivity = self.proof.refl(bank, x)?;
        equated.into_keys().for_each(|sort| self.add(reflexivity, vec![sort]));
        Ok(())
    }

    /// The law that replaces the argument at `place`. For the right side of an equation, that is transitivity.
    fn add_congruence(&mut self, bank: &mut Bank, head: Head, sorts: &[u32], place: usize) -> Result<(), RuleError> {
        let (symbol, is_atom) = head;
        let args: Vec<Term> = (0..sorts.len() as u32).map(|var| bank.var(var)).collect();
        let (term, other) = (bank.app(symbol, &args), bank.var(sorts.len() as u32));
        let step = if is_atom {
            self.proof.equality(bank, Literal { positive: true, atom: term }, vec![place], other)?
        } else {
            let (same, atom) = (self.proof.refl(bank, term)?, bank.equation(term, term));
            let replaced = self.proof.equality(bank, Literal { positive: true, atom }, vec![1, place], other)?;
            self.proof.resolve(atom, same, replaced)?
        };
        self.add(step, [sorts, &[sorts[place]]].concat());
        Ok(())
    }
}
