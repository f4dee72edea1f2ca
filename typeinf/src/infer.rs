//! Type inference: from pre-terms to terms.

use std::cell::Cell;
use std::ops::Range;

use indexmap::IndexSet;
use planish_budget::{Budget, deep};
use planish_hol::{Constant, Error, Fresh, NODE_BYTES, Name, Term, TermKind, Type, TypeKind, TypeSubst, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::unify::any_unknown;
use crate::{Class, Constraint, LET_MARK, PreKind, PreTerm, Scope, Unifier};

/// Why a pre-term has no type. The caller words it, since it knows the user's notation.
#[derive(Clone, Debug)]
pub struct TypeError {
    /// The bytes of the term at fault.
    pub span: Range<usize>,
    /// What is wrong with it.
    pub fault: Fault,
}

/// What is wrong with a term.
#[derive(Clone, Debug)]
pub enum Fault {
    /// It has another type than its place asks for.
    Clash {
        /// What the place asks for.
        expected: Type,
        /// What the term has.
        found: Type,
    },
    /// It is applied, but has this type.
    NotAFunction(Type),
    /// It needs this type to be of this class.
    NoInstance(Type, Class),
    /// It is this name, which the scope [hides](Scope::hide).
    Hidden(Name),
    /// It has more than [`MAX_TYPE_VARS`] type variables.
    TooManyTypeVars,
    /// It is past a limit, or the budget ran out.
    Other(Error),
}

/// A checked pre-term, whose types later ones may still refine.
#[derive(Clone, Debug)]
pub struct Pending(Range<usize>);

/// One step in building a term, in postfix order.
enum Step {
    Free(Var),
    Bound(usize, Type),
    Const(Constant, Vec<Type>),
    Term(Term),
    App,
    Abs(Var),
}

/// Infers the types of several pre-terms that share their free variables and type variables.
#[derive(Default)]
pub struct Inference {
    scope: Scope,
    budget: Budget,
    unifier: Unifier,
    /// For each representative of a class of equal unknowns, how many others the class has.
    class_sizes: FxHashMap<Type, usize>,
    fresh: Fresh,
    /// The variables that the scope lacks, in order of first mention.
    variables: Vec<Var>,
    positions: FxHashMap<Name, usize>,
    wildcards: Vec<(Name, Var)>,
    /// The type variables that were written and are not fixed.
    written: IndexSet<Name>,
    constraints: IndexSet<Constraint>,
    /// The constants that occur only at their declared types.
    pinned: FxHashSet<Constant>,
    /// The class of the one new type variable.
    common: Option<Class>,
    obligations: Vec<(Range<usize>, Type, Class)>,
    binders: Vec<(Option<Name>, Type)>,
    steps: Vec<(Range<usize>, Step)>,
    /// The nodes that have been visited, beside those that the unifier counts.
    work: Cell<usize>,
    /// The sum of both at which to look at the budget again.
    next_poll: Cell<usize>,
}

/// The most type variables of a formula.
pub const MAX_TYPE_VARS: usize = 2500;

/// How many nodes are visited between two looks at the budget.
const POLL: usize = 1024;

fn at(span: &Range<usize>) -> impl Fn(Error) -> TypeError {
    move |error| TypeError { span: span.clone(), fault: Fault::Other(error) }
}

impl Inference {
    /// An inference that knows nothing beyond `scope`.
    pub fn new(scope: &Scope, budget: &Budget) -> Self {
        Self { scope: scope.clone(), budget: budget.clone(), next_poll: POLL.into(), ..Self::default() }
    }

    /// A type that is yet to be found.
    pub fn unknown(&mut self) -> Type {
        Type::var(self.fresh.name())
    }

    /// The type variable that the user wrote at `span` with these classes, which then hold wherever it occurs.
    pub fn type_var(&mut self, name: Name, classes: Vec<Class>, span: Range<usize>) -> Type {
        let ty = Type::var(name.clone());
        if self.scope.is_fixed_type(&name) {
            self.obligations.extend(classes.into_iter().map(|class| (span.clone(), ty.clone(), class)));
            return ty;
        }
        self.constraints.extend(classes.into_iter().map(|class| (name.clone(), class)));
        self.written.insert(name);
        ty
    }

    /// Lets `constant` occur only at its declared type, whose variables count as written at `span`.
    pub fn pin(&mut self, constant: &Constant, span: &Range<usize>) {
        for param in constant.params() {
            let classes = self.scope.constraints(constant).iter().filter(|(name, _)| name == param);
            self.type_var(param.clone(), classes.map(|(_, class)| class.clone()).collect(), span.clone());
        }
        self.pinned.insert(constant.clone());
    }

    /// Makes all types that stay unknown one type variable of `class`, as within the declaration of that class.
    pub fn within_class(&mut self, class: Option<&Class>) {
        self.common = class.cloned();
    }

    /// Introduces a variable, which hides any constant or fixed variable of its name.
    pub fn declare(&mut self, var: Var) {
        self.positions.insert(var.name.clone(), self.variables.len());
        self.variables.push(Var::new(self.scope.new_name(&var.name), var.ty));
    }

    /// Checks that `term` can have the type `expected`.
    pub fn check(&mut self, term: &PreTerm, expected: &Type) -> Result<Pending, TypeError> {
        let start = self.steps.len();
        let found = self.infer(term)?;
        self.unify(expected, &found, &term.span)?;
        Ok(Pending(start..self.steps.len()))
    }

    /// Makes `found`, the type of what is written at `span`, equal to `expected`.
    pub fn unify(&mut self, expected: &Type, found: &Type, span: &Range<usize>) -> Result<(), TypeError> {
        let (expected, found) = self.oriented(expected, found);
        self.unifier.unify(&expected, &found).map_err(|error| match error {
            Error::TypeMismatch { expected, found, .. } => {
                TypeError { span: span.clone(), fault: Fault::Clash { expected, found } }
            }
            other => at(span)(other),
        })
    }

    /// Union by size. Of two unknowns the unifier binds the second, so that should be the one with the smaller class.
    fn oriented(&mut self, expected: &Type, found: &Type) -> (Type, Type) {
        let mut pair = [expected, found].map(|ty| self.unifier.shallow(ty).clone());
        let is_unknown = |ty: &Type| matches!(ty.kind(), TypeKind::Var(name) if name.is_generated());
        if pair.iter().all(is_unknown) && pair[0] != pair[1] {
            let [first, second] = pair.each_ref().map(|ty| self.class_sizes.remove(ty).unwrap_or(0));
            if first < second {
                pair.reverse();
            }
            self.class_sizes.insert(pair[0].clone(), first + second + 1);
        }
        pair.into()
    }

    fn infer(&mut self, term: &PreTerm) -> Result<Type, TypeError> {
        let span = &term.span;
        self.poll(1 + self.binders.len() + self.wildcards.len()).map_err(at(span))?;
        let (step, ty) = match term.kind() {
            PreKind::Name(name) => self.resolve_name(name, span)?,
            PreKind::Bound(index) => {
                let (_, ty) = self.binders.iter().rev().nth(*index).ok_or(Error::LooseBound).map_err(at(span))?;
                (Step::Bound(*index, ty.clone()), ty.clone())
            }
            PreKind::Const(constant) => self.instantiate(constant, span),
            PreKind::Term(term) => (Step::Term(term.clone()), term.ty().clone()),
            PreKind::Wildcard(name) => free(self.wildcard(name.as_ref())),
            PreKind::App(function, argument) => (Step::App, deep(|| self.infer_application(function, argument))?),
            PreKind::Abs(name, ty, body) => {
                let domain = ty.clone().unwrap_or_else(|| self.unknown());
                self.binders.push((name.clone(), domain.clone()));
                let range = deep(|| self.infer(body));
                self.binders.pop();
                let hint = name.clone().unwrap_or_else(|| "u".into());
                (Step::Abs(Var::new(hint, domain.clone())), Type::fun(domain, range?))
            }
            PreKind::Typed(inner, ty) => return deep(|| self.check(inner, ty)).map(|_| ty.clone()),
            PreKind::Outside(inner) => {
                let hidden = self.binders.last_mut().and_then(|(name, _)| name.take());
                let ty = deep(|| self.infer(inner));
                if let Some((name, _)) = self.binders.last_mut() {
                    *name = hidden;
                }
                return ty;
            }
            PreKind::Let(function) => {
                let ty = deep(|| self.infer(function))?;
                if let Some((_, Step::Abs(var))) = self.steps.iter_mut().rfind(|(_, step)| matches!(step, Step::Abs(_)))
                {
                    var.name = Name::new(&format!("{}{LET_MARK}", var.name));
                }
                return Ok(ty);
            }
        };
        if let Step::Const(constant, types) = &step
            && !types.is_empty()
        {
            self.poll(constant.ty().size()).map_err(at(span))?;
        }
        self.steps.push((span.clone(), step));
        Ok(ty)
    }

    fn infer_application(&mut self, function: &PreTerm, argument: &PreTerm) -> Result<Type, TypeError> {
        let ty = self.infer(function)?;
        let (domain, range) = match self.unifier.shallow(&ty).as_fun() {
            Some((domain, range)) => (domain.clone(), range.clone()),
            None => {
                let (domain, range) = (self.unknown(), self.unknown());
                if self.unifier.unify(&Type::fun(domain.clone(), range.clone()), &ty).is_err() {
                    let ty = self.resolve(&ty).map_err(at(&function.span))?;
                    return Err(TypeError { span: function.span.clone(), fault: Fault::NotAFunction(ty) });
                }
                (domain, range)
            }
        };
        self.check(argument, &domain).map(|_| range)
    }

    fn resolve_name(&mut self, name: &Name, span: &Range<usize>) -> Result<(Step, Type), TypeError> {
        let mut binders = self.binders.iter().rev().enumerate();
        if let Some((index, (_, ty))) = binders.find(|(_, (bound, _))| bound.as_ref() == Some(name)) {
            return Ok((Step::Bound(index, ty.clone()), ty.clone()));
        }
        let local = self.positions.get(name).map(|&position| &self.variables[position]);
        if let Some(var) = local.or_else(|| self.scope.variable(name)) {
            return Ok(free(var.clone()));
        }
        if let Some(constant) = self.scope.constant(name).cloned() {
            return Ok(self.instantiate(&constant, span));
        }
        if self.scope.is_hidden(name) {
            return Err(TypeError { span: span.clone(), fault: Fault::Hidden(name.clone()) });
        }
        let var = Var::new(name.clone(), self.unknown());
        self.declare(var.clone());
        Ok(free(var))
    }

    fn instantiate(&mut self, constant: &Constant, span: &Range<usize>) -> (Step, Type) {
        let is_pinned = self.pinned.contains(constant);
        let instance = |param: &Name| if is_pinned { Type::var(param.clone()) } else { self.unknown() };
        let types: Vec<Type> = constant.params().iter().map(instance).collect();
        let subst = TypeSubst::zip(constant.params(), &types);
        for (param, class) in self.scope.constraints(constant) {
            self.obligations.extend(subst.get(param).map(|ty| (span.clone(), ty.clone(), class.clone())));
        }
        (Step::Const(constant.clone(), types), subst.apply(constant.ty()))
    }

    fn wildcard(&mut self, name: Option<&Name>) -> Var {
        if let Some((_, var)) = self.wildcards.iter().find(|(known, _)| Some(known) == name) {
            return var.clone();
        }
        let var = Var::new(self.fresh.name(), self.unknown());
        self.wildcards.extend(name.map(|name| (name.clone(), var.clone())));
        var
    }

    /// The name that the user gave to the wildcard that became the variable `generated`.
    pub fn wildcard_name(&self, generated: &Name) -> Option<&Name> {
        self.wildcards.iter().find(|(_, var)| var.name == *generated).map(|(name, _)| name)
    }

    /// Whether the user wrote this type variable, which the scope lacks.
    pub fn is_written(&self, name: &Name) -> bool {
        self.written.contains(name)
    }

    /// Turns each type that is still unknown into a new type variable: `'a`, `'b` and so on.
    ///
    /// Returns the type variables that the scope lacks, and the constraints on them, both written and inferred.
    pub fn generalize(&mut self, span: &Range<usize>) -> Result<(Vec<Name>, Vec<Constraint>), TypeError> {
        let used = self.steps.iter().flat_map(|(_, step)| match step {
            Step::Free(var) | Step::Abs(var) => std::slice::from_ref(&var.ty),
            Step::Const(_, types) => types,
            _ => &[],
        });
        let types: Vec<Type> = self.variables.iter().map(|var| &var.ty).chain(used).cloned().collect();
        let letter = |n: usize| char::from(b'a' + (n % 26) as u8);
        let candidates = (0..).map(|n| if n < 26 { format!("'{}", letter(n)) } else { format!("'t{n}") });
        let (scope, written) = (self.scope.clone(), self.written.clone());
        let mut unused = candidates
            .map(|text| Name::new(&text))
            .filter(|name| !scope.is_fixed_type(name) && !written.contains(name));
        let mut names = Vec::from_iter(written.iter().cloned());
        for ty in &types {
            let mut found = IndexSet::new();
            any_unknown(&self.resolve(ty).map_err(at(span))?, &mut |unknown| {
                found.insert(unknown.clone());
                found.len() > MAX_TYPE_VARS
            });
            if names.len() + found.len() > MAX_TYPE_VARS {
                return Err(TypeError { span: span.clone(), fault: Fault::TooManyTypeVars });
            }
            for (unknown, name) in found.into_iter().zip(&mut unused) {
                names.extend((self.common.is_none() || names.is_empty()).then_some(name));
                self.unify(&Type::var(names[names.len() - 1].clone()), &Type::var(unknown), span)?;
            }
        }
        if let Some(class) = &self.common {
            self.constraints.extend(names.iter().map(|name| (name.clone(), class.clone())));
        }
        Ok((names, self.solve_obligations()?))
    }

    /// A type variable that the user wrote has just the classes written for it; any other gets those that it needs.
    fn solve_obligations(&self) -> Result<Vec<Constraint>, TypeError> {
        let (classes, mut constraints) = (&self.scope.classes, Vec::from_iter(self.constraints.clone()));
        for (span, ty, class) in &self.obligations {
            let lacking = |(ty, class)| TypeError { span: span.clone(), fault: Fault::NoInstance(ty, class) };
            let ty = self.poll(POLL / 32).and_then(|()| self.resolve(ty)).map_err(at(span))?;
            for (name, class) in classes.reduce(&ty, class).map_err(lacking)? {
                let mut known = constraints.iter().chain(self.scope.assumed.iter());
                if known.any(|(other, subclass)| *other == name && classes.is_subclass(subclass, &class)) {
                    continue;
                }
                if self.written.contains(&name) || self.scope.is_fixed_type(&name) {
                    return Err(lacking((Type::var(name), class)));
                }
                constraints.push((name, class));
            }
        }
        Ok(constraints)
    }

    /// `ty` with all that is known by now.
    pub fn resolve(&self, ty: &Type) -> Result<Type, Error> {
        let resolved = self.unifier.resolve(ty)?;
        self.poll(resolved.size()).map(|()| resolved)
    }

    /// The variables that were declared or met and that the scope lacks, in order of first mention.
    pub fn variables(&self) -> Result<Vec<Var>, Error> {
        self.variables.iter().map(|var| self.resolve_var(var)).collect()
    }

    /// The term with all that is known by now. Wildcards and unknown types have generated names.
    pub fn term(&self, pending: &Pending) -> Result<Term, TypeError> {
        let mut stack = Vec::new();
        for (span, step) in self.steps.get(pending.0.clone()).into_iter().flatten() {
            let term = self.build(step, &mut stack).and_then(|term| self.charged(term)).map_err(at(span))?;
            stack.push(term);
        }
        stack.pop().ok_or(Error::LooseBound).map_err(at(&(0..0)))
    }

    fn build(&self, step: &Step, stack: &mut Vec<Term>) -> Result<Term, Error> {
        let mut pop = || stack.pop().ok_or(Error::LooseBound);
        match step {
            Step::Free(var) => Ok(self.resolve_var(var)?.term()),
            Step::Bound(index, ty) => Term::bound(*index, self.resolve(ty)?),
            Step::Const(constant, types) => {
                Term::constant(constant, types.iter().map(|ty| self.resolve(ty)).collect::<Result<Box<_>, _>>()?)
            }
            Step::Term(term) => Ok(term.clone()),
            Step::App => pop().and_then(|argument| Term::app(pop()?, argument)),
            Step::Abs(var) => Term::bind(self.resolve_var(var)?, pop()?),
        }
    }

    fn resolve_var(&self, var: &Var) -> Result<Var, Error> {
        Ok(Var::new(var.name.clone(), self.resolve(&var.ty)?))
    }

    /// Counts the top of a new term. A leaf has a type of its own, and a binder has walked its body.
    fn charged(&self, term: Term) -> Result<Term, Error> {
        let (nodes, walked) = match term.kind() {
            TermKind::App(..) => (1, 1),
            TermKind::Abs(var, body) => (2 + var.ty.size(), body.size()),
            TermKind::Const(_, types) if types.is_empty() => (1, 1),
            _ => (1 + term.ty().size() / 2, 1),
        };
        self.budget.charge(nodes * NODE_BYTES)?;
        self.poll(walked).map(|()| term)
    }

    fn poll(&self, nodes: usize) -> Result<(), Error> {
        self.work.set(self.work.get() + nodes);
        let work = self.work.get() + self.unifier.work;
        if work >= self.next_poll.get() {
            self.next_poll.set(work + POLL);
            self.budget.check_memory((self.steps.len() + self.unifier.kept) * NODE_BYTES)?;
        }
        Ok(())
    }
}

fn free(var: Var) -> (Step, Type) {
    let ty = var.ty.clone();
    (Step::Free(var), ty)
}
