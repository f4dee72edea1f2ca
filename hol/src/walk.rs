//! Walks over terms.

use smallvec::SmallVec;

use crate::{Error, Name, Term, TermKind, Var};

impl Term {
    /// Whether `var` occurs free.
    pub fn contains(&self, var: &Var) -> bool {
        self.node().vars & var.bit() != 0
            && match self.kind() {
                TermKind::Free(found) => found == var,
                TermKind::App(f, x) => self.descend(|| f.contains(var) || x.contains(var)),
                TermKind::Abs(_, body) => self.descend(|| body.contains(var)),
                _ => false,
            }
    }

    /// Adds the type variables that `found` lacks, in order of first occurrence.
    pub fn collect_type_vars(&self, found: &mut Vec<Name>) {
        match self.kind() {
            _ if !self.has_type_vars() => {}
            TermKind::Free(_) | TermKind::Bound(_) => self.ty().collect_vars(found),
            TermKind::Const(_, types) => types.iter().for_each(|ty| ty.collect_vars(found)),
            TermKind::App(f, x) => self.descend(|| [f, x].iter().for_each(|part| part.collect_type_vars(found))),
            TermKind::Abs(var, body) => {
                var.ty.collect_vars(found);
                self.descend(|| body.collect_type_vars(found));
            }
        }
    }

    /// Whether the loose bound variable `index` occurs.
    pub(crate) fn uses_bound(&self, index: usize) -> bool {
        self.looseness() > index
            && match self.kind() {
                TermKind::Bound(found) => *found == index,
                TermKind::App(f, x) => self.descend(|| f.uses_bound(index) || x.uses_bound(index)),
                TermKind::Abs(_, body) => self.descend(|| body.uses_bound(index + 1)),
                _ => false,
            }
    }

    /// Calls `enter` on each subterm from the top and the left, and skips its parts if that returns `false`.
    pub fn visit<'a>(&'a self, enter: &mut impl FnMut(&'a Self) -> bool) {
        if enter(self) {
            self.descend(|| match self.kind() {
                TermKind::App(f, x) => {
                    f.visit(enter);
                    x.visit(enter);
                }
                TermKind::Abs(_, body) => body.visit(enter),
                _ => {}
            });
        }
    }

    /// All subterms, from the top and the left.
    pub fn subterms(&self) -> impl Iterator<Item = &Self> {
        let mut later = SmallVec::<[&Self; 16]>::new();
        std::iter::successors(Some(self), move |term| match term.kind() {
            TermKind::App(function, argument) => {
                later.push(argument);
                Some(function)
            }
            TermKind::Abs(_, body) => Some(body),
            _ => later.pop(),
        })
    }

    /// Whether some subterm satisfies `test`.
    pub fn any(&self, test: impl FnMut(&Self) -> bool) -> bool {
        self.subterms().any(test)
    }

    /// Replaces each outermost subterm for which `replace` gives a term, which must have the same type.
    pub fn replace(&self, replace: &mut impl FnMut(&Self) -> Result<Option<Self>, Error>) -> Result<Self, Error> {
        self.rewrite(|part, _| match replace(part)? {
            Some(new) if new.is_loose() && !new.is(part) => Err(Error::LooseBound),
            change => Ok(change),
        })
    }

    /// The free variables, in order of first occurrence.
    pub fn free_vars(&self) -> Vec<Var> {
        // Searching a short list is faster than hashing, so only the later ones go into the set.
        const FEW: usize = 16;
        let (mut found, mut later) = (Vec::new(), rustc_hash::FxHashSet::default());
        self.visit(&mut |term| {
            if let Some(var) = term.as_var()
                && !found.iter().take(FEW).any(|known| known == var)
                && (found.len() < FEW || later.insert(var))
            {
                found.push(var.clone());
            }
            term.has_free_vars()
        });
        found
    }

    /// The type variables, in order of first occurrence.
    pub fn type_vars(&self) -> Vec<Name> {
        let mut found = Vec::new();
        self.collect_type_vars(&mut found);
        found
    }
}
