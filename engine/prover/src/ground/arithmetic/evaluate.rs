//! Evaluates an instance of a clause in a model whose numbers have values.

use std::cell::Cell;

use planish_arithmetic::{Atom, Constraint, Polynomial, Rational};
use planish_fol::{Arguments, Literal, Term, View};
use smallvec::SmallVec;

use super::{Arithmetic, Witnesses};
use crate::ground::graph::{Bindings, Graph, Novelty};
use crate::numbers::signed;

/// An instance: each variable has a term, or a witness, or is still unknown.
pub(in crate::ground) struct Evaluator<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) arithmetic: &'a Arithmetic<'a>,
    pub(super) sorts: &'a [u32],
    pub(super) bindings: &'a Bindings,
    pub witnesses: Witnesses,
    /// Values that a witness is not to have.
    pub(super) excluded: Vec<(u32, Rational)>,
    /// How many subterms the model has lacked.
    missing: Cell<u32>,
}

/// The atom that stands for a variable. It is its own inverse.
pub(super) fn unknown(var: u32) -> Atom {
    Atom::MAX - var
}

pub(super) fn is_unknown(atom: Atom) -> bool {
    atom > Atom::MAX / 2
}

impl<'a> Evaluator<'a> {
    pub(in crate::ground) fn new(
        graph: &'a Graph,
        arithmetic: &'a Arithmetic,
        sorts: &'a [u32],
        bindings: &'a Bindings,
    ) -> Self {
        let (witnesses, excluded, missing) = Default::default();
        Self { graph, arithmetic, sorts, bindings, witnesses, excluded, missing }
    }

    /// The polynomial of a number, unless the model lacks one of its atoms.
    pub(super) fn polynomial(&self, term: Term) -> Option<Polynomial> {
        let (bank, numbers) = (self.graph.bank, &*self.arithmetic.numbers);
        self.graph.tick(60);
        let found = match bank.view(term) {
            _ if numbers.polynomial(term).is_some() => term,
            View::Var(var) => match (self.bindings[var as usize], self.witnesses.sums.iter().find(|it| it.0 == var)) {
                (Some(value), _) => value,
                (None, Some((_, sum))) => return Some(sum.at(&self.witnesses.values)),
                (None, None) => return Some(Polynomial::atom(unknown(var))),
            },
            View::App(_, args) => {
                if let Some(operation) = numbers.operation(bank, term) {
                    let operands: SmallVec<[_; 2]> = args.iter().map(|&arg| self.polynomial(arg)).collect();
                    let operands = operands.iter().map(Option::as_ref).collect::<Option<SmallVec<[_; 2]>>>()?;
                    if let Some(result) = operation.apply(&operands) {
                        return Some(result);
                    }
                }
                self.application(term)?
            }
        };
        numbers.polynomial(found).cloned()
    }

    fn value(&self, term: Term) -> Option<Rational> {
        self.arithmetic.solver.value(&self.polynomial(term)?)
    }

    /// The model's term with the symbol of `term` and equal arguments.
    fn application(&self, term: Term) -> Option<Term> {
        let View::App(symbol, args) = self.graph.bank.view(term) else { return None };
        let classes: Arguments = args.iter().filter_map(|&arg| self.class(arg)).collect();
        let found = (classes.len() == args.len()).then(|| self.graph.closure.find(symbol, classes)).flatten();
        self.missing.set(self.missing.get() + u32::from(found.is_none()));
        found
    }

    fn class(&self, term: Term) -> Option<Term> {
        let (bank, numbers) = (self.graph.bank, &*self.arithmetic.numbers);
        self.graph.tick(15);
        let with_value = |sort| self.arithmetic.by_value.get(&(sort, self.value(term)?)).copied();
        let found = match bank.view(term) {
            View::Var(var) => self.bindings[var as usize].or_else(|| with_value(self.sorts[var as usize])),
            _ if numbers.is_linear(bank, term) && numbers.is_number(bank, term) => with_value(numbers.sort(bank, term)),
            _ => self.application(term),
        };
        found.map(|it| self.graph.root(it))
    }

    /// What `literal` says: `None` unless it compares numbers, and `Some(None)` if the model lacks one of their atoms.
    pub(super) fn constraint(&self, literal: Literal) -> Option<Option<Constraint>> {
        let ([a, b], relation, range) =
            self.arithmetic.numbers.comparison(self.graph.bank, literal.atom, self.sorts)?;
        let difference = self.polynomial(a).zip(self.polynomial(b)).map(|(a, b)| a.minus(&b));
        Some(difference.map(|polynomial| signed(Constraint { polynomial, relation }, literal.positive, range)))
    }

    /// What the instance of `literals` would add to the model, or `None` if it is true there.
    ///
    /// If it `is_eager`, a comparison that only happens to be true of the present values counts as undecided.
    pub(in crate::ground) fn novelty(&self, literals: &[Literal], is_eager: bool) -> Option<Novelty> {
        let mut open = 0;
        self.missing.set(0);
        for literal in literals {
            let is_true = match (self.constraint(*literal), self.graph.bank.sides(literal.atom)) {
                (Some(constraint), _) => constraint.and_then(|Constraint { polynomial, relation }| {
                    let holds = relation.holds(&self.arithmetic.solver.value(&polynomial)?);
                    (!(holds && is_eager && polynomial.as_number().is_none())).then_some(holds)
                }),
                (None, None) => {
                    self.class(literal.atom).and_then(|atom| self.graph.value(atom)).map(|it| it == literal.positive)
                }
                (None, Some((a, b))) => self
                    .class(a)
                    .zip(self.class(b))
                    .and_then(|(a, b)| self.graph.are_equal(a, b))
                    .map(|it| it == literal.positive),
            };
            match is_true {
                Some(true) => return None,
                Some(false) => {}
                None => open += 1,
            }
        }
        Some(Novelty { open, terms: self.missing.get(), ..Novelty::default() })
    }
}
