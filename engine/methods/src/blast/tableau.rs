//! The search for a closed connection tableau, and its six-rule proof.

use std::ops::Range;

use planish_budget::{Meter, deep};
use planish_fol::{Bank, Literal, Proof, Refutation, RuleError, Step};

use super::matrix::Matrix;
use super::unify::{Bindings, Placed};
use crate::work::Halt;

/// A copy of a clause, and the nodes of its literals other than the one by which it was entered.
struct Extension {
    clause: usize,
    first_var: u32,
    nodes: Range<usize>,
}

struct Node {
    literal: Literal,
    first_var: u32,
    parent: Option<usize>,
    depth: usize,
    /// `None` if the literal contradicts one above it.
    extension: Option<Extension>,
}

pub(super) struct Tableau<'a> {
    matrix: &'a Matrix,
    bank: &'a mut Bank,
    meter: &'a Meter,
    deepest: usize,
    /// Restricted backtracking: a closed branch is not closed again in another way.
    commits: bool,
    /// Whether the limit on depth has cut the search short.
    pub too_shallow: bool,
    nodes: Vec<Node>,
    bindings: Bindings,
    /// The nodes that are still to be closed, the next one last.
    open: Vec<usize>,
}

impl<'a> Tableau<'a> {
    pub(super) fn new(matrix: &'a Matrix, bank: &'a mut Bank, deepest: usize, commits: bool, meter: &'a Meter) -> Self {
        let (too_shallow, nodes, bindings, open) = Default::default();
        Self { matrix, bank, meter, deepest, commits, too_shallow, nodes, bindings, open }
    }

    /// The proof of a closed tableau, if there is one within the limit on depth.
    pub(super) fn close(&mut self) -> Result<Option<Refutation>, Halt> {
        for &clause in &self.matrix.starts {
            (self.nodes, self.bindings, self.open) = Default::default();
            let first_var = self.bindings.copy(&self.matrix.clauses[clause].sorts);
            let root = self.attach(clause, first_var, None);
            if self.solve(0)? {
                let mut proof = self.matrix.proof.clone();
                let empty = self.derive(root, &mut proof)?;
                return Ok(Some(Refutation::new(proof, empty)?));
            }
        }
        Ok(None)
    }

    /// Puts a clause below a node, to which it is connected by the literal at a place.
    fn attach(&mut self, clause: usize, first_var: u32, below: Option<(usize, usize)>) -> Extension {
        let (nodes, parent) = (&mut self.nodes, below.map(|(node, _)| node));
        let (start, depth) = (nodes.len(), parent.map_or(0, |parent| nodes[parent].depth + 1));
        let literals = self.matrix.clauses[clause].literals.iter().enumerate();
        let others = literals.filter(|(place, _)| below.is_none_or(|(_, entered)| entered != *place));
        nodes.extend(others.map(|(_, &literal)| Node { literal, first_var, parent, depth, extension: None }));
        self.open.extend((start..nodes.len()).rev());
        Extension { clause, first_var, nodes: start..nodes.len() }
    }

    /// Closes the open nodes beyond the first `floor`. A failure leaves everything as it was.
    fn solve(&mut self, floor: usize) -> Result<bool, Halt> {
        let Some(&node) = self.open.last().filter(|_| self.open.len() > floor) else { return Ok(true) };
        let (open, nodes, mark) = (self.open.len() - 1, self.nodes.len(), self.bindings.mark());
        let Node { literal, first_var, depth, .. } = self.nodes[node];
        let above = std::iter::successors(self.nodes[node].parent, |&above| self.nodes[above].parent);
        let path: Vec<(Literal, u32)> = above.map(|at| (self.nodes[at].literal, self.nodes[at].first_var)).collect();
        let here = (literal.atom, first_var);
        let mut alike = path.iter().filter(|(other, _)| other.positive == literal.positive);
        let repeats = alike.any(|&(other, first)| self.bindings.unify(self.bank, None, here, (other.atom, first)));
        self.meter.spend(10 + 2 * path.len())?;
        if repeats {
            return Ok(false);
        }
        self.open.pop();
        let partners = self.matrix.partners(self.bank, literal);
        for choice in 0..path.len() + partners.len() {
            self.meter.spend(3 + std::mem::take(&mut self.bindings.steps) * 2)?;
            let connected = match path.get(choice) {
                Some(&(other, first)) => {
                    self.nodes[node].extension = None;
                    other.positive != literal.positive && self.unify(here, (other.atom, first))
                }
                None => self.extend(node, partners[choice - path.len()], depth),
            };
            // A connection that binds no variable and opens no branch needs no alternative.
            let is_free = self.open.len() == open && self.bindings.mark().1 == mark.1;
            let commits = self.commits || is_free;
            let closed = connected && (!commits || deep(|| self.solve(open))?);
            if closed && deep(|| self.solve(floor))? {
                return Ok(true);
            }
            self.open.truncate(open);
            self.nodes.truncate(nodes);
            self.bindings.undo(mark);
            if closed && commits {
                break;
            }
        }
        self.open.push(node);
        Ok(false)
    }

    fn unify(&mut self, a: Placed, b: Placed) -> bool {
        self.bindings.unify(self.bank, Some(&self.matrix.sorts), a, b)
    }

    fn extend(&mut self, node: usize, (index, place): (usize, usize), depth: usize) -> bool {
        let clause = &self.matrix.clauses[index];
        // The limit does not apply to ground clauses, since regularity bounds their use.
        let is_too_deep = depth >= self.deepest && clause.literals.len() > 1 && !clause.sorts.is_empty();
        if is_too_deep && self.too_shallow {
            return false;
        }
        let here = (self.nodes[node].literal.atom, self.nodes[node].first_var);
        let first_var = self.bindings.copy(&clause.sorts);
        if !self.unify((clause.literals[place].atom, first_var), here) {
            return false;
        }
        self.too_shallow |= is_too_deep;
        if !is_too_deep {
            self.nodes[node].extension = Some(self.attach(index, first_var, Some((node, place))));
        }
        !is_too_deep
    }

    /// A clause that has only negations of the literals on the branch above `extension`.
    fn derive(&mut self, extension: Extension, proof: &mut Proof) -> Result<Step, RuleError> {
        let clause = &self.matrix.clauses[extension.clause];
        let value = |var| {
            let term = self.bank.var(var);
            (var, self.bindings.resolve(self.bank, (term, extension.first_var)))
        };
        let subst = (0..clause.sorts.len() as u32).map(value).collect();
        let mut step =
            if clause.sorts.is_empty() { clause.step } else { proof.subst(self.bank, subst, clause.step)? };
        for node in extension.nodes {
            let Node { literal, first_var, .. } = self.nodes[node];
            let literal = Literal { atom: self.bindings.resolve(self.bank, (literal.atom, first_var)), ..literal };
            let Some(below) = self.nodes[node].extension.take().filter(|_| proof.contains(step, literal)) else {
                continue;
            };
            let closed = deep(|| self.derive(below, proof))?;
            if !proof.contains(closed, literal.negated()) {
                return Ok(closed);
            }
            step = proof.cut(literal, step, closed)?;
        }
        Ok(step)
    }
}
