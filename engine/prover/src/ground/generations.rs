//! How each ground term came about, and how far that is from the goal.

use planish_fol::{Bank, Term};

/// The default is that of the goal's terms.
#[derive(Clone, Copy, Default)]
pub(super) struct Birth {
    /// The longest chain of instantiations behind it.
    pub generation: u32,
    /// The greatest sum of the relevances of the clauses in such a chain.
    pub remoteness: f32,
    /// The round and the rule of the last instantiation.
    pub round: u32,
    pub rule: Option<u32>,
}

#[derive(Default)]
pub(super) struct Generations(Vec<Option<Birth>>);

impl Generations {
    pub(super) fn of(&self, term: Term) -> Birth {
        self.0.get(term.index()).copied().flatten().unwrap_or_default()
    }

    /// The birth of what `anchors` bring about, in the round of the latest.
    pub(super) fn after(&self, anchors: &[Term]) -> Birth {
        let first = Birth { generation: 1, ..Birth::default() };
        anchors.iter().map(|&anchor| self.of(anchor)).fold(first, |birth, anchor| Birth {
            generation: birth.generation.max(anchor.generation + 1),
            remoteness: birth.remoteness.max(anchor.remoteness),
            round: birth.round.max(anchor.round),
            rule: None,
        })
    }

    /// Gives `birth` to `term` and its subterms, unless they have an earlier generation.
    pub(super) fn note(&mut self, bank: &Bank, term: Term, birth: Birth) {
        self.0.resize(self.0.len().max(term.index() + 1), None);
        let mut stack = vec![term];
        while let Some(term) = stack.pop() {
            if self.0[term.index()].is_none_or(|known| birth.generation < known.generation) {
                self.0[term.index()] = Some(birth);
                stack.extend(bank.args(term));
            }
        }
    }
}
