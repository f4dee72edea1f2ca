//! Adds and multiplies normal forms.
//!
//! A *monomial* is `x₁ * (… * (xₙ * k))`, with sorted atoms and a [binary](Domain::binary) numeral `k` other than 0. A
//! *normal form* is `m₁ + (… + (mₙ + k))`, with sorted monomials that have atoms, and any numeral `k`.

use std::cell::RefCell;
use std::cmp::Ordering;

use dashu_int::ops::BitTest;
use indexmap::IndexSet;
use planish_budget::deep;
use planish_hol::{Error, Logic, Term, TermKind, Theorem};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::laws::{Laws, Schema};
use super::{Proved, failure};
use crate::polynomial::{as_natural, compare};
use crate::{Atom, Domain, Law, Monomial, Natural, Polynomial, Rational};

/// A numeral of up to so many bits is cheap to compare.
const SHORT_BITS: usize = 16;

/// A theorem with the variables `a`, `b`, `c` and `d`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Lemma {
    /// `a + (b + c) = b + (a + c)`
    AddSwap,
    /// `a * (b * c) = b * (a * c)`
    MulSwap,
    /// `(a + b) + (c + d) = (a + c) + (b + d)`
    Interchange,
    /// `a = a * 1 + 0`
    Atom,
    /// `a ≤ a`
    Reflexive,
    /// `a ≤ b, c ≤ d ⊢ a + c ≤ b + d`
    Monotone,
    /// `a ≤ b, b + c = a + d ⊢ c ≤ d`
    Cancel,
    /// `¬(a ≤ 0), ¬(b ≤ 0) ⊢ ¬(a + b ≤ 0)`
    PositiveSum,
}

/// `⊢ a + b = c` or `⊢ a * b = c`, for given `a` and `b`.
type Calculation<'a> = fn(&Semiring<'a>, &Term, &Term) -> Proved;

pub(super) struct Semiring<'a> {
    pub laws: &'a Laws<'a>,
    pub logic: &'a Logic,
    pub domain: &'a Domain,
    atoms: RefCell<IndexSet<Term, FxBuildHasher>>,
    numerals: RefCell<FxHashMap<Natural, Term>>,
    values: RefCell<FxHashMap<Term, Natural>>,
    lemmas: RefCell<FxHashMap<Lemma, Schema>>,
    /// Equations by their left sides, and that numerals are positive.
    pub known: RefCell<FxHashMap<Term, Theorem>>,
}

/// The two operands of a sum, product or comparison.
pub(super) fn operands(term: &Term) -> Result<(&Term, &Term), Error> {
    match term.kind() {
        TermKind::App(partial, right) => match partial.kind() {
            TermKind::App(_, left) => Ok((left, right)),
            _ => Err(failure("a term has one operand")),
        },
        _ => Err(failure("a term has no operands")),
    }
}

impl<'a> Semiring<'a> {
    pub(super) fn new(laws: &'a Laws<'a>, domain: &'a Domain) -> Self {
        let digits = [(Natural::ZERO, domain.zero.clone()), (Natural::ONE, domain.one.clone())];
        let values = RefCell::new(digits.iter().cloned().map(|(value, term)| (term, value)).collect());
        let (numerals, (atoms, lemmas, known)) = (RefCell::new(digits.into_iter().collect()), Default::default());
        Self { laws, logic: laws.logic, domain, atoms, numerals, values, lemmas, known }
    }

    pub(super) fn sum(&self, a: &Term, b: &Term) -> Result<Term, Error> {
        self.domain.add.clone().apply([a.clone(), b.clone()])
    }

    pub(super) fn product(&self, a: &Term, b: &Term) -> Result<Term, Error> {
        self.domain.multiply.clone().apply([a.clone(), b.clone()])
    }

    pub(super) fn numeral(&self, number: &Natural) -> Result<Term, Error> {
        if let Some(known) = self.numerals.borrow().get(number) {
            return Ok(known.clone());
        }
        let one = &self.domain.one;
        let term = match number.bit(0) {
            true => self.sum(one, &self.numeral(&(number - Natural::ONE))?)?,
            false => self.product(&self.sum(one, one)?, &deep(|| self.numeral(&(number >> 1)))?)?,
        };
        self.numerals.borrow_mut().insert(number.clone(), term.clone());
        self.values.borrow_mut().insert(term.clone(), number.clone());
        Ok(term)
    }

    pub(super) fn numeral_of(&self, number: &Rational) -> Result<Term, Error> {
        self.numeral(&as_natural(number).ok_or(failure("a coefficient is not natural"))?)
    }

    /// The value of `term`, if it is a numeral that was built here.
    pub(super) fn value(&self, term: &Term) -> Option<Natural> {
        self.values.borrow().get(term).cloned()
    }

    /// The atoms of a monomial, and its coefficient.
    fn monomial(&self, mut term: &Term) -> Result<(Monomial, Natural), Error> {
        let mut atoms = Monomial::new();
        loop {
            if let Some(coefficient) = self.value(term) {
                return Ok((atoms, coefficient));
            }
            let (atom, rest) = operands(term)?;
            atoms.push(self.atoms.borrow().get_index_of(atom).ok_or(failure("a factor is no atom"))? as Atom);
            term = rest;
        }
    }

    /// A normal form as a polynomial over this semiring's atoms.
    pub(super) fn polynomial(&self, mut term: &Term) -> Result<Polynomial, Error> {
        let mut sum = Polynomial::default();
        loop {
            if let Some(constant) = self.value(term) {
                return Ok(sum.shifted(constant.into()));
            }
            let (first, rest) = operands(term)?;
            let (atoms, coefficient) = self.monomial(first)?;
            (sum, term) = (sum.plus(&Rational::ONE, &Polynomial::monomial(atoms, coefficient.into())), rest);
        }
    }

    pub(super) fn atom_term(&self, atom: Atom) -> Term {
        self.atoms.borrow()[atom as usize].clone()
    }

    /// The normal form of an atom.
    pub(super) fn atom(&self, term: &Term) -> Proved {
        self.atoms.borrow_mut().insert(term.clone());
        self.lemma(Lemma::Atom, &[term], &[])
    }

    pub(super) fn law(&self, law: Law, terms: &[&Term]) -> Proved {
        self.laws.instance(law, &self.domain.ty, terms)
    }

    /// The law, with `premises` for its hypotheses.
    pub(super) fn by(&self, law: Law, terms: &[&Term], premises: &[&Theorem]) -> Proved {
        Ok(premises.iter().fold(self.law(law, terms)?, |theorem, premise| self.logic.prove_hyp(premise, &theorem)))
    }

    pub(super) fn lemma(&self, lemma: Lemma, terms: &[&Term], premises: &[&Theorem]) -> Proved {
        if !self.lemmas.borrow().contains_key(&lemma) {
            let vars = [(); 4].map(|()| self.logic.variable(&self.domain.ty));
            let theorem = self.derive(lemma, &vars.each_ref().map(|var| var.term()))?;
            self.lemmas.borrow_mut().insert(lemma, (vars.into(), theorem));
        }
        let instance = self.laws.instantiate(&self.lemmas.borrow()[&lemma], terms)?;
        Ok(premises.iter().fold(instance, |theorem, premise| self.logic.prove_hyp(premise, &theorem)))
    }

    fn derive(&self, lemma: Lemma, vars: &[Term; 4]) -> Proved {
        let (logic, Domain { zero, one, .. }, [a, b, c, d]) = (self.logic, self.domain, vars);
        let swap = |assoc, comm| {
            let grouped = logic.sym(&self.law(assoc, &[a, b, c])?)?;
            let swapped = self.rewrite(grouped, Some(self.law(comm, &[a, b])?), None)?;
            logic.trans(&swapped, &self.law(assoc, &[b, a, c])?)
        };
        match lemma {
            Lemma::AddSwap => swap(Law::AddAssoc, Law::AddComm),
            Lemma::MulSwap => swap(Law::MulAssoc, Law::MulComm),
            Lemma::Interchange => {
                let nested = self.law(Law::AddAssoc, &[a, b, &self.sum(c, d)?])?;
                let swapped = self.rewrite(nested, None, Some(self.lemma(Lemma::AddSwap, &[b, c, d], &[])?))?;
                logic.trans(&swapped, &logic.sym(&self.law(Law::AddAssoc, &[a, c, &self.sum(b, d)?])?)?)
            }
            Lemma::Atom => {
                let unit = logic.trans(&self.law(Law::MulComm, &[a, one])?, &self.law(Law::MulOne, &[a])?)?;
                logic.sym(&logic.trans(&self.add(&self.product(a, one)?, zero)?, &unit)?)
            }
            _ => self.derive_order(lemma, vars),
        }
    }

    /// Transitivity, without a step for `t = t`.
    pub(super) fn chain(&self, first: Theorem, second: Theorem) -> Proved {
        let is_idle = |it: &Theorem| it.sides().is_ok_and(|(left, right)| left.is(right));
        match (is_idle(&first), is_idle(&second)) {
            (_, true) => Ok(first),
            (true, _) => Ok(second),
            _ => self.logic.trans(&first, &second),
        }
    }

    /// `a ∘ b = a' ∘ b'` for `term`, from `a = a'` and `b = b'`, where `None` changes nothing.
    pub(super) fn congruence(&self, term: &Term, left: Option<Theorem>, right: Option<Theorem>) -> Proved {
        let TermKind::App(partial, _) = term.kind() else { return Err(failure("a term has no operands")) };
        let changes = |it: &Theorem| it.sides().is_ok_and(|(left, right)| !left.is(right));
        let partial = self.logic.app_change(partial, None, left.filter(changes))?;
        self.logic.app_change(term, partial, right.filter(changes))?.map_or_else(|| self.logic.refl(term), Ok)
    }

    /// From `t = a ∘ b`, `a = a'` and `b = b'`, `t = a' ∘ b'`.
    pub(super) fn rewrite(&self, equation: Theorem, left: Option<Theorem>, right: Option<Theorem>) -> Proved {
        let step = self.congruence(equation.right()?, left, right)?;
        self.chain(equation, step)
    }

    /// From `t = a ∘ b`, that `t` is what `calculation` makes of `a` and `b`.
    pub(super) fn then(&self, equation: Theorem, calculation: Calculation<'a>) -> Proved {
        let step = self.calculate(equation.right()?, calculation)?;
        self.chain(equation, step)
    }

    /// From `t = a ∘ b`, the same with the operands calculated.
    fn inside(&self, equation: Theorem, left: Option<Calculation<'a>>, right: Calculation<'a>) -> Proved {
        let (a, b) = operands(equation.right()?)?;
        let (left, right) = (left.map(|left| self.calculate(a, left)).transpose()?, self.calculate(b, right)?);
        self.rewrite(equation, left, Some(right))
    }

    fn calculate(&self, term: &Term, calculation: Calculation<'a>) -> Proved {
        let (a, b) = operands(term)?;
        deep(|| calculation(self, a, b))
    }

    pub(super) fn cached(&self, key: Term, prove: impl FnOnce() -> Proved) -> Proved {
        if let Some(known) = self.known.borrow().get(&key) {
            return Ok(known.clone());
        }
        let theorem = deep(prove)?;
        self.known.borrow_mut().insert(key, theorem.clone());
        Ok(theorem)
    }

    /// `equation`, with the stored copy of a long numeral on its right. Comparing two copies would walk all their bits.
    pub(super) fn shared(&self, equation: Theorem) -> Proved {
        match self.value(equation.right()?).filter(|value| value.bit_len() > SHORT_BITS) {
            Some(value) => self.logic.trans(&equation, &self.logic.refl(&self.numeral(&value)?)?),
            None => Ok(equation),
        }
    }

    /// The sum of two normal forms.
    pub(super) fn add(&self, p: &Term, q: &Term) -> Proved {
        if *p == self.domain.zero {
            return self.law(Law::AddZero, &[q]);
        } else if *q == self.domain.zero {
            return self.then(self.law(Law::AddComm, &[p, q])?, Self::add);
        }
        let first = |it| {
            if self.value(it).is_some() {
                Ok(Monomial::new())
            } else {
                Ok::<_, Error>(self.monomial(operands(it)?.0)?.0)
            }
        };
        if let (Some(m), Some(n)) = (self.value(p), self.value(q)) {
            return self.cached(self.sum(p, q)?, || self.shared(self.add_numerals((p, m), (q, n))?));
        }
        match compare(&first(p)?, &first(q)?) {
            Ordering::Less => {
                let (m, p) = operands(p)?;
                self.inside(self.law(Law::AddAssoc, &[m, p, q])?, None, Self::add)
            }
            Ordering::Greater => {
                let (n, q) = operands(q)?;
                self.inside(self.lemma(Lemma::AddSwap, &[p, n, q], &[])?, None, Self::add)
            }
            Ordering::Equal => {
                let ((m, p), (n, q)) = (operands(p)?, operands(q)?);
                self.inside(self.lemma(Lemma::Interchange, &[m, p, n, q], &[])?, Some(Self::collect), Self::add)
            }
        }
    }

    /// The sum of two monomials with the same atoms.
    fn collect(&self, m: &Term, n: &Term) -> Proved {
        if self.value(m).is_some() { self.add(m, n) } else { self.factor_out(m, n, Self::collect) }
    }

    /// `x * a + x * b = x * c`, where `calculation` adds `a` and `b`.
    fn factor_out(&self, m: &Term, n: &Term, calculation: Calculation<'a>) -> Proved {
        let ((x, a), (_, b)) = (operands(m)?, operands(n)?);
        self.inside(self.logic.sym(&self.law(Law::Distrib, &[x, a, b])?)?, None, calculation)
    }

    fn add_numerals(&self, (p, m): (&Term, Natural), (q, n): (&Term, Natural)) -> Proved {
        let (logic, one, total) = (self.logic, &self.domain.one, self.numeral(&(&m + &n))?);
        match (m.is_one(), m.bit(0), n.is_one(), n.bit(0)) {
            (true, _, true, _) => {
                let two = operands(&total)?.0;
                logic.sym(&logic.trans(&self.law(Law::MulComm, &[two, one])?, &self.law(Law::MulOne, &[two])?)?)
            }
            (true, _, _, false) => logic.refl(&total),
            (true, ..) => {
                let grouped = logic.sym(&self.law(Law::AddAssoc, &[one, one, operands(q)?.1])?)?;
                self.then(self.rewrite(grouped, Some(self.add(one, one)?), None)?, Self::add)
            }
            (_, _, true, _) | (_, false, _, true) => self.then(self.law(Law::AddComm, &[p, q])?, Self::add),
            (_, true, ..) => {
                let nested = self.law(Law::AddAssoc, &[one, operands(p)?.1, q])?;
                self.then(self.inside(nested, None, Self::add)?, Self::add)
            }
            _ => self.factor_out(p, q, Self::add),
        }
    }

    /// The product of two normal forms.
    pub(super) fn multiply(&self, p: &Term, q: &Term) -> Proved {
        if self.value(p).is_some() {
            self.scale(p, q)
        } else if self.value(q).is_some() {
            self.scale_by_second(p, q)
        } else {
            let (n, rest) = operands(q)?;
            let parts =
                self.inside(self.law(Law::Distrib, &[p, n, rest])?, Some(Self::scale_by_second), Self::multiply)?;
            self.then(parts, Self::add)
        }
    }

    fn scale_by_second(&self, p: &Term, m: &Term) -> Proved {
        self.then(self.law(Law::MulComm, &[p, m])?, Self::scale)
    }

    /// The product of a monomial or 0 with a normal form.
    fn scale(&self, m: &Term, q: &Term) -> Proved {
        let Domain { zero, one, .. } = self.domain;
        if m == zero || m == one {
            self.law(if m == zero { Law::MulZero } else { Law::MulOne }, &[q])
        } else if q == zero {
            self.scale_by_second(m, q)
        } else if self.value(q).is_none() {
            let (n, rest) = operands(q)?;
            self.inside(self.law(Law::Distrib, &[m, n, rest])?, Some(Self::join), Self::scale)
        } else if self.value(m).is_some() {
            self.join(m, q)
        } else {
            let product = self.join(m, q)?;
            self.logic.trans(&product, &self.logic.sym(&self.add(product.right()?, zero)?)?)
        }
    }

    /// The product of two monomials.
    fn join(&self, m: &Term, n: &Term) -> Proved {
        let commuted = || self.then(self.law(Law::MulComm, &[m, n])?, Self::join);
        let associated = || {
            let (x, rest) = operands(m)?;
            self.inside(self.law(Law::MulAssoc, &[x, rest, n])?, None, Self::join)
        };
        let ((xs, j), (ys, k)) = (self.monomial(m)?, self.monomial(n)?);
        match (xs.first(), ys.first()) {
            _ if *m == self.domain.one => self.law(Law::MulOne, &[n]),
            _ if *n == self.domain.one => commuted(),
            (None, None) => self.cached(self.product(m, n)?, || {
                self.numeral(&(&j * &k))?;
                self.shared(match (j > k, j.bit(0)) {
                    (true, _) => commuted(),
                    (_, false) => associated(),
                    (_, true) => {
                        let split = self.law(Law::Distrib, &[n, &self.domain.one, operands(m)?.1])?;
                        let split = self.logic.trans(&self.law(Law::MulComm, &[m, n])?, &split)?;
                        self.then(self.inside(split, Some(Self::join), Self::join)?, Self::add)
                    }
                }?)
            }),
            (Some(x), y) if y.is_none_or(|y| x <= y) => associated(),
            _ => {
                let (y, rest) = operands(n)?;
                self.inside(self.lemma(Lemma::MulSwap, &[m, y, rest], &[])?, None, Self::join)
            }
        }
    }
}
