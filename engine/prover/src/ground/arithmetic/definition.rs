//! The clauses of the laws that say what an operation such as `mod` or `floor` is.

use planish_fol::{Bank, Literal, Subst, Term, View};

use crate::Purpose;
use crate::ground::candidates::Rule;
use crate::ground::triggers::Pattern;

/// A clause about the term `f(x₁, …, xₙ)`, which has all its variables.
pub(in crate::ground) struct Definition {
    /// Its position among the rules.
    pub rule: usize,
    pub(super) literals: Vec<Literal>,
    subject: Term,
}

impl Definition {
    /// The rule at position `index`, if it is such a clause.
    pub(in crate::ground) fn of(bank: &Bank, index: usize, rule: &Rule) -> Option<Self> {
        let (Purpose::Defines(symbol), &[Pattern::Term(subject)]) = (rule.purpose?, &rule.triggers[0].first()?[..])
        else {
            return None;
        };
        let View::App(head, params) = bank.view(subject) else { return None };
        let is_plain = head == symbol && params.len() == rule.vars.len();
        is_plain.then(|| Self { rule: index, literals: rule.literals.clone(), subject })
    }

    /// The substitution under which it is about `term`.
    pub(in crate::ground) fn at(&self, bank: &Bank, term: Term) -> Option<Subst> {
        let (View::App(f, params), View::App(g, args)) = (bank.view(self.subject), bank.view(term)) else {
            return None;
        };
        (f == g).then_some(())?;
        let bind = |(&param, &arg)| if let View::Var(var) = bank.view(param) { Some((var, arg)) } else { None };
        params.iter().zip(args).map(bind).collect()
    }
}
