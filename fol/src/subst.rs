//! Substitutions.

use crate::Term;

/// A finite map from variables to terms.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Subst {
    /// Sorted by variable, without repeats.
    bindings: Vec<(u32, Term)>,
}

impl Subst {
    /// The term that `var` is bound to.
    pub fn get(&self, var: u32) -> Option<Term> {
        self.bindings.binary_search_by_key(&var, |binding| binding.0).ok().map(|at| self.bindings[at].1)
    }

    /// The bindings, by increasing variable.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, Term)> + '_ {
        self.bindings.iter().copied()
    }

    /// Whether no variable is bound.
    pub fn is_empty(&self) -> bool {
        self.bindings.is_empty()
    }
}

/// The first binding of a variable wins.
impl FromIterator<(u32, Term)> for Subst {
    fn from_iter<I: IntoIterator<Item = (u32, Term)>>(bindings: I) -> Self {
        let mut bindings: Vec<_> = bindings.into_iter().collect();
        bindings.sort_by_key(|binding| binding.0);
        bindings.dedup_by_key(|binding| binding.0);
        Self { bindings }
    }
}
