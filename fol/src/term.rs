//! Hash-consed terms, and literals.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

/// A function or predicate symbol of a [`Bank`]. Its name lives outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// Equality, which every bank declares first, with arity 2.
    pub const EQUALS: Self = Self(0);

    /// Symbols are numbered from 0 in the order of their declaration.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term or atom of a [`Bank`]. Equal terms of one bank have equal handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    /// Terms are numbered from 0, each after its arguments.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An atom or its negation. `s = t` and `t = s` are different atoms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    /// False for a negated atom.
    pub positive: bool,
    /// A predicate symbol with its arguments.
    pub atom: Term,
}

impl Literal {
    /// The literal with the other sign.
    pub fn negated(self) -> Self {
        Self { positive: !self.positive, ..self }
    }
}

/// The top of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View<'a> {
    /// A variable.
    Var(u32),
    /// A symbol with its arguments.
    App(Symbol, &'a [Term]),
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    Var(u32),
    App { symbol: Symbol, start: u32, end: u32 },
}

#[derive(Clone, Copy, Debug)]
struct Node {
    shape: Shape,
    size: u32,
    ground: bool,
}

/// Terms up to this size are walked as trees, which is quicker than remembering what was visited.
pub(crate) const SMALL: usize = 32;

/// The symbols and terms of one problem. Handles are valid in the bank that made them and in its later clones.
#[derive(Clone, Debug)]
pub struct Bank {
    arities: Vec<usize>,
    nodes: Vec<Node>,
    args: Vec<Term>,
    /// Open addressing; the length is a power of two, and at least half of the slots are free.
    table: Vec<Option<Term>>,
}

impl Default for Bank {
    fn default() -> Self {
        Self { arities: vec![2], nodes: Vec::new(), args: Vec::new(), table: vec![None; 256] }
    }
}

impl Bank {
    /// Declares a new symbol.
    pub fn symbol(&mut self, arity: usize) -> Symbol {
        self.arities.push(arity);
        Symbol(self.arities.len() as u32 - 1)
    }

    /// How many symbols there are, [`Symbol::EQUALS`] included.
    pub fn symbol_count(&self) -> usize {
        self.arities.len()
    }

    /// All symbols, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.arities.len() as u32).map(Symbol)
    }

    /// The number of arguments that `symbol` takes.
    pub fn arity(&self, symbol: Symbol) -> usize {
        self.arities[symbol.index()]
    }

    /// The variable with this number.
    pub fn var(&mut self, var: u32) -> Term {
        let slot = self.slot(View::Var(var));
        self.table[slot].unwrap_or_else(|| self.insert(slot, Node { shape: Shape::Var(var), size: 1, ground: false }))
    }

    /// `symbol` applied to as many arguments as its arity says.
    pub fn app(&mut self, symbol: Symbol, args: &[Term]) -> Term {
        debug_assert_eq!(args.len(), self.arity(symbol));
        let slot = self.slot(View::App(symbol, args));
        if let Some(term) = self.table[slot] {
            return term;
        }
        let start = self.args.len() as u32;
        self.args.extend_from_slice(args);
        let shape = Shape::App { symbol, start, end: self.args.len() as u32 };
        let size = args.iter().fold(1u32, |size, arg| size.saturating_add(self.nodes[arg.index()].size));
        self.insert(slot, Node { shape, size, ground: args.iter().all(|&arg| self.is_ground(arg)) })
    }

    /// The atom `left = right`.
    pub fn equation(&mut self, left: Term, right: Term) -> Term {
        self.app(Symbol::EQUALS, &[left, right])
    }

    /// The two sides of `atom`, if it is an equation.
    #[inline]
    pub fn sides(&self, atom: Term) -> Option<(Term, Term)> {
        match self.view(atom) {
            View::App(Symbol::EQUALS, &[left, right]) => Some((left, right)),
            _ => None,
        }
    }

    /// Whether `term` is a valid handle here.
    pub fn has(&self, term: Term) -> bool {
        term.index() < self.nodes.len()
    }

    /// The top of `term`.
    #[inline]
    pub fn view(&self, term: Term) -> View<'_> {
        match self.nodes[term.index()].shape {
            Shape::Var(var) => View::Var(var),
            Shape::App { symbol, start, end } => View::App(symbol, &self.args[start as usize..end as usize]),
        }
    }

    /// The arguments of `term`; a variable has none.
    #[inline]
    pub fn args(&self, term: Term) -> &[Term] {
        match self.view(term) {
            View::Var(_) => &[],
            View::App(_, args) => args,
        }
    }

    /// Whether `term` has no variable.
    #[inline]
    pub fn is_ground(&self, term: Term) -> bool {
        self.nodes[term.index()].ground
    }

    /// The number of symbols and variables in `term` as a tree, saturating at `u32::MAX`.
    #[inline]
    pub fn size(&self, term: Term) -> usize {
        self.nodes[term.index()].size as usize
    }

    /// About how many bytes the bank holds.
    pub fn memory(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>()
            + self.args.capacity() * size_of::<Term>()
            + self.table.capacity() * size_of::<Option<Term>>()
    }

    /// The variables of `clause` in the order of their first occurrence, in time linear in it as a DAG.
    pub fn vars(&self, clause: &[Literal]) -> Vec<u32> {
        let (mut vars, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack: SmallVec<[Term; 32]> = clause.iter().rev().map(|literal| literal.atom).collect();
        while let Some(term) = stack.pop() {
            if self.is_ground(term) || (self.size(term) > SMALL && !seen.insert(term)) {
                continue;
            }
            match self.view(term) {
                View::Var(var) => vars.extend(seen.insert(term).then_some(var)),
                View::App(_, args) => stack.extend(args.iter().rev().copied()),
            }
        }
        vars
    }

    /// The subterm at `path`, a list of argument positions counted from 0.
    pub fn subterm(&self, term: Term, path: &[usize]) -> Option<Term> {
        path.iter().try_fold(term, |term, &at| self.args(term).get(at).copied())
    }

    /// `term` with `replacement` at `path`, if there is such a position.
    pub fn replace(&mut self, mut term: Term, path: &[usize], replacement: Term) -> Option<Term> {
        let mut above = Vec::with_capacity(path.len());
        for &at in path {
            let View::App(symbol, args) = self.view(term) else { return None };
            term = *args.get(at)?;
            above.push((symbol, SmallVec::<[Term; 8]>::from_slice(args), at));
        }
        Some(above.into_iter().rev().fold(replacement, |inner, (symbol, mut args, at)| {
            args[at] = inner;
            self.app(symbol, &args)
        }))
    }

    /// The slot that holds `view`, or the free one where it belongs.
    fn slot(&self, view: View<'_>) -> usize {
        let mask = self.table.len() - 1;
        let mut slot = FxBuildHasher.hash_one(view) as usize & mask;
        while self.table[slot].is_some_and(|term| self.view(term) != view) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn insert(&mut self, slot: usize, node: Node) -> Term {
        let term = Term(self.nodes.len() as u32);
        self.nodes.push(node);
        self.table[slot] = Some(term);
        if 2 * self.nodes.len() > self.table.len() {
            self.table = vec![None; 2 * self.table.len()];
            for old in (0..=term.0).map(Term) {
                let slot = self.slot(self.view(old));
                self.table[slot] = Some(old);
            }
        }
        term
    }
}
