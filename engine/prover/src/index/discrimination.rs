//! A perfect discrimination tree, which finds the generalizations of a sequence of terms.

use smallvec::SmallVec;

use crate::bytes;
use crate::terms::{Term, Terms};

/// One step of a pattern in prefix notation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u32);

impl Key {
    /// Variables are numbered by first occurrence, and sort before all other keys.
    fn var(number: usize) -> Self {
        Self(number as u32)
    }

    fn symbol(head: u32) -> Self {
        Self(1 << 30 | head)
    }

    /// A whole ground subterm takes a single step.
    fn ground(term: Term) -> Self {
        Self(1 << 31 | term.index() as u32)
    }

    fn as_var(self) -> Option<usize> {
        (self.0 < 1 << 30).then_some(self.0 as usize)
    }
}

struct Node<V> {
    /// Sorted.
    edges: SmallVec<[(Key, u32); 2]>,
    values: SmallVec<[V; 1]>,
}

impl<V> Node<V> {
    fn new() -> Self {
        Self { edges: SmallVec::new(), values: SmallVec::new() }
    }

    #[inline]
    fn find(&self, key: Key) -> Result<usize, usize> {
        self.edges.binary_search_by_key(&key, |edge| edge.0)
    }
}

pub(crate) struct DiscriminationTree<V> {
    /// The root comes first.
    nodes: Vec<Node<V>>,
    /// The query's terms that are still to be read, last first.
    pending: Vec<Term>,
    bound: Vec<Term>,
}

impl<V> Default for DiscriminationTree<V> {
    fn default() -> Self {
        Self { nodes: vec![Node::new()], pending: Vec::new(), bound: Vec::new() }
    }
}

fn keys(terms: &Terms, pattern: &[Term]) -> SmallVec<[Key; 32]> {
    let mut pending: SmallVec<[Term; 16]> = pattern.iter().rev().copied().collect();
    let (mut keys, mut vars) = (SmallVec::new(), SmallVec::<[Term; 16]>::new());
    while let Some(term) = pending.pop() {
        terms.tick(50 + vars.len());
        keys.push(if terms[term].is_ground() {
            Key::ground(term)
        } else if terms[term].is_var {
            Key::var(vars.iter().position(|&var| var == term).unwrap_or_else(|| {
                vars.push(term);
                vars.len() - 1
            }))
        } else {
            pending.extend(terms.args(term).iter().rev().copied());
            Key::symbol(terms[term].head)
        });
    }
    keys
}

impl<V: Copy + PartialEq> DiscriminationTree<V> {
    pub(crate) fn is_empty(&self) -> bool {
        self.nodes[0].edges.is_empty()
    }

    pub(crate) fn memory(&self) -> usize {
        bytes(&self.nodes) + 16 * self.nodes.len()
    }

    pub(crate) fn insert(&mut self, terms: &Terms, pattern: &[Term], value: V) {
        let mut node = 0;
        for key in keys(terms, pattern) {
            node = match self.nodes[node].find(key) {
                Ok(at) => self.nodes[node].edges[at].1 as usize,
                Err(at) => {
                    let child = self.nodes.len();
                    self.nodes[node].edges.insert(at, (key, child as u32));
                    self.nodes.push(Node::new());
                    child
                }
            };
        }
        self.nodes[node].values.push(value);
    }

    /// Removes the entry, if it is there, and the branch that only it needed.
    pub(crate) fn remove(&mut self, terms: &Terms, pattern: &[Term], value: V) {
        let (mut node, mut last_fork) = (0, (0, 0));
        for key in keys(terms, pattern) {
            let Ok(at) = self.nodes[node].find(key) else { return };
            if node == 0 || self.nodes[node].edges.len() > 1 {
                last_fork = (node, at);
            }
            node = self.nodes[node].edges[at].1 as usize;
        }
        self.nodes[node].values.retain(|other| *other != value);
        if self.nodes[node].values.is_empty() {
            self.nodes[last_fork.0].edges.remove(last_fork.1);
        }
    }

    /// The first answer of `accept` to a value whose pattern generalizes `query`, sorts aside.
    #[inline]
    pub(crate) fn find<R>(
        &mut self,
        terms: &mut Terms,
        query: &[Term],
        mut accept: impl FnMut(&mut Terms, V) -> Option<R>,
    ) -> Option<R> {
        self.pending.clear();
        self.pending.extend(query.iter().rev());
        self.bound.clear();
        Walk { nodes: &self.nodes, pending: &mut self.pending, bound: &mut self.bound, terms }.visit(0, &mut accept)
    }
}

struct Walk<'a, V> {
    nodes: &'a [Node<V>],
    pending: &'a mut Vec<Term>,
    bound: &'a mut Vec<Term>,
    terms: &'a mut Terms,
}

impl<V: Copy> Walk<'_, V> {
    /// Leaves `pending` and `bound` as they were, unless there is an answer.
    fn visit<R>(&mut self, node: u32, accept: &mut impl FnMut(&mut Terms, V) -> Option<R>) -> Option<R> {
        self.terms.tick(25);
        let node = &self.nodes[node as usize];
        let Some(term) = self.pending.pop() else {
            return node.values.iter().find_map(|&value| accept(self.terms, value));
        };
        let top = self.terms[term];
        if top.is_ground()
            && let Ok(at) = node.find(Key::ground(term))
            && let Some(answer) = self.visit(node.edges[at].1, accept)
        {
            return Some(answer);
        }
        if top.arity > 0
            && let Ok(at) = node.find(Key::symbol(top.head))
        {
            let height = self.pending.len();
            self.pending.extend(self.terms.args(term).iter().rev());
            if let Some(answer) = self.visit(node.edges[at].1, accept) {
                return Some(answer);
            }
            self.pending.truncate(height);
        }
        let known = self.bound.len();
        for (var, child) in node.edges.iter().map_while(|&(key, child)| Some((key.as_var()?, child))) {
            if var == known {
                self.bound.push(term);
            }
            if self.bound[var] == term
                && let Some(answer) = self.visit(child, accept)
            {
                return Some(answer);
            }
            self.bound.truncate(known);
        }
        self.pending.push(term);
        None
    }
}
