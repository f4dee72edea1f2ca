//! Writing TPTP.

mod choice;
pub mod clauses;
mod declarations;
pub(crate) mod dialect;
mod problem;
pub(crate) mod term;

use std::sync::Arc;

use planish_budget::Budget;
use planish_hol::Name;

use super::Dialect;
use super::names::{atom, is_lower_word};
use super::symbols::Symbols;

/// How to print the terms of one problem, and read them back. The default is THF, for names that did not come from TPTP.
#[derive(Clone, Debug, Default)]
pub struct Notation {
    pub(crate) dialect: Dialect,
    pub(crate) symbols: Arc<Symbols>,
    /// Whether the names of symbols are their TPTP spellings.
    spelled: bool,
    /// The goal's type variables, whose names no other variable may take.
    fixed: Vec<Name>,
    budget: Option<Budget>,
    /// Whether a constant with arguments is printed without its type arguments.
    unannotated: bool,
}

impl Notation {
    pub(super) fn new(dialect: Dialect, symbols: Symbols, fixed: Vec<Name>) -> Self {
        Self { dialect, symbols: symbols.into(), spelled: true, fixed, budget: None, unannotated: false }
    }

    /// This notation, with its texts cut short once `budget` has run out.
    ///
    /// Without `annotates`, applied constants have no type arguments. Such texts are easier to read, and do not parse.
    pub fn limited(&self, budget: &Budget, annotates: bool) -> Self {
        Self { budget: Some(budget.clone()), unannotated: !annotates, ..self.clone() }
    }

    /// The name for `undefined`, which has a suffix if the problem has taken that word.
    pub(super) fn undefined(&self) -> String {
        let mut names = std::iter::once("undefined".into()).chain((2..).map(|number| format!("undefined_{number}")));
        names.find(|name| !self.symbols.has_constant(name)).unwrap_or_default()
    }

    /// The name of a constant or a type constructor as one token.
    fn spelling(&self, name: &Name) -> String {
        match name.text().map(|text| if self.spelled { without_arity(text) } else { text }) {
            Some(text) if is_lower_word(text) || text == "$i" => text.into(),
            Some(text) if self.spelled && (text.starts_with(['\'', '"', '$']) || is_numeral(text)) => text.into(),
            Some(text) => atom(text),
            None => format!("generated_{}", name.number().unwrap_or_default()),
        }
    }
}

fn is_numeral(spelling: &str) -> bool {
    spelling.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
}

/// `list` for `list/2`, the name of a type constructor that shares its word with one of another arity.
fn without_arity(name: &str) -> &str {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix('/');
    word.filter(|word| !is_numeral(word)).unwrap_or(name)
}
