//! Operators and their priorities, as reading and printing share them.

use std::borrow::Cow;

use planish_hol::{Constant, Name};

/// The priority of a term that needs no parentheses anywhere.
pub(crate) const ATOM: u32 = 1001;
/// The priority of an application, and the highest that an operator can have.
pub(crate) const APPLICATION: u32 = 1000;
/// The priority of `- x`, whose operand needs one more.
pub(crate) const MINUS: u32 = 80;
/// The priority of `¬ p` and of its operand.
pub(crate) const NOT: u32 = 40;
/// The priority of quantifiers, `if` and `let`, and of their last parts.
pub(crate) const BINDER: u32 = 10;
/// The priority of `λx. t`, of its body, and of `t::T`.
pub(crate) const LAMBDA: u32 = 3;
/// The priority of `⟹`.
pub(crate) const META_IMPLIES: u32 = 1;

/// The words that cannot name a variable.
pub(crate) const RESERVED: [&str; 11] =
    ["if", "then", "else", "let", "in", "ALL", "EX", "SOME", "THE", "OFCLASS", "case"];

/// A token that stands for a constant.
#[derive(Clone, Debug)]
pub(crate) struct Operator {
    pub token: Cow<'static, str>,
    pub head: Head,
    /// `None` for a token that stands alone, such as `⊤`.
    pub infix: Option<Infix>,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub(crate) enum Head {
    Constant(Constant),
    /// The variable that stands for a constant within its own definition.
    Defined(Name),
}

/// The priority of an infix term, and those that its operands need.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Infix {
    pub priority: u32,
    pub left: u32,
    pub right: u32,
}

/// What `a OP b` means, where `c` is the operator's constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `c a b`
    Plain,
    /// `c a b`, for formulas only.
    Boolean,
    /// `c b a`
    Swapped,
    /// `¬ c a b`
    Negated,
}

impl Infix {
    pub(crate) const fn left(priority: u32) -> Self {
        Self { priority, left: priority, right: priority + 1 }
    }

    pub(crate) const fn right(priority: u32) -> Self {
        Self { priority, left: priority + 1, right: priority }
    }

    pub(crate) const fn neither(priority: u32) -> Self {
        Self { priority, left: priority + 1, right: priority + 1 }
    }
}
