//! Marks on subterms, by which a caller finds them again in the printed text.

use planish_hol::{Constant, Error, Name, Term, TermKind, Type};

/// What the printers put before and after a marked subterm. Neither notation has these characters.
pub const MARKS: [char; 2] = ['\u{1}', '\u{2}'];

/// The number of the constant that stands for a mark.
const MARK: u64 = u64::MAX;

/// `term` with a mark. The result is for printing only, and must not be applied to arguments.
pub fn marked(term: &Term) -> Result<Term, Error> {
    let identity = Type::fun(Type::var("a"), Type::var("a"));
    let mark = Constant::declare(Name::generated(MARK), vec!["a".into()], identity)?;
    Term::app(Term::constant(&mark, [term.ty().clone()])?, term.clone())
}

/// What is under the mark, if `term` has one.
pub fn unmarked(term: &Term) -> Option<&Term> {
    let TermKind::App(function, inner) = term.kind() else { return None };
    (function.as_const()?.name().number() == Some(MARK)).then_some(inner)
}
