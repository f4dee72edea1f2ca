//! What a type or term caches about its parts, the limits on their sizes, and recursion that cannot overflow the stack.
//!
//! The kernel calls this code but does not trust it: with a wrong hash, equal terms compare as different and a rule
//! refuses.

use planish_budget::deep;

use crate::Error;
use crate::kernel::{Axiom, Declaration, Sequent, Term, TermKind, TermNode, Type, TypeKind, TypeNode, mix};

/// The largest type that a term may have, in nodes of its tree.
pub const MAX_TYPE_SIZE: usize = 1 << 16;
/// The deepest term, in nested applications and abstractions.
pub const MAX_DEPTH: usize = 20_000;
/// The largest term, in nodes of its tree.
pub const MAX_SIZE: usize = 1 << 22;
/// About how much memory one node of a term or a type takes.
pub const NODE_BYTES: usize = size_of::<TermNode>() + 2 * size_of::<usize>();

// Flags for what occurs somewhere in a term.
pub(crate) const GENERATED_VAR: u8 = 1;
pub(crate) const GENERATED_TYPE_VAR: u8 = 2;
pub(crate) const ABSTRACTION: u8 = 4;
pub(crate) const BETA_REDEX: u8 = 8;
/// `λx. f x`, where `x` may also occur in `f`.
pub(crate) const ETA_CANDIDATE: u8 = 16;

/// Unaligned, so that the node's last field needs no word of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(Rust, packed(2))]
pub(crate) struct TypeSummary {
    pub size: u32,
    pub flags: u8,
}

impl TypeSummary {
    pub(crate) const LEAF: Self = Self { size: 1, flags: 0 };

    pub(crate) fn of(kind: &TypeKind) -> Self {
        let add = |sum: Self, part: &Type| {
            let Self { size, flags } = part.node().summary;
            Self { size: size.saturating_add(sum.size), flags: flags | sum.flags }
        };
        match kind {
            TypeKind::Fun(domain, range) => add(add(Self::LEAF, domain), range),
            TypeKind::App(_, arguments) => arguments.iter().fold(Self::LEAF, add),
            TypeKind::Var(name) if name.text.is_none() => Self { size: 1, flags: GENERATED_TYPE_VAR },
            _ => Self::LEAF,
        }
    }

    /// Runs a recursive call on the parts of the type, with room on the stack for it.
    #[inline]
    pub(crate) fn descend<T>(self, call: impl FnOnce() -> T) -> T {
        if self.size > 24 { deep(call) } else { call() }
    }
}

pub(crate) struct TermSummary {
    pub hash: u64,
    pub size: u32,
    pub depth: u16,
    pub flags: u8,
}

impl TermSummary {
    #[inline(always)]
    pub(crate) fn of(kind: &TermKind, ty: &Type) -> Self {
        let flag = |holds: bool, flag: u8| if holds { flag } else { 0 };
        let typed = |(hash, flags), ty: &Type| (mix(hash, ty.node().hash), flags | ty.node().summary.flags);
        let ((hash, flags), size, depth) = match kind {
            TermKind::Free(var) => {
                (typed((mix(1, var.name.key), flag(var.name.text.is_none(), GENERATED_VAR)), ty), 0, 0)
            }
            TermKind::Const(constant, types) => {
                (types.iter().chain([ty]).fold((mix(2, constant.declaration().name.key), 0), typed), 0, 0)
            }
            TermKind::Bound(index) => (typed((mix(3, *index as u64), 0), ty), 0, 0),
            TermKind::App(function, argument) => {
                let (f, x) = (&function.node().summary, &argument.node().summary);
                let redex = flag(matches!(function.node().kind, TermKind::Abs(..)), BETA_REDEX);
                ((mix(mix(4, f.hash), x.hash), f.flags | x.flags | redex), f.size + x.size, f.depth.max(x.depth))
            }
            TermKind::Abs(var, body) => {
                let TermNode { kind, summary: t, .. } = body.node();
                let eta = matches!(kind, TermKind::App(_, last) if matches!(last.node().kind, TermKind::Bound(0)));
                let (hash, flags) = typed((5, t.flags | ABSTRACTION | flag(eta, ETA_CANDIDATE)), &var.ty);
                ((mix(hash, t.hash), flags), t.size, t.depth)
            }
        };
        Self { hash, size: size + 1, depth: depth + 1, flags }
    }
}

#[inline(always)]
pub(crate) fn check_limits(node: &TermNode) -> Result<(), Error> {
    let fits = |ty: &Type| ty.node().summary.size as usize <= MAX_TYPE_SIZE;
    let leaf_fits = match &node.kind {
        TermKind::Const(_, types) => types.iter().all(fits),
        TermKind::Bound(index) => *index <= MAX_DEPTH,
        _ => true,
    };
    let is_small = node.summary.size as usize <= MAX_SIZE && usize::from(node.summary.depth) <= MAX_DEPTH;
    if is_small && leaf_fits && fits(&node.ty) { Ok(()) } else { Err(Error::TooLarge) }
}

impl Term {
    /// Runs a recursive call on the parts of this term, with room on the stack for it.
    #[inline]
    pub fn descend<T>(&self, call: impl FnOnce() -> T) -> T {
        if self.node().summary.depth > 24 { deep(call) } else { call() }
    }
}

/// The order of a theorem's hypotheses and axioms.
pub(crate) trait Ranked {
    fn rank(&self) -> (u64, u64);
}

impl Ranked for Term {
    fn rank(&self) -> (u64, u64) {
        (self.node().summary.hash, 0)
    }
}

impl Ranked for Axiom {
    fn rank(&self) -> (u64, u64) {
        (self.0.1.node().summary.hash, self.0.0.key)
    }
}

/// Drops `$field` on a stack with room for it, if it may nest deeply.
macro_rules! drop_deep {
    ($($node:ty: if |$it:ident| $is_deep:expr => $field:ident = $empty:expr;)*) => {$(
        impl Drop for $node {
            fn drop(&mut self) {
                let $it = self;
                if $is_deep {
                    deep(|| $it.$field = $empty);
                }
            }
        }
    )*};
}

drop_deep! {
    TypeNode: if |node| node.summary.size > 64 => kind = TypeKind::Bool;
    TermNode: if |node| node.summary.depth > 64 => kind = TermKind::Bound(0);
    Declaration: if |constant| constant.definition.is_some() => definition = None;
    Sequent: if |sequent| sequent.inference.is_some() => inference = None;
}
