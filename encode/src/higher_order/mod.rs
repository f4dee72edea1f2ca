//! Higher-order instantiation: terms for function and predicate variables, which first-order search cannot invent.
//!
//! | File | Where the terms come from | Options |
//! |---|---|---|
//! | `values` | The formula under the variable's quantifier | `unify`, `points` |
//! | `triggers` | Matching parts of a fact against the goal | `patterns`, `induction` |
//! | `flex` | Higher-order `unification` of literals | `unify` |
//! | `seeds` | A fixed stock of simple functions | `seeds` |
//!
//! Any instance of a fact is true, so a bad choice costs only time. The clausifier knows nothing of this module: it is
//! handed [`suggested_values`], and the others read its clauses and add formulas to it.

mod flex;
mod seeds;
mod triggers;
mod unification;
mod values;

use planish_hol::Error;

pub(crate) use self::triggers::Schema;
pub(crate) use self::values::suggested_values;
use crate::clausify::Clausifier;

/// Adds instances to the clauses of the goal and the facts. The goal's nodes are the first `goal_nodes`.
pub(crate) fn instantiate(clausifier: &mut Clausifier, schemas: Vec<Schema>, goal_nodes: usize) -> Result<(), Error> {
    if !schemas.is_empty() {
        triggers::instantiate(clausifier, schemas, goal_nodes)?;
    }
    if clausifier.options.types.is_monomorphic() {
        flex::instantiate(clausifier)?;
    }
    if clausifier.options.seeds { seeds::define(clausifier) } else { Ok(()) }
}
