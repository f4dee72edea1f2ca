//! Encoded problems and their proofs as TPTP text.

use planish_budget::{Budget, Stop};
use planish_encode::{Encoding, Meaning, Purpose, Source};
use planish_fol::Symbol;
use planish_hol::TermKind;
use planish_methods::FirstOrder;
use planish_tptp::clauses::{self, Format, Label};

/// The TPTP dialect of an encoded problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClauseFormat {
    /// Clauses.
    Cnf,
    /// The same clauses as closed formulas.
    Fof,
}

pub(crate) fn problem(encoding: &Encoding, format: ClauseFormat, budget: &Budget) -> Result<String, Stop> {
    let labelled =
        encoding.clauses.iter().enumerate().map(|(index, clause)| (label(encoding, index), &clause.literals[..]));
    let format = match format {
        ClauseFormat::Cnf => Format::Cnf,
        ClauseFormat::Fof => Format::Fof,
    };
    clauses::problem(&encoding.bank, &|symbol| symbol_name(encoding, symbol), labelled, format, budget)
}

pub(crate) fn refutation(FirstOrder { encoding, refutation }: &FirstOrder, budget: &Budget) -> Result<String, Stop> {
    let names = |symbol| symbol_name(encoding, symbol);
    clauses::refutation(&encoding.bank, &names, refutation, &|index| label(encoding, index), budget)
}

fn label(encoding: &Encoding, index: usize) -> Label {
    let (role, comment) = match encoding.clauses[index].source() {
        Some(Source::Goal) => ("negated_conjecture", None),
        Some(Source::Fact { fact, .. }) => ("axiom", Some(fact.name().to_string())),
        _ => ("axiom", None),
    };
    Label { name: format!("c{index}"), role, comment }
}

/// A plain word that hints at the meaning and ends in the symbol's number, so that no two symbols share it.
pub(crate) fn symbol_name(encoding: &Encoding, symbol: Symbol) -> String {
    let hint = match encoding.dictionary.meaning(symbol) {
        Meaning::Head { term, .. } => match (encoding.dictionary.generated.purpose(term), term.kind()) {
            (Some(Purpose::Skolem), _) => "sk".into(),
            (Some(Purpose::Name), _) => "def".into(),
            (Some(Purpose::Lambda), _) => "lam".into(),
            (None, TermKind::Const(constant, _)) => constant.name().to_string(),
            (None, _) => term.to_string(),
        },
        Meaning::Equals => "equals".into(),
        Meaning::Apply(_) => "app".into(),
        Meaning::Holds => "holds".into(),
        Meaning::Tag(_) => "tag".into(),
        Meaning::Guard => "guard".into(),
        Meaning::FunctionType => "fun".into(),
        Meaning::TypeConstructor(name) => name.to_string(),
        Meaning::Type(ty) => ty.to_string(),
    };
    let word: String = hint.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').take(40).collect();
    let prefix = if word.starts_with(|c: char| c.is_ascii_lowercase()) { "" } else { "s" };
    format!("{prefix}{word}_{}", symbol.index())
}
