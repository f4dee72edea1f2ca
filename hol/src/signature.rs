//! Declarations by name.

use im::OrdMap;

use crate::{Constant, Name};

/// The declared type constructors and constants by name. A clone is cheap, and extending it leaves the original alone.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    types: OrdMap<Name, usize>,
    constants: OrdMap<Name, Constant>,
}

impl Signature {
    /// Declares a type constructor, in place of any other of that name.
    pub fn add_type(&mut self, name: Name, arity: usize) {
        self.types.insert(name, arity);
    }

    /// Declares a constant, in place of any other of its name.
    pub fn add_constant(&mut self, constant: Constant) {
        self.constants.insert(constant.name().clone(), constant);
    }

    /// The number of arguments of a type constructor.
    pub fn type_arity(&self, name: &Name) -> Option<usize> {
        self.types.get(name).copied()
    }

    /// The constant of that name.
    pub fn constant(&self, name: &Name) -> Option<&Constant> {
        self.constants.get(name)
    }
}
