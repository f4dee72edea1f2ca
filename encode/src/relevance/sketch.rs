//! What ranking sees of a formula: its atoms as flat trees of numbers, its tokens, and a few counts.

use std::ops::Range;

use planish_hol::{Form, Name, Term, TermKind, TypeKind};
use rustc_hash::FxHashMap;

/// A sketch stops at this many nodes.
const LARGEST: usize = 2000;

/// The number of a symbol or of another token. [`ANY`] stands for a variable, a λ and a constant of the logic.
pub(super) type Token = u32;
pub(super) const ANY: Token = 0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A constant or a fixed variable.
    Symbol,
    /// A symbol that heads a certain argument of another.
    Edge,
    /// A polymorphic constant at types without variables.
    Instance,
    /// The constructor of a bound variable's type, or of a constant's type argument.
    Type,
}

/// A node of a tree in prefix order.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub symbol: Token,
    /// How many nodes its tree has.
    pub size: u32,
}

/// The part of a formula that an atom, or a side of an equation, is in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Premise,
    /// The conclusion, or the left side if that is an equation or an equivalence.
    Left,
    Right,
}

/// A token of a formula, and whether premises and conclusion have it.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub token: Token,
    pub in_premise: bool,
    pub in_conclusion: bool,
}

/// How often a formula has each construct.
#[derive(Default)]
pub(super) struct Counts {
    pub variables: usize,
    pub premises: usize,
    pub equations: usize,
    pub equivalences: usize,
    pub negations: usize,
    pub conjunctions: usize,
    pub disjunctions: usize,
    pub existentials: usize,
    pub lambdas: usize,
    pub applied_variables: usize,
    pub classes: usize,
    /// Atoms with one argument, which often state a type.
    pub properties: usize,
}

pub(super) struct Sketch {
    /// Its place in [`Sketches::roots`] and [`Sketches::uses`].
    pub roots: Range<usize>,
    pub uses: Range<usize>,
    pub size: usize,
    pub counts: Counts,
}

/// A token, with the symbols that it is made of.
#[derive(Clone, Copy)]
pub(super) struct About {
    pub kind: Kind,
    pub symbols: [Token; 2],
    /// Its last place in [`Sketches::uses`].
    last: usize,
}

/// The sketches of some formulas, with one numbering of their tokens.
pub(super) struct Sketches<'a> {
    pub all: Vec<Sketch>,
    pub nodes: Vec<Node>,
    pub roots: Vec<(Part, usize)>,
    pub uses: Vec<Use>,
    pub tokens: Vec<About>,
    names: FxHashMap<(&'a Name, bool), Token>,
    edges: FxHashMap<(Token, u32, Token), Token>,
    instances: FxHashMap<&'a Term, Token>,
    /// The sketch that is being made, its first node, and the type variables of its formula.
    open: Sketch,
    first_node: usize,
    type_vars: &'a [Name],
}

impl<'a> Sketches<'a> {
    pub(super) fn new() -> Self {
        let (all, nodes, roots, uses, names, edges, instances) = Default::default();
        let tokens = vec![About { kind: Kind::Symbol, symbols: [ANY; 2], last: usize::MAX }];
        let open = Sketch { roots: 0..0, uses: 0..0, size: 0, counts: Counts::default() };
        Self { all, nodes, roots, uses, tokens, names, edges, instances, open, first_node: 0, type_vars: &[] }
    }

    /// Adds one sketch, of `conclusion` under `premises`. It is polymorphic in `type_vars`.
    pub(super) fn add(&mut self, premises: &[&'a Term], conclusion: Option<&'a Term>, type_vars: &'a [Name]) {
        (self.first_node, self.type_vars) = (self.nodes.len(), type_vars);
        conclusion.into_iter().for_each(|formula| self.formula(formula, Part::Left));
        premises.iter().for_each(|formula| self.formula(formula, Part::Premise));
        let (roots, uses) = (self.roots.len(), self.uses.len());
        let next = Sketch { roots: roots..roots, uses: uses..uses, size: 0, counts: Counts::default() };
        let Sketch { roots: own_roots, uses: own_uses, counts, .. } = std::mem::replace(&mut self.open, next);
        let size = self.nodes.len() - self.first_node;
        self.all.push(Sketch { roots: own_roots.start..roots, uses: own_uses.start..uses, size, counts });
    }

    /// The positions of the arguments of the node at `at`.
    pub(super) fn arguments(&self, at: usize) -> impl Iterator<Item = usize> {
        let end = at + self.nodes[at].size as usize;
        let within = move |next: usize| (next < end).then_some(next);
        std::iter::successors(within(at + 1), move |&last| within(last + self.nodes[last].size as usize))
    }

    fn is_full(&self) -> bool {
        self.nodes.len() - self.first_node >= LARGEST
    }

    fn formula(&mut self, formula: &'a Term, part: Part) {
        if self.is_full() {
            return;
        }
        let (counts, concludes) = (&mut self.open.counts, usize::from(part == Part::Left));
        let right = if part == Part::Left { Part::Right } else { part };
        let parts = match formula.form() {
            Form::Forall(predicate) | Form::Exists(predicate) | Form::ExistsUnique(predicate) => {
                counts.existentials += usize::from(!matches!(formula.form(), Form::Forall(_)));
                let TermKind::Abs(binder, body) = predicate.kind() else { return self.root(predicate, part) };
                counts.variables += 1;
                self.constructor(binder.ty.kind(), part);
                [Some((body, part)), None]
            }
            Form::Not(p) => {
                counts.negations += concludes;
                [Some((p, part)), None]
            }
            Form::And(p, q) => {
                counts.conjunctions += concludes;
                [Some((p, part)), Some((q, part))]
            }
            Form::Or(p, q) => {
                counts.disjunctions += concludes;
                [Some((p, part)), Some((q, part))]
            }
            Form::Implies(p, q) => {
                counts.premises += usize::from(!p.is_class_atom());
                [Some((p, Part::Premise)), Some((q, part))]
            }
            Form::Eq(p, q) if p.ty().is_bool() => {
                counts.equivalences += concludes;
                [Some((p, part)), Some((q, right))]
            }
            Form::Eq(s, t) => {
                counts.equations += concludes;
                self.root(s, part);
                return self.root(t, right);
            }
            _ if formula.is_class_atom() => return counts.classes += 1,
            _ => {
                counts.properties += usize::from(matches!(formula.kind(), TermKind::App(f, _) if f.size() == 1));
                return self.root(formula, part);
            }
        };
        formula.descend(|| parts.into_iter().flatten().for_each(|(formula, part)| self.formula(formula, part)));
    }

    fn root(&mut self, term: &'a Term, part: Part) {
        self.roots.push((part, self.nodes.len()));
        self.term(term, part);
    }

    /// Adds the tree of `term`, and gives its symbol.
    fn term(&mut self, term: &'a Term, part: Part) -> Token {
        let (at, (head, mut arguments)) = (self.nodes.len(), term.spine());
        let symbol = match head.kind() {
            TermKind::Const(constant, types) if constant.builtin().is_none() => {
                let symbol = self.name(constant.name(), Kind::Symbol, part);
                types.iter().for_each(|ty| self.constructor(ty.kind(), part));
                if !types.is_empty() && (self.type_vars.is_empty() || !head.has_type_vars()) {
                    let next = self.tokens.len() as Token;
                    let token = *self.instances.entry(head).or_insert(next);
                    self.note(token, Kind::Instance, [symbol; 2], part);
                }
                symbol
            }
            TermKind::Free(var) => self.name(&var.name, Kind::Symbol, part),
            TermKind::Abs(_, body) => {
                self.open.counts.lambdas += 1;
                arguments.push(body);
                ANY
            }
            TermKind::Bound(_) => {
                self.open.counts.applied_variables += usize::from(!arguments.is_empty());
                ANY
            }
            _ => ANY,
        };
        self.nodes.push(Node { symbol, size: 1 });
        for (place, argument) in (0..).zip(arguments) {
            let inner = if self.is_full() { break } else { term.descend(|| self.term(argument, part)) };
            if symbol != ANY && inner != ANY {
                let next = self.tokens.len() as Token;
                let token = *self.edges.entry((symbol, place, inner)).or_insert(next);
                self.note(token, Kind::Edge, [symbol, inner], part);
            }
        }
        self.nodes[at].size = (self.nodes.len() - at) as u32;
        symbol
    }

    fn constructor(&mut self, ty: &'a TypeKind, part: Part) {
        if let TypeKind::App(name, _) = ty {
            self.name(name, Kind::Type, part);
        }
    }

    fn name(&mut self, name: &'a Name, kind: Kind, part: Part) -> Token {
        let next = self.tokens.len() as Token;
        let token = *self.names.entry((name, kind == Kind::Type)).or_insert(next);
        self.note(token, kind, [token; 2], part);
        token
    }

    /// Notes a use of `token`, which may be the next new one.
    fn note(&mut self, token: Token, kind: Kind, symbols: [Token; 2], part: Part) {
        if token as usize == self.tokens.len() {
            self.tokens.push(About { kind, symbols, last: usize::MAX });
        }
        let last = &mut self.tokens[token as usize].last;
        if !(self.open.uses.start..self.uses.len()).contains(last) {
            *last = self.uses.len();
            self.uses.push(Use { token, in_premise: false, in_conclusion: false });
        }
        let own = &mut self.uses[*last];
        *(if part == Part::Premise { &mut own.in_premise } else { &mut own.in_conclusion }) = true;
    }
}
