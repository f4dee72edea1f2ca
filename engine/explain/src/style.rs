//! Instances as text, in the notation of the input.

use planish_core::{Library, Notation};
use planish_decode::Instantiation;
use planish_hol::{Error, Fact, Term, TermKind, TypeSubst};
use planish_text::marked;

/// How facts are named and printed.
#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    pub library: &'a Library,
    pub notation: &'a dyn Notation,
    pub shows_types: bool,
}

impl Style<'_> {
    /// `x := t` for each variable that has a term, and perhaps for each type variable that has a type.
    pub(crate) fn bindings(self, Instantiation { fact, types, terms, .. }: &Instantiation) -> Vec<String> {
        let types = if self.shows_types { self.notation.named_types(types) } else { Vec::new() };
        let pairs = types.into_iter().chain(self.notation.named_bindings(fact, terms));
        pairs.map(|(name, value)| format!("{name} := {value}")).collect()
    }

    /// The instantiated fact, with marks around what stands for a variable and its arguments.
    pub(crate) fn instance(self, Instantiation { fact, types, terms, .. }: &Instantiation) -> Result<String, Error> {
        let typed = fact.instantiate(types, &[])?;
        let general = Fact::assumption(fact.name().clone(), mark(typed.formula(), 0, terms)?, typed.arity())?;
        Ok(self.notation.statement(&general.instantiate(&TypeSubst::default(), terms)?))
    }
}

/// Marks the uses of the outermost bound variables that have `terms`, in a `part` that stands under `depth` binders.
fn mark(part: &Term, depth: usize, terms: &[Option<Term>]) -> Result<Term, Error> {
    part.descend(|| match (part.head().kind(), part.kind()) {
        (TermKind::Bound(index), _) if terms.get(depth - 1 - index).is_some_and(Option::is_some) => marked(part),
        (_, TermKind::App(function, argument)) => {
            Term::app(mark(function, depth, terms)?, mark(argument, depth, terms)?)
        }
        (_, TermKind::Abs(var, body)) => Term::bind(var.clone(), mark(body, depth + 1, terms)?),
        _ => Ok(part.clone()),
    })
}
