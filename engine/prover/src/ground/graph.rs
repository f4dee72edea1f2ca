//! A model that respects equality, indexed for matching and for evaluating instances.

use std::cell::{Cell, OnceCell};

use planish_fol::{Arguments, Bank, Closure, Literal, Symbol, Term, View};
use rustc_hash::{FxHashMap, FxHashSet};

use super::arithmetic::Arithmetic;
use super::generations::Generations;
use super::triggers::Pattern;
use crate::Input;

/// Only so many atoms of one predicate are compared with each other.
const MOST_COMPARED: usize = 16;

/// A term for each variable of a clause.
pub(super) type Bindings = [Option<Term>];

/// The terms with one symbol, and, once a join asks for them, those by the place and class of an argument.
#[derive(Default)]
struct Applications {
    all: Vec<Term>,
    by_argument: OnceCell<FxHashMap<(usize, Term), Arguments>>,
}

/// Each list has one term of those that are congruent, and the earliest generation first.
pub(super) struct Graph<'a> {
    pub bank: &'a Bank,
    input: &'a Input,
    pub arithmetic: Option<&'a Arithmetic<'a>>,
    pub closure: &'a Closure<Term>,
    by_symbol: FxHashMap<Symbol, Applications>,
    by_class: FxHashMap<(Term, Symbol), Arguments>,
    /// One term of each class.
    by_sort: FxHashMap<u32, Vec<Term>>,
    /// The truth value of each class of atoms.
    values: FxHashMap<Term, bool>,
    /// Terms that differ, in both orders, and their classes.
    pub unequal: Vec<(Term, Term)>,
    unequal_classes: FxHashSet<(Term, Term)>,
    pub ticks: Cell<u64>,
}

/// What an instance with no true literal would add to the model.
#[derive(Default)]
pub(super) struct Novelty {
    /// The literals that are not false either.
    pub open: u32,
    /// The terms that the model lacks.
    pub terms: u32,
    /// Of the open literals: the negative ones, the equations between known terms, and those with a new argument or side.
    pub premises: u32,
    pub joins: u32,
    pub fresh: u32,
}

impl<'a> Graph<'a> {
    pub(super) fn new(
        bank: &'a Bank,
        input: &'a Input,
        arithmetic: Option<&'a Arithmetic>,
        closure: &'a Closure<Term>,
        model: &[Literal],
        generations: &Generations,
    ) -> Self {
        let (equations, atoms): (Vec<&Literal>, Vec<_>) = model.iter().partition(|it| bank.sides(it.atom).is_some());
        let mut graph = Self {
            bank,
            input,
            arithmetic,
            closure,
            by_symbol: FxHashMap::default(),
            by_class: FxHashMap::with_capacity_and_hasher(closure.terms().len(), Default::default()),
            by_sort: FxHashMap::default(),
            values: atoms.iter().map(|literal| (closure.root(literal.atom), literal.positive)).collect(),
            unequal: Vec::new(),
            unequal_classes: FxHashSet::default(),
            ticks: Cell::new(120 * closure.terms().len() as u64),
        };
        let mut terms = closure.terms().to_vec();
        terms.sort_by_cached_key(|&term| (generations.of(term).generation, bank.size(term) as u32, term));
        let mut signatures = FxHashSet::with_capacity_and_hasher(terms.len(), Default::default());
        let mut classes = FxHashSet::with_capacity_and_hasher(terms.len(), Default::default());
        for term in terms {
            let (View::App(symbol, args), root) = (bank.view(term), closure.root(term)) else { continue };
            if signatures.insert((symbol, args.iter().map(|&arg| closure.root(arg)).collect::<Arguments>())) {
                graph.by_symbol.entry(symbol).or_default().all.push(term);
                graph.by_class.entry((root, symbol)).or_default().push(term);
            }
            if !graph.values.contains_key(&root) && classes.insert(root) {
                graph.by_sort.entry(graph.sort(symbol)).or_default().push(term);
            }
        }
        for (left, right) in equations.iter().filter(|it| !it.positive).filter_map(|it| bank.sides(it.atom)) {
            graph.separate(left, right);
        }
        for denied in atoms.iter().filter(|literal| !literal.positive) {
            let View::App(symbol, _) = bank.view(denied.atom) else { continue };
            let others = graph.with_symbol(symbol).iter().take(MOST_COMPARED);
            let holding = others.filter(|&&atom| graph.value(atom) == Some(true));
            let pairs: Vec<_> = holding.filter_map(|&atom| graph.only_difference(atom, denied.atom)).collect();
            pairs.into_iter().for_each(|(left, right)| graph.separate(left, right));
        }
        graph
    }

    /// Notes that two terms differ, and so does their one pair of arguments that is not known to be equal.
    fn separate(&mut self, left: Term, right: Term) {
        let mut pair = Some((left, right));
        while let Some((left, right)) = pair
            && self.unequal_classes.insert((self.root(left), self.root(right)))
        {
            self.unequal_classes.insert((self.root(right), self.root(left)));
            self.unequal.extend([(left, right), (right, left)]);
            pair = self.only_difference(left, right);
        }
    }

    fn only_difference(&self, left: Term, right: Term) -> Option<(Term, Term)> {
        self.tick(20);
        let (View::App(f, xs), View::App(g, ys)) = (self.bank.view(left), self.bank.view(right)) else { return None };
        let mut differing = xs.iter().copied().zip(ys.iter().copied()).filter(|&(x, y)| self.root(x) != self.root(y));
        differing.next().filter(|_| f == g && differing.next().is_none())
    }

    pub(super) fn tick(&self, ticks: u64) {
        self.ticks.set(self.ticks.get() + ticks);
    }

    pub(super) fn sort(&self, symbol: Symbol) -> u32 {
        self.arithmetic.map_or_else(|| self.input.hint(symbol.index()), |it| it.numbers.hints[symbol.index()]).sort
    }

    /// Whether two classes are one, if the model says.
    pub(super) fn are_equal(&self, a: Term, b: Term) -> Option<bool> {
        (a == b || self.unequal_classes.contains(&(a, b))).then_some(a == b)
    }

    pub(super) fn root(&self, term: Term) -> Term {
        self.closure.root(term)
    }

    pub(super) fn value(&self, atom: Term) -> Option<bool> {
        self.values.get(&self.root(atom)).copied()
    }

    pub(super) fn with_symbol(&self, symbol: Symbol) -> &[Term] {
        self.by_symbol.get(&symbol).map_or(&[], |terms| &terms.all)
    }

    /// Those of them whose argument at `place` equals `argument`.
    pub(super) fn with_argument(&self, symbol: Symbol, (place, argument): (usize, Term)) -> &[Term] {
        let Some(Applications { all, by_argument }) = self.by_symbol.get(&symbol) else { return &[] };
        let by_argument = by_argument.get_or_init(|| {
            let mut index: FxHashMap<_, Arguments> = FxHashMap::default();
            for &term in all {
                let arguments = self.bank.args(term).iter().enumerate();
                arguments
                    .for_each(|(place, &argument)| index.entry((place, self.root(argument))).or_default().push(term));
            }
            index
        });
        self.tick(8);
        by_argument.get(&(place, self.root(argument))).map_or(&[], |terms| terms)
    }

    /// Whether there is a term with the symbol of each pattern.
    pub(super) fn has_symbols(&self, trigger: &[Pattern]) -> bool {
        self.tick(6);
        trigger.iter().all(|pattern| match *pattern {
            Pattern::Term(term) | Pattern::Atom(term, _) => {
                matches!(self.bank.view(term), View::App(symbol, _) if self.by_symbol.contains_key(&symbol))
            }
            Pattern::Unequal(..) | Pattern::Any(_) => true,
        })
    }

    /// The terms with `symbol` that equal `term`.
    pub(super) fn equal_to(&self, term: Term, symbol: Symbol) -> &[Term] {
        self.by_class.get(&(self.root(term), symbol)).map_or(&[], |terms| terms)
    }

    pub(super) fn of_sort(&self, sort: u32) -> &[Term] {
        self.by_sort.get(&sort).map_or(&[], Vec::as_slice)
    }

    /// The class of an instance of `term`. Adds to `missing` the subterms that have none.
    pub(super) fn class(&self, term: Term, bindings: &Bindings, missing: &mut u32) -> Option<Term> {
        self.tick(15);
        let (symbol, args) = match self.bank.view(term) {
            View::Var(var) => return bindings[var as usize].map(|value| self.root(value)),
            View::App(symbol, args) => (symbol, args),
        };
        let classes: Arguments = args.iter().filter_map(|&arg| self.class(arg, bindings, missing)).collect();
        let found = (classes.len() == args.len()).then(|| self.closure.class(symbol, classes)).flatten();
        *missing += u32::from(found.is_none());
        found
    }

    /// What an instance of `literals` would add to the model, or `None` if it is true there.
    pub(super) fn novelty(&self, literals: &[Literal], bindings: &Bindings) -> Option<Novelty> {
        let mut novelty = Novelty::default();
        for literal in literals {
            let (before, sides) = (novelty.terms, self.bank.sides(literal.atom));
            let mut class = |term| self.class(term, bindings, &mut novelty.terms);
            let value = match sides {
                None => class(literal.atom).and_then(|atom| self.value(atom)),
                Some((left, right)) => {
                    class(left).zip(class(right)).and_then(|(left, right)| self.are_equal(left, right))
                }
            };
            match value {
                Some(value) if value == literal.positive => return None,
                Some(_) => {}
                None => {
                    let is_fresh = novelty.terms > before + u32::from(sides.is_none());
                    novelty.open += 1;
                    novelty.premises += u32::from(!literal.positive);
                    novelty.joins += u32::from(literal.positive && sides.is_some() && !is_fresh);
                    novelty.fresh += u32::from(is_fresh);
                }
            }
        }
        Some(novelty)
    }
}
