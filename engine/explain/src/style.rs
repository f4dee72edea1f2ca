//! Formulas and instances as text, in the notation of the input.

use planish_budget::Budget;
use planish_decode::Instantiation;
use planish_hol::{Error, Fact, Role, Term, TermKind, TypeSubst};
use planish_isabelle as isabelle;
use planish_text::marked;
use planish_tptp as tptp;

/// The notation of the input.
#[derive(Clone, Copy)]
pub enum Style<'a> {
    /// TPTP.
    Tptp(&'a tptp::Notation),
    /// Isabelle.
    Theory(&'a isabelle::Context),
}

impl Style<'_> {
    /// What `print` makes with this style and no type annotations, unless `budget` runs out on the way.
    pub(crate) fn within<T>(self, budget: &Budget, print: impl FnOnce(Style) -> Result<T, Error>) -> Result<T, Error> {
        match self {
            Self::Tptp(notation) => notation.unannotated().within(budget, |it| print(Style::Tptp(it))),
            Self::Theory(context) => context.unannotated().within(budget, |it| print(Style::Theory(it))),
        }?
    }

    /// Whether the language grants `fact`, so that a reader does not expect to see it cited.
    pub(crate) fn is_granted(self, fact: &Fact) -> bool {
        fact.role() == Role::Granted
            || matches!(self, Self::Theory(context) if context.granted().iter().any(|it| it.is(fact)))
    }

    pub(crate) fn term(self, term: &Term) -> String {
        match self {
            Self::Tptp(notation) => notation.term(term),
            Self::Theory(context) => context.term(term),
        }
    }

    pub(crate) fn statement(self, fact: &Fact) -> String {
        match self {
            Self::Tptp(notation) => notation.statement(fact),
            Self::Theory(context) => context.statement(fact),
        }
    }

    /// `x := t` for each variable that has a term, and in TPTP also for each type variable that has a type.
    pub(crate) fn bindings(self, Instantiation { fact, types, terms, .. }: &Instantiation) -> Vec<String> {
        let pairs = match self {
            Self::Theory(context) => planish_text::bindings(fact, context.instance(fact, terms).bindings),
            Self::Tptp(notation) => {
                let types = types.pairs().iter().filter(|(_, ty)| !ty.has_generated_vars());
                let terms = terms.iter().map(|term| term.as_ref().map(|term| notation.term(term))).collect();
                types
                    .map(|(name, ty)| (name.to_string(), notation.ty(ty)))
                    .chain(planish_text::bindings(fact, terms))
                    .collect()
            }
        };
        pairs.into_iter().map(|(name, value)| format!("{name} := {value}")).collect()
    }

    /// The instantiated fact, with marks around what stands for a variable and its arguments.
    pub(crate) fn instance(self, Instantiation { fact, types, terms, .. }: &Instantiation) -> Result<String, Error> {
        let typed = fact.instantiate(types, &[])?;
        let general = Fact::assumption(fact.name().clone(), mark(typed.formula(), 0, terms)?, typed.arity())?;
        Ok(self.statement(&general.instantiate(&TypeSubst::default(), terms)?))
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
