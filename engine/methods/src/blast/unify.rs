//! Sorted unification of terms in copies of clauses, which can be undone.

use planish_budget::deep;
use planish_fol::{Bank, Term, View};
use rustc_hash::FxHashMap;

/// A term of a clause, and the number of the first variable of the clause's copy.
pub(super) type Placed = (Term, u32);

/// A comparison that needs more steps than this fails. Shared terms can be exponentially large as trees.
const MOST_STEPS: usize = 100_000;

#[derive(Default)]
pub(super) struct Bindings {
    /// The sort and the value of each variable.
    vars: Vec<(u32, Option<Placed>)>,
    trail: Vec<u32>,
    resolved: FxHashMap<Placed, Term>,
    /// The steps since this was last taken.
    pub steps: usize,
}

impl Bindings {
    /// Adds variables of these sorts, and gives the number of the first.
    pub(super) fn copy(&mut self, sorts: &[u32]) -> u32 {
        self.vars.extend(sorts.iter().map(|&sort| (sort, None)));
        (self.vars.len() - sorts.len()) as u32
    }

    pub(super) fn mark(&self) -> (usize, usize) {
        (self.vars.len(), self.trail.len())
    }

    pub(super) fn undo(&mut self, (vars, trail): (usize, usize)) {
        self.trail.drain(trail..).for_each(|var| self.vars[var as usize].1 = None);
        self.vars.truncate(vars);
    }

    fn follow(&self, bank: &Bank, mut placed: Placed) -> Placed {
        while let View::Var(var) = bank.view(placed.0)
            && let Some(value) = self.vars[(var + placed.1) as usize].1
        {
            placed = value;
        }
        placed
    }

    /// Makes the terms equal, given the `sorts` of the symbols. Without those, it only tells whether they are.
    pub(super) fn unify(&mut self, bank: &Bank, sorts: Option<&[u32]>, a: Placed, b: Placed) -> bool {
        self.steps += 1;
        let (a, b) = (self.follow(bank, a), self.follow(bank, b));
        match (bank.view(a.0), bank.view(b.0)) {
            _ if self.steps > MOST_STEPS => false,
            _ if bank.is_ground(a.0) && bank.is_ground(b.0) => a.0 == b.0,
            (View::Var(x), View::Var(y)) if x + a.1 == y + b.1 => true,
            (View::Var(x), _) => sorts.is_some_and(|sorts| self.bind(bank, sorts, x + a.1, b)),
            (_, View::Var(y)) => sorts.is_some_and(|sorts| self.bind(bank, sorts, y + b.1, a)),
            (View::App(f, xs), View::App(g, ys)) => {
                f == g && deep(|| xs.iter().zip(ys).all(|(&x, &y)| self.unify(bank, sorts, (x, a.1), (y, b.1))))
            }
        }
    }

    fn bind(&mut self, bank: &Bank, sorts: &[u32], var: u32, value: Placed) -> bool {
        let sort = match bank.view(value.0) {
            View::Var(other) => self.vars[(other + value.1) as usize].0,
            View::App(symbol, _) => sorts[symbol.index()],
        };
        if sort != self.vars[var as usize].0 || self.occurs(bank, var, value) {
            return false;
        }
        self.vars[var as usize].1 = Some(value);
        self.trail.push(var);
        true
    }

    fn occurs(&mut self, bank: &Bank, var: u32, placed: Placed) -> bool {
        self.steps += 1;
        let (term, first) = self.follow(bank, placed);
        match bank.view(term) {
            _ if bank.is_ground(term) => false,
            _ if self.steps > MOST_STEPS => true,
            View::Var(other) => other + first == var,
            View::App(_, args) => deep(|| args.iter().any(|&arg| self.occurs(bank, var, (arg, first)))),
        }
    }

    /// The term with all bindings applied. The bindings must not change afterwards.
    pub(super) fn resolve(&mut self, bank: &mut Bank, placed: Placed) -> Term {
        let (term, first) = self.follow(bank, placed);
        let (symbol, args) = match (bank.view(term), self.resolved.get(&(term, first))) {
            (_, Some(&known)) => return known,
            (View::Var(var), _) => return bank.var(var + first),
            (View::App(symbol, args), _) => (symbol, args.to_vec()),
        };
        let args: Vec<Term> = deep(|| args.into_iter().map(|arg| self.resolve(bank, (arg, first))).collect());
        *self.resolved.entry((term, first)).or_insert(bank.app(symbol, &args))
    }
}
