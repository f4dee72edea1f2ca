//! The symbols that are arithmetic: reads terms as polynomials, builds terms for polynomials, and keeps the lemmas.

use indexmap::IndexSet;
use planish_arithmetic::{Atom, Constraint, Natural, Operation, Polynomial, Range, Rational, Relation, as_natural};
use planish_budget::deep;
use planish_fol::{Bank, Literal, Symbol, Term, View};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::{Input, Role, SymbolHint};

/// What a clause that states a law of arithmetic is for.
#[derive(Clone, Copy, Debug)]
pub enum Purpose {
    /// It is instantiated at the terms with this symbol.
    Defines(Symbol),
    /// It is about the sign of `(x₁ − x₀) · (x₃ − x₂)`.
    Product,
}

/// The arithmetic of one search.
#[derive(Default)]
pub struct Numbers {
    /// The clauses that state laws, by position.
    pub purposes: FxHashMap<usize, Purpose>,
    /// The clauses that the search took as true of numbers. As axioms, they follow the input's clauses.
    pub lemmas: Vec<Vec<Literal>>,
    /// The sort and value of each constant that the search has added to the bank, in order.
    pub numerals: Vec<(u32, Natural)>,
    pub(crate) hints: Vec<SymbolHint>,
    clause_count: usize,
    pub(crate) ranges: Vec<(u32, Range)>,
    operations: FxHashMap<Symbol, Operation>,
    /// The symbol of each operation, by the sorts of its first argument and, if it changes the sort, of its result.
    pub(crate) symbols: FxHashMap<(Operation, u32, u32), Symbol>,
    atoms: IndexSet<Term, FxBuildHasher>,
    polynomials: FxHashMap<Term, Polynomial>,
    /// The first term of each sort and polynomial.
    terms: FxHashMap<(u32, Polynomial), Term>,
}

impl Numbers {
    /// Numbers of the sorts in `ranges`, without any operation yet.
    pub fn new(input: &Input, ranges: Vec<(u32, Range)>) -> Self {
        Self { hints: input.symbols.clone(), clause_count: input.clauses.len(), ranges, ..Self::default() }
    }

    /// Says that `symbol` is `operation` on numbers of `sort`.
    pub fn add_operation(&mut self, symbol: Symbol, operation: Operation, sort: u32) {
        let result = if matches!(operation, Operation::Embed | Operation::Floor) {
            self.hints[symbol.index()].sort
        } else {
            sort
        };
        self.operations.insert(symbol, operation);
        self.symbols.insert((operation, sort, result), symbol);
    }

    /// Says that the ground `term` has `value`.
    pub fn add_numeral(&mut self, bank: &Bank, term: Term, value: Rational) {
        self.note(bank, term, value.into());
    }

    fn note(&mut self, bank: &Bank, term: Term, polynomial: Polynomial) {
        let known = self.terms.entry((self.sort(bank, term), polynomial.clone())).or_insert(term);
        if bank.size(term) < bank.size(*known) {
            *known = term;
        }
        self.polynomials.insert(term, polynomial);
    }

    /// Keeps a lemma, and gives its position among the axioms.
    pub(crate) fn add_lemma(&mut self, literals: Vec<Literal>) -> usize {
        self.lemmas.push(literals);
        self.clause_count + self.lemmas.len() - 1
    }

    /// The sort of a term that is no variable.
    pub(crate) fn sort(&self, bank: &Bank, term: Term) -> u32 {
        match bank.view(term) {
            View::App(symbol, _) => self.hints[symbol.index()].sort,
            View::Var(_) => 0,
        }
    }

    pub(crate) fn range(&self, sort: u32) -> Option<Range> {
        self.ranges.iter().find(|it| it.0 == sort).map(|it| it.1)
    }

    pub(crate) fn is_number(&self, bank: &Bank, term: Term) -> bool {
        self.range(self.sort(bank, term)).is_some()
    }

    pub(crate) fn operation(&self, bank: &Bank, term: Term) -> Option<Operation> {
        let View::App(symbol, _) = bank.view(term) else { return None };
        self.operations.get(&symbol).copied()
    }

    pub(crate) fn has(&self, operation: Operation, sort: u32) -> bool {
        self.symbols.contains_key(&(operation, sort, sort))
    }

    pub(crate) fn atom(&self, atom: Atom) -> Term {
        self.atoms[atom as usize]
    }

    pub(crate) fn atom_range(&self, bank: &Bank, atom: Atom) -> Range {
        self.range(self.sort(bank, self.atom(atom))).unwrap_or(Range::Rationals)
    }

    /// The polynomial of a ground term that was [read](Self::read).
    pub(crate) fn polynomial(&self, term: Term) -> Option<&Polynomial> {
        self.polynomials.get(&term)
    }

    /// The polynomial of a ground number.
    pub(crate) fn read(&mut self, bank: &Bank, term: Term) -> &Polynomial {
        if !self.polynomials.contains_key(&term) {
            let result = self.operation(bank, term).and_then(|operation| {
                bank.args(term).iter().for_each(|&argument| deep(|| _ = self.read(bank, argument)));
                operation.apply(&bank.args(term).iter().map(|it| &self.polynomials[it]).collect::<SmallVec<[_; 2]>>())
            });
            let polynomial = result.unwrap_or_else(|| Polynomial::atom(self.atoms.insert_full(term).0 as Atom));
            self.note(bank, term, polynomial);
        }
        &self.polynomials[&term]
    }

    /// Whether the ground number `term` is no atom.
    pub(crate) fn is_taken_apart(&mut self, bank: &Bank, term: Term) -> bool {
        self.read(bank, term);
        !self.atoms.contains(&term)
    }

    pub(crate) fn is_numeral(&self, term: Term) -> bool {
        self.polynomial(term).is_some_and(|it| it.variable_terms().is_empty())
    }

    /// Whether `term`, whose ground parts were read, is a numeral or a linear function of its arguments.
    pub(crate) fn is_linear(&self, bank: &Bank, term: Term) -> bool {
        match (self.operation(bank, term), bank.args(term)) {
            _ if self.is_numeral(term) => true,
            (Some(Operation::Multiply), &[a, b]) => self.is_numeral(a) || self.is_numeral(b),
            (Some(Operation::Divide), &[_, b]) => self.is_numeral(b) && !self.polynomials[&b].terms().is_empty(),
            (Some(Operation::Power | Operation::Monus | Operation::Quotient | Operation::Floor) | None, _) => false,
            _ => true,
        }
    }

    /// `a`, `b`, how `atom` relates `a − b` to 0, and their range, if it compares numbers. `sorts` has its variables.
    pub(crate) fn comparison(&self, bank: &Bank, atom: Term, sorts: &[u32]) -> Option<([Term; 2], Relation, Range)> {
        let (is_swapped, relation) = match (bank.view(atom), self.operation(bank, atom)) {
            (View::App(Symbol::EQUALS, _), _) => (false, Relation::Equal),
            (View::App(symbol, &[inner]), _) if self.hints[symbol.index()].role == Role::Predicator => {
                return self.comparison(bank, inner, sorts);
            }
            (_, operation) => operation?.comparison()?,
        };
        let &[a, b] = bank.args(atom) else { return None };
        let sort = if let View::Var(var) = bank.view(a) { *sorts.get(var as usize)? } else { self.sort(bank, a) };
        Some((if is_swapped { [b, a] } else { [a, b] }, relation, self.range(sort)?))
    }

    /// What a ground literal says, if it compares numbers.
    pub(crate) fn constraint(&mut self, bank: &Bank, literal: Literal) -> Option<Constraint> {
        let ([a, b], relation, range) = self.comparison(bank, literal.atom, &[])?;
        let polynomial = self.read(bank, a).clone().minus(self.read(bank, b));
        Some(signed(Constraint { polynomial, relation }, literal.positive, range))
    }

    /// Whether a term of `sort` can have `atom` in it.
    pub(crate) fn admits(&self, bank: &Bank, sort: u32, atom: Atom) -> bool {
        self.includes(sort, self.sort(bank, self.atom(atom)))
    }

    /// Whether the sort `narrow` is `wide`, or has an embedding in it.
    pub(crate) fn includes(&self, wide: u32, narrow: u32) -> bool {
        narrow == wide || self.symbols.contains_key(&(Operation::Embed, narrow, wide))
    }

    /// `term` as a number of `sort`.
    pub(crate) fn embedded(&self, bank: &mut Bank, sort: u32, term: Term) -> Option<Term> {
        match self.sort(bank, term) {
            own if own == sort => Some(term),
            own => Some(bank.app(*self.symbols.get(&(Operation::Embed, own, sort))?, &[term])),
        }
    }

    /// A sort that has `operand`, and its floor with values of `sort`.
    pub(crate) fn floor(&self, bank: &Bank, sort: u32, operand: &Polynomial) -> Option<(u32, Symbol)> {
        let mut fields = self.ranges.iter().filter(|it| operand.atoms().all(|atom| self.admits(bank, it.0, atom)));
        fields.find_map(|&(field, _)| Some((field, *self.symbols.get(&(Operation::Floor, field, sort))?)))
    }

    /// A ground term of `sort` for `operation` on `operands`.
    pub(crate) fn applied(
        &mut self,
        bank: &mut Bank,
        operation: Operation,
        sort: u32,
        operands: &[Polynomial],
    ) -> Option<Term> {
        let (domain, symbol) = match operands {
            [operand] if operation == Operation::Floor => self.floor(bank, sort, operand)?,
            _ => (sort, *self.symbols.get(&(operation, sort, sort))?),
        };
        let operands = operands.iter().map(|it| deep(|| self.term(bank, domain, it))).collect::<Option<Vec<_>>>()?;
        let term = bank.app(symbol, &operands);
        self.read(bank, term);
        Some(term)
    }

    pub(crate) fn apply(&self, bank: &mut Bank, operation: Operation, sort: u32, args: &[Term]) -> Option<Term> {
        Some(bank.app(*self.symbols.get(&(operation, sort, sort))?, args))
    }

    /// The atom that says `polynomial ≤ 0`.
    pub(crate) fn at_most_zero(&mut self, bank: &mut Bank, polynomial: &Polynomial) -> Option<Term> {
        let mut sorts = polynomial.atoms().map(|atom| self.sort(bank, self.atom(atom)));
        let sort = sorts.find(|&sort| polynomial.atoms().all(|atom| self.admits(bank, sort, atom)))?;
        let (left, right) = polynomial.sides();
        let sides = [self.term(bank, sort, &left)?, self.term(bank, sort, &right)?];
        self.apply(bank, Operation::AtMost, sort, &sides)
    }

    /// A ground term of `sort` for `polynomial`, if its operations suffice. In the naturals, a difference is truncated.
    pub(crate) fn term(&mut self, bank: &mut Bank, sort: u32, polynomial: &Polynomial) -> Option<Term> {
        if let Some(&known) = self.terms.get(&(sort, polynomial.clone())) {
            return Some(known);
        }
        let (denominator, (positive, negative)) = (Rational::from(polynomial.denominator()), polynomial.sides());
        let (operation, operands) = match polynomial.terms() {
            _ if !denominator.is_one() => {
                (Operation::Divide, vec![polynomial.scaled(&denominator), denominator.into()])
            }
            [_, ..] if positive.terms().is_empty() && self.has(Operation::Negate, sort) => {
                (Operation::Negate, vec![negative])
            }
            _ if !negative.terms().is_empty() => (
                if self.has(Operation::Subtract, sort) { Operation::Subtract } else { Operation::Monus },
                vec![positive, negative],
            ),
            [.., _, (monomial, coefficient)] => {
                let last = Polynomial::monomial(monomial.clone(), coefficient.clone());
                (Operation::Add, vec![polynomial.minus(&last), last])
            }
            [(monomial, coefficient)] if !monomial.is_empty() => match &monomial[..] {
                &[atom] if coefficient.is_one() => return self.embedded(bank, sort, self.atom(atom)),
                [first, rest @ ..] if coefficient.is_one() => (
                    Operation::Multiply,
                    vec![Polynomial::atom(*first), Polynomial::monomial(rest.into(), Rational::ONE)],
                ),
                _ => (
                    Operation::Multiply,
                    vec![coefficient.clone().into(), Polynomial::monomial(monomial.clone(), Rational::ONE)],
                ),
            },
            _ => return Some(self.new_numeral(bank, sort, as_natural(&polynomial.coefficient(&[]))?)),
        };
        self.applied(bank, operation, sort, &operands)
    }

    pub(crate) fn new_numeral(&mut self, bank: &mut Bank, sort: u32, value: Natural) -> Term {
        self.numerals.push((sort, value.clone()));
        self.hints.push(SymbolHint { sort, role: Role::Plain });
        let symbol = bank.symbol(0);
        let term = bank.app(symbol, &[]);
        self.add_numeral(bank, term, value.into());
        term
    }
}

/// `constraint` or its negation, as strong as it is in `range`.
pub(crate) fn signed(constraint: Constraint, holds: bool, range: Range) -> Constraint {
    if holds { constraint } else { constraint.negated() }.strengthened(range != Range::Rationals)
}
