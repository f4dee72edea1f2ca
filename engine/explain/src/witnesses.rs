//! Names for Skolem terms, and what each of them stands for.

use planish_budget::deep;
use planish_decode::readable;
use planish_encode::Generated;
use planish_hol::{Error, Name, Problem, Term, TermKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::outline::signed;

pub(crate) struct Witnesses<'a> {
    generated: &'a Generated,
    /// The Skolem terms for the goal's variables.
    arbitrary: &'a [Term],
    taken: FxHashSet<Name>,
    names: FxHashMap<Term, Term>,
    /// The named witnesses, each after those that its property mentions. One without a property is arbitrary.
    pub introduced: Vec<(Term, Option<Term>)>,
}

impl<'a> Witnesses<'a> {
    pub(crate) fn new(problem: &Problem, generated: &'a Generated, arbitrary: &'a [Term]) -> Self {
        let parts = problem.facts.iter().map(|fact| fact.formula()).chain(&problem.goal).flat_map(Term::subterms);
        let names = parts.filter_map(|part| part.as_const().map(|it| it.name()).or(part.as_var().map(|it| &it.name)));
        let taken = names.cloned().collect();
        Self { generated, arbitrary, taken, names: FxHashMap::default(), introduced: Vec::new() }
    }

    /// `term` with a name for each Skolem term. One that depends on a bound variable is a named function of it.
    pub(crate) fn named(&mut self, term: &Term) -> Result<Term, Error> {
        term.replace(&mut |part| self.generated.is_skolem_term(part).then(|| deep(|| self.name(part))).transpose())
    }

    fn name(&mut self, skolem: &Term) -> Result<Term, Error> {
        if let Some(name) = self.names.get(skolem) {
            return Ok(name.clone());
        }
        let no_choice = || Error::rule("explain", "a Skolem term is not defined by choice");
        let (head, arguments) = skolem.spine();
        let definition = head.unfolded()?.ok_or_else(no_choice)?;
        let mut choice = arguments.into_iter().try_fold(definition, |function, argument| function.beta(argument))?;
        let mut parameters = Vec::new();
        while let TermKind::Abs(var, _) = choice.kind() {
            let parameter = Var::new(self.fresh(var.name.text().unwrap_or("Y"), true), var.ty.clone()).term();
            choice = choice.beta(&parameter)?;
            parameters.push(parameter);
        }
        let TermKind::App(_, predicate) = choice.kind() else { return Err(no_choice()) };
        let hint = if let TermKind::Abs(var, _) = predicate.kind() { var.name.text() } else { None };
        let is_arbitrary = self.arbitrary.contains(skolem);
        let name = Var::new(self.fresh(hint.unwrap_or("w"), !is_arbitrary), skolem.ty().clone()).term();
        self.names.insert(skolem.clone(), name.clone());
        let witness = name.clone().apply(parameters)?;
        let property = match is_arbitrary {
            true => None,
            false => Some(self.named(&signed(true, &readable(&predicate.beta(&witness)?, self.generated)?)?)?),
        };
        self.introduced.push((witness, property));
        Ok(name)
    }

    /// A new name like `hint`. A number keeps a witness apart from the bound variable that it is named after.
    fn fresh(&mut self, hint: &str, numbered: bool) -> Name {
        let separator = if hint.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let (mut name, mut number) = (Name::new(hint), 0);
        while (numbered && number == 0) || !self.taken.insert(name.clone()) {
            number += 1;
            name = Name::new(&format!("{hint}{separator}{number}"));
        }
        name
    }
}
