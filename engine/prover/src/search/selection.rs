//! Literal selection: inferences use one selected negative literal, or else the maximal literals.

use crate::Role;
use crate::clause::{ClauseId, Lit};
use crate::search::Search;
use crate::strategy::{Selection, Support};
use crate::terms::{Term, Terms};

/// Only so many literals of a clause are compared.
const MAX_CANDIDATES: usize = 64;

impl Search<'_> {
    /// Marks the eligible literals of a clause whose maximal ones are marked.
    pub(crate) fn select(&mut self, id: ClauseId) {
        let takes_all = self.strategy.support == Support::Open && self.is_background(id);
        let choice = if takes_all { None } else { self.choose(id) };
        self.clauses[id].selected = takes_all || choice.is_some();
        for (at, lit) in self.clauses.lits_mut(id).iter_mut().enumerate() {
            lit.eligible = takes_all || choice.map_or(lit.maximal, |chosen| chosen == at);
        }
    }

    fn choose(&self, id: ClauseId) -> Option<usize> {
        let (lits, selection) = (self.clauses.lits(id), self.strategy.select);
        let count = |test: fn(&Lit) -> bool| lits.iter().filter(|lit| test(lit)).count();
        let selects_none = match selection {
            Selection::None => true,
            Selection::UnlessHorn => count(|lit| lit.positive) <= 1 && count(|lit| lit.maximal) == 1,
            Selection::UnlessUnique => count(|lit| lit.maximal) == 1,
            Selection::Maximal => count(|lit| lit.maximal && !lit.positive) == 0,
            _ => false,
        };
        if selects_none || lits.len() == 1 {
            return None;
        }
        let candidates = (0..lits.len()).filter(|&at| !lits[at].positive).take(MAX_CANDIDATES);
        let best = candidates.min_by_key(|&at| (self.is_variable_guard(lits[at]), self.badness(lits, lits[at])))?;
        // A guard on a variable resolves with nearly everything, so maximal literals that are all positive are better.
        let is_futile = self.is_variable_guard(lits[best]) && lits.iter().all(|&lit| !lit.maximal || lit.positive);
        (!is_futile).then_some(best)
    }

    /// Whether `lit` only says that variables have certain types.
    fn is_variable_guard(&self, lit: Lit) -> bool {
        let role = |term: Term| self.symbols[self.terms[term].head as usize].role;
        !lit.is_equation()
            && matches!(role(lit.left), Role::Guard | Role::Predicator)
            && self.terms.args(lit.left).last().is_some_and(|&arg| self.terms[arg].is_var)
    }

    /// The candidate with the least of these is selected.
    fn badness(&self, lits: &[Lit], lit: Lit) -> [i64; 4] {
        let terms = &self.terms;
        terms.tick(30 + 3 * lits.len());
        let (left, right) = (standard_weight(terms, lit.left), standard_weight(terms, lit.right));
        let (weight, imbalance) = (left + right, 100 * (left - right).abs() + left + right);
        let is_ground = lit.is_ground(terms);
        let (open, small) = (i64::from(!is_ground), i64::from(!lit.maximal));
        let predicate = |lit: &Lit| (!lit.is_equation()).then(|| terms[lit.left].head);
        let in_heads =
            || lits.iter().filter(|other| other.positive && predicate(other) == predicate(&lit)).count() as i64;
        let symbols =
            lit.size(terms) as i64 - i64::from(terms[lit.left].occurrences) - i64::from(terms[lit.right].occurrences);
        match self.strategy.select {
            Selection::None | Selection::Smallest => [weight, 0, 0, 0],
            Selection::Maximal | Selection::MaximalFirst => [small, open, -imbalance, in_heads()],
            Selection::Ground | Selection::UnlessHorn | Selection::UnlessUnique => {
                [open, if is_ground { weight } else { -imbalance }, 0, 0]
            }
            Selection::AvoidHeads => {
                [open, i64::from(symbols <= 1), in_heads(), if is_ground { weight } else { -imbalance }]
            }
            Selection::Specific => [-symbols, i64::from(lit.vars(terms).count_ones()), in_heads(), 0],
        }
    }
}

/// Two for each symbol and one for each variable.
fn standard_weight(terms: &Terms, term: Term) -> i64 {
    2 * i64::from(terms[term].size) - i64::from(terms[term].occurrences)
}
