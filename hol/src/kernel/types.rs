//! Names, types and the substitution of types.

use super::*;

/// A name that a user wrote, or a generated one, which no text can spell.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    /// The hash of the text, or the number of a generated name.
    pub(crate) key: u64,
    pub(crate) text: Option<Arc<Box<str>>>,
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self { key: text.bytes().fold(0, |hash, byte| mix(hash, byte.into())), text: Some(Arc::new(text.into())) }
    }
}

/// Folds `value` into `hash`, with the same result on every machine.
pub(crate) fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// A type. Clones are cheap and share their parts.
#[derive(Clone, PartialEq, Eq)]
pub struct Type(Option<Arc<TypeNode>>);

/// The top of a [`Type`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeKind {
    /// Truth values.
    Bool,
    /// Functions from the first type to the second.
    Fun(Type, Type),
    /// A type variable.
    Var(Name),
    /// A type constructor with its arguments.
    App(Name, Box<[Type]>),
}

#[derive(Eq)]
pub(crate) struct TypeNode {
    pub kind: TypeKind,
    pub hash: u64,
    pub summary: TypeSummary,
    pub has_vars: bool,
}

impl Type {
    /// The type of formulas.
    pub const BOOL: Self = Self(None);

    pub(crate) fn new(kind: TypeKind) -> Self {
        let add = |(hash, has_vars), part: &Self| (mix(hash, part.node().hash), has_vars | part.node().has_vars);
        let (hash, has_vars) = match &kind {
            TypeKind::Bool => return Self::BOOL,
            TypeKind::Fun(domain, range) => add(add((1, false), domain), range),
            TypeKind::Var(name) => (mix(2, name.key), true),
            TypeKind::App(name, arguments) => arguments.iter().fold((mix(3, name.key), false), add),
        };
        Self(Some(Arc::new(TypeNode { summary: TypeSummary::of(&kind), kind, hash, has_vars })))
    }

    /// The type of functions from `domain` to `range`.
    pub fn fun(domain: Self, range: Self) -> Self {
        Self::new(TypeKind::Fun(domain, range))
    }

    /// A type variable.
    pub fn var(name: impl Into<Name>) -> Self {
        Self::new(TypeKind::Var(name.into()))
    }

    pub(crate) fn node(&self) -> &TypeNode {
        static BOOL: TypeNode = TypeNode { kind: TypeKind::Bool, hash: 0, summary: TypeSummary::LEAF, has_vars: false };
        self.0.as_deref().unwrap_or(&BOOL)
    }
}

impl PartialEq for TypeNode {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && self.summary.descend(|| self.kind == other.kind)
    }
}

/// A simultaneous substitution of types for type variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypeSubst(pub(crate) SmallVec<[(Name, Type); 2]>);

impl TypeSubst {
    /// The instance of `ty`.
    pub fn apply(&self, ty: &Type) -> Type {
        ty.node().summary.descend(|| match &ty.node().kind {
            _ if !ty.node().has_vars || self.0.is_empty() => ty.clone(),
            TypeKind::Var(name) => self.0.iter().find(|(key, _)| key == name).map_or(ty, |(_, new)| new).clone(),
            TypeKind::Fun(a, b) => Type::fun(self.apply(a), self.apply(b)),
            TypeKind::App(f, all) => Type::new(TypeKind::App(f.clone(), all.iter().map(|ty| self.apply(ty)).collect())),
            TypeKind::Bool => Type::BOOL,
        })
    }
}
