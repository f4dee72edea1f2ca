//! The objects of an article as a graph in which equal objects are one, and its text.

use std::borrow::Cow;
use std::fmt::Write;

use indexmap::IndexSet;
use planish_budget::{Budget, Stop};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

/// An object. Its operands have smaller numbers.
pub(crate) type Id = u32;

/// Stands for the theorem that `defineConst` pushes. Its operand is the constant.
pub(crate) const DEFINITION: &str = "definition";
pub(crate) const DEFINE_CONST: &str = "defineConst";

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// A command, or a name in quotes.
    command: Cow<'static, str>,
    operands: SmallVec<[Id; 3]>,
}

#[derive(Default)]
pub(crate) struct Graph {
    nodes: IndexSet<Node, FxBuildHasher>,
}

impl Graph {
    pub(crate) fn name(&mut self, spelling: &str) -> Id {
        self.add(format!("\"{spelling}\""), &[])
    }

    /// What `command` makes of `operands`.
    pub(crate) fn add(&mut self, command: impl Into<Cow<'static, str>>, operands: &[Id]) -> Id {
        self.nodes.insert_full(Node { command: command.into(), operands: operands.into() }).0 as Id
    }

    pub(crate) fn list(&mut self, items: &[Id]) -> Id {
        let nil = self.add("nil", &[]);
        items.iter().rfold(nil, |tail, &head| self.add("cons", &[head, tail]))
    }

    /// About how much memory the graph and its text need.
    pub(crate) fn bytes(&self) -> usize {
        self.nodes.len() * 176
    }

    /// Appends the commands that make `root`. An object with several uses is stored, and removed at its last use.
    pub(crate) fn print(&self, root: Id, out: &mut String, budget: &Budget) -> Result<(), Stop> {
        let mut uses = self.uses(root);
        let mut dictionary = Dictionary::default();
        let mut pending = vec![(root, false)];
        for step in 0u64.. {
            let Some((id, has_operands)) = pending.pop() else { break };
            if step.is_multiple_of(4096) {
                budget.check()?;
            }
            let node = &self.nodes[id as usize];
            if node.operands.is_empty() {
                out.extend([&node.command, "\n"]);
            } else if has_operands {
                match &*node.command {
                    DEFINE_CONST => {
                        out.push_str("defineConst\n");
                        let theorem = Node { command: DEFINITION.into(), operands: [id][..].into() };
                        if let Some(theorem) = self.nodes.get_index_of(&theorem).filter(|&it| uses[it] > 0) {
                            dictionary.store(theorem as Id, out);
                        }
                        out.push_str("pop\n");
                    }
                    DEFINITION => {
                        out.push_str("pop\n");
                        dictionary.fetch(id, true, out);
                    }
                    command => out.extend([command, "\n"]),
                }
                uses[id as usize] -= 1;
                if uses[id as usize] > 0 {
                    dictionary.store(id, out);
                    dictionary.made.insert(id);
                }
            } else if dictionary.made.contains(&id) {
                uses[id as usize] -= 1;
                dictionary.fetch(id, uses[id as usize] == 0, out);
            } else {
                pending.push((id, true));
                pending.extend(node.operands.iter().rev().map(|&operand| (operand, false)));
            }
        }
        Ok(())
    }

    /// How often each object is an operand on the way to `root`.
    fn uses(&self, root: Id) -> Vec<u32> {
        let mut uses = vec![0; self.nodes.len()];
        uses[root as usize] = 1;
        for (id, node) in self.nodes.iter().enumerate().rev() {
            if uses[id] > 0 {
                node.operands.iter().for_each(|&operand| uses[operand as usize] += 1);
            }
        }
        uses
    }
}

/// The reader's dictionary. Keys are used again, which keeps them short.
#[derive(Default)]
struct Dictionary {
    keys: FxHashMap<Id, usize>,
    spare: Vec<usize>,
    /// The shared objects whose operands have been printed.
    made: rustc_hash::FxHashSet<Id>,
}

impl Dictionary {
    fn store(&mut self, id: Id, out: &mut String) {
        let key = self.spare.pop().unwrap_or(self.keys.len());
        self.keys.insert(id, key);
        _ = writeln!(out, "{key}\ndef");
    }

    fn fetch(&mut self, id: Id, remove: bool, out: &mut String) {
        let Some(&key) = self.keys.get(&id) else { return };
        _ = writeln!(out, "{key}\n{}", if remove { "remove" } else { "ref" });
        if remove {
            self.keys.remove(&id);
            self.spare.push(key);
        }
    }
}
