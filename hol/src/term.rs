//! Reading terms and variables.

use std::hash::{Hash, Hasher};

use crate::summary::{ABSTRACTION, GENERATED_TYPE_VAR, GENERATED_VAR};
use crate::{Name, Term, TermKind, Type, Var};

impl Var {
    /// The variable with this name and type.
    pub fn new(name: impl Into<Name>, ty: Type) -> Self {
        Self { name: name.into(), ty }
    }
}

impl Term {
    /// The top of this term.
    pub fn kind(&self) -> &TermKind {
        &self.node().kind
    }

    /// The type of this term.
    pub fn ty(&self) -> &Type {
        &self.node().ty
    }

    /// The number of nodes of the term as a tree.
    pub fn size(&self) -> usize {
        self.node().summary.size as usize
    }

    /// Whether a bound variable occurs outside its binder, as in the body of an abstraction.
    pub fn is_loose(&self) -> bool {
        self.looseness() > 0
    }

    /// How many enclosing abstractions the term needs.
    pub fn looseness(&self) -> usize {
        self.node().loose.into()
    }

    /// Whether a free variable occurs.
    pub fn has_free_vars(&self) -> bool {
        self.node().vars != 0
    }

    /// Whether a free variable with a generated name occurs.
    pub fn has_generated_vars(&self) -> bool {
        self.has(GENERATED_VAR)
    }

    /// Whether a type variable occurs.
    pub fn has_type_vars(&self) -> bool {
        self.node().polymorphic
    }

    /// Whether a type variable with a generated name occurs.
    pub fn has_generated_type_vars(&self) -> bool {
        self.has(GENERATED_TYPE_VAR)
    }

    /// Whether an abstraction occurs.
    pub fn has_abstraction(&self) -> bool {
        self.has(ABSTRACTION)
    }

    pub(crate) fn has(&self, flags: u8) -> bool {
        self.node().summary.flags & flags != 0
    }

    /// Whether the two terms are one in memory. If so, they are equal.
    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self.node(), other.node())
    }
}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, &self.ty).hash(state);
    }
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.node().summary.hash);
    }
}
