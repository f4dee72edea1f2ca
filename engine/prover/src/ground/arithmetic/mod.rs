//! The theory of numbers: gives the terms of a model values, or says why it has none.
//!
//! It is combined with equality through those values, as in de Moura and Bjørner's model-based combination. `evaluate`
//! judges instances by them, and `witnesses` solves for the variables that matching leaves. `multiples` and `products`
//! correct the values of products, by equations and by signs.

mod definition;
mod evaluate;
mod multiples;
mod products;
mod projection;
mod purify;
mod values;
mod witnesses;

use planish_arithmetic::{Answer, Bound, Constraint, Operation, Polynomial, Rational, Reason, Relation, Solver};
use planish_budget::{Limit, Meter, deep};
use planish_fol::{Arguments, Bank, Closure, Literal, Term, View};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::definition::Definition;
pub(super) use self::evaluate::Evaluator;
pub(super) use self::purify::Purified;
pub(super) use self::witnesses::{Target, Witnesses};
use crate::Numbers;

/// The most equations between arguments that one round asks about.
const MOST_SPLITS: usize = 64;

/// What the SAT solver must learn before its model can have values.
pub(super) enum Demand {
    /// A clause that is true of numbers.
    Lemma(Vec<Literal>),
    /// The same, but it brings new atoms, one of which a model with these terms needs.
    Cases(Vec<Literal>, Arguments),
    /// The clause by which these two terms are congruent.
    Congruence(Term, Term),
    /// A truth value, preferably this one, in each model with these terms.
    Split(Literal, Arguments),
    /// The clause `a ≠ b ∨ t[a] = t[b]`, for a `product` with `a` at `path`, in each model with the `anchors`.
    Multiple { product: Term, path: Vec<usize>, replacement: Term, anchors: Arguments },
}

pub(super) struct Arithmetic<'a> {
    pub numbers: &'a mut Numbers,
    solver: Solver,
    /// What each literal says, if it compares numbers.
    constraints: FxHashMap<Literal, Option<(Constraint, Bound)>>,
    /// The literals of the model that compare numbers, and the equations between its congruent numbers.
    comparisons: Vec<Literal>,
    /// The model's numbers, and its terms that are not linear in their arguments.
    terms: Vec<Term>,
    applications: Vec<Term>,
    /// The first of the numbers with each sort and value, and that one for each number.
    by_value: FxHashMap<(u32, Rational), Term>,
    representatives: FxHashMap<Term, Term>,
    /// The atoms and terms of the goal and the facts, as against those that only lemmas and the law `product` have.
    stated: FxHashSet<Term>,
}

impl<'a> Arithmetic<'a> {
    pub(super) fn new(numbers: &'a mut Numbers) -> Self {
        let (solver, constraints, comparisons, terms, applications, by_value, representatives, stated) =
            Default::default();
        Self { numbers, solver, constraints, comparisons, terms, applications, by_value, representatives, stated }
    }

    /// About the bytes that it holds.
    pub(super) fn memory(&self) -> usize {
        1500 * self.constraints.len() + 100 * self.numbers.lemmas.len() + 16 * self.stated.len()
    }

    /// Gives each ground number in `term` a polynomial and a value.
    pub(super) fn read_parts(&mut self, bank: &Bank, term: Term) {
        if !bank.is_ground(term) {
            bank.args(term).iter().for_each(|&argument| deep(|| self.read_parts(bank, argument)));
        } else if self.numbers.is_number(bank, term) {
            self.read(bank, term);
        }
    }

    /// Notes that the goal or a fact has `clause`.
    pub(super) fn state(&mut self, bank: &Bank, clause: &[Literal]) {
        let mut open: Vec<_> = clause.iter().map(|literal| literal.atom).collect();
        while let Some(term) = open.pop() {
            if self.stated.insert(term) {
                open.extend(bank.args(term));
            }
        }
    }

    /// The model's stated terms that are not linear in their arguments.
    fn stated_applications(&self) -> impl Iterator<Item = Term> {
        self.applications.iter().copied().filter(|term| self.stated.contains(term))
    }

    fn read(&mut self, bank: &Bank, term: Term) {
        self.numbers.read(bank, term);
        let numbers = &*self.numbers;
        numbers.polynomial(term).into_iter().for_each(|it| self.solver.add(it, |atom| numbers.atom_range(bank, atom)));
    }

    /// The value of a ground number that was read.
    pub(super) fn value(&self, term: Term) -> Option<Rational> {
        self.solver.value(self.numbers.polynomial(term)?)
    }

    /// The model's equations, each with the difference of its sides.
    fn equations(&self) -> impl Iterator<Item = (Term, &Polynomial)> {
        self.comparisons.iter().filter_map(|literal| {
            let (constraint, _) = self.constraints[literal].as_ref()?;
            (constraint.relation == Relation::Equal).then_some((literal.atom, &constraint.polynomial))
        })
    }

    /// What rules out `model`, whose `closure` also has the terms `others`. If nothing does, equal numbers are merged.
    pub(super) fn check(
        &mut self,
        bank: &mut Bank,
        (model, others): (&[Literal], &[Term]),
        closure: &mut Closure<Term>,
        with_products: bool,
        meter: &Meter,
    ) -> Result<Vec<Demand>, Limit> {
        self.survey(bank, model.iter().map(|literal| literal.atom).chain(others.iter().copied()).collect(), meter);
        self.comparisons = model.iter().copied().filter(|&literal| self.note(bank, literal, meter)).collect();
        let mut demands = self.solve(bank, closure, meter)?;
        if demands.is_empty() {
            self.group_by_value(bank, meter);
            demands.extend(self.comparisons.iter().filter_map(|&literal| self.separate(bank, literal)));
            demands.extend(self.splits(bank, model, closure));
        }
        if demands.is_empty() && with_products {
            demands = self.multiples(bank, meter);
        }
        if demands.is_empty() {
            self.terms.iter().for_each(|term| closure.merge(bank, *term, self.representatives[term], *term));
        }
        Ok(demands)
    }

    /// Lists the subterms of `open`, outside numerals.
    fn survey(&mut self, bank: &Bank, mut open: Vec<Term>, meter: &Meter) {
        let mut seen = FxHashSet::default();
        (self.terms, self.applications) = Default::default();
        while let Some(term) = open.pop() {
            meter.tick(40);
            if !seen.insert(term) {
                continue;
            }
            if self.numbers.is_number(bank, term) {
                self.read(bank, term);
                self.terms.push(term);
            }
            if !self.numbers.is_numeral(term) {
                open.extend(bank.args(term));
                let is_plain = self.numbers.is_linear(bank, term) || bank.sides(term).is_some();
                self.applications.extend((!is_plain && !bank.args(term).is_empty()).then_some(term));
            }
        }
        self.terms.sort_unstable();
        self.applications.sort_unstable();
    }

    /// Whether `literal` compares numbers.
    fn note(&mut self, bank: &Bank, literal: Literal, meter: &Meter) -> bool {
        let Self { numbers, solver, constraints, .. } = self;
        let read = || {
            let constraint = numbers.constraint(bank, literal)?;
            meter.tick(400 + 200 * constraint.polynomial.terms().len());
            let bound = solver.bound(&constraint, |atom| numbers.atom_range(bank, atom));
            Some((constraint, bound))
        };
        constraints.entry(literal).or_insert_with(read).is_some()
    }

    /// Runs the solver on the comparisons, and on the equations between congruent numbers.
    fn solve(&mut self, bank: &mut Bank, closure: &Closure<Term>, meter: &Meter) -> Result<Vec<Demand>, Limit> {
        let (mut literals, mut firsts) = (self.comparisons.clone(), FxHashMap::default());
        literals.retain(|literal| literal.positive || bank.sides(literal.atom).is_none());
        let given = literals.len();
        for &term in self.applications.iter().filter(|&&term| self.numbers.polynomial(term).is_some()) {
            let View::App(symbol, args) = bank.view(term) else { continue };
            let first =
                *firsts.entry((symbol, args.iter().map(|&it| closure.root(it)).collect::<Arguments>())).or_insert(term);
            if first != term && closure.root(first) == closure.root(term) {
                literals.push(Literal { positive: true, atom: bank.equation(first, term) });
            }
        }
        literals[given..].iter().for_each(|&literal| _ = self.note(bank, literal, meter));
        self.comparisons.extend(&literals[given..]);
        let bounds: Vec<&Bound> = literals.iter().filter_map(|it| Some(&self.constraints[it].as_ref()?.1)).collect();
        let mut demands = Vec::new();
        match self.solver.solve(&bounds, meter)? {
            Answer::Satisfied => {}
            Answer::Branch(excess) => {
                let anchors = excess.atoms().map(|atom| self.numbers.atom(atom)).collect();
                // The side that is nearer to 0 goes first.
                let positive = Relation::AtMost.holds(&excess.coefficient(&[]));
                let atom = self.numbers.at_most_zero(bank, &excess);
                demands.extend(atom.map(|atom| Demand::Split(Literal { positive, atom }, anchors)));
            }
            Answer::Conflicts(conflicts) => {
                for conflict in conflicts {
                    let used =
                        conflict.iter().filter_map(|it| if let Reason::Given(at) = it.0 { Some(at) } else { None });
                    let congruent =
                        used.clone().filter(|&at| at >= given).filter_map(|at| bank.sides(literals[at].atom));
                    demands.extend(congruent.map(|(a, b)| Demand::Congruence(a, b)));
                    demands.push(Demand::Lemma(used.map(|at| literals[at].negated()).collect()));
                }
            }
        }
        Ok(demands)
    }

    fn group_by_value(&mut self, bank: &Bank, meter: &Meter) {
        self.by_value.clear();
        self.representatives.clear();
        meter.tick(150 * self.terms.len() + 80 * self.applications.len());
        for &term in &self.terms {
            let key = self.value(term).map(|value| (self.numbers.sort(bank, term), value));
            self.representatives.insert(term, key.map_or(term, |key| *self.by_value.entry(key).or_insert(term)));
        }
    }

    /// `a = b ∨ a < b ∨ b < a`, if `literal` is `a ≠ b` and both have one value.
    fn separate(&self, bank: &mut Bank, literal: Literal) -> Option<Demand> {
        let (a, b) = bank.sides(literal.atom).filter(|_| !literal.positive)?;
        (self.representative(a)? == self.representative(b)?).then_some(())?;
        let mut clause = vec![literal.negated()];
        for sides in [[a, b], [b, a]].iter().filter(|_| self.numbers.polynomial(a) != self.numbers.polynomial(b)) {
            let atom = self.numbers.apply(bank, Operation::AtMost, self.numbers.sort(bank, a), sides)?;
            clause.push(Literal { positive: false, atom });
        }
        Some(Demand::Cases(clause, [literal.atom].into_iter().collect()))
    }

    fn representative(&self, term: Term) -> Option<Term> {
        self.representatives.get(&term).copied()
    }

    /// Asks whether arguments with one value are equal, wherever a function has different results for them.
    /// Arguments with one polynomial are equal in any case.
    fn splits(&self, bank: &mut Bank, model: &[Literal], closure: &Closure<Term>) -> Vec<Demand> {
        let class = |term| self.representative(term).unwrap_or_else(|| closure.root(term));
        let truths: FxHashMap<Term, bool> = model.iter().map(|literal| (literal.atom, literal.positive)).collect();
        let result = |term| truths.get(&term).ok_or_else(|| class(term));
        let (mut firsts, mut pairs) = (FxHashMap::default(), Vec::new());
        for &term in &self.applications {
            let View::App(symbol, args) = bank.view(term) else { continue };
            let first =
                *firsts.entry((symbol, args.iter().map(|&it| class(it)).collect::<Arguments>())).or_insert(term);
            let differing = bank.args(first).iter().zip(args).filter(|(a, b)| closure.root(**a) != closure.root(**b));
            let is_same_sum = |(a, b): (&Term, &Term)| self.numbers.polynomial(*a) == self.numbers.polynomial(*b);
            if result(first) != result(term) || differing.clone().all(is_same_sum) {
                pairs.extend(differing.map(|(&a, &b)| (a.min(b), a.max(b))));
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        let demand = |(a, b): (Term, Term)| {
            let (literal, anchors) =
                (Literal { positive: true, atom: bank.equation(a, b) }, [a, b].into_iter().collect());
            match self.numbers.polynomial(a) == self.numbers.polynomial(b) {
                true => Demand::Cases(vec![literal], anchors),
                false => Demand::Split(literal, anchors),
            }
        };
        pairs.into_iter().take(MOST_SPLITS).map(demand).collect()
    }
}
