//! Clauses, with the records from which their proofs are rebuilt. All live in a few arenas and are never freed.

use std::ops::{Index, IndexMut, Range};

use rustc_hash::FxHashSet;

use crate::bytes;
use crate::terms::{Term, Terms};

/// An equation, or an atom on the left with [`Term::TRUE`] on the right. The marks are set in active clauses only.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lit {
    pub left: Term,
    pub right: Term,
    pub positive: bool,
    /// The left side is greater in every instance.
    pub oriented: bool,
    /// No other literal of the clause is greater.
    pub maximal: bool,
    /// Inferences use this literal.
    pub eligible: bool,
}

impl Lit {
    pub(crate) fn new(positive: bool, left: Term, right: Term) -> Self {
        Self { left, right, positive, oriented: false, maximal: false, eligible: false }
    }

    pub(crate) fn is_equation(self) -> bool {
        self.right != Term::TRUE
    }

    pub(crate) fn flipped(self) -> Self {
        Self::new(self.positive, self.right, self.left)
    }

    /// The same for `s = t` and `t = s`.
    pub(crate) fn atom(self) -> (Term, Term) {
        (self.left.max(self.right), self.left.min(self.right))
    }

    pub(crate) fn size(self, terms: &Terms) -> usize {
        terms[self.left].size as usize + terms[self.right].size as usize
    }

    pub(crate) fn vars(self, terms: &Terms) -> u32 {
        terms[self.left].vars | terms[self.right].vars
    }

    pub(crate) fn is_ground(self, terms: &Terms) -> bool {
        self.vars(terms) == 0
    }

    /// Calls `visit` on the subterms that an equation could rewrite: all but variables and the atom itself.
    pub(crate) fn for_each_subterm(self, terms: &Terms, mut visit: impl FnMut(Term)) {
        self.for_each_left_subterm(terms, &mut visit);
        terms.for_each_subterm(self.right, &mut visit);
    }

    /// Like [`Self::for_each_subterm`], for the left side alone.
    pub(crate) fn for_each_left_subterm(self, terms: &Terms, mut visit: impl FnMut(Term)) {
        if self.is_equation() {
            terms.for_each_subterm(self.left, &mut visit);
        } else {
            terms.args(self.left).iter().for_each(|&arg| terms.for_each_subterm(arg, &mut visit));
        }
    }
}

pub(crate) fn size(terms: &Terms, lits: &[Lit]) -> usize {
    lits.iter().map(|lit| lit.size(terms)).sum()
}

/// Clauses are numbered by age.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ClauseId(pub u32);

/// One side of one literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub clause: ClauseId,
    pub lit: u16,
    pub flipped: bool,
}

/// A generating inference, from which its unifier and conclusion can be computed again.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Inference {
    Resolution(Place, Place),
    Factoring(Place, Place),
    Superposition { from: Place, into: Place, target: Term },
    EqualityResolution(Place),
    EqualityFactoring(Place, Place),
}

impl Inference {
    /// The premise in scope 0, and that in scope 1 if there are two.
    pub(crate) fn premises(self) -> (ClauseId, Option<ClauseId>) {
        match self {
            Self::Resolution(first, second) | Self::Superposition { from: first, into: second, .. } => {
                (first.clause, Some(second.clause))
            }
            Self::Factoring(only, _) | Self::EqualityResolution(only) | Self::EqualityFactoring(only, _) => {
                (only.clause, None)
            }
        }
    }
}

/// Where a clause came from, before its edits.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Origin {
    /// The input clause with its own number.
    #[default]
    Input,
    /// It is a unit clause that is true of numbers.
    Arithmetic,
    Copy(ClauseId),
    Inferred(Inference),
}

/// One step of the simplification of a clause. Repeated literals and `t ≠ t` are removed without a record.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Edit {
    /// The following `Rewrite`s change the left side of this literal.
    Focus(Lit),
    /// `at` counts the symbols and variables that precede `from` in prefix notation.
    Rewrite { rule: ClauseId, at: u32, from: Term, to: Term },
    /// A variable of the clause was replaced.
    Eliminate(u32, Term),
    /// A binding for the next `Cut`.
    Bind(u32, Term),
    /// The literal was resolved away with an instance of another clause.
    Cut(ClauseId, Lit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Passive,
    Active,
    Retired,
}

/// What the heuristics know of a clause's ancestors.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lineage {
    /// The longest chain of generating inferences.
    pub depth: u16,
    /// Whether a goal clause took part.
    pub support: bool,
    /// That of the least relevant fact that took part in a generating inference.
    pub relevance: f32,
    /// The input clauses of those inferences, as a tree: how many, how many of the goal, and the sum of their relevances.
    pub leaves: f32,
    pub goal_leaves: f32,
    pub remoteness: f32,
}

impl Lineage {
    pub(crate) fn input(is_goal: bool, relevance: f32) -> Self {
        Self { depth: 0, support: is_goal, relevance, leaves: 1.0, goal_leaves: is_goal.into(), remoteness: relevance }
    }

    /// That of a conclusion from two clauses.
    pub(crate) fn joined(self, other: Self) -> Self {
        // The counts can double with each inference, and must stay finite.
        let sum = |a: f32, b: f32| (a + b).min(1e6);
        Self {
            depth: self.depth.max(other.depth).saturating_add(1),
            support: self.support || other.support,
            relevance: self.relevance.max(other.relevance),
            leaves: sum(self.leaves, other.leaves),
            goal_leaves: sum(self.goal_leaves, other.goal_leaves),
            remoteness: sum(self.remoteness, other.remoteness),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Span(u32, u32);

impl Span {
    fn push<T: Copy>(arena: &mut Vec<T>, items: &[T]) -> Self {
        let start = arena.len() as u32;
        arena.extend_from_slice(items);
        Self(start, arena.len() as u32)
    }

    fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

pub(crate) struct Clause {
    lits: Span,
    edits: Span,
    pub origin: Origin,
    pub lineage: Lineage,
    pub state: State,
    /// Whether the eligible literals were selected, so that they need not be maximal.
    pub selected: bool,
}

/// A clause that is being made or simplified.
#[derive(Clone, Default)]
pub(crate) struct Draft {
    pub lits: Vec<Lit>,
    pub edits: Vec<Edit>,
    pub origin: Origin,
    pub lineage: Lineage,
}

impl Draft {
    /// Starts on a new clause, keeping the buffers.
    pub(crate) fn restart(&mut self, origin: Origin, lineage: Lineage) {
        self.lits.clear();
        self.edits.clear();
        (self.origin, self.lineage) = (origin, lineage);
    }

    pub(crate) fn restart_as_copy(&mut self, clauses: &Clauses, id: ClauseId) {
        self.restart(Origin::Copy(id), clauses[id].lineage);
        self.lits.extend(clauses.lits(id).iter().map(|lit| Lit::new(lit.positive, lit.left, lit.right)));
    }

    /// Notes that `premise` took part.
    pub(crate) fn depend_on(&mut self, clauses: &Clauses, premise: ClauseId) {
        self.lineage.support |= clauses[premise].lineage.support;
    }
}

#[derive(Default)]
pub(crate) struct Clauses {
    clauses: Vec<Clause>,
    lits: Vec<Lit>,
    edits: Vec<Edit>,
}

impl Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.0 as usize]
    }
}

impl IndexMut<ClauseId> for Clauses {
    fn index_mut(&mut self, id: ClauseId) -> &mut Clause {
        &mut self.clauses[id.0 as usize]
    }
}

impl Clauses {
    pub(crate) fn add(&mut self, draft: &Draft, state: State) -> ClauseId {
        self.clauses.push(Clause {
            lits: Span::push(&mut self.lits, &draft.lits),
            edits: Span::push(&mut self.edits, &draft.edits),
            origin: draft.origin,
            lineage: draft.lineage,
            state,
            selected: false,
        });
        ClauseId(self.clauses.len() as u32 - 1)
    }

    #[inline]
    pub(crate) fn lits(&self, id: ClauseId) -> &[Lit] {
        &self.lits[self[id].lits.range()]
    }

    pub(crate) fn lits_mut(&mut self, id: ClauseId) -> &mut [Lit] {
        let range = self[id].lits.range();
        &mut self.lits[range]
    }

    /// The literal at `place`, with the side that `place` means on the left.
    pub(crate) fn lit(&self, place: Place) -> Lit {
        let lit = self.lits(place.clause)[place.lit as usize];
        if place.flipped { lit.flipped() } else { lit }
    }

    /// The sides of eligible literals that can be the greater one.
    pub(crate) fn eligible_sides(&self, clause: ClauseId) -> impl Iterator<Item = (Place, Lit)> {
        let eligible = (0..).zip(self.lits(clause)).filter(|(_, lit)| lit.eligible);
        eligible.flat_map(move |(at, &lit)| {
            let left = (Place { clause, lit: at, flipped: false }, lit);
            let right = (Place { clause, lit: at, flipped: true }, lit.flipped());
            [left, right].into_iter().take(if lit.oriented { 1 } else { 2 })
        })
    }

    pub(crate) fn edits(&self, id: ClauseId) -> &[Edit] {
        &self.edits[self[id].edits.range()]
    }

    /// `id`, and all clauses that took part in deriving it.
    pub(crate) fn ancestors(&self, id: ClauseId) -> FxHashSet<ClauseId> {
        let (mut found, mut open) = (FxHashSet::default(), vec![id]);
        while let Some(id) = open.pop() {
            if !found.insert(id) {
                continue;
            }
            match self[id].origin {
                Origin::Input | Origin::Arithmetic => {}
                Origin::Copy(parent) => open.push(parent),
                Origin::Inferred(inference) => {
                    open.extend([inference.premises().0].into_iter().chain(inference.premises().1))
                }
            }
            open.extend(self.edits(id).iter().filter_map(|edit| match edit {
                Edit::Rewrite { rule: premise, .. } | Edit::Cut(premise, _) => Some(premise),
                _ => None,
            }));
        }
        found
    }

    #[inline]
    pub(crate) fn is_active(&self, id: ClauseId) -> bool {
        self[id].state == State::Active
    }

    pub(crate) fn memory(&self) -> usize {
        bytes(&self.clauses) + bytes(&self.lits) + bytes(&self.edits)
    }
}
