//! Polymorphic types.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use planish_budget::deep;

use crate::name::{Name, mix};

/// The largest type that a term may have, in nodes of its tree.
pub const MAX_TYPE_SIZE: usize = 1 << 16;

/// A type. Clones are cheap and share their parts.
#[derive(Clone)]
pub struct Type(Option<Arc<Node>>);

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

struct Node {
    kind: TypeKind,
    hash: u64,
    size: u32,
    flags: u8,
}

pub(crate) const TYPE_VAR: u8 = 1;
pub(crate) const GENERATED_TYPE_VAR: u8 = 2;

impl Type {
    /// The type of formulas.
    pub const BOOL: Self = Self(None);

    /// The type of functions from `domain` to `range`.
    pub fn fun(domain: Self, range: Self) -> Self {
        let node = Node::over(1, [&domain, &range]);
        Self(Some(Arc::new(node.with(TypeKind::Fun(domain, range)))))
    }

    /// The curried function type `a₁ ⇒ … ⇒ aₙ ⇒ result`.
    pub fn curried(arguments: impl IntoIterator<Item = Self, IntoIter: DoubleEndedIterator>, result: Self) -> Self {
        arguments.into_iter().rfold(result, |range, domain| Self::fun(domain, range))
    }

    /// A type variable.
    pub fn var(name: impl Into<Name>) -> Self {
        let name = name.into();
        let flags = if name.is_generated() { TYPE_VAR | GENERATED_TYPE_VAR } else { TYPE_VAR };
        Self(Some(Arc::new(Node { hash: mix(2, name.key()), size: 1, flags, kind: TypeKind::Var(name) })))
    }

    /// A type constructor applied to `arguments`.
    pub fn app(name: impl Into<Name>, arguments: impl Into<Box<[Self]>>) -> Self {
        let (name, arguments) = (name.into(), arguments.into());
        let node = Node::over(mix(3, name.key()), &arguments);
        Self(Some(Arc::new(node.with(TypeKind::App(name, arguments)))))
    }

    /// The top of this type.
    pub fn kind(&self) -> &TypeKind {
        self.0.as_ref().map_or(&TypeKind::Bool, |node| &node.kind)
    }

    /// Whether this is the type of formulas.
    pub fn is_bool(&self) -> bool {
        self.0.is_none()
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

    /// Whether a type variable occurs.
    pub fn has_vars(&self) -> bool {
        self.flags() & TYPE_VAR != 0
    }

    /// Whether a type variable with a generated name occurs.
    pub fn has_generated_vars(&self) -> bool {
        self.flags() & GENERATED_TYPE_VAR != 0
    }

    /// Adds the type variables that `found` lacks, in order of first occurrence.
    pub fn collect_vars(&self, found: &mut Vec<Name>) {
        match self.kind() {
            TypeKind::Var(name) if !found.contains(name) => found.push(name.clone()),
            TypeKind::Fun(a, b) if self.has_vars() => deep(|| [a, b].iter().for_each(|ty| ty.collect_vars(found))),
            TypeKind::App(_, all) if self.has_vars() => deep(|| all.iter().for_each(|ty| ty.collect_vars(found))),
            _ => {}
        }
    }

    /// The number of nodes of the type as a tree, saturating.
    pub fn size(&self) -> usize {
        self.0.as_ref().map_or(1, |node| node.size as usize)
    }

    pub(crate) fn key(&self) -> u64 {
        self.0.as_ref().map_or(0, |node| node.hash)
    }

    pub(crate) fn flags(&self) -> u8 {
        self.0.as_ref().map_or(0, |node| node.flags)
    }
}

impl Node {
    fn over<'a>(hash: u64, parts: impl IntoIterator<Item = &'a Type>) -> Self {
        let mut node = Self { kind: TypeKind::Bool, hash, size: 1, flags: 0 };
        for part in parts {
            node.hash = mix(node.hash, part.key());
            node.size = node.size.saturating_add(part.size() as u32);
            node.flags |= part.flags();
        }
        node
    }

    fn with(mut self, kind: TypeKind) -> Self {
        self.kind = kind;
        self
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.size > 64 {
            deep(|| self.kind = TypeKind::Bool);
        }
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) if Arc::ptr_eq(a, b) => true,
            (Some(a), Some(b)) if a.hash != b.hash => false,
            (Some(a), Some(b)) if a.size > 64 => deep(|| a.kind == b.kind),
            (Some(a), Some(b)) => a.kind == b.kind,
            (a, b) => a.is_none() && b.is_none(),
        }
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.key());
    }
}
