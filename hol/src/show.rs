//! A plain rendering for error messages and tests. The notations of users are printed elsewhere.

use std::fmt::{Debug, Display, Formatter, Result};

use planish_budget::deep;

use crate::{Constant, Name, Term, TermKind, Theorem, Type, TypeKind};

impl Display for Name {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self.text() {
            Some(text) => out.write_str(text),
            None => write!(out, "?{}", self.key as u32),
        }
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        deep(|| match self.kind() {
            _ if self.size() > crate::MAX_TYPE_SIZE => out.write_str("…"),
            TypeKind::Bool => out.write_str("bool"),
            TypeKind::Var(name) => write!(out, "{name}"),
            TypeKind::Fun(a, b) if a.as_fun().is_some() => write!(out, "({a}) ⇒ {b}"),
            TypeKind::Fun(a, b) => write!(out, "{a} ⇒ {b}"),
            TypeKind::App(name, arguments) if arguments.is_empty() => write!(out, "{name}"),
            TypeKind::App(name, arguments) => {
                write!(out, "{name}({})", arguments.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
        })
    }
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        self.descend(|| match self.kind() {
            TermKind::Free(var) => write!(out, "{}", var.name),
            TermKind::Bound(index) => write!(out, "#{index}"),
            TermKind::Const(constant, _) => write!(out, "{}", constant.name()),
            TermKind::App(f, x) if matches!(x.kind(), TermKind::App(..)) => write!(out, "{f} ({x})"),
            TermKind::App(f, x) => write!(out, "{f} {x}"),
            TermKind::Abs(_, body) => write!(out, "(λ {body})"),
        })
    }
}

impl Display for Theorem {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        self.hypotheses().iter().try_for_each(|hypothesis| write!(out, "[{hypothesis}] "))?;
        write!(out, "⊢ {}", self.conclusion())
    }
}

impl Display for Constant {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "{}", self.name())
    }
}

macro_rules! debug_as_display {
    ($($ty:ty),*) => {$(
        impl Debug for $ty {
            fn fmt(&self, out: &mut Formatter<'_>) -> Result {
                Display::fmt(self, out)
            }
        }
    )*};
}

debug_as_display!(Name, Type, Term, Theorem, Constant);
