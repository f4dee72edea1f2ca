//! The variables of clauses. They have generated names, which keeps them apart from the fixed variables of the goal.

use planish_hol::{Error, Fact, Fresh, Name, Term, TermKind, TermSubst, Type, TypeSubst, Var};

/// Makes new clause variables.
#[derive(Default)]
pub(crate) struct Supply(Fresh);

impl Supply {
    pub(crate) fn var(&mut self, ty: &Type) -> Var {
        Var::new(self.0.name(), ty.clone())
    }

    /// A variable for each argument that a function of type `ty` takes.
    pub(crate) fn params(&mut self, ty: &Type) -> Vec<Var> {
        ty.uncurried().0.into_iter().map(|domain| self.var(domain)).collect()
    }

    /// `function x`, for a variable `x` that is added to `vars`.
    pub(crate) fn open(&mut self, function: &Term, vars: &mut Vec<Var>) -> Result<Term, Error> {
        vars.push(self.var(function.domain()?));
        function.beta(&vars[vars.len() - 1].term())
    }
}

/// Renames the type variables of `fact` to the generated names 0, 1, …, apart from the goal's.
pub fn canonical_types(fact: &Fact) -> TypeSubst {
    (0..).zip(fact.type_vars()).map(|(n, name)| (name.clone(), Type::var(Name::generated(n)))).collect()
}

pub(crate) fn is_clause_variable(term: &Term) -> bool {
    term.as_var().is_some_and(|var| var.name.is_generated())
}

/// The clause variable at the head of `term`, if that is flexible.
pub(crate) fn flex_head(term: &Term) -> Option<&Var> {
    term.head().as_var().filter(|var| var.name.is_generated())
}

pub(crate) fn is_function(var: &Var) -> bool {
    var.ty.as_fun().is_some()
}

/// Whether a clause variable has arguments somewhere in `term`.
pub(crate) fn applies_variable(term: &Term) -> bool {
    term.has_generated_vars() && term.any(|part| matches!(part.kind(), TermKind::App(f, _) if is_clause_variable(f)))
}

/// The clause variables of `term`, in order of first occurrence.
pub(crate) fn clause_vars(term: &Term) -> Vec<Var> {
    let mut vars = if term.has_generated_vars() { term.free_vars() } else { Vec::new() };
    vars.retain(|var| var.name.is_generated());
    vars
}

/// `term` with its clause variables numbered, so that variants are equal.
pub(crate) fn numbered(term: &Term) -> Result<Term, Error> {
    let number = |(n, var): (u64, Var)| (var.clone(), Var::new(Name::generated(n), var.ty).term());
    term.subst(&TermSubst::new((0..).zip(clause_vars(term)).map(number))?)
}
