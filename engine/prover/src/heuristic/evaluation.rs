//! The priority and weight of a clause in each queue.

use planish_network::{log, share};

use super::distance::distances;
use crate::bytes;
use crate::clause::{Draft, Lit};
use crate::import::Problem;
use crate::strategy::{Measure, Preference, Queue};
use crate::terms::{Term, Terms};
use crate::{Role, Strategy};

/// What an artefact of the encoding counts for, where another symbol counts 1.
const LIGHT: f32 = 0.1;
const APPLY: f32 = 0.3;

/// In longer clauses every literal counts as maximal.
const MAX_COMPARED_LITERALS: usize = 16;

/// Sums over the symbols of a term.
#[derive(Clone, Copy, Default)]
pub(super) struct Mass {
    pub symbols: f32,
    /// The symbols that the goal has.
    pub goal_symbols: f32,
    /// The symbols at the top of a subterm that the goal has.
    pub goal_terms: f32,
    /// Each symbol times its distance from the goal.
    pub distance: f32,
    pub vars: f32,
    pub skolems: f32,
    /// The lifted λs, and applications.
    pub lambdas: f32,
    /// Each symbol, divided by the logarithm of how often the input has it.
    pub rarity: f32,
}

impl Mass {
    #[inline]
    pub(super) fn add(&mut self, other: &Self, times: f32) {
        self.symbols += times * other.symbols;
        self.goal_symbols += times * other.goal_symbols;
        self.goal_terms += times * other.goal_terms;
        self.distance += times * other.distance;
        self.vars += times * other.vars;
        self.skolems += times * other.skolems;
        self.lambdas += times * other.lambdas;
        self.rarity += times * other.rarity;
    }

    fn weigh(&self, queue: &Queue) -> f32 {
        let discounted = |part: f32| self.symbols + (queue.goal - 1.0) * part;
        queue.var * self.vars
            + match queue.measure {
                Measure::Age | Measure::Depth | Measure::Symbols | Measure::Learned => discounted(self.goal_symbols),
                Measure::Terms => discounted(self.goal_terms),
                Measure::Distance => queue.goal * self.symbols + self.distance,
            }
    }
}

/// The masses of a clause by sign, and by how many of these hold: the literal is maximal; the side is maximal in it.
pub(super) type Profile = [[Mass; 3]; 2];

pub(super) struct Evaluator {
    /// By symbol.
    heads: Vec<Mass>,
    /// By term.
    masses: Vec<Mass>,
    relevance: f32,
}

impl Evaluator {
    pub(super) fn new(problem: &Problem, strategy: &Strategy) -> Self {
        let Problem { terms, symbols, clauses, inputs, .. } = problem;
        let needs_distances =
            strategy.queues.iter().any(|queue| matches!(queue.measure, Measure::Distance | Measure::Learned));
        let distances = if needs_distances { distances(problem) } else { vec![0; symbols.len()] };
        let heads = symbols.iter().zip(distances).map(|(info, distance)| {
            let symbols = match info.role {
                Role::Apply => APPLY,
                _ if info.is_light() => LIGHT,
                _ => 1.0,
            };
            let goal_symbols = if info.in_goal { symbols } else { 0.0 };
            Mass {
                symbols,
                goal_symbols,
                distance: symbols * f32::from(distance),
                skolems: f32::from(info.role == Role::Skolem),
                lambdas: f32::from(matches!(info.role, Role::Lambda | Role::Apply)),
                rarity: share(symbols, log(info.occurrences as f32)),
                ..Mass::default()
            }
        });
        let mut evaluator =
            Self { heads: heads.collect(), masses: vec![Mass::default()], relevance: strategy.relevance };
        let mut in_goal = vec![false; terms.count()];
        for &id in inputs.iter().filter(|&&id| clauses[id].lineage.support) {
            for side in clauses.lits(id).iter().flat_map(|lit| [lit.left, lit.right]) {
                terms.for_each_subterm(side, &mut |term| in_goal[term.index()] = true);
            }
        }
        evaluator.weigh_new_terms(terms, |term| in_goal[term.index()]);
        evaluator
    }

    pub(super) fn memory(&self) -> usize {
        bytes(&self.masses)
    }

    /// How many terms no clause has had so far.
    pub(super) fn new_terms(&self, terms: &Terms) -> usize {
        terms.count() - self.masses.len()
    }

    fn weigh_new_terms(&mut self, terms: &Terms, in_goal: impl Fn(Term) -> bool) {
        for term in terms.since(self.masses.len()) {
            terms.tick(25);
            let node = &terms[term];
            let mut mass =
                if node.is_var { Mass { vars: 1.0, ..Mass::default() } } else { self.heads[node.head as usize] };
            if in_goal(term) {
                mass.goal_terms = mass.symbols;
            }
            terms.args(term).iter().for_each(|arg| mass.add(&self.masses[arg.index()], 1.0));
            self.masses.push(mass);
        }
    }

    /// Maximality is estimated from weights and variables, because most clauses are never looked at again.
    pub(super) fn profile(&mut self, terms: &Terms, lits: &[Lit]) -> Profile {
        self.weigh_new_terms(terms, |_| false);
        let weight_and_vars = |lit: &Lit| (terms[lit.left].weight.max(terms[lit.right].weight), lit.vars(terms));
        let dominates = |a: (u32, u32), b: (u32, u32)| a.0 > b.0 && b.1 & !a.1 == 0;
        let rivals = if lits.len() <= MAX_COMPARED_LITERALS { lits } else { &[] };
        terms.tick(lits.len() * (20 + 3 * rivals.len()));
        let mut profile = Profile::default();
        for lit in lits {
            let own = weight_and_vars(lit);
            let is_maximal = !rivals.iter().any(|other| dominates(weight_and_vars(other), own));
            for (side, other) in [(lit.left, lit.right), (lit.right, lit.left)] {
                let is_greater =
                    !dominates((terms[other].weight, terms[other].vars), (terms[side].weight, terms[side].vars));
                let rank = usize::from(is_maximal) + usize::from(is_greater);
                profile[usize::from(lit.positive)][rank].add(&self.masses[side.index()], 1.0);
            }
        }
        profile
    }

    /// The place of a clause in a queue; the smallest comes first, and ties go to the older clause.
    pub(super) fn key(&self, queue: &Queue, draft: &Draft, profile: &Profile, score: f32) -> u32 {
        let is_preferred = match queue.preference {
            Preference::All => true,
            Preference::Support => draft.lineage.support,
            Preference::Input => draft.lineage.depth == 0,
        };
        let weight = || {
            let mut total = Mass::default();
            for (masses, sign) in profile.iter().zip([1.0, queue.positive]) {
                let factors = [sign, sign * queue.maximal, sign * queue.maximal * queue.maximal];
                masses.iter().zip(factors).for_each(|(mass, factor)| total.add(mass, factor));
            }
            (16.0 * total.weigh(queue) * (1.0 + self.relevance * draft.lineage.relevance)) as u32
        };
        let value = match queue.measure {
            Measure::Age => 0,
            Measure::Learned => (4096.0 * (256.0 - score)).min(1e9) as u32,
            Measure::Depth => u32::from(draft.lineage.depth).min(0x7fff) << 16 | weight().min(0xffff),
            Measure::Symbols | Measure::Terms | Measure::Distance => weight().min(u32::MAX >> 1),
        };
        u32::from(!is_preferred) << 31 | value
    }
}
