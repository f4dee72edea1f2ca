//! What the learning relevance filters see of a formula.

use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use lasso::{Key, Rodeo};
use planish_hol::{Term, TermKind, TypeKind};

/// The number of a feature in a [`Features`] table. The numbers start at 0 and have no gaps.
pub type Feature = usize;

/// The features seen so far. Thousands of facts repeat a few of them, so each is stored once. Clones share the table.
#[derive(Clone, Debug, Default)]
pub struct Features(Arc<Mutex<Option<Rodeo>>>);

impl Features {
    /// The number of each of `features`.
    pub fn intern(&self, features: &[String]) -> Vec<Feature> {
        let mut table = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let table = table.get_or_insert_with(Rodeo::default);
        features.iter().map(|feature| table.get_or_intern(feature).into_usize()).collect()
    }
}

/// The features of `formulas`, sorted: each constant `f`, each `f(g)` where `g` heads an argument of `f`, and each type
/// constructor `:t` of a bound or fixed variable. The constants of the logic are left out.
pub fn features(formulas: &[&Term]) -> Vec<String> {
    let constant = |term: &Term| term.head().as_const().filter(|it| it.builtin().is_none()).map(|it| it.name().clone());
    let mut found = Vec::new();
    for part in formulas.iter().flat_map(|formula| formula.subterms()) {
        match part.kind() {
            TermKind::Const(..) => found.extend(constant(part).map(|name| name.to_string())),
            TermKind::App(function, argument) => {
                found.extend(constant(function).zip(constant(argument)).map(|(f, g)| format!("{f}({g})")));
            }
            TermKind::Abs(var, _) | TermKind::Free(var) => {
                if let TypeKind::App(name, _) = var.ty.kind() {
                    found.push(format!(":{name}"));
                }
            }
            TermKind::Bound(_) => {}
        }
    }
    found.into_iter().sorted_unstable().dedup().collect()
}
