//! What an article may cost. Sharing lets a few lines stand for a huge tree, which the kernel would then copy.

use planish_budget::{Budget, Stop};
use planish_hol::{Term, TermKind, Theorem};

/// The most items in a list that a command takes apart.
pub(crate) const MAX_LIST: usize = 1 << 14;
/// The longest line, in bytes.
pub(crate) const MAX_LINE: usize = 1 << 20;

/// About what one node of a term or a type takes, or one object.
const NODE_BYTES: usize = 112;

/// Counts the memory that commands have asked for. It gives no credit for what has been freed since.
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    bytes: usize,
    polled: usize,
}

impl<'a> Meter<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, bytes: 0, polled: 0 }
    }

    pub fn add_bytes(&mut self, bytes: usize) -> Result<(), Stop> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes - self.polled < 64 * NODE_BYTES {
            return Ok(());
        }
        self.polled = self.bytes;
        self.budget.check_memory(self.bytes)
    }

    pub fn add_nodes(&mut self, nodes: usize) -> Result<(), Stop> {
        self.add_bytes(nodes.saturating_mul(NODE_BYTES))
    }

    /// Counts a new theorem, whose rule may have taken long over large terms.
    pub fn add_theorem(&mut self, theorem: &Theorem) -> Result<(), Stop> {
        self.add_bytes(NODE_BYTES + size_of::<usize>() * (theorem.hypotheses().len() + theorem.axioms().len()))?;
        self.budget.check()
    }

    /// Counts the nodes of `new` that are not those of `old`, from which it was made by replacing leaves.
    pub fn add_copy(&mut self, old: &Term, new: &Term) -> Result<(), Stop> {
        self.add_nodes(copied(old, new))?;
        self.budget.check()
    }

    /// Counts, ahead of time, the nodes that substituting types in `term` will make.
    pub fn add_retyped(&mut self, term: &Term) -> Result<(), Stop> {
        let mut nodes = 0usize;
        term.visit(&mut |part| {
            if part.has_type_vars() {
                nodes = nodes.saturating_add(match part.kind() {
                    TermKind::App(..) => 1,
                    TermKind::Abs(var, _) => var.ty.size(),
                    _ => part.ty().size(),
                });
            }
            part.has_type_vars()
        });
        self.add_nodes(nodes)
    }
}

fn copied(old: &Term, new: &Term) -> usize {
    match (old.kind(), new.kind()) {
        _ if old.is(new) => 0,
        (TermKind::App(f, x), TermKind::App(g, y)) => old.descend(|| 1 + copied(f, g) + copied(x, y)),
        (TermKind::Abs(_, s), TermKind::Abs(_, t)) => old.descend(|| 1 + copied(s, t)),
        _ => 0,
    }
}
