//! What an article may cost. Sharing lets a few lines stand for a huge tree, which the kernel would then walk or copy.

use planish_budget::{Budget, Limit, Meter};
use planish_hol::{Term, TermKind, TermSubst, Theorem, TypeSubst};

use crate::objects::{Fault, Object};

/// The longest line, in bytes.
pub(crate) const MAX_LINE: usize = 1 << 20;
/// The most steps that one rule may take. The budget cannot stop a rule once it runs.
const MAX_STEPS: usize = 1 << 30;

/// About what one node of a term or a type takes, or one object.
const NODE_BYTES: usize = 112;

/// Counts the memory that commands have asked for, with no credit for what has been freed since.
pub(crate) struct Limits {
    /// Its ticks are bytes.
    meter: Meter,
    /// The most nodes of any term or sequent so far.
    nodes: usize,
    /// The most steps that a rule may spend on one node: the size of a type, or the length of a substitution.
    steps_per_node: usize,
}

impl Limits {
    pub(crate) fn new(budget: &Budget) -> Self {
        Self { meter: Meter::new(budget, NODE_BYTES as u64, u64::MAX), nodes: 1, steps_per_node: 1 }
    }

    pub(crate) fn add_bytes(&mut self, bytes: usize) -> Result<(), Fault> {
        self.meter.tick(bytes);
        let check = |budget: &Budget| budget.check_memory(self.meter.ticks().try_into().unwrap_or(usize::MAX));
        // Once a single rule can be slow, every command reads the clock.
        if self.nodes.saturating_mul(self.steps_per_node) > 1 << 18 {
            check(self.meter.budget())?;
        }
        match self.meter.poll(check) {
            Err(Limit::Budget(stop)) => Err(stop.into()),
            _ => Ok(()),
        }
    }

    pub(crate) fn add_nodes(&mut self, nodes: usize) -> Result<(), Fault> {
        self.add_bytes(nodes.saturating_mul(NODE_BYTES))
    }

    /// Counts what a command has made.
    pub(crate) fn add_object(&mut self, object: &Object) -> Result<(), Fault> {
        match object {
            Object::Type(ty) => self.grow(1, ty.size()),
            Object::Term(term) => self.grow(term.size(), term.ty().size()),
            Object::Theorem(theorem) => {
                let nodes = formulas(theorem).map(Term::size).fold(0, usize::saturating_add);
                self.grow(nodes, theorem.conclusion().head().ty().size())?;
                self.add_bytes(NODE_BYTES + size_of::<usize>() * (theorem.hypotheses().len() + theorem.axioms().len()))
            }
            _ => Ok(()),
        }
    }

    /// Counts the nodes of `new` that are not those of `old`, from which it was made by replacing leaves.
    pub(crate) fn add_copy(&mut self, old: &Term, new: &Term) -> Result<(), Fault> {
        self.add_nodes(copied(old, new))
    }

    /// Counts, ahead of time, what a substitution in `theorem` will make.
    pub(crate) fn add_instance(
        &mut self,
        theorem: &Theorem,
        types: &TypeSubst,
        terms: &TermSubst,
    ) -> Result<(), Fault> {
        let growth = types.pairs().iter().map(|(_, ty)| ty.size()).max();
        self.grow(1, types.pairs().len() + terms.pairs().len())?;
        for formula in formulas(theorem) {
            growth.map_or(Ok(()), |growth| self.add_type_instance(formula, growth.max(types.pairs().len())))?;
            if growth.is_some() && formula.has_free_vars() || terms.pairs().iter().any(|it| formula.contains(&it.0)) {
                self.add_nodes(formula.size())?;
            }
        }
        Ok(())
    }

    /// Counts, ahead of time, a substitution of types in `term` that takes up to `steps` for each type variable.
    pub(crate) fn add_type_instance(&mut self, term: &Term, steps: usize) -> Result<(), Fault> {
        let (nodes, widest) = polymorphic_parts(term);
        self.grow(1, widest.saturating_mul(steps))?;
        self.add_nodes(nodes)
    }

    fn grow(&mut self, nodes: usize, steps_per_node: usize) -> Result<(), Fault> {
        (self.nodes, self.steps_per_node) = (self.nodes.max(nodes), self.steps_per_node.max(steps_per_node));
        match self.nodes.saturating_mul(self.steps_per_node) {
            ..=MAX_STEPS => Ok(()),
            _ => Err("the terms and their types are too large together".into()),
        }
    }
}

fn formulas(theorem: &Theorem) -> impl Iterator<Item = &Term> {
    theorem.hypotheses().iter().chain([theorem.conclusion()])
}

/// How many nodes substituting types in `term` rebuilds, and the size of the largest type among them.
fn polymorphic_parts(term: &Term) -> (usize, usize) {
    let (mut nodes, mut widest) = (0usize, 0);
    term.visit(&mut |part| {
        let size = match part.kind() {
            _ if !part.has_type_vars() => return false,
            TermKind::App(..) => 1,
            TermKind::Abs(var, _) => var.ty.size(),
            _ => part.ty().size(),
        };
        (nodes, widest) = (nodes.saturating_add(size), widest.max(size));
        true
    });
    (nodes, widest)
}

fn copied(old: &Term, new: &Term) -> usize {
    match (old.kind(), new.kind()) {
        _ if old.is(new) => 0,
        (TermKind::App(f, x), TermKind::App(g, y)) => old.descend(|| 1 + copied(f, g) + copied(x, y)),
        (TermKind::Abs(_, s), TermKind::Abs(_, t)) => old.descend(|| 1 + copied(s, t)),
        _ => 0,
    }
}
