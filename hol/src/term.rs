//! Well-typed terms. Bound variables are de Bruijn indices, so `==` is α-equivalence.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use planish_budget::deep;

use crate::name::mix;
use crate::types::{GENERATED_TYPE_VAR, MAX_TYPE_SIZE, TYPE_VAR};
use crate::{Constant, Error, Name, Type, TypeSubst};

/// The deepest term, in nested applications and abstractions.
pub const MAX_DEPTH: usize = 20_000;
/// The largest term, in nodes of its tree.
pub const MAX_SIZE: usize = 1 << 22;
/// About how much memory one node of a term or a type takes.
pub const NODE_BYTES: usize = size_of::<Node>() + 2 * size_of::<usize>();

const BETA_REDEX: u8 = 4;
const ETA_CANDIDATE: u8 = 8;
const ABSTRACTION: u8 = 16;
const GENERATED_VAR: u8 = 32;

/// A free variable. Variables of one name and different types are different.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Var {
    /// Its name.
    pub name: Name,
    /// Its type.
    pub ty: Type,
}

impl Var {
    /// The variable with this name and type.
    pub fn new(name: impl Into<Name>, ty: Type) -> Self {
        Self { name: name.into(), ty }
    }

    /// The variable as a term.
    pub fn term(&self) -> Term {
        let flags = if self.name.is_generated() { GENERATED_VAR } else { 0 };
        let mut node = Node::leaf(mix(1, self.name.key()), self.ty.clone(), TermKind::Free(self.clone()));
        (node.vars, node.flags) = (self.bit(), node.flags | flags);
        Term(Arc::new(node))
    }

    pub(crate) fn bit(&self) -> u32 {
        1 << (self.name.key() % 32)
    }
}

/// A well-typed term. Clones are cheap and share their parts.
#[derive(Clone)]
pub struct Term(Arc<Node>);

/// The top of a [`Term`].
#[derive(Clone, Debug)]
pub enum TermKind {
    /// A free variable.
    Free(Var),
    /// The variable of the enclosing abstraction with this number, counting outwards from 0.
    Bound(usize),
    /// A constant, with a type for each of its parameters.
    Const(Constant, Box<[Type]>),
    /// A function and its argument.
    App(Term, Term),
    /// An abstraction. The variable's name is only a hint for printing; the body is [loose](Term::is_loose).
    Abs(Var, Term),
}

struct Node {
    kind: TermKind,
    ty: Type,
    hash: u64,
    size: u32,
    /// One bit for each free variable, shared by many.
    vars: u32,
    /// How many enclosing abstractions the term needs.
    loose: u32,
    depth: u16,
    flags: u8,
}

impl Node {
    fn leaf(hash: u64, ty: Type, kind: TermKind) -> Self {
        Self { kind, hash: mix(hash, ty.key()), size: 1, vars: 0, loose: 0, depth: 1, flags: ty.flags(), ty }
    }

    fn checked(self) -> Result<Term, Error> {
        if self.size as usize > MAX_SIZE || self.depth as usize > MAX_DEPTH || self.ty.size() > MAX_TYPE_SIZE {
            return Err(Error::TooLarge);
        }
        Ok(Term(Arc::new(self)))
    }
}

impl Term {
    /// `constant`, with `types` for its parameters.
    pub fn constant(constant: &Constant, types: impl Into<Box<[Type]>>) -> Result<Self, Error> {
        let types = types.into();
        if types.len() != constant.params().len() {
            return Err(Error::Arity { expected: constant.params().len(), found: types.len() });
        }
        if types.iter().any(|ty| ty.size() > MAX_TYPE_SIZE) {
            return Err(Error::TooLarge);
        }
        let ty = TypeSubst::zip(constant.params(), &types).apply(constant.ty());
        let hash = types.iter().fold(mix(2, constant.name().key()), |hash, ty| mix(hash, ty.key()));
        let flags = types.iter().fold(0, |flags, ty| flags | ty.flags());
        let mut node = Node::leaf(hash, ty, TermKind::Const(constant.clone(), types));
        node.flags |= flags;
        node.checked()
    }

    /// A bound variable, to be closed later by [`bind`](Self::bind).
    pub fn bound(index: usize, ty: Type) -> Result<Self, Error> {
        if index > MAX_DEPTH {
            return Err(Error::TooLarge);
        }
        let mut node = Node::leaf(mix(3, index as u64), ty, TermKind::Bound(index));
        node.loose = index as u32 + 1;
        node.checked()
    }

    /// `function argument`.
    pub fn app(function: Self, argument: Self) -> Result<Self, Error> {
        let (domain, _) = function.ty().as_fun().ok_or_else(|| Error::NotAFunction(function.ty().clone()))?;
        Error::expect_type(domain, argument.ty())?;
        Self::app_unchecked(function, argument)
    }

    /// For callers that replace the parts of an application by parts of fitting types.
    pub(crate) fn app_unchecked(function: Self, argument: Self) -> Result<Self, Error> {
        let (f, x) = (&function.0, &argument.0);
        let (_, range) = f.ty.as_fun().ok_or_else(|| Error::NotAFunction(f.ty.clone()))?;
        let redex = if matches!(f.kind, TermKind::Abs(..)) { BETA_REDEX } else { 0 };
        Node {
            ty: range.clone(),
            hash: mix(mix(4, f.hash), x.hash),
            size: f.size + x.size + 1,
            vars: f.vars | x.vars,
            loose: f.loose.max(x.loose),
            depth: f.depth.max(x.depth) + 1,
            flags: f.flags | x.flags | redex,
            kind: TermKind::App(function, argument),
        }
        .checked()
    }

    /// The abstraction that binds index 0 of `body`, which must have the type of `binder` wherever it occurs.
    pub fn bind(binder: Var, body: Self) -> Result<Self, Error> {
        body.check_bound(0, &binder.ty)?;
        Self::bind_unchecked(binder, body)
    }

    pub(crate) fn bind_unchecked(binder: Var, body: Self) -> Result<Self, Error> {
        let b = &body.0;
        let eta = matches!(&b.kind, TermKind::App(_, last) if matches!(last.kind(), TermKind::Bound(0)));
        Node {
            ty: Type::fun(binder.ty.clone(), b.ty.clone()),
            hash: mix(mix(5, binder.ty.key()), b.hash),
            size: b.size + 1,
            vars: b.vars,
            loose: b.loose.saturating_sub(1),
            depth: b.depth + 1,
            flags: b.flags | binder.ty.flags() | ABSTRACTION | if eta { ETA_CANDIDATE } else { 0 },
            kind: TermKind::Abs(binder, body),
        }
        .checked()
    }

    fn check_bound(&self, index: usize, ty: &Type) -> Result<(), Error> {
        match self.kind() {
            _ if self.looseness() <= index => Ok(()),
            TermKind::Bound(found) if *found == index => Error::expect_type(ty, self.ty()),
            TermKind::App(f, x) => self.descend(|| f.check_bound(index, ty).and_then(|()| x.check_bound(index, ty))),
            TermKind::Abs(_, body) => self.descend(|| body.check_bound(index + 1, ty)),
            _ => Ok(()),
        }
    }

    /// The top of this term.
    pub fn kind(&self) -> &TermKind {
        &self.0.kind
    }

    /// The type of this term.
    pub fn ty(&self) -> &Type {
        &self.0.ty
    }

    /// The number of nodes of the term as a tree.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    /// Whether a bound variable occurs outside its binder, as in the body of an abstraction.
    pub fn is_loose(&self) -> bool {
        self.0.loose > 0
    }

    /// How many enclosing abstractions the term needs.
    pub fn looseness(&self) -> usize {
        self.0.loose as usize
    }

    /// Whether a free variable occurs.
    pub fn has_free_vars(&self) -> bool {
        self.0.vars != 0
    }

    /// Whether a free variable with a generated name occurs.
    pub fn has_generated_vars(&self) -> bool {
        self.0.flags & GENERATED_VAR != 0
    }

    /// Whether a type variable occurs.
    pub fn has_type_vars(&self) -> bool {
        self.0.flags & TYPE_VAR != 0
    }

    /// Whether a type variable with a generated name occurs.
    pub fn has_generated_type_vars(&self) -> bool {
        self.0.flags & GENERATED_TYPE_VAR != 0
    }

    /// Whether an abstraction occurs.
    pub fn has_abstraction(&self) -> bool {
        self.0.flags & ABSTRACTION != 0
    }

    /// Whether the two terms are one in memory. If so, they are equal.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Runs a recursive call on the parts of this term, with room on the stack for it.
    #[inline]
    pub fn descend<T>(&self, call: impl FnOnce() -> T) -> T {
        if self.0.depth > 24 { deep(call) } else { call() }
    }

    pub(crate) fn has_beta_redex(&self) -> bool {
        self.0.flags & BETA_REDEX != 0
    }

    pub(crate) fn may_have_redex(&self) -> bool {
        self.0.flags & (BETA_REDEX | ETA_CANDIDATE) != 0
    }

    pub(crate) fn may_contain(&self, bits: u32) -> bool {
        self.0.vars & bits != 0
    }

    pub(crate) fn key(&self) -> u64 {
        self.0.hash
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.depth > 64 {
            deep(|| self.kind = TermKind::Bound(0));
        }
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.is(other)
            || self.key() == other.key()
                && match (self.kind(), other.kind()) {
                    (TermKind::Free(a), TermKind::Free(b)) => a == b,
                    (TermKind::Bound(i), TermKind::Bound(j)) => i == j && self.ty() == other.ty(),
                    (TermKind::Const(c, s), TermKind::Const(d, t)) => c == d && s == t,
                    (TermKind::App(f, x), TermKind::App(g, y)) => self.descend(|| f == g && x == y),
                    (TermKind::Abs(x, s), TermKind::Abs(y, t)) => x.ty == y.ty && self.descend(|| s == t),
                    _ => false,
                }
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.key());
    }
}
