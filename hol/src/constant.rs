//! Constants. A definition is part of a constant's identity, so no table of definitions can go out of step.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use planish_budget::deep;

use crate::{Error, Name, Term, Type};

/// A constant that is polymorphic in its parameters, which its type need not mention.
#[derive(Clone)]
pub struct Constant(Arc<Data>);

#[derive(PartialEq, Eq)]
struct Data {
    name: Name,
    builtin: Option<Builtin>,
    params: Box<[Name]>,
    ty: Type,
    definition: Option<Term>,
}

/// The constants of the logic itself. `=` and choice are primitive; the connectives are defined as in HOL Light.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    /// `= : α ⇒ α ⇒ bool`
    Eq,
    /// Hilbert's choice, `(α ⇒ bool) ⇒ α`
    Select,
    /// Truth
    True,
    /// Conjunction
    And,
    /// Implication
    Implies,
    /// `∀ : (α ⇒ bool) ⇒ bool`
    Forall,
    /// `∃ : (α ⇒ bool) ⇒ bool`
    Exists,
    /// Disjunction
    Or,
    /// Falsity
    False,
    /// Negation
    Not,
    /// `∃! : (α ⇒ bool) ⇒ bool`
    ExistsUnique,
    /// `if : bool ⇒ α ⇒ α ⇒ α`
    If,
    /// Description, `(α ⇒ bool) ⇒ α`. It has no definition; [`Fact::description`](crate::Fact::description) specifies it.
    The,
    /// An unspecified value of any type.
    Undefined,
}

impl Constant {
    /// A constant about which nothing is known. Every type variable of `ty` must be among `params`.
    pub fn declare(name: impl Into<Name>, params: Vec<Name>, ty: Type) -> Result<Self, Error> {
        Self::new(name.into(), None, params, ty, None)
    }

    /// A constant that abbreviates the closed term `body`. Every type variable of `body` must be among `params`.
    pub fn define(name: impl Into<Name>, params: Vec<Name>, body: Term) -> Result<Self, Error> {
        Self::new(name.into(), None, params, body.ty().clone(), Some(body))
    }

    pub(crate) fn new(
        name: Name,
        builtin: Option<Builtin>,
        params: Vec<Name>,
        ty: Type,
        definition: Option<Term>,
    ) -> Result<Self, Error> {
        if ty.size() > crate::MAX_TYPE_SIZE {
            return Err(Error::TooLarge);
        }
        let mut seen = params.clone();
        ty.collect_vars(&mut seen);
        definition.iter().for_each(|body| body.collect_type_vars(&mut seen));
        let repeats = params.iter().enumerate().any(|(index, param)| params[..index].contains(param));
        let open = definition.as_ref().is_some_and(|body| body.has_free_vars() || body.is_loose());
        if seen.len() > params.len() || repeats || open {
            return Err(Error::NotClosed(name.to_string()));
        }
        Ok(Self(Arc::new(Data { name, builtin, params: params.into(), ty, definition })))
    }

    /// The name, which different constants may share.
    pub fn name(&self) -> &Name {
        &self.0.name
    }

    /// Which constant of the logic this is, if any.
    pub fn builtin(&self) -> Option<Builtin> {
        self.0.builtin
    }

    /// The type variables that each occurrence instantiates.
    pub fn params(&self) -> &[Name] {
        &self.0.params
    }

    /// The type, over [`params`](Self::params).
    pub fn ty(&self) -> &Type {
        &self.0.ty
    }

    /// The term that the constant abbreviates, over [`params`](Self::params).
    pub fn definition(&self) -> Option<&Term> {
        self.0.definition.as_ref()
    }
}

impl Drop for Data {
    /// Definitions nest without limit.
    fn drop(&mut self) {
        if self.definition.is_some() {
            deep(|| self.definition = None);
        }
    }
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.name == other.0.name && deep(|| self.0 == other.0))
    }
}

impl Eq for Constant {}

impl Hash for Constant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.name.hash(state);
    }
}
