//! Replaces the defined operations of a clause by new variables, so that a solver can see through them.
//!
//! `x mod 3 ≠ 2` becomes `r ≠ 2`, with the conditions `r + 3 q = x`, `3 q ≤ x` and `x < 3 q + 3`. The result only guides
//! the search for witnesses, and no proof has it.

use planish_fol::{Arguments, Bank, Literal, Term, View};
use rustc_hash::FxHashMap;

use super::Definition;
use crate::Numbers;

/// The most terms that are replaced in one clause. A host's definition may be recursive.
const MOST_TERMS: usize = 16;

/// A clause without defined operations on its variables.
pub(in crate::ground) struct Purified {
    pub(super) literals: Vec<Literal>,
    /// Clauses that hold of the new variables.
    pub(super) conditions: Vec<Vec<Literal>>,
    pub(super) new_vars: Vec<u32>,
    /// The old variables that the replaced terms had.
    pub(super) inner_vars: Vec<u32>,
}

struct Purifier<'a> {
    bank: &'a mut Bank,
    numbers: &'a Numbers,
    definitions: &'a [Definition],
    sorts: &'a mut Vec<u32>,
    replaced: FxHashMap<Term, Term>,
    conditions: Vec<Vec<Literal>>,
}

impl Purified {
    /// `None` if nothing is replaced. `sorts` has the variables of `literals`, and gets the new ones.
    pub(in crate::ground) fn new(
        bank: &mut Bank,
        numbers: &Numbers,
        definitions: &[Definition],
        (literals, sorts): (&[Literal], &mut Vec<u32>),
    ) -> Option<Self> {
        let (first_new, (replaced, conditions)) = (sorts.len() as u32, Default::default());
        let mut purifier = Purifier { bank, numbers, definitions, sorts, replaced, conditions };
        let literals = purifier.clause(literals);
        let Purifier { replaced, conditions, .. } = purifier;
        let terms: Vec<_> = replaced.into_keys().map(|atom| Literal { positive: true, atom }).collect();
        let mut inner_vars = bank.vars(&terms);
        inner_vars.retain(|&var| var < first_new);
        let new_vars = (first_new..sorts.len() as u32).collect();
        (!terms.is_empty()).then_some(Self { literals, conditions, new_vars, inner_vars })
    }

    /// Its atoms, whose ground numbers must be read before it is evaluated.
    pub(in crate::ground) fn atoms(&self) -> impl Iterator<Item = Term> {
        self.conditions.iter().flatten().map(|literal| literal.atom)
    }
}

impl Purifier<'_> {
    fn clause(&mut self, literals: &[Literal]) -> Vec<Literal> {
        literals.iter().map(|literal| Literal { atom: self.term(literal.atom), ..*literal }).collect()
    }

    fn term(&mut self, term: Term) -> Term {
        let View::App(symbol, args) = self.bank.view(term) else { return term };
        if self.bank.is_ground(term) {
            return term;
        }
        let args: Arguments = Arguments::from(args).into_iter().map(|arg| self.term(arg)).collect();
        let term = self.bank.app(symbol, &args);
        if let Some(&known) = self.replaced.get(&term) {
            return known;
        }
        let instance = |it: &Definition| it.at(self.bank, term).map(|subst| self.bank.instance(&it.literals, &subst));
        let clauses: Vec<_> = self.definitions.iter().filter_map(instance).collect();
        if clauses.is_empty() || self.replaced.len() >= MOST_TERMS || self.numbers.is_linear(self.bank, term) {
            return term;
        }
        // An atom such as `even(x)` stays, and counts as a proposition.
        let mut replacement = term;
        if self.numbers.is_number(self.bank, term) {
            replacement = self.bank.var(self.sorts.len() as u32);
            self.sorts.push(self.numbers.sort(self.bank, term));
        }
        self.replaced.insert(term, replacement);
        for clause in clauses {
            let condition = self.clause(&clause);
            self.conditions.push(condition);
        }
        replacement
    }
}
