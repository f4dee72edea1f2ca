//! Writing TPTP.

mod choice;
pub mod clauses;
mod dialect;
mod problem;
mod term;

use planish_budget::Budget;
use planish_hol::{Fact, Name, Term, Type};

use super::Dialect;
use super::names::{atom, is_lower_word};
use super::symbols::Symbols;
use term::Printer;

/// How to print the terms of one problem. The default is THF, for names that did not come from TPTP.
#[derive(Clone, Debug, Default)]
pub struct Notation {
    dialect: Dialect,
    /// Whether the names of symbols are their TPTP spellings.
    spelled: bool,
    /// The name for `undefined`, if the problem has taken that one.
    undefined: Option<String>,
    /// The goal's type variables, whose names no other variable may take.
    fixed: Vec<Name>,
    budget: Option<Budget>,
    /// Whether a constant with arguments is printed without its type arguments.
    unannotated: bool,
}

impl Notation {
    pub(super) fn for_dialect(dialect: Dialect) -> Self {
        Self { dialect, spelled: true, ..Self::default() }
    }

    pub(super) fn for_document(dialect: Dialect, symbols: &Symbols, goal: Option<&Term>) -> Self {
        let mut spare = (2..).map(|number| format!("undefined_{number}")).filter(|name| !symbols.has_constant(name));
        let undefined = if symbols.has_constant("undefined") { spare.next() } else { None };
        Self { undefined, fixed: goal.map(Term::type_vars).unwrap_or_default(), ..Self::for_dialect(dialect) }
    }

    /// This notation, with its texts cut short once `budget` has run out.
    ///
    /// Without `annotates`, applied constants have no type arguments. Such texts are easier to read, and do not parse.
    pub fn limited(&self, budget: &Budget, annotates: bool) -> Self {
        Self { budget: Some(budget.clone()), unannotated: !annotates, ..self.clone() }
    }

    /// A term in the problem's dialect, or in THF if it needs that. A free variable with a generated name is `_`.
    ///
    /// It parses back to the same term, except that TPTP has to spell out `∃!` and a partly applied `if`.
    pub fn term(&self, term: &Term) -> String {
        Printer::new(self, self.dialect.max(dialect::of_term(term, false)), None).formula(term, &[])
    }

    /// A type.
    pub fn ty(&self, ty: &Type) -> String {
        Printer::new(self, self.dialect.max(dialect::of_type(ty)), None).lone_type(ty)
    }

    /// What a fact states, with its variables and type variables quantified.
    pub fn statement(&self, fact: &Fact) -> String {
        let dialect = self.dialect.max(dialect::of_term(fact.formula(), false));
        Printer::new(self, dialect, None).formula(fact.formula(), fact.type_vars())
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub(super) fn undefined(&self) -> &str {
        self.undefined.as_deref().unwrap_or("undefined")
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
