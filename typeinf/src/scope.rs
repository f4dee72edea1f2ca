//! What names stand for at one place of a text.

use std::sync::Arc;

use im::{OrdMap, OrdSet};
use planish_hol::{Constant, Name, Var};
use rpds::RedBlackTreeMapSync;

use crate::{Classes, Constraint};

/// It stands between the spelling of a variable and the number of the variables that it hides, as in `x #1`.
const HIDING_MARK: &str = " #";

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
    /// The spellings that stand for something unknown, and so for no constant and no new variable.
    hidden: OrdSet<Name>,
    /// The fixed variables, by their spellings.
    /// Each lemma keeps a version of this map, and the nodes of rpds are far smaller than those of im.
    variables: RedBlackTreeMapSync<Name, Var>,
    type_vars: Arc<Vec<Name>>,
    pub(crate) assumed: Arc<Vec<Constraint>>,
}

impl Scope {
    /// Makes `spelling` stand for `constant`, whose parameters must meet `constraints` at each use.
    pub fn add_constant(&mut self, spelling: Name, constant: Constant, constraints: &[Constraint]) {
        if !constraints.is_empty() {
            self.constraints.insert(constant.name().clone(), constraints.into());
        }
        self.hidden.remove(&spelling);
        self.constants.insert(spelling, constant);
    }

    /// Makes `spelling` an error wherever it is no bound or fixed variable, until a constant is added under it.
    pub fn hide(&mut self, spelling: Name) {
        self.hidden.insert(spelling);
    }

    pub(crate) fn is_hidden(&self, spelling: &Name) -> bool {
        self.hidden.contains(spelling)
    }

    /// The name for a new variable that is written `spelling`. It differs from those of the variables that it hides.
    pub fn new_name(&self, spelling: &Name) -> Name {
        let name = |outer: &Var| Name::new(&format!("{spelling}{HIDING_MARK}{}", split(&outer.name).1 + 1));
        self.variable(spelling).map_or_else(|| spelling.clone(), name)
    }

    /// How the variable `name` is written; `None` if a later one hides it.
    pub fn spelling(&self, name: &Name) -> Option<Name> {
        let (spelling, hidden) = split(name);
        self.variable(&spelling).is_none_or(|latest| split(&latest.name).1 <= hidden).then_some(spelling)
    }

    /// Fixes a variable, which hides any constant or variable of its spelling.
    pub fn fix(&mut self, var: Var) {
        self.variables.insert_mut(split(&var.name).0, var);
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
        found.filter(|_| !self.variables.contains_key(spelling) && !self.is_hidden(spelling))
    }

    /// The constant that was added under `spelling`.
    pub fn added(&self, spelling: &Name) -> Option<&Constant> {
        self.constants.get(spelling)
    }

    /// The fixed variable that `spelling` stands for.
    pub fn variable(&self, spelling: &Name) -> Option<&Var> {
        self.variables.get(spelling)
    }

    /// Whether a type variable is fixed.
    pub fn is_fixed_type(&self, name: &Name) -> bool {
        self.type_vars.contains(name)
    }

    pub(crate) fn constraints(&self, constant: &Constant) -> &[Constraint] {
        self.constraints.get(constant.name()).map_or(&[], |all| all)
    }
}

/// The spelling of a variable, and how many variables it hides.
fn split(name: &Name) -> (Name, usize) {
    let parts = name.text().and_then(|text| text.rsplit_once(HIDING_MARK));
    parts.and_then(|(spelling, count)| Some((spelling.into(), count.parse().ok()?))).unwrap_or((name.clone(), 0))
}
