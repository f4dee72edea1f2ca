//! The Knuth-Bendix order and the lexicographic path order, on terms and literals.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::clause::Lit;
use crate::strategy::{LiteralOrder, TermOrder};
use crate::terms::{Term, Terms};

/// A comparison that takes more ticks than this counts as undecided.
const MAX_TICKS: u64 = 500_000;

/// In longer clauses every literal counts as maximal, which only allows more inferences.
const MAX_COMPARED_LITERALS: usize = 48;

pub(crate) struct Order {
    kind: TermOrder,
    literals: LiteralOrder,
    /// By symbol; all differ.
    precedence: Vec<u32>,
    /// By variable; zero between comparisons.
    balance: Vec<i32>,
    deadline: u64,
}

impl Order {
    pub(crate) fn new(kind: TermOrder, literals: LiteralOrder, precedence: Vec<u32>) -> Self {
        Self { kind, literals, precedence, balance: Vec::new(), deadline: 0 }
    }

    /// The precedence of the head of a term that is no variable.
    fn rank(&self, terms: &Terms, term: Term) -> u32 {
        self.precedence[terms[term].head as usize]
    }

    pub(crate) fn compare(&mut self, terms: &Terms, s: Term, t: Term) -> Option<Ordering> {
        self.deadline = terms.ticks() + MAX_TICKS;
        match self.kind {
            _ if s == t => Some(Equal),
            TermOrder::Kbo => self.kbo(terms, s, t),
            TermOrder::Lpo if self.lpo(terms, s, t) => Some(Greater),
            TermOrder::Lpo => self.lpo(terms, t, s).then_some(Less),
        }
    }

    pub(crate) fn greater(&mut self, terms: &Terms, s: Term, t: Term) -> bool {
        self.deadline = terms.ticks() + MAX_TICKS;
        match self.kind {
            TermOrder::Kbo => s != t && terms[s].weight >= terms[t].weight && self.kbo(terms, s, t) == Some(Greater),
            TermOrder::Lpo => self.lpo(terms, s, t),
        }
    }

    /// Compares two different terms.
    fn kbo(&mut self, terms: &Terms, s: Term, t: Term) -> Option<Ordering> {
        terms.tick(15);
        let (a, b) = (&terms[s], &terms[t]);
        if a.is_var {
            return terms.contains(t, s).then_some(Less);
        } else if b.is_var {
            return terms.contains(s, t).then_some(Greater);
        } else if a.vars & !b.vars != 0 && b.vars & !a.vars != 0 {
            return None;
        }
        let order = match a.weight.cmp(&b.weight).then_with(|| self.rank(terms, s).cmp(&self.rank(terms, t))) {
            Equal => {
                let (&s, &t) = terms.args(s).iter().zip(terms.args(t)).find(|(s, t)| s != t)?;
                self.kbo(terms, s, t)?
            }
            order => order,
        };
        let (large, small) = if order == Greater { (s, t) } else { (t, s) };
        self.covers(terms, large, small).then_some(order)
    }

    /// Whether no variable occurs more often in `small` than in `large`.
    fn covers(&mut self, terms: &Terms, large: Term, small: Term) -> bool {
        let (a, b) = (&terms[large], &terms[small]);
        if b.vars & !a.vars != 0 || b.occurrences > a.occurrences {
            return false;
        } else if b.has_exact_vars() && u32::from(b.occurrences) == b.vars.count_ones() {
            return true;
        } else if terms.ticks() > self.deadline {
            return false;
        }
        self.balance.resize(terms.var_limit(), 0);
        self.count(terms, large, 1);
        let covered = self.count(terms, small, -1);
        let used = if a.has_exact_vars() { 32 - a.vars.leading_zeros() as usize } else { self.balance.len() };
        self.balance[..used].fill(0);
        covered
    }

    /// Adds `change` for each occurrence of a variable, and says whether no balance fell below zero.
    fn count(&mut self, terms: &Terms, term: Term, change: i32) -> bool {
        terms.tick(5);
        let node = &terms[term];
        if node.is_var {
            self.balance[node.head as usize] += change;
            return self.balance[node.head as usize] >= 0;
        }
        node.is_ground() || terms.args(term).iter().all(|&arg| self.count(terms, arg, change))
    }

    /// Whether `s` is greater, in Löchner's polynomial formulation.
    fn lpo(&self, terms: &Terms, s: Term, t: Term) -> bool {
        terms.tick(10);
        let (a, b) = (&terms[s], &terms[t]);
        if s == t || a.is_var || b.vars & !a.vars != 0 || terms.ticks() > self.deadline {
            return false;
        } else if b.is_var {
            return terms.contains(s, t);
        }
        let (left, right) = (terms.args(s), terms.args(t));
        let (head_wins, rest) = match left.iter().zip(right).position(|(s, t)| s != t) {
            Some(at) if a.head == b.head => (self.lpo(terms, left[at], right[at]), at + 1),
            _ => (self.rank(terms, s) > self.rank(terms, t), 0),
        };
        if head_wins {
            right[rest..].iter().all(|&arg| self.lpo(terms, s, arg))
        } else {
            left[rest..].iter().any(|&arg| arg == t || self.lpo(terms, arg, t))
        }
    }

    /// Whether `a` is greater than `b`, with `s = t` as the multiset {s, t} and `s ≠ t` as {s, s, t, t}.
    pub(crate) fn greater_lit(&mut self, terms: &Terms, a: Lit, b: Lit) -> bool {
        terms.tick(8);
        let by_predicate = self.literals == LiteralOrder::Predicates;
        match (a.is_equation(), b.is_equation()) {
            (false, false) if a.left == b.left => b.positive && !a.positive,
            (false, false) if by_predicate && terms[a.left].head != terms[b.left].head => {
                self.rank(terms, a.left) > self.rank(terms, b.left)
            }
            (false, false) => self.greater(terms, a.left, b.left),
            (false, true) => by_predicate || [b.left, b.right].iter().all(|&side| self.greater(terms, a.left, side)),
            (true, false) => !by_predicate && [a.left, a.right].iter().any(|&side| self.greater(terms, side, b.left)),
            (true, true) => self.greater_equation(terms, a, b),
        }
    }

    fn greater_equation(&mut self, terms: &Terms, a: Lit, b: Lit) -> bool {
        let multiset = |lit: Lit| [lit.left, lit.right].map(|side| (side, if lit.positive { 1 } else { 2 }));
        let (mut a, mut b) = (multiset(a), multiset(b));
        for x in &mut a {
            for y in b.iter_mut().filter(|y| y.0 == x.0) {
                let common = x.1.min(y.1);
                x.1 -= common;
                y.1 -= common;
            }
        }
        a.iter().any(|x| x.1 > 0)
            && b.iter().all(|y| y.1 == 0 || a.iter().any(|x| x.1 > 0 && self.greater(terms, x.0, y.0)))
    }

    /// Turns the greater side of each literal to the left, and marks the oriented and the maximal literals.
    pub(crate) fn mark(&mut self, terms: &Terms, lits: &mut [Lit]) {
        for lit in lits.iter_mut() {
            let order = if lit.is_equation() { self.compare(terms, lit.left, lit.right) } else { Some(Greater) };
            if order == Some(Less) {
                *lit = lit.flipped();
            }
            (lit.oriented, lit.maximal) = (order.is_some(), true);
        }
        if lits.len() <= MAX_COMPARED_LITERALS {
            for at in 0..lits.len() {
                let beats =
                    |other: usize| other != at && lits[other].maximal && self.greater_lit(terms, lits[other], lits[at]);
                lits[at].maximal = !(0..lits.len()).any(beats);
            }
        }
    }
}
