//! Congruence closure over the terms of some clauses, which can say why two terms are equal.

use planish_budget::deep;
use planish_fol::{Bank, Symbol, Term, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// A term. Nodes refer to each other by position. A variable is a constant here.
pub(crate) struct Node {
    pub term: Term,
    symbol: Option<Symbol>,
    pub arguments: Vec<usize>,
    parents: Vec<usize>,
}

/// The terms, each after its arguments.
#[derive(Default)]
pub(crate) struct Terms {
    pub nodes: Vec<Node>,
    positions: FxHashMap<Term, usize>,
}

impl Terms {
    pub(crate) fn add(&mut self, bank: &Bank, term: Term) -> usize {
        if let Some(&position) = self.positions.get(&term) {
            return position;
        }
        let (symbol, arguments) = match bank.view(term) {
            View::Var(_) => (None, Vec::new()),
            View::App(symbol, parts) => (Some(symbol), parts.iter().map(|&it| deep(|| self.add(bank, it))).collect()),
        };
        let position = self.nodes.len();
        arguments.iter().for_each(|&argument| self.nodes[argument].parents.push(position));
        self.nodes.push(Node { term, symbol, arguments, parents: Vec::new() });
        self.positions.insert(term, position);
        position
    }

    pub(crate) fn sides(&self, atom: usize) -> Option<(usize, usize)> {
        let Node { symbol, arguments, .. } = &self.nodes[atom];
        (*symbol == Some(Symbol::EQUALS)).then(|| (arguments[0], arguments[1]))
    }
}

/// Why two terms were joined.
#[derive(Clone, Copy)]
pub(crate) enum Link {
    /// This step is their equation.
    Step(usize),
    /// They have the same head, and their arguments are equal.
    Arguments,
}

/// The classes of equal terms. An equation is in the class of its reverse.
#[derive(Clone)]
pub(crate) struct Classes {
    class: Vec<usize>,
    /// The members of each class form a ring.
    next: Vec<usize>,
    size: Vec<usize>,
    /// The links of each class form a tree.
    up: Vec<Option<(usize, Link)>>,
    by_signature: FxHashMap<(Option<Symbol>, Vec<usize>), usize>,
}

impl Classes {
    pub(crate) fn new(terms: &Terms) -> Self {
        let (count, by_signature) = (terms.nodes.len(), FxHashMap::default());
        let each: Vec<usize> = (0..count).collect();
        let mut classes =
            Self { class: each.clone(), next: each, size: vec![1; count], up: vec![None; count], by_signature };
        for node in (0..count).filter(|&node| !terms.nodes[node].arguments.is_empty()) {
            let twin = classes.twin(terms, node);
            classes.merge(terms, node, twin, Link::Arguments);
        }
        classes
    }

    pub(crate) fn of(&self, node: usize) -> usize {
        self.class[node]
    }

    pub(crate) fn merge(&mut self, terms: &Terms, left: usize, right: usize, link: Link) {
        let mut pending = vec![(left, right, link)];
        while let Some((a, b, link)) = pending.pop() {
            let (small, large) = if self.size[self.of(a)] <= self.size[self.of(b)] { (a, b) } else { (b, a) };
            let (old, new) = (self.of(small), self.of(large));
            if old == new {
                continue;
            }
            self.hang(small, large, link);
            let ring = std::iter::successors(Some(old), |&member| Some(self.next[member]));
            let members: Vec<usize> = ring.take(self.size[old]).collect();
            members.iter().for_each(|&member| self.class[member] = new);
            self.size[new] += members.len();
            self.next.swap(old, new);
            for &parent in members.iter().flat_map(|&member| &terms.nodes[member].parents) {
                pending.push((parent, self.twin(terms, parent), Link::Arguments));
            }
        }
    }

    /// The first term that had the head of `node` and arguments of the same classes.
    fn twin(&mut self, terms: &Terms, node: usize) -> usize {
        let mut arguments: Vec<usize> = terms.nodes[node].arguments.iter().map(|&it| self.of(it)).collect();
        if terms.sides(node).is_some() {
            arguments.sort_unstable();
        }
        *self.by_signature.entry((terms.nodes[node].symbol, arguments)).or_insert(node)
    }

    /// Makes `node` the root of its tree, and hangs that under `parent`.
    fn hang(&mut self, mut node: usize, parent: usize, link: Link) {
        let mut up = (parent, link);
        while let Some((above, link)) = self.up[node].replace(up) {
            (up, node) = ((node, link), above);
        }
    }

    /// The terms after `from` on the way to `to`, which is in its class, each with its link to the one before.
    pub(crate) fn path(&self, from: usize, to: usize) -> Vec<(usize, Link)> {
        let ancestors = |node: usize| std::iter::successors(Some(node), |&node| Some(self.up[node]?.0));
        let above: FxHashSet<usize> = ancestors(from).collect();
        let common = ancestors(to).find(|node| above.contains(node));
        let below_common = |start: usize| ancestors(start).take_while(move |&node| Some(node) != common);
        let down: Vec<_> = below_common(to).filter_map(|node| Some((node, self.up[node]?.1))).collect();
        below_common(from).filter_map(|node| self.up[node]).chain(down.into_iter().rev()).collect()
    }
}
