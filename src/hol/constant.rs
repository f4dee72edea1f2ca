//! Constants and classes.

use planish_driver::host::occurrence;
use planish_hol as inner;

use super::{Term, Type, text};
use crate::Error;

/// A declared constant. Two are equal if they have the same name and were declared with the same type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constant(pub(crate) inner::Constant);

impl Constant {
    /// The name.
    pub fn name(&self) -> &str {
        text(self.0.name())
    }

    /// The most general type.
    pub fn ty(&self) -> Type {
        Type(self.0.ty().clone())
    }

    /// The constant as a term of type `ty`, which must be an instance of its most general type.
    pub fn at(&self, ty: &Type) -> Result<Term, Error> {
        occurrence(&self.0, &ty.0).map(Term)
    }
}

/// A type class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class(pub(crate) inner::Constant);

impl Class {
    /// The name.
    pub fn name(&self) -> &str {
        planish_driver::host::class_name(&self.0)
    }

    /// The formula that says that `ty` belongs to this class. A fact that needs it has it as a premise.
    pub fn member(&self, ty: &Type) -> Result<Term, Error> {
        Term::new(inner::Term::constant(&self.0, [ty.0.clone()]))
    }
}

/// A constant of the logic itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Builtin {
    /// `True : bool`
    True,
    /// `False : bool`
    False,
    /// `¬ : bool ⇒ bool`
    Not,
    /// `∧ : bool ⇒ bool ⇒ bool`
    And,
    /// `∨ : bool ⇒ bool ⇒ bool`
    Or,
    /// `⟶ : bool ⇒ bool ⇒ bool`
    Implies,
    /// `= : α ⇒ α ⇒ bool`
    Eq,
    /// `∀ : (α ⇒ bool) ⇒ bool`
    Forall,
    /// `∃ : (α ⇒ bool) ⇒ bool`
    Exists,
    /// `∃! : (α ⇒ bool) ⇒ bool`
    ExistsUnique,
    /// Hilbert's choice, `(α ⇒ bool) ⇒ α`
    Select,
    /// `if : bool ⇒ α ⇒ α ⇒ α`
    If,
    /// Description, `(α ⇒ bool) ⇒ α`. Only facts can say anything about it.
    The,
    /// An unspecified value, `α`
    Undefined,
}

/// Converts both ways between two enums whose variants have the same names.
macro_rules! mirror {
    ($($variant:ident),*) => {
        impl Builtin {
            pub(crate) fn of(builtin: inner::Builtin) -> Self {
                match builtin { $(inner::Builtin::$variant => Self::$variant),* }
            }

            fn inner(self) -> inner::Builtin {
                match self { $(Self::$variant => inner::Builtin::$variant),* }
            }
        }
    };
}

mirror!(True, False, Not, And, Or, Implies, Eq, Forall, Exists, ExistsUnique, Select, If, The, Undefined);

impl Builtin {
    /// The constant as a term of type `ty`, which must be an instance of its most general type.
    pub fn at(self, ty: &Type) -> Result<Term, Error> {
        occurrence(self.inner().constant()?, &ty.0).map(Term)
    }
}
