//! Multiplies a tree of nodes out into clauses.

use std::sync::Arc;

use planish_budget::deep;
use planish_hol::Error;
use smallvec::SmallVec;

use super::{Clausifier, Draft, Priority};
use crate::{Derivation, NodeId, Source};

/// A clause under construction.
#[derive(Default)]
struct Partial {
    /// The nodes still to be taken apart, the next one last.
    open: Vec<NodeId>,
    literals: Vec<NodeId>,
    choices: SmallVec<[u8; 16]>,
    finished: Vec<(Vec<NodeId>, SmallVec<[u8; 16]>)>,
}

impl Clausifier<'_> {
    /// Adds the clauses of `root` that are not tautologies, and queues the definitions that they need.
    pub(super) fn distribute(&mut self, source: Arc<Source>, root: NodeId, priority: Priority) -> Result<(), Error> {
        let mut partial = Partial { open: vec![root], ..Partial::default() };
        self.extend(&mut partial)?;
        for (leaves, choices) in partial.finished {
            let mut literals = Vec::with_capacity(leaves.len());
            for leaf in leaves {
                self.pending.extend(self.unused_names.remove(&leaf));
                let literal = (self.at(leaf).positive, self.at(leaf).formula.clone());
                self.charge(8 + 3 * literal.1.size())?;
                self.define_lambdas_in(&literal.1)?;
                literals.push(literal);
            }
            self.drafts.push(Draft {
                literals,
                derivation: Derivation { source: source.clone(), root, choices },
                priority,
            });
        }
        Ok(())
    }

    /// Finds every completion of `partial`, and leaves it as it was.
    fn extend(&self, partial: &mut Partial) -> Result<(), Error> {
        self.charge(1 + partial.literals.len() / 4)?;
        let Some(id) = partial.open.pop() else {
            partial.finished.push((partial.literals.clone(), partial.choices.clone()));
            return Ok(());
        };
        let node = self.at(id);
        match &node.ways {
            None => {
                match partial.literals.iter().map(|&other| self.at(other)).find(|other| other.formula == node.formula) {
                    Some(other) if other.positive != node.positive => {}
                    Some(_) => deep(|| self.extend(partial))?,
                    None => {
                        partial.literals.push(id);
                        deep(|| self.extend(partial))?;
                        partial.literals.pop();
                    }
                }
            }
            Some(ways) => {
                let (open, choices) = (partial.open.len(), partial.choices.len());
                for (choice, way) in ways.iter().enumerate() {
                    partial.choices.extend((ways.len() > 1).then_some(choice as u8));
                    partial.open.extend(way.children.iter().rev());
                    deep(|| self.extend(partial))?;
                    partial.open.truncate(open);
                    partial.choices.truncate(choices);
                }
            }
        }
        partial.open.push(id);
        Ok(())
    }
}
