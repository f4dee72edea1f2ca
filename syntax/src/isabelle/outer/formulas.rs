//! From propositions as they are written to the formulas of facts.

use planish_budget::Budget;
use planish_hol::{Builtin, Error, Fact, Form, Name, Role, Term, TermKind, Type, Var};
use planish_typeinf::Constraint;
use rustc_hash::{FxHashMap, FxHashSet};

/// A formula whose variables are still free.
pub(super) struct Open {
    pub body: Term,
    /// Each variable to quantify, with the name to show for it.
    variables: Vec<(Var, Name)>,
    budget: Budget,
}

impl Open {
    /// `formula` without its first `parameters` quantifiers, whose variables are to be quantified again.
    pub fn new(formula: &Term, parameters: usize, budget: &Budget) -> Result<Self, Error> {
        let mut open = Self { body: formula.clone(), variables: Vec::new(), budget: budget.clone() };
        while open.variables.len() < parameters
            && let Form::Forall(predicate) = open.body.form()
            && let TermKind::Abs(binder, _) = predicate.kind()
        {
            budget.check()?;
            let var = Var::new(Name::generated(open.variables.len() as u64), binder.ty.clone());
            open.variables.push((var.clone(), binder.name.clone()));
            open.body = predicate.beta(&var.term())?;
        }
        Ok(open)
    }

    /// The name that the user gave to a variable of the body.
    pub fn name_of<'a>(&'a self, var: &'a Var) -> &'a Name {
        self.variables.iter().find(|(known, _)| known == var).map_or(&var.name, |(_, name)| name)
    }

    /// The local assumption that quantifies just the parameters.
    pub fn assumption(self, name: Name) -> Result<Fact, Error> {
        let order = occurring(&self.body);
        let (formula, arity) = self.quantified(&order)?;
        Fact::assumption(name, formula, arity)
    }

    /// The axiom that quantifies all free variables too. `name_of` knows the names of those written `?x`.
    pub fn axiom(
        mut self,
        name: Name,
        constraints: &[Constraint],
        role: Role,
        name_of: impl Fn(&Name) -> Option<Name>,
    ) -> Result<Fact, Error> {
        let (order, mut type_vars) = (occurring(&self.body), self.body.type_vars());
        self.variables.iter().for_each(|(var, _)| var.ty.collect_vars(&mut type_vars));
        let parameters: FxHashSet<&Var> = self.variables.iter().map(|(var, _)| var).collect();
        let free = order.iter().filter(|var| !parameters.contains(var));
        let named: Vec<_> = free.map(|var| (var.clone(), name_of(&var.name).unwrap_or(var.name.clone()))).collect();
        self.variables.extend(named);
        let relevant: Vec<_> = constraints.iter().filter(|(name, _)| type_vars.contains(name)).cloned().collect();
        self.body = constrained(&relevant, self.body)?;
        let (formula, arity) = self.quantified(&order)?;
        Fact::axiom(name, formula, arity, role)
    }

    fn quantified(mut self, order: &[Var]) -> Result<(Term, usize), Error> {
        let positions: FxHashMap<&Var, usize> = order.iter().zip(0..).collect();
        self.variables.sort_by_cached_key(|(var, _)| positions.get(var).copied().unwrap_or(usize::MAX));
        let indices = self.variables.iter().rev().map(|(var, _)| var).zip(0..).collect();
        let mut formula = self.indexed(&self.body, &indices, 0)?;
        for (var, name) in self.variables.iter().rev() {
            self.budget.check()?;
            formula = Term::binder(Builtin::Forall, Term::bind(Var::new(name.clone(), var.ty.clone()), formula)?)?;
        }
        Ok((formula, self.variables.len()))
    }

    /// Replaces all variables by their indices in one pass, where abstracting each in turn would copy the term as often.
    fn indexed(&self, term: &Term, indices: &FxHashMap<&Var, usize>, depth: usize) -> Result<Term, Error> {
        term.descend(|| match term.kind() {
            _ if !term.has_free_vars() => Ok(term.clone()),
            TermKind::Free(var) => {
                indices.get(var).map_or(Ok(term.clone()), |index| Term::bound(index + depth, var.ty.clone()))
            }
            TermKind::App(f, x) => Term::app(self.indexed(f, indices, depth)?, self.indexed(x, indices, depth)?),
            TermKind::Abs(var, body) => {
                let body = self.indexed(body, indices, depth + 1)?;
                self.budget.check()?;
                Term::bind(var.clone(), body)
            }
            _ => Ok(term.clone()),
        })
    }
}

/// The free variables in the order in which they were written: the value of a `let` comes before its body.
pub(super) fn occurring(term: &Term) -> Vec<Var> {
    let (mut found, mut seen, mut stack) = (Vec::new(), FxHashSet::default(), vec![term]);
    while let Some(term) = stack.pop() {
        match term.kind() {
            _ if !term.has_free_vars() => {}
            TermKind::Free(var) if seen.insert(var) => found.push(var.clone()),
            TermKind::App(f, x) if matches!(f.kind(), TermKind::Abs(..)) => stack.extend([f, x]),
            TermKind::App(f, x) => stack.extend([x, f]),
            TermKind::Abs(_, body) => stack.push(body),
            _ => {}
        }
    }
    found
}

/// The formula that says that a constraint is met.
pub(super) fn membership((name, class): &Constraint) -> Result<Term, Error> {
    Term::constant(class, [Type::var(name.clone())])
}

/// `formula` with a premise for each constraint.
pub(super) fn constrained(constraints: &[Constraint], formula: Term) -> Result<Term, Error> {
    constraints.iter().try_rfold(formula, |rest, constraint| Term::implies(membership(constraint)?, rest))
}
