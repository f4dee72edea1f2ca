//! From propositions as they are written to the formulas of facts.

use planish_budget::Budget;
use planish_hol::{Builtin, Error, Fact, Form, Meta, NODE_BYTES, Name, Role, Term, TermKind, Type, Var};
use planish_typeinf::Constraint;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inner::{Checked, Reader};
use planish_text::ReadError;

/// A formula whose variables are still free.
pub(super) struct Open {
    pub body: Term,
    /// Each variable to quantify, with the name to show for it.
    variables: Vec<(Var, Name)>,
    budget: Budget,
    /// How many `⟶` and `∀` its conclusion starts with, if it stands in a theory.
    connectives: Option<usize>,
    type_names: Vec<(Name, Name)>,
}

impl Reader<'_> {
    /// A proposition of a theory, without its outermost `⋀`.
    pub(super) fn open(&self, checked: &Checked) -> Result<Open, ReadError> {
        let formula = self.term(checked)?;
        let open = self.opened(&formula, checked.parameters);
        let open = open.map_err(|error| self.source.refusal(checked.span.clone(), error))?;
        let connectives = Some(leading(&formula).saturating_sub(checked.depth));
        Ok(Open { connectives, type_names: self.type_names.clone(), ..open })
    }

    /// `formula` without its first `parameters` quantifiers, whose variables are to be quantified again, like each `?x`.
    pub(super) fn opened(&self, formula: &Term, parameters: usize) -> Result<Open, Error> {
        let binders = formula.universal_prefix(parameters).0.into_iter().zip(0..);
        let opened =
            |(binder, number): (&Var, u64)| (Var::new(Name::generated(number), binder.ty.clone()), binder.name.clone());
        let mut variables: Vec<_> = binders.map(opened).collect();
        let body = formula.specialized(&variables.iter().map(|(var, _)| var.term()).collect::<Vec<_>>())?;
        if formula.has_generated_vars() {
            let schematic = |var: Var| self.inference.wildcard_name(&var.name).map(|name| (var, name.clone()));
            variables.extend(formula.free_vars().into_iter().filter_map(schematic));
        }
        Ok(Open { body, variables, budget: self.budget.clone(), connectives: None, type_names: Vec::new() })
    }
}

/// How many premises and universal quantifiers `formula` starts with.
fn leading(formula: &Term) -> usize {
    let rests = std::iter::successors(Some(formula), |rest| match (rest.form(), rest.universal_prefix(1)) {
        (Form::Implies(_, conclusion), _) => Some(conclusion),
        (_, (binder, body)) => binder.first().map(|_| body),
    });
    rests.count() - 1
}

impl Open {
    /// The name that the user gave to a variable of the body.
    pub(super) fn name_of<'a>(&'a self, var: &'a Var) -> &'a Name {
        self.variables.iter().find(|(known, _)| known == var).map_or(&var.name, |(_, name)| name)
    }

    /// The local assumption that quantifies just the parameters.
    pub(super) fn assumption(self, name: Name) -> Result<Fact, Error> {
        let order = occurring(&self.body);
        let (formula, arity, meta) = self.quantified(&order)?;
        Ok(Fact::assumption(name, formula, arity)?.with_meta(meta))
    }

    /// The axiom that quantifies all free variables too.
    pub(super) fn axiom(mut self, name: Name, constraints: &[Constraint], role: Role) -> Result<Fact, Error> {
        let (order, mut type_vars) = (occurring(&self.body), self.body.type_vars());
        self.variables.iter().for_each(|(var, _)| var.ty.collect_vars(&mut type_vars));
        let parameters: FxHashSet<&Var> = self.variables.iter().map(|(var, _)| var).collect();
        let free = order.iter().filter(|var| !parameters.contains(var));
        let named: Vec<_> = free.map(|var| (var.clone(), var.name.clone())).collect();
        self.variables.extend(named);
        self.type_names.retain(|(own, _)| type_vars.contains(own));
        self.type_names.shrink_to_fit();
        let relevant: Vec<_> = constraints.iter().filter(|(name, _)| type_vars.contains(name)).cloned().collect();
        self.body = constrained(&relevant, self.body)?;
        let (formula, arity, meta) = self.quantified(&order)?;
        Ok(Fact::axiom(name, formula, arity, role)?.with_meta(meta))
    }

    fn quantified(mut self, order: &[Var]) -> Result<(Term, usize, Option<Meta>), Error> {
        let depth = self.connectives.map(|connectives| leading(&self.body).saturating_sub(connectives));
        let meta = depth.map(|depth| Meta { depth, type_names: self.type_names });
        let positions: FxHashMap<&Var, usize> = order.iter().zip(0..).collect();
        self.variables.sort_by_cached_key(|(var, _)| positions.get(var).copied().unwrap_or(usize::MAX));
        let (vars, binders): (Vec<_>, Vec<_>) =
            self.variables.into_iter().map(|(var, name)| (var.clone(), Var::new(name, var.ty))).unzip();
        self.budget.charge(if vars.is_empty() { 0 } else { (self.body.size() + 4 * vars.len()) * NODE_BYTES })?;
        Ok((Term::bind_all(Some(Builtin::Forall), &binders, self.body.indexed(&vars)?)?, vars.len(), meta))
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
