//! How far each ground term is from the goal, counted in instantiations.

use planish_fol::{Bank, Term};

#[derive(Default)]
pub(super) struct Generations(Vec<Option<u32>>);

impl Generations {
    pub(super) fn of(&self, term: Term) -> u32 {
        self.0.get(term.index()).copied().flatten().unwrap_or(0)
    }

    /// The generation of what `anchors` bring about.
    pub(super) fn after(&self, anchors: &[Term]) -> u32 {
        1 + anchors.iter().map(|&anchor| self.of(anchor)).max().unwrap_or(0)
    }

    /// Gives `generation` to `term` and its subterms, unless they have an earlier one.
    pub(super) fn note(&mut self, bank: &Bank, term: Term, generation: u32) {
        self.0.resize(self.0.len().max(term.index() + 1), None);
        let mut stack = vec![term];
        while let Some(term) = stack.pop() {
            if self.0[term.index()].is_none_or(|known| generation < known) {
                self.0[term.index()] = Some(generation);
                stack.extend(bank.args(term));
            }
        }
    }
}
