//! One-way matching, with a trail for backtracking.

use crate::clause::Lit;
use crate::terms::{Term, Terms};

#[derive(Default)]
pub(crate) struct Matcher {
    /// By variable; [`Term::TRUE`] where it is unbound.
    values: Vec<Term>,
    trail: Vec<u32>,
}

impl Matcher {
    /// Forgets all bindings.
    #[inline]
    pub(crate) fn reset(&mut self, terms: &Terms) {
        self.undo(0);
        if self.values.len() < terms.var_limit() {
            self.values.resize(terms.var_limit(), Term::TRUE);
        }
    }

    pub(crate) fn mark(&self) -> usize {
        self.trail.len()
    }

    #[inline]
    pub(crate) fn undo(&mut self, mark: usize) {
        while self.trail.len() > mark
            && let Some(var) = self.trail.pop()
        {
            self.values[var as usize] = Term::TRUE;
        }
    }

    pub(crate) fn bindings(&self) -> impl Iterator<Item = (u32, Term)> {
        self.trail.iter().map(|&var| (var, self.values[var as usize]))
    }

    /// Extends the bindings so that they turn `pattern` into `target`. A failure may leave some behind.
    #[inline]
    pub(crate) fn extend(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        terms.tick(7);
        let (general, special) = (&terms[pattern], &terms[target]);
        if general.is_ground() {
            pattern == target
        } else if general.is_var {
            let value = &mut self.values[general.head as usize];
            if *value == Term::TRUE && general.sort == special.sort {
                *value = target;
                self.trail.push(general.head);
            }
            *value == target && target != Term::TRUE
        } else {
            general.head == special.head && general.size <= special.size && self.extend_args(terms, pattern, target)
        }
    }

    /// The target is no variable, because it is at least as large as a pattern with arguments.
    fn extend_args(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        terms
            .args(pattern)
            .iter()
            .zip(terms.args(target))
            .all(|(&pattern, &target)| self.extend(terms, pattern, target))
    }

    /// Matches left with left and right with right, whatever the signs.
    #[inline]
    pub(crate) fn extend_sides(&mut self, terms: &Terms, pattern: Lit, target: Lit) -> bool {
        self.extend(terms, pattern.left, target.left) && self.extend(terms, pattern.right, target.right)
    }

    /// Starts afresh and matches the atoms, either way round.
    pub(crate) fn match_atoms(&mut self, terms: &Terms, pattern: Lit, target: Lit) -> bool {
        self.reset(terms);
        self.extend_sides(terms, pattern, target)
            || (pattern.is_equation() && {
                self.undo(0);
                self.extend_sides(terms, pattern.flipped(), target)
            })
    }

    /// The instance of a term whose variables are all bound.
    pub(crate) fn apply(&self, terms: &mut Terms, term: Term) -> Term {
        terms.tick(6);
        match &terms[term] {
            node if node.is_ground() => term,
            node if node.is_var => self.values[node.head as usize],
            _ => terms.map_args(term, |terms, arg| self.apply(terms, arg)),
        }
    }
}
