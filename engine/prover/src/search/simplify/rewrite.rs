//! Ordered rewriting with the active unit equations.

use crate::bytes;
use crate::clause::{self, ClauseId, Clauses, Draft, Edit, Lit};
use crate::index::DiscriminationTree;
use crate::matching::Matcher;
use crate::order::Order;
use crate::search::{End, Search};
use crate::terms::{Term, Terms};

/// Normalizing one side of a literal stops after this many ticks.
const MAX_TICKS: u64 = 500_000;

/// One direction of a unit equation.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rule {
    clause: ClauseId,
    pub left: Term,
    right: Term,
    oriented: bool,
}

impl Rule {
    /// The directions in which the marked unit clause `lit` can rewrite.
    pub(super) fn all(terms: &Terms, clause: ClauseId, lit: Lit) -> impl Iterator<Item = Self> + use<> {
        let rule = |Lit { left, right, oriented, .. }| {
            terms.has_vars_of(left, right).then_some(Self { clause, left, right, oriented })
        };
        let rules = match (lit.positive && lit.is_equation(), lit.oriented) {
            (false, _) => [None, None],
            (true, true) => [rule(lit), None],
            (true, false) if is_symmetric(terms, lit) => [rule(lit), None],
            (true, false) => [rule(lit), rule(lit.flipped())],
        };
        rules.into_iter().flatten()
    }

    /// What `term` becomes, if the rule applies at its root and makes it smaller.
    pub(super) fn apply(self, terms: &mut Terms, matcher: &mut Matcher, order: &mut Order, term: Term) -> Option<Term> {
        matcher.reset(terms);
        matcher.extend(terms, self.left, term).then_some(())?;
        let result = matcher.apply(terms, self.right);
        let is_small_enough = terms[result].size <= crate::import::MAX_SIZE as u32;
        (is_small_enough && (self.oriented || order.greater(terms, term, result))).then_some(result)
    }

    /// Whether rewriting the whole left side of the unit `equation` to `result` makes that unit redundant: the rule
    /// must be more general than the side, or its instance smaller than the unit.
    pub(super) fn supersedes(self, terms: &Terms, order: &mut Order, equation: Lit, result: Term) -> bool {
        let (general, special) = (&terms[self.left], &terms[equation.left]);
        general.size < special.size
            || (general.has_exact_vars()
                && special.has_exact_vars()
                && general.vars.count_ones() > special.vars.count_ones())
            || order.greater(terms, equation.right, result)
    }
}

/// Whether turning the equation round only renames it, as with commutativity.
fn is_symmetric(terms: &Terms, lit: Lit) -> bool {
    let mut matcher = Matcher::default();
    matcher.reset(terms);
    matcher.extend_sides(terms, lit, lit.flipped())
}

/// What is remembered about a term.
#[derive(Clone, Copy, Default)]
struct Memo {
    /// The last time at which the term was in normal form.
    normal_at: u32,
    /// The rule that last rewrote it at the root, with the result.
    step: Option<(ClauseId, Term)>,
}

#[derive(Default)]
pub(crate) struct Rewriter {
    rules: DiscriminationTree<Rule>,
    /// Goes up with each new rule.
    now: u32,
    /// By symbol, the time of the newest rule with that head.
    newest: Vec<u32>,
    /// The time of the newest rule whose left side is a variable.
    newest_for_all: u32,
    memos: Vec<Memo>,
}

impl Rewriter {
    pub(crate) fn insert(&mut self, terms: &Terms, clause: ClauseId, lit: Lit) {
        for rule in Rule::all(terms, clause, lit) {
            self.rules.insert(terms, &[rule.left], rule);
            self.now += 1;
            let head = terms[rule.left].head as usize;
            if terms[rule.left].is_var {
                self.newest_for_all = self.now;
            } else {
                self.newest.resize(self.newest.len().max(head + 1), 0);
                self.newest[head] = self.now;
            }
        }
    }

    pub(crate) fn remove(&mut self, terms: &Terms, clause: ClauseId, lit: Lit) {
        Rule::all(terms, clause, lit).for_each(|rule| self.rules.remove(terms, &[rule.left], rule));
    }

    pub(crate) fn memory(&self) -> usize {
        self.rules.memory() + bytes(&self.memos)
    }

    #[inline]
    fn memo(&mut self, terms: &Terms, term: Term) -> &mut Memo {
        if term.index() >= self.memos.len() {
            self.memos.resize(terms.count() + 256, Memo::default());
        }
        &mut self.memos[term.index()]
    }
}

/// The normalization of one side of a literal, innermost first.
struct Normalizer<'a> {
    rewriter: &'a mut Rewriter,
    clauses: &'a Clauses,
    matcher: &'a mut Matcher,
    order: &'a mut Order,
    draft: &'a mut Draft,
    deadline: u64,
}

impl Normalizer<'_> {
    /// `at` is the position of `term` in its side, as in [`Edit::Rewrite`].
    #[inline]
    fn normalize(&mut self, terms: &mut Terms, term: Term, at: u32) -> Term {
        terms.tick(6);
        if terms[term].is_var || self.is_normal(terms, term) { term } else { self.reduce(terms, term, at, None) }
    }

    #[inline]
    fn is_normal(&mut self, terms: &Terms, term: Term) -> bool {
        self.rewriter.memo(terms, term).normal_at == self.rewriter.now
    }

    fn normalize_args(&mut self, terms: &mut Terms, term: Term, mut at: u32) -> Term {
        terms.map_args(term, |terms, arg| {
            let normal = self.normalize(terms, arg, at.saturating_add(1));
            at = at.saturating_add(terms[normal].size);
            normal
        })
    }

    /// `unit` is the other side, if `term` is a whole side of a positive unit equation.
    fn reduce(&mut self, terms: &mut Terms, mut term: Term, at: u32, mut unit: Option<Term>) -> Term {
        while !terms[term].is_var && !self.is_normal(terms, term) && terms.ticks() < self.deadline {
            terms.tick(15);
            let from = self.normalize_args(terms, term, at);
            // Once the side has become smaller, every rule's instance is smaller than the original unit.
            unit = unit.take().filter(|_| from == term);
            let Some((rule, to)) = self.step(terms, from, unit.take()) else { return from };
            self.draft.edits.push(Edit::Rewrite { rule, at, from, to });
            self.draft.depend_on(self.clauses, rule);
            term = to;
        }
        term
    }

    /// One step at the root of a term whose arguments are in normal form.
    fn step(&mut self, terms: &mut Terms, term: Term, unit: Option<Term>) -> Option<(ClauseId, Term)> {
        let Self { rewriter, clauses, matcher, order, .. } = self;
        let memo = *rewriter.memo(terms, term);
        if unit.is_none() && memo.step.is_some_and(|(rule, _)| clauses.is_active(rule)) {
            return memo.step;
        }
        let newest = rewriter.newest.get(terms[term].head as usize).copied().unwrap_or(0).max(rewriter.newest_for_all);
        let (mut step, mut reducible) = (None, false);
        if newest > memo.normal_at {
            step = rewriter.rules.find(terms, &[term], |terms, rule| {
                let result = rule.apply(terms, matcher, order, term)?;
                reducible = true;
                let allowed =
                    unit.is_none_or(|other| rule.supersedes(terms, order, Lit::new(true, term, other), result));
                allowed.then_some((rule.clause, result))
            });
        }
        let normal_at = if reducible { memo.normal_at } else { rewriter.now };
        *rewriter.memo(terms, term) = Memo { normal_at, step };
        step
    }

    /// Normalizes the left side of `lit`.
    fn left_side(&mut self, terms: &mut Terms, lit: Lit) -> Term {
        if terms[lit.left].is_var || self.is_normal(terms, lit.left) {
            return lit.left;
        }
        self.deadline = terms.ticks() + MAX_TICKS;
        self.draft.edits.push(Edit::Focus(lit));
        let normal = if lit.is_equation() {
            let unit = (lit.positive && self.draft.lits.len() == 1).then_some(lit.right);
            self.reduce(terms, lit.left, 0, unit)
        } else {
            self.normalize_args(terms, lit.left, 0)
        };
        if normal == lit.left {
            self.draft.edits.pop();
        }
        normal
    }
}

impl Search<'_> {
    /// Brings all terms of `draft` into normal form, unless that would make it too large.
    pub(super) fn rewrite(&mut self, draft: &mut Draft) -> Result<(), End> {
        if self.active.rewriter.rules.is_empty() {
            return Ok(());
        }
        let mut size = clause::size(&self.terms, &draft.lits);
        for at in 0..draft.lits.len() {
            self.poll()?;
            let (old, edits) = (draft.lits[at], draft.edits.len());
            let Self { terms, clauses, matcher, order, active, .. } = self;
            let mut normalizer =
                Normalizer { rewriter: &mut active.rewriter, clauses, matcher, order, draft, deadline: 0 };
            let mut lit = Lit { left: normalizer.left_side(terms, old), ..old };
            if lit.is_equation() && lit.left != lit.right {
                lit.right = normalizer.left_side(terms, lit.flipped());
            }
            let new_size = size - old.size(terms) + lit.size(terms);
            if new_size <= self.size_limit.size.max(size) {
                (draft.lits[at], size) = (lit, new_size);
            } else {
                draft.edits.truncate(edits);
            }
        }
        Ok(())
    }
}
