//! Terms as a parser leaves them: names are not resolved, and most types are missing.

use std::ops::Range;

use planish_budget::deep;
use planish_hol::{Constant, Name, Term, Type};

/// Tells a `let` from another β-redex. The names of bound variables mean nothing to the logic.
pub const LET_MARK: char = '_';

/// A term before type inference, with the bytes of the text that it came from.
pub struct PreTerm {
    /// Where it was written.
    pub span: Range<usize>,
    kind: Box<PreKind>,
    depth: usize,
}

/// The top of a [`PreTerm`].
pub enum PreKind {
    /// A bound variable, a fixed variable, a constant or else a free variable, in that order of preference.
    Name(Name),
    /// The variable of the enclosing abstraction with this number, counting outwards from 0.
    Bound(usize),
    /// A constant, whatever its name now stands for.
    Const(Constant),
    /// A finished term.
    Term(Term),
    /// A wildcard. Those with one name are one variable; each without a name is its own.
    Wildcard(Option<Name>),
    /// A function and its argument.
    App(PreTerm, PreTerm),
    /// An abstraction. A variable without a name is reached only by [`Bound`](Self::Bound).
    Abs(Option<Name>, Option<Type>, PreTerm),
    /// A term that must have this type.
    Typed(PreTerm, Type),
    /// A term that does not see the name of the innermost binder, as `A` in `∀x∈A. P x`.
    Outside(PreTerm),
    /// The function `λx. t` of `let x = a in t`. The name of its first variable gets [`LET_MARK`] at the end.
    Let(PreTerm),
}

impl PreTerm {
    /// The term with this top, written at `span`.
    pub fn new(span: Range<usize>, kind: PreKind) -> Self {
        let depth = match &kind {
            PreKind::App(function, argument) => function.depth.max(argument.depth),
            PreKind::Abs(_, _, inner) | PreKind::Typed(inner, _) | PreKind::Outside(inner) | PreKind::Let(inner) => {
                inner.depth
            }
            _ => 0,
        };
        Self { span, kind: Box::new(kind), depth: depth + 1 }
    }

    /// `self argument`, written from the start of the earlier to the end of the later.
    pub fn apply(self, argument: Self) -> Self {
        let span = self.span.start.min(argument.span.start)..self.span.end.max(argument.span.end);
        Self::new(span, PreKind::App(self, argument))
    }

    /// The length of the longest path to a leaf.
    pub fn depth(&self) -> usize {
        self.depth
    }

    pub(crate) fn kind(&self) -> &PreKind {
        &self.kind
    }
}

impl Drop for PreTerm {
    fn drop(&mut self) {
        if self.depth > 64 {
            deep(|| *self.kind = PreKind::Bound(0));
        }
    }
}
