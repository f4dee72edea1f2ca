//! Simplification by arithmetic: evaluates terms and comparisons, and solves equations for a variable.
//!
//! Each step cites a unit clause that is an identity of polynomials, in which a variable is an atom like any other.

use planish_arithmetic::{Atom, Natural, Operation, Polynomial, Range, Rational, Relation, as_natural, is_negative};
use planish_budget::deep;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::clause::{ClauseId, Draft, Edit, Lineage, Lit, Origin, State};
use crate::import::{Problem, SymbolInfo};
use crate::search::Search;
use crate::terms::Term;
use crate::{Numbers, Purpose};

/// How many numerals of each sort a search may add. The order needs its symbols in advance.
const SPARE_NUMERALS: usize = 100;

pub(crate) struct Evaluation {
    ranges: Vec<(u32, Range)>,
    operations: FxHashMap<u32, Operation>,
    /// The symbol of each operation at each sort.
    symbols: FxHashMap<(Operation, u32), u32>,
    /// The symbols of each sort that are no numeral yet.
    spare: FxHashMap<u32, Vec<u32>>,
    /// The sort and value of each symbol that has become one.
    pub added: FxHashMap<u32, (u32, Natural)>,
    numerals: FxHashMap<(u32, Rational), Term>,
    polynomials: FxHashMap<Term, Polynomial>,
    atoms: FxHashMap<Atom, Term>,
    /// What each term is rewritten to at its root, and by which lemma.
    steps: FxHashMap<Term, Option<(ClauseId, Term)>>,
}

impl Evaluation {
    /// Gives `problem` the symbols that evaluation may need, and takes away the law about products.
    pub(crate) fn new(problem: &mut Problem, numbers: &Numbers) -> Self {
        let (operations, symbols, spare, added, numerals, polynomials, atoms, steps) = Default::default();
        let mut this = Self {
            ranges: numbers.ranges.clone(),
            operations,
            symbols,
            spare,
            added,
            numerals,
            polynomials,
            atoms,
            steps,
        };
        for (&(operation, sort, _), &symbol) in &numbers.symbols {
            let info = &mut problem.symbols[symbol.index()];
            (info.original, info.arity, info.occurrences) =
                (Some(symbol), operation.arity() as u32, info.occurrences.max(1));
            this.operations.insert(symbol.index() as u32, operation);
            this.symbols.insert((operation, sort), symbol.index() as u32);
        }
        for &(sort, _) in numbers.ranges.iter().flat_map(|it| std::iter::repeat_n(it, SPARE_NUMERALS)) {
            this.spare.entry(sort).or_default().push(problem.terms.add_symbol(sort));
            problem.symbols.push(SymbolInfo { occurrences: 1, ..SymbolInfo::default() });
        }
        for (&original, &term) in &problem.ground {
            if let Some(value) = numbers.polynomial(original).and_then(Polynomial::as_number) {
                let known = this.numerals.entry((problem.terms[term].sort, value.clone())).or_insert(term);
                *known = term.min(*known);
                this.polynomials.insert(term, value.into());
            }
        }
        problem.inputs.retain(|id| !matches!(numbers.purposes.get(&(id.0 as usize)), Some(Purpose::Product)));
        this
    }
}

impl Search<'_> {
    /// Simplifies `draft`, and says whether it is still needed.
    pub(super) fn evaluate(&mut self, draft: &mut Draft) -> bool {
        let Some(mut evaluation) = self.evaluation.take() else { return true };
        let mut calculator = Calculator { search: self, known: &mut evaluation };
        while calculator.solve(draft).is_some() {}
        let is_needed = (0..draft.lits.len()).rev().all(|at| calculator.literal(draft, at));
        self.evaluation = Some(evaluation);
        is_needed
    }
}

struct Calculator<'a, 's> {
    search: &'a mut Search<'s>,
    known: &'a mut Evaluation,
}

impl Calculator<'_, '_> {
    fn operation(&self, term: Term) -> Option<Operation> {
        let node = &self.search.terms[term];
        self.known.operations.get(&node.head).copied().filter(|_| !node.is_var)
    }

    fn range(&self, term: Term) -> Option<Range> {
        self.known.ranges.iter().find(|it| it.0 == self.search.terms[term].sort).map(|it| it.1)
    }

    fn polynomial(&mut self, term: Term) -> Polynomial {
        self.search.terms.tick(60);
        if let Some(known) = self.known.polynomials.get(&term) {
            return known.clone();
        }
        let result = self.operation(term).and_then(|operation| {
            let args: SmallVec<[Term; 2]> = self.search.terms.args(term).into();
            let operands: SmallVec<[_; 2]> = args.iter().map(|&arg| deep(|| self.polynomial(arg))).collect();
            self.search.terms.tick(operands.iter().map(|it| 100 * it.terms().len()).sum());
            operation.apply(&operands.iter().collect::<SmallVec<[_; 2]>>())
        });
        let polynomial = result.unwrap_or_else(|| {
            self.known.atoms.insert(term.index() as Atom, term);
            Polynomial::atom(term.index() as Atom)
        });
        self.known.polynomials.insert(term, polynomial.clone());
        polynomial
    }

    /// A term for `polynomial`, if that is an integer, or an atom plus an integer.
    fn term(&mut self, sort: u32, polynomial: &Polynomial) -> Option<Term> {
        let constant = polynomial.coefficient(&[]);
        let (is_negative, magnitude) = (is_negative(&constant), &constant * constant.signum());
        let (operation, operands) = match polynomial.variable_terms() {
            [] if self.known.numerals.contains_key(&(sort, constant.clone())) || !is_negative => {
                return self.numeral(sort, constant);
            }
            [] => (Operation::Negate, vec![self.numeral(sort, magnitude)?]),
            [(monomial, coefficient)] if monomial.len() == 1 && coefficient.is_one() => {
                let atom = Some(self.known.atoms[&monomial[0]]).filter(|&atom| self.search.terms[atom].sort == sort)?;
                if constant.is_zero() {
                    return Some(atom);
                }
                (
                    if is_negative { Operation::Subtract } else { Operation::Add },
                    vec![atom, self.numeral(sort, magnitude)?],
                )
            }
            _ => return None,
        };
        Some(self.search.terms.app(*self.known.symbols.get(&(operation, sort))?, &operands))
    }

    fn numeral(&mut self, sort: u32, value: Rational) -> Option<Term> {
        if let Some(&known) = self.known.numerals.get(&(sort, value.clone())) {
            return Some(known);
        }
        let natural = as_natural(&value)?;
        let symbol = self.known.spare.get_mut(&sort)?.pop()?;
        let term = self.search.terms.app(symbol, &[]);
        self.known.added.insert(symbol, (sort, natural));
        self.known.polynomials.insert(term, value.clone().into());
        self.known.numerals.insert((sort, value), term);
        Some(term)
    }

    fn lemma(&mut self, lit: Lit) -> ClauseId {
        let draft =
            Draft { lits: vec![lit], edits: Vec::new(), origin: Origin::Arithmetic, lineage: Lineage::default() };
        self.search.clauses.add(&draft, State::Retired)
    }

    /// `a − b` and how the atom of `lit` relates it to 0, if that compares numbers.
    fn comparison(&mut self, lit: Lit) -> Option<(Polynomial, Relation)> {
        let (a, b, relation) =
            match (self.operation(lit.left).and_then(Operation::comparison), self.search.terms.args(lit.left)) {
                _ if lit.is_equation() => (lit.left, lit.right, self.range(lit.left).map(|_| Relation::Equal)?),
                (Some((true, relation)), &[b, a]) | (Some((false, relation)), &[a, b]) => (a, b, relation),
                _ => return None,
            };
        Some((self.polynomial(a).minus(&self.polynomial(b)), relation))
    }

    /// Replaces a variable by the one value for which some literal `a ≠ b` is false.
    fn solve(&mut self, draft: &mut Draft) -> Option<()> {
        let (var, value) = draft.lits.iter().filter(|lit| !lit.positive && lit.is_equation()).find_map(|&lit| {
            let (difference, _) = self.comparison(lit)?;
            let atom = difference.atoms().find(|atom| self.search.terms[self.known.atoms[atom]].is_var)?;
            let var = self.known.atoms[&atom];
            let value = self.term(self.search.terms[var].sort, &difference.solved_for(atom)?)?;
            (!self.search.terms.contains(value, var) && self.search.terms[value].size <= 20).then_some((var, value))
        })?;
        let terms = &mut self.search.terms;
        (crate::clause::size(terms, &draft.lits) <= self.search.size_limit.size).then_some(())?;
        for lit in &mut draft.lits {
            *lit = Lit::new(lit.positive, terms.replace(lit.left, var, value), terms.replace(lit.right, var, value));
        }
        draft.edits.push(Edit::Eliminate(terms[var].head, value));
        Some(())
    }

    /// Simplifies the literal at `at`, and says whether it is not true.
    fn literal(&mut self, draft: &mut Draft, at: usize) -> bool {
        let mut lit = draft.lits[at];
        // `x = x` does not show its type, and goes anyway.
        if lit.left != lit.right
            && let Some((difference, relation)) = self.comparison(lit)
            && let Some(number) = difference.as_number()
        {
            let is_false = relation.holds(&number) != lit.positive;
            if is_false {
                let by = self.lemma(Lit::new(!lit.positive, lit.left, lit.right));
                draft.edits.push(Edit::Cut(by, draft.lits.remove(at)));
            }
            return is_false;
        }
        lit.left = self.left_side(draft, lit);
        if lit.is_equation() {
            lit.right = self.left_side(draft, lit.flipped());
        }
        draft.lits[at] = lit;
        true
    }

    fn left_side(&mut self, draft: &mut Draft, lit: Lit) -> Term {
        draft.edits.push(Edit::Focus(lit));
        let result = self.normalize(draft, lit.left, 0);
        if result == lit.left {
            draft.edits.pop();
        }
        result
    }

    /// `at` is the position of `term` in its side, as in [`Edit::Rewrite`].
    fn normalize(&mut self, draft: &mut Draft, term: Term, at: u32) -> Term {
        self.search.terms.tick(15);
        if let Some((rule, to)) = self.step(term) {
            draft.edits.push(Edit::Rewrite { rule, at, from: term, to });
            return to;
        } else if self.search.terms[term].arity == 0 {
            return term;
        }
        let (mut args, mut next): (SmallVec<[Term; 8]>, _) = (self.search.terms.args(term).into(), at + 1);
        for arg in &mut args {
            *arg = deep(|| self.normalize(draft, *arg, next));
            next += self.search.terms[*arg].size;
        }
        self.search.terms.app(self.search.terms[term].head, &args)
    }

    /// A smaller term with the polynomial of `term`, and the lemma that says so.
    fn step(&mut self, term: Term) -> Option<(ClauseId, Term)> {
        self.operation(term).and(self.range(term))?;
        if let Some(&known) = self.known.steps.get(&term) {
            return known;
        }
        let (node, polynomial) = (self.search.terms[term], self.polynomial(term));
        let smaller = self.term(node.sort, &polynomial).filter(|&to| self.search.terms[to].size < node.size);
        let step = smaller.map(|to| (self.lemma(Lit::new(true, term, to)), to));
        self.known.steps.insert(term, step);
        step
    }
}
