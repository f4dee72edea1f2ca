//! Substitutions.

use planish_budget::deep;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::term::SMALL;
use crate::{Bank, Literal, Term, View};

/// Definition 2 of the paper, a *Metis substitution*: a finite map from variables to terms.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Subst {
    /// Sorted by variable, without repeats.
    bindings: Vec<(u32, Term)>,
}

impl Subst {
    /// The term that `var` is bound to.
    pub fn get(&self, var: u32) -> Option<Term> {
        self.bindings.binary_search_by_key(&var, |binding| binding.0).ok().map(|at| self.bindings[at].1)
    }

    /// The bindings, by increasing variable.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, Term)> + '_ {
        self.bindings.iter().copied()
    }

    /// Whether no variable is bound.
    pub fn is_empty(&self) -> bool {
        self.bindings.is_empty()
    }

    /// Definition 2 of the paper, the *composition* `self ∘ first`, restricted to `vars`: `C(σ₁ ∘ σ₂) = (Cσ₂)σ₁`.
    pub(crate) fn compose(&self, first: &Self, vars: &[u32], bank: &mut Bank) -> Self {
        let binding = |&var: &u32| {
            let term = first.get(var).unwrap_or_else(|| bank.var(var));
            (var, bank.apply(term, self))
        };
        vars.iter().map(binding).collect()
    }
}

/// The first binding of a variable wins.
impl FromIterator<(u32, Term)> for Subst {
    fn from_iter<I: IntoIterator<Item = (u32, Term)>>(bindings: I) -> Self {
        let mut bindings: Vec<_> = bindings.into_iter().collect();
        bindings.sort_by_key(|binding| binding.0);
        bindings.dedup_by_key(|binding| binding.0);
        Self { bindings }
    }
}

impl Bank {
    /// `Cσ`. For a pair that [`infer`](crate::infer) gives, this is the paper's *instantiated axiom clause*.
    pub fn instance(&mut self, clause: &[Literal], subst: &Subst) -> Vec<Literal> {
        clause.iter().map(|literal| Literal { atom: self.apply(literal.atom, subst), ..*literal }).collect()
    }

    /// Applies all bindings of `subst` at once, in time linear in `term` as a DAG.
    pub fn apply(&mut self, term: Term, subst: &Subst) -> Term {
        if subst.is_empty() { term } else { self.apply_shared(term, subst, &mut FxHashMap::default()) }
    }

    fn apply_shared(&mut self, term: Term, subst: &Subst, done: &mut FxHashMap<Term, Term>) -> Term {
        let (symbol, mut args) = match self.view(term) {
            _ if self.is_ground(term) => return term,
            View::Var(var) => return subst.get(var).unwrap_or(term),
            View::App(symbol, args) => (symbol, SmallVec::<[Term; 8]>::from_slice(args)),
        };
        if self.size(term) <= SMALL {
            args.iter_mut().for_each(|arg| *arg = self.apply_shared(*arg, subst, done));
            return self.app(symbol, &args);
        }
        if let Some(&result) = done.get(&term) {
            return result;
        }
        deep(|| args.iter_mut().for_each(|arg| *arg = self.apply_shared(*arg, subst, done)));
        let result = self.app(symbol, &args);
        done.insert(term, result);
        result
    }
}
