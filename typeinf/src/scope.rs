//! What names stand for at one place of a text.

use std::sync::Arc;

use im::OrdMap;
use planish_hol::{Constant, Name, Type, Var};
use rpds::RedBlackTreeMapSync;

use crate::{Classes, Constraint};

/// The constants, fixed variables and classes in scope. A clone is cheap, and extending it leaves the original alone.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// The subclass and instance declarations.
    pub classes: Classes,
    /// Looks up a spelling that no constant was added under, in a library that is too large to add.
    pub fallback: Option<fn(&str) -> Option<&'static Constant>>,
    /// The fixed type variables that the user calls by another name, each with that name. It permutes their names.
    pub type_names: OrdMap<Name, Name>,
    constants: OrdMap<Name, Constant>,
    /// The constraints on the parameters of a constant, by its own name.
    constraints: OrdMap<Name, Arc<[Constraint]>>,
    /// Each lemma keeps a version of this map, and the nodes of rpds are far smaller than those of im.
    variables: RedBlackTreeMapSync<Name, Type>,
    type_vars: Arc<Vec<Name>>,
    pub(crate) assumed: Arc<Vec<Constraint>>,
}

impl Scope {
    /// Makes `spelling` stand for `constant`, whose parameters must meet `constraints` at each use.
    pub fn add_constant(&mut self, spelling: Name, constant: Constant, constraints: &[Constraint]) {
        if !constraints.is_empty() {
            self.constraints.insert(constant.name().clone(), constraints.into());
        }
        self.constants.insert(spelling, constant);
    }

    /// Fixes a variable, which hides any constant of its name.
    pub fn fix(&mut self, var: Var) {
        self.variables.insert_mut(var.name, var.ty);
    }

    /// Fixes type variables, of which `constraints` is all that is known.
    pub fn fix_types(&mut self, names: &[Name], constraints: &[Constraint]) {
        if !names.is_empty() {
            Arc::make_mut(&mut self.type_vars).extend_from_slice(names);
            Arc::make_mut(&mut self.assumed).extend_from_slice(constraints);
        }
    }

    /// The constant that `spelling` stands for, unless a fixed variable hides it.
    pub fn constant(&self, spelling: &Name) -> Option<&Constant> {
        let found = self.added(spelling).or_else(|| (self.fallback?)(spelling.text()?));
        found.filter(|_| !self.variables.contains_key(spelling))
    }

    /// The constant that was added under `spelling`.
    pub fn added(&self, spelling: &Name) -> Option<&Constant> {
        self.constants.get(spelling)
    }

    /// The type of the fixed variable of this name.
    pub fn variable(&self, name: &Name) -> Option<&Type> {
        self.variables.get(name)
    }

    /// Whether a type variable is fixed.
    pub fn is_fixed_type(&self, name: &Name) -> bool {
        self.type_vars.contains(name)
    }

    pub(crate) fn constraints(&self, constant: &Constant) -> &[Constraint] {
        self.constraints.get(constant.name()).map_or(&[], |all| all)
    }
}
