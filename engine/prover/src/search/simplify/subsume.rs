//! Subsumption and subsumption resolution, found by one search.

use crate::clause::{Draft, Lit};
use crate::index::Signature;
use crate::matching::Matcher;
use crate::search::{End, Search};
use crate::terms::Terms;

/// The problem is NP-complete, so the search for one pair of clauses stops after this many ticks.
const MAX_TICKS: u64 = 50_000;

/// Only so many literals of the special clause are considered, one for each bit of a word.
const MAX_LITERALS: usize = 64;

/// What a general clause does to a special one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    /// An instance is a sub-multiset.
    Subsumes,
    /// An instance is a sub-multiset once the literal at this position is negated, so that literal can go.
    Cuts(usize),
}

/// A literal of the general clause, with the positions of those that it matches by itself, whatever their sign.
#[derive(Clone, Copy)]
struct Choice {
    lit: Lit,
    targets: u64,
}

#[derive(Default)]
pub(crate) struct Subsumer {
    choices: Vec<Choice>,
}

impl Subsumer {
    /// On success, the matcher is left with the bindings.
    pub(crate) fn effect(
        &mut self,
        terms: &Terms,
        matcher: &mut Matcher,
        general: &[Lit],
        special: &[Lit],
    ) -> Option<Effect> {
        let special = &special[..special.len().min(MAX_LITERALS)];
        let positives = special.iter().rev().fold(0, |bits, lit| bits << 1 | u64::from(lit.positive));
        let mut needs_cut = false;
        self.choices.clear();
        terms.tick(30);
        // Literals are sorted by age, and the newest terms tend to be the most particular.
        for &lit in general.iter().rev() {
            terms.tick(3 * special.len());
            let head = terms[lit.left].head;
            let mut targets = 0;
            for (at, &other) in special.iter().enumerate() {
                let similar = if lit.is_equation() { other.is_equation() } else { terms[other.left].head == head };
                targets |= u64::from(similar && matcher.match_atoms(terms, lit, other)) << at;
            }
            let only_opposite = targets & if lit.positive { positives } else { !positives } == 0;
            if targets == 0 || (only_opposite && needs_cut) {
                return None;
            }
            needs_cut |= only_opposite;
            self.choices.push(Choice { lit, targets });
        }
        self.choices.sort_by_key(|choice| choice.targets.count_ones());
        matcher.reset(terms);
        let mut search = Assignment { terms, matcher, special, deadline: terms.ticks() + MAX_TICKS };
        let subsumption = if needs_cut { None } else { search.extend(&self.choices, 0, Some(Effect::Subsumes)) };
        subsumption.or_else(|| search.extend(&self.choices, 0, None))
    }
}

struct Assignment<'a> {
    terms: &'a Terms,
    matcher: &'a mut Matcher,
    special: &'a [Lit],
    deadline: u64,
}

impl Assignment<'_> {
    /// Maps `choices` to different literals that are not `used`. One may change its sign while `effect` is open.
    fn extend(&mut self, choices: &[Choice], used: u64, effect: Option<Effect>) -> Option<Effect> {
        let Some((&Choice { lit, targets }, rest)) = choices.split_first() else {
            return effect.or(Some(Effect::Subsumes));
        };
        let (mut targets, mark) = (targets & !used, self.matcher.mark());
        while targets != 0 && self.terms.ticks() < self.deadline {
            self.terms.tick(8);
            let at = targets.trailing_zeros() as usize;
            targets &= targets - 1;
            let effect = match effect {
                _ if lit.positive == self.special[at].positive => effect,
                None => Some(Effect::Cuts(at)),
                Some(_) => continue,
            };
            for &pattern in &[lit, lit.flipped()][..1 + usize::from(lit.is_equation())] {
                if self.matcher.extend_sides(self.terms, pattern, self.special[at])
                    && let Some(effect) = self.extend(rest, used | 1 << at, effect)
                {
                    return Some(effect);
                }
                self.matcher.undo(mark);
            }
        }
        None
    }
}

impl Search<'_> {
    /// Shortens the draft with the active clauses of several literals, and says whether none of them subsumes it.
    pub(super) fn apply_long_clauses(&mut self, draft: &mut Draft) -> Result<bool, End> {
        if draft.lits.len() < 2 {
            return Ok(true);
        }
        self.active.long.more_general(&self.terms, &Signature::of(&self.terms, &draft.lits), &mut self.candidates);
        // What does not apply to a clause does not apply to a part of it, so one pass is enough.
        for next in 0..self.candidates.len() {
            self.poll()?;
            let general = self.candidates[next];
            match self.subsumer.effect(&self.terms, &mut self.matcher, self.clauses.lits(general), &draft.lits) {
                Some(Effect::Subsumes) => return Ok(false),
                Some(Effect::Cuts(at)) => self.cut(draft, at, general),
                None => {}
            }
        }
        Ok(true)
    }
}
