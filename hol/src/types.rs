//! Building types and taking them apart.

use std::hash::{Hash, Hasher};

use crate::summary::GENERATED_TYPE_VAR;
use crate::{Name, Type, TypeKind};

impl Type {
    /// The curried function type `a₁ ⇒ … ⇒ aₙ ⇒ result`.
    pub fn curried(arguments: impl IntoIterator<Item = Self, IntoIter: DoubleEndedIterator>, result: Self) -> Self {
        arguments.into_iter().rfold(result, |range, domain| Self::fun(domain, range))
    }

    /// A type constructor applied to `arguments`.
    pub fn app(name: impl Into<Name>, arguments: impl Into<Box<[Self]>>) -> Self {
        Self::new(TypeKind::App(name.into(), arguments.into()))
    }

    /// The top of this type.
    pub fn kind(&self) -> &TypeKind {
        &self.node().kind
    }

    /// Whether this is the type of formulas.
    pub fn is_bool(&self) -> bool {
        *self == Self::BOOL
    }

    /// The domain and range of a function type.
    pub fn as_fun(&self) -> Option<(&Self, &Self)> {
        match self.kind() {
            TypeKind::Fun(domain, range) => Some((domain, range)),
            _ => None,
        }
    }

    /// All argument types of a curried function type, and its result.
    pub fn uncurried(&self) -> (Vec<&Self>, &Self) {
        let (mut arguments, mut result) = (Vec::new(), self);
        while let Some((domain, range)) = result.as_fun() {
            arguments.push(domain);
            result = range;
        }
        (arguments, result)
    }

    /// The arguments of the top constructor. Those of a function type are its domain and range.
    pub fn arguments(&self) -> impl Iterator<Item = &Self> {
        let (first, rest): (_, &[Self]) = match self.kind() {
            TypeKind::Fun(domain, range) => (Some(domain), std::slice::from_ref(range)),
            TypeKind::App(_, arguments) => (None, arguments),
            TypeKind::Bool | TypeKind::Var(_) => (None, &[]),
        };
        first.into_iter().chain(rest)
    }

    /// The corresponding arguments of two types with the same top constructor.
    pub fn zip<'a>(&'a self, other: &'a Self) -> Option<impl Iterator<Item = (&'a Self, &'a Self)>> {
        let same = match (self.kind(), other.kind()) {
            (TypeKind::Bool, TypeKind::Bool) | (TypeKind::Fun(..), TypeKind::Fun(..)) => true,
            (TypeKind::App(f, xs), TypeKind::App(g, ys)) => f == g && xs.len() == ys.len(),
            _ => false,
        };
        same.then(|| self.arguments().zip(other.arguments()))
    }

    /// Whether a type variable occurs.
    pub fn has_vars(&self) -> bool {
        self.node().has_vars
    }

    /// Whether a type variable with a generated name occurs.
    pub fn has_generated_vars(&self) -> bool {
        self.node().summary.flags & GENERATED_TYPE_VAR != 0
    }

    /// The type variables, in order of first occurrence.
    pub fn vars(&self) -> Vec<Name> {
        let mut found = Vec::new();
        self.collect_vars(&mut found);
        found
    }

    /// Adds the type variables that `found` lacks, in order of first occurrence.
    pub fn collect_vars(&self, found: &mut Vec<Name>) {
        match self.kind() {
            _ if !self.has_vars() => {}
            TypeKind::Var(name) if !found.contains(name) => found.push(name.clone()),
            _ => self.node().summary.descend(|| self.arguments().for_each(|ty| ty.collect_vars(found))),
        }
    }

    /// The number of nodes of the type as a tree, saturating.
    pub fn size(&self) -> usize {
        self.node().summary.size as usize
    }
}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.node().hash);
    }
}
