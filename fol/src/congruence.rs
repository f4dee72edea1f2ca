//! Congruence closure with a proof forest, after Nieuwenhuis and Oliveras.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Bank, Symbol, Term, View};

/// The arguments of a term, or their representatives.
pub type Arguments = SmallVec<[Term; 4]>;

/// Why two terms were merged.
#[derive(Clone, Copy)]
pub enum Link<R> {
    /// The caller merged them, for this reason.
    Given(R),
    /// They have the same symbol, and equal arguments.
    Congruence,
}

/// The classes of equal terms. Atoms count as terms, variables as constants, and `s = t` is in the class of `t = s`.
#[derive(Clone)]
pub struct Closure<R> {
    /// By its index, the representative of each term that is not its own.
    roots: Vec<Option<Term>>,
    /// By representative, the other terms of its class, and the terms with an argument in it.
    members: FxHashMap<Term, Arguments>,
    parents: FxHashMap<Term, Arguments>,
    /// A term for each symbol with representatives as arguments.
    signatures: FxHashMap<(Symbol, Arguments), Term>,
    /// The proof forest: a spanning tree of each class, as edges toward its top.
    edges: FxHashMap<Term, (Term, Link<R>)>,
    terms: Vec<Term>,
    ticks: usize,
}

impl<R: Copy> Closure<R> {
    /// The closure of no equations, over `terms` and their subterms.
    pub fn new(bank: &Bank, mut terms: Vec<Term>) -> Self {
        let count = terms.iter().map(|term| term.index() + 1).max().unwrap_or(0);
        let (roots, (members, parents, signatures, edges)) = (vec![None; count], Default::default());
        let mut closure = Self { roots, members, parents, signatures, edges, terms: Vec::new(), ticks: count / 4 };
        closure.parents.reserve(terms.len());
        closure.signatures.reserve(2 * terms.len());
        let (mut seen, mut pending) = (vec![false; count], Vec::new());
        while let Some(term) = terms.pop() {
            closure.ticks += 60;
            if let View::App(symbol, args) = bank.view(term)
                && !std::mem::replace(&mut seen[term.index()], true)
            {
                args.iter().for_each(|&arg| closure.parents.entry(arg).or_default().push(term));
                let reverse = closure.signatures.insert(signature(symbol, args.into()), term);
                pending.extend(reverse.map(|reverse| (term, reverse, Link::Congruence)));
                closure.terms.push(term);
                terms.extend(args);
            }
        }
        closure.merge_all(bank, pending);
        closure
    }

    /// All its terms but the variables, in no order.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The work so far, in ticks of about two nanoseconds.
    pub fn ticks(&self) -> usize {
        self.ticks
    }

    /// The representative of the class of `term`.
    pub fn root(&self, term: Term) -> Term {
        self.roots.get(term.index()).copied().flatten().unwrap_or(term)
    }

    /// The representative of `symbol` applied to these representatives, if there is such a term.
    pub fn class(&self, symbol: Symbol, args: Arguments) -> Option<Term> {
        self.find(symbol, args).map(|term| self.root(term))
    }

    /// A term that is `symbol` applied to terms with these representatives.
    pub fn find(&self, symbol: Symbol, args: Arguments) -> Option<Term> {
        self.signatures.get(&signature(symbol, args)).copied()
    }

    /// Makes two of its terms equal, and all that are congruent then.
    pub fn merge(&mut self, bank: &Bank, a: Term, b: Term, reason: R) {
        self.merge_all(bank, [(a, b, Link::Given(reason))]);
    }

    fn merge_all(&mut self, bank: &Bank, pending: impl IntoIterator<Item = (Term, Term, Link<R>)>) {
        let mut pending: SmallVec<[_; 16]> = pending.into_iter().collect();
        while let Some((a, b, link)) = pending.pop() {
            let size = |term| self.members.get(&self.root(term)).map_or(0, SmallVec::len);
            let (small, large) = if size(a) <= size(b) { (a, b) } else { (b, a) };
            let (old, new) = (self.root(small), self.root(large));
            if old == new {
                continue;
            }
            // Turning the edges above `small` around makes it the top of its tree.
            let (mut term, mut edge) = (small, (large, link));
            while let Some((above, link)) = self.edges.insert(term, edge) {
                (term, edge) = (above, (term, link));
            }
            let mut moved = self.members.remove(&old).unwrap_or_default();
            moved.push(old);
            moved.iter().for_each(|member| self.roots[member.index()] = Some(new));
            let parents = self.parents.remove(&old).unwrap_or_default();
            self.ticks += 60 * (moved.len() + parents.len());
            self.members.entry(new).or_default().extend(moved);
            for &parent in &parents {
                let View::App(symbol, args) = bank.view(parent) else { continue };
                let signature = signature(symbol, args.iter().map(|&arg| self.root(arg)).collect());
                pending.push((parent, *self.signatures.entry(signature).or_insert(parent), Link::Congruence));
            }
            self.parents.entry(new).or_default().extend(parents);
        }
    }

    /// Why `a` equals `b`, which is in its class: the terms after `a` on the path, each with its link to the one before.
    pub fn path(&self, a: Term, b: Term) -> Vec<(Term, Link<R>)> {
        let upward = |start: Term| {
            let edge = |term: Term| self.edges.get(&term).map(|&(above, link)| (term, above, link));
            std::iter::successors(edge(start), |&(_, above, _)| edge(above)).collect::<Vec<_>>()
        };
        let (mut up, mut down) = (upward(a), upward(b));
        while up.last().zip(down.last()).is_some_and(|(x, y)| x.0 == y.0) {
            up.pop();
            down.pop();
        }
        let down = down.into_iter().rev().map(|(term, _, link)| (term, link));
        up.into_iter().map(|(_, above, link)| (above, link)).chain(down).collect()
    }
}

fn signature(symbol: Symbol, mut args: Arguments) -> (Symbol, Arguments) {
    if symbol == Symbol::EQUALS {
        args.sort_unstable();
    }
    (symbol, args)
}
