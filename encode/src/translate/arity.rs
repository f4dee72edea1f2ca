//! Decides how many arguments each head takes directly, and whether it is a predicate.

use planish_budget::Budget;
use planish_hol::{Error, Form, Name, Term, Type, TypeKind};
use rustc_hash::FxHashMap;

use crate::clausify::{Draft, is_truth_value};
use crate::generated::generalize;
use crate::options::Arity;
use crate::variables::is_clause_variable;
use crate::{Generated, Options};

/// How a constant or a fixed variable is used.
pub(super) struct Head {
    /// Its occurrence if the encoding is monomorphic, and otherwise its most general one.
    pub term: Term,
    pub params: Vec<Name>,
    /// It takes between `fewest` and `most` arguments directly.
    pub fewest: usize,
    pub most: usize,
    /// Whether it only occurs as an atom, with all its arguments.
    pub is_predicate: bool,
}

/// The heads of a set of clauses, in order of first occurrence.
#[derive(Default)]
pub(super) struct Heads {
    pub all: Vec<Head>,
    by_occurrence: FxHashMap<Term, usize>,
    /// The types at which a variable, or its application, is applied.
    applied: Vec<Type>,
}

/// Whether the two types might have a common instance. Repeated variables are not compared.
pub(super) fn may_unify(a: &Type, b: &Type) -> bool {
    planish_budget::deep(|| match (a.kind(), b.kind()) {
        _ if !a.has_generated_vars() && !b.has_generated_vars() => a == b,
        (TypeKind::Var(name), _) | (_, TypeKind::Var(name)) if name.is_generated() => true,
        (TypeKind::Fun(a1, a2), TypeKind::Fun(b1, b2)) => may_unify(a1, b1) && may_unify(a2, b2),
        (TypeKind::App(f, xs), TypeKind::App(g, ys)) => f == g && xs.iter().zip(ys).all(|(x, y)| may_unify(x, y)),
        _ => false,
    })
}

impl Heads {
    pub(super) fn survey(
        drafts: &[Draft],
        generated: &Generated,
        options: &Options,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut heads = Self::default();
        for draft in drafts {
            budget.check()?;
            for (_, atom) in &draft.literals {
                match atom.form() {
                    Form::Eq(s, t) => [s, t].iter().try_for_each(|side| heads.note(side, false, generated, options))?,
                    _ => heads.note(atom, !is_truth_value(atom), generated, options)?,
                }
            }
        }
        for head in &mut heads.all {
            if matches!(options.arity, Arity::Sufficient | Arity::BridgedSufficient) {
                let suffixes = std::iter::successors(Some(head.term.ty()), |ty| ty.as_fun().map(|(_, range)| range));
                let fits_variable = |ty: &Type| heads.applied.iter().any(|applied| may_unify(applied, ty));
                head.fewest = suffixes.take(head.fewest).position(fits_variable).unwrap_or(head.fewest);
            }
            head.is_predicate &= head.fewest == head.most;
            // An argument beyond the declared type exists only at some type instances, so it goes through `app`.
            head.most = head.most.min(head.term.ty().uncurried().0.len());
            head.is_predicate &= head.fewest <= head.most;
            head.fewest = head.fewest.min(head.most);
            if matches!(options.arity, Arity::Sufficient | Arity::Least) {
                head.most = head.fewest;
            }
        }
        Ok(heads)
    }

    fn note(&mut self, term: &Term, is_atom: bool, generated: &Generated, options: &Options) -> Result<(), Error> {
        let (head, arguments) = generated.split(term);
        if is_clause_variable(head) {
            let suffixes = std::iter::successors(Some(head.ty()), |ty| ty.as_fun().map(|(_, range)| range));
            for ty in suffixes.take(arguments.len()) {
                if !self.applied.contains(ty) {
                    self.applied.push(ty.clone());
                }
            }
        } else {
            let index = self.register(head, options)?;
            let head = &mut self.all[index];
            (head.fewest, head.most) = (head.fewest.min(arguments.len()), head.most.max(arguments.len()));
            head.is_predicate &= is_atom;
        }
        term.descend(|| arguments.into_iter().try_for_each(|argument| self.note(argument, false, generated, options)))
    }

    fn register(&mut self, occurrence: &Term, options: &Options) -> Result<usize, Error> {
        if let Some(&index) = self.by_occurrence.get(occurrence) {
            return Ok(index);
        }
        let (term, params) =
            if options.types.is_monomorphic() { (occurrence.clone(), Vec::new()) } else { generalize(occurrence)? };
        let index = *self.by_occurrence.entry(term.clone()).or_insert(self.all.len());
        if index == self.all.len() {
            // A head whose result is a type variable may be a term at another type.
            let is_predicate = term.ty().uncurried().1.is_bool();
            self.all.push(Head { term, params, fewest: usize::MAX, most: 0, is_predicate });
        }
        self.by_occurrence.insert(occurrence.clone(), index);
        Ok(index)
    }

    /// The position in `all` of a head that occurs in the surveyed clauses.
    pub(super) fn index(&self, occurrence: &Term) -> Result<usize, Error> {
        self.by_occurrence.get(occurrence).copied().ok_or(Error::rule("encode", "a head was not surveyed"))
    }
}
