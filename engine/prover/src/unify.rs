//! Unification of terms from two clauses, whose variables are told apart by a scope instead of being renamed.

use crate::clause::Lit;
use crate::terms::{Term, Terms};

/// Which premise a term's variables belong to: 0 or 1.
pub(crate) type Scope = u8;

/// Unifiers can be exponentially large as trees, so one unification may take no more ticks than this.
const MAX_TICKS: u64 = 500_000;

#[derive(Clone, Copy, Default)]
struct Slot {
    binding: Option<(Term, Scope)>,
    /// The variable's instance in the conclusion, once it was asked for.
    instance: Option<Term>,
}

#[derive(Default)]
pub(crate) struct Unifier {
    slots: Vec<Slot>,
    touched: Vec<usize>,
    next_var: u32,
    deadline: u64,
    /// Whether a unification was abandoned, so that an inference may be missing.
    pub gave_up: bool,
}

fn slot(number: u32, scope: Scope) -> usize {
    2 * number as usize + scope as usize
}

impl Unifier {
    /// Forgets the last unifier and looks for the most general one of `left` and `right`.
    pub(crate) fn unify(&mut self, terms: &Terms, left: (Term, Scope), right: (Term, Scope)) -> bool {
        for slot in self.touched.drain(..) {
            self.slots[slot] = Slot::default();
        }
        if self.slots.len() < 2 * terms.var_limit() {
            self.slots.resize(2 * terms.var_limit(), Slot::default());
        }
        self.next_var = 0;
        self.deadline = terms.ticks() + MAX_TICKS;
        self.extend(terms, left, right)
    }

    #[inline]
    fn resolve(&self, terms: &Terms, mut term: (Term, Scope)) -> (Term, Scope) {
        while terms[term.0].is_var
            && let Some(binding) = self.slots[slot(terms[term.0].head, term.1)].binding
        {
            term = binding;
        }
        term
    }

    fn is_exhausted(&mut self, terms: &Terms) -> bool {
        terms.tick(12);
        let exhausted = terms.ticks() > self.deadline;
        self.gave_up |= exhausted;
        exhausted
    }

    fn extend(&mut self, terms: &Terms, left: (Term, Scope), right: (Term, Scope)) -> bool {
        let (left, right) = (self.resolve(terms, left), self.resolve(terms, right));
        let (a, b) = (&terms[left.0], &terms[right.0]);
        if self.is_exhausted(terms) {
            false
        } else if left == right || (a.is_ground() && b.is_ground()) {
            left.0 == right.0
        } else if a.is_var || b.is_var {
            let (var, value) = if a.is_var { (left, right) } else { (right, left) };
            if a.sort != b.sort || self.occurs(terms, var, value) {
                return false;
            }
            let slot = slot(terms[var.0].head, var.1);
            self.slots[slot].binding = Some(value);
            self.touched.push(slot);
            true
        } else {
            let mut pairs = terms.args(left.0).iter().zip(terms.args(right.0));
            a.head == b.head && pairs.all(|(&a, &b)| self.extend(terms, (a, left.1), (b, right.1)))
        }
    }

    fn occurs(&mut self, terms: &Terms, var: (Term, Scope), term: (Term, Scope)) -> bool {
        let (term, scope) = self.resolve(terms, term);
        match &terms[term] {
            node if node.is_var => (term, scope) == var,
            node if node.is_ground() => false,
            _ => self.is_exhausted(terms) || terms.args(term).iter().any(|&arg| self.occurs(terms, var, (arg, scope))),
        }
    }

    /// Applies the unifier. The variables that it leaves are numbered from 0 in the order in which they are met.
    #[inline]
    pub(crate) fn apply(&mut self, terms: &mut Terms, term: Term, scope: Scope) -> Term {
        if terms[term].is_ground() { term } else { self.apply_open(terms, term, scope) }
    }

    fn apply_open(&mut self, terms: &mut Terms, term: Term, scope: Scope) -> Term {
        terms.tick(10);
        let node = &terms[term];
        if !node.is_var {
            return terms.map_args(term, |terms, arg| self.apply(terms, arg, scope));
        }
        let slot = slot(node.head, scope);
        let instance = match self.slots[slot] {
            Slot { instance: Some(instance), .. } => return instance,
            Slot { binding: Some((value, scope)), .. } => self.apply(terms, value, scope),
            _ => {
                self.touched.push(slot);
                self.next_var += 1;
                terms.var(self.next_var - 1, node.sort)
            }
        };
        self.slots[slot].instance = Some(instance);
        instance
    }

    pub(crate) fn apply_lit(&mut self, terms: &mut Terms, lit: Lit, scope: Scope) -> Lit {
        Lit::new(lit.positive, self.apply(terms, lit.left, scope), self.apply(terms, lit.right, scope))
    }
}
