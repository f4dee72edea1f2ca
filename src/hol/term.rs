//! Variables and terms.

use planish_hol::{self as inner, TermKind};

use super::{Builtin, Class, Constant, Type, text};
use crate::Error;

/// A variable. Variables of one name and different types are different.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Var(pub(crate) inner::Var);

impl Var {
    /// The variable with this name and type.
    pub fn new(name: &str, ty: &Type) -> Self {
        Self(inner::Var::new(name, ty.0.clone()))
    }

    /// The name.
    pub fn name(&self) -> &str {
        text(&self.0.name)
    }

    /// The type.
    pub fn ty(&self) -> Type {
        Type(self.0.ty.clone())
    }

    /// The variable as a term.
    pub fn term(&self) -> Term {
        Term(self.0.term())
    }
}

/// A well-typed term. `==` ignores the names of bound variables.
///
/// A constructor fails if the types do not fit, or if the term would be over 20,000 deep or have over 2²² nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub(crate) inner::Term);

/// The top of a [`Term`]. [`Term::ty`] gives the type of a constant's occurrence and of a wildcard.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermView {
    /// A variable.
    Var(Var),
    /// A declared constant.
    Const(Constant),
    /// A constant of the logic.
    Builtin(Builtin),
    /// The formula that says that the type belongs to the class.
    Member(Class, Type),
    /// A function and its argument.
    App(Term, Term),
    /// An abstraction. Its variable gets primes if a free variable of the body has its name.
    Abs(Var, Term),
    /// A wildcard of an [`Instance`](crate::Instance). The number tells it from the others of that proof.
    Wildcard(u64),
}

impl Term {
    pub(crate) fn new(built: Result<inner::Term, inner::Error>) -> Result<Self, Error> {
        built.map(Self).map_err(Error::from)
    }

    /// `self argument`
    pub fn apply(&self, argument: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::app(self.0.clone(), argument.0.clone()))
    }

    /// `λvar. body`
    pub fn lambda(var: &Var, body: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::abs(&var.0, &body.0))
    }

    /// `∀var. body`
    pub fn forall(var: &Var, body: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::forall(&var.0, &body.0))
    }

    /// `∃var. body`
    pub fn exists(var: &Var, body: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::exists(&var.0, &body.0))
    }

    /// `self = other`
    pub fn equals(&self, other: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::equals(self.0.clone(), other.0.clone()))
    }

    /// `¬ self`
    pub fn negated(&self) -> Result<Self, Error> {
        Self::new(self.0.negated())
    }

    /// `self ∧ other`
    pub fn and(&self, other: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::and(self.0.clone(), other.0.clone()))
    }

    /// `self ∨ other`
    pub fn or(&self, other: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::or(self.0.clone(), other.0.clone()))
    }

    /// `self ⟶ other`
    pub fn implies(&self, other: &Self) -> Result<Self, Error> {
        Self::new(inner::Term::implies(self.0.clone(), other.0.clone()))
    }

    /// The type.
    pub fn ty(&self) -> Type {
        Type(self.0.ty().clone())
    }

    /// The number of nodes of the term as a tree.
    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// The top of this term. It takes constant time, except that the body of an abstraction is copied.
    pub fn view(&self) -> TermView {
        match self.0.kind() {
            TermKind::Free(var) => var.name.number().map_or(TermView::Var(Var(var.clone())), TermView::Wildcard),
            TermKind::Const(constant, types) => match (constant.builtin(), &types[..]) {
                (Some(builtin), _) => TermView::Builtin(Builtin::of(builtin)),
                (None, [ty]) if constant.ty().is_bool() => TermView::Member(Class(constant.clone()), Type(ty.clone())),
                (None, _) => TermView::Const(Constant(constant.clone())),
            },
            TermKind::App(function, argument) => TermView::App(Self(function.clone()), Self(argument.clone())),
            TermKind::Abs(binder, _) => {
                let (var, body) = planish_driver::host::open_abstraction(&self.0, binder);
                TermView::Abs(Var(var), Self(body))
            }
            TermKind::Bound(_) => unreachable!("abstractions are opened before their bodies are handed out"),
        }
    }
}
