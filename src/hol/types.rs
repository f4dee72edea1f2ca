//! Types.

use planish_hol::{self as inner, TypeKind};

use super::text;

/// A polymorphic type. [`Library::ty`](crate::Library::ty) applies a type constructor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type(pub(crate) inner::Type);

/// The top of a [`Type`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypeView<'a> {
    /// Truth values.
    Bool,
    /// Functions from the first type to the second.
    Fun(Type, Type),
    /// A type variable.
    Var(&'a str),
    /// A type constructor with its arguments.
    App(&'a str, Vec<Type>),
    /// A type that a proof left open, for which any will do. The number tells it from the others of that proof.
    Open(u64),
}

impl Type {
    /// The type of formulas.
    pub fn bool() -> Self {
        Self(inner::Type::BOOL)
    }

    /// The type of functions from `domain` to `range`.
    pub fn fun(domain: &Self, range: &Self) -> Self {
        Self(inner::Type::fun(domain.0.clone(), range.0.clone()))
    }

    /// A type variable. Text can spell it if its name starts with `'`.
    pub fn var(name: &str) -> Self {
        Self(inner::Type::var(name))
    }

    /// The top of this type.
    pub fn view(&self) -> TypeView<'_> {
        match self.0.kind() {
            TypeKind::Bool => TypeView::Bool,
            TypeKind::Fun(domain, range) => TypeView::Fun(Self(domain.clone()), Self(range.clone())),
            TypeKind::Var(name) => name.number().map_or(TypeView::Var(text(name)), TypeView::Open),
            TypeKind::App(name, arguments) => TypeView::App(text(name), arguments.iter().cloned().map(Self).collect()),
        }
    }
}
