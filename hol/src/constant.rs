//! Declaring constants, and reading them.

use std::hash::{Hash, Hasher};

use crate::{Builtin, Constant, Error, MAX_TYPE_SIZE, Name, Term, Type};

impl Constant {
    /// A constant about which nothing is known. Every type variable of `ty` must be among `params`.
    pub fn declare(name: impl Into<Name>, params: Vec<Name>, ty: Type) -> Result<Self, Error> {
        Self::with_distinct_params(name.into(), params, ty, None)
    }

    /// A constant that abbreviates the closed term `body`. Every type variable of `body` must be among `params`.
    pub fn define(name: impl Into<Name>, params: Vec<Name>, body: Term) -> Result<Self, Error> {
        Self::with_distinct_params(name.into(), params, body.ty().clone(), Some(body))
    }

    fn with_distinct_params(name: Name, params: Vec<Name>, ty: Type, body: Option<Term>) -> Result<Self, Error> {
        if ty.size() > MAX_TYPE_SIZE {
            return Err(Error::TooLarge);
        }
        if params.iter().enumerate().any(|(index, param)| params[..index].contains(param)) {
            return Err(Error::NotClosed(name.to_string()));
        }
        Self::new(name, params, ty, body)
    }

    /// The name, which different constants may share.
    pub fn name(&self) -> &Name {
        &self.declaration().name
    }

    /// Which constant of the logic this is, if any.
    pub fn builtin(&self) -> Option<Builtin> {
        self.declaration().builtin
    }

    /// The type variables that each occurrence instantiates.
    pub fn params(&self) -> &[Name] {
        &self.declaration().params
    }

    /// The type, over [`params`](Self::params).
    pub fn ty(&self) -> &Type {
        &self.declaration().ty
    }

    /// The term that the constant abbreviates, over [`params`](Self::params).
    pub fn definition(&self) -> Option<&Term> {
        self.declaration().definition.as_ref()
    }
}

impl Hash for Constant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}
