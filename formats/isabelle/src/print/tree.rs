//! A term as it is printed, with the fewest type annotations that make it read back at the same types.
//!
//! Inference is run on the term without its types. Each unknown that is left must occur in the type of an annotated
//! place; of all places, the costliest are dropped as long as that holds (Smolka and Blanchette's reverse greedy).

use std::cmp::Reverse;

use planish_budget::Meter;
use planish_hol::{Builtin, Name, Term, TermKind, Type, TypeKind, TypeSubst, Var};
use planish_typeinf::Unifier;
use rustc_hash::FxHashMap;

use crate::Context;
use crate::notation::Shape;
use planish_text::unmarked;

/// A head with all its arguments. Nodes refer to each other by position.
pub(super) struct Node<'t> {
    pub term: &'t Term,
    pub head: &'t Term,
    pub arguments: Vec<usize>,
    /// The body, if the head is an abstraction.
    pub body: Option<usize>,
    pub annotated: bool,
    pub binder_annotated: bool,
    pub marked: bool,
}

/// A place that can take an annotation.
struct Site {
    node: usize,
    is_binder: bool,
    /// The type that a reader would infer for it.
    inferred: Type,
    cost: (usize, usize),
}

/// The nodes of terms that are read together.
pub(super) struct Tree<'t> {
    context: &'t Context,
    nodes: Vec<Node<'t>>,
    sites: Vec<Site>,
    unifier: Unifier,
    /// The true type of each unknown, by its number.
    meant: Vec<Type>,
    variables: FxHashMap<&'t Var, Type>,
    binders: Vec<Type>,
    meter: Meter,
    /// About how much memory the nodes and their types take.
    bytes: usize,
}

impl<'t> Tree<'t> {
    pub(super) fn new(context: &'t Context) -> Self {
        let (nodes, sites, meant, binders) = Default::default();
        let (unifier, variables, meter) =
            (Unifier::default(), FxHashMap::default(), Meter::for_printer(context.budget.as_deref()));
        Self { context, nodes, sites, unifier, meant, variables, binders, meter, bytes: 0 }
    }

    /// A type that a reader does not know, and that should turn out to be `meant`.
    pub(super) fn unknown(&mut self, meant: &Type) -> Type {
        self.meant.push(meant.clone());
        Type::var(Name::generated(self.meant.len() as u64 - 1))
    }

    /// Adds a term for which a reader expects the type `expected`, and gives its node.
    pub(super) fn add(&mut self, term: &'t Term, expected: &Type) -> usize {
        let (term, marked) = unmarked(term).map_or((term, false), |inner| (inner, true));
        let (position, (head, arguments)) = (self.nodes.len(), term.spine());
        let (annotated, binder_annotated) = (false, false);
        self.nodes.push(Node { term, head, arguments: Vec::new(), body: None, annotated, binder_annotated, marked });
        let (mut inferred, mut actual) = (term.descend(|| self.head_type(head, position)), head.ty());
        self.bytes += size_of::<(Node, Site)>() + 16 * head.ty().size();
        for argument in arguments {
            let Some((actual_domain, actual_range)) = actual.as_fun().filter(|_| !self.meter.is_over(self.bytes))
            else {
                break;
            };
            let known = self.unifier.shallow(&inferred).as_fun().map(|(domain, range)| (domain.clone(), range.clone()));
            let (domain, range) = known.unwrap_or_else(|| {
                let (domain, range) = (self.unknown(actual_domain), self.unknown(actual_range));
                self.unify(&Type::fun(domain.clone(), range.clone()), &inferred);
                (domain, range)
            });
            let argument = term.descend(|| self.add(argument, &domain));
            self.nodes[position].arguments.push(argument);
            (inferred, actual) = (range, actual_range);
        }
        self.unify(expected, &inferred);
        if !matches!(term.kind(), TermKind::Abs(..)) {
            self.sites.push(Site { node: position, is_binder: false, inferred, cost: (term.ty().size(), term.size()) });
        }
        position
    }

    fn head_type(&mut self, head: &'t Term, position: usize) -> Type {
        match head.kind() {
            TermKind::Free(var) => match self.context.scope.spelling(&var.name).filter(|name| !name.is_generated()) {
                Some(name) if self.context.scope.variable(&name) == Some(var) => var.ty.clone(),
                Some(_) => {
                    let unknown = self.unknown(&var.ty);
                    self.variables.entry(var).or_insert(unknown).clone()
                }
                None => self.unknown(&var.ty),
            },
            TermKind::Bound(index) => {
                self.binders.iter().rev().nth(*index).cloned().unwrap_or_else(|| self.unknown(head.ty()))
            }
            TermKind::Const(constant, types) => {
                let is_iff = constant.builtin() == Some(Builtin::Eq) && types.iter().all(Type::is_bool);
                if is_iff && self.context.operators.iter().any(|operator| operator.shape == Shape::Boolean) {
                    return head.ty().clone();
                }
                let unknowns: Vec<Type> = types.iter().map(|ty| self.unknown(ty)).collect();
                TypeSubst::zip(constant.params(), &unknowns).apply(constant.ty())
            }
            TermKind::Abs(var, body) => {
                let (domain, range) = (self.unknown(&var.ty), self.unknown(body.ty()));
                let cost = (var.ty.size(), 0);
                self.sites.push(Site { node: position, is_binder: true, inferred: domain.clone(), cost });
                self.binders.push(domain.clone());
                self.nodes[position].body = Some(self.add(body, &range));
                self.binders.pop();
                Type::fun(domain, range)
            }
            TermKind::App(..) => self.unknown(head.ty()),
        }
    }

    /// The true types solve every equation, so this cannot clash. If it did, unknowns would stay and be annotated.
    fn unify(&mut self, expected: &Type, found: &Type) {
        self.unifier.unify(expected, found).ok();
    }

    /// The nodes with their annotations. A type variable among `schematic` may read back under another name.
    pub(super) fn annotated(mut self, schematic: &[Name]) -> Vec<Node<'t>> {
        if self.meter.is_over(self.bytes) || self.context.omits_types {
            return self.nodes;
        }
        let mut sites = std::mem::take(&mut self.sites);
        sites.sort_by_key(|site| Reverse((site.cost, site.node)));
        let unknowns = |site: &Site| -> Vec<usize> {
            self.bytes += 16 + site.cost.0;
            if self.meter.is_over(self.bytes) {
                return Vec::new();
            }
            let left = self.unifier.resolve(&site.inferred).map(|ty| ty.vars()).unwrap_or_default();
            left.iter().filter_map(Name::number).map(|number| number as usize).collect()
        };
        let covered: Vec<Vec<usize>> = sites.iter().map(unknowns).collect();
        let mut covering = vec![0usize; self.meant.len()];
        covered.iter().flatten().for_each(|&unknown| covering[unknown] += 1);

        let left = self.meant.iter().zip(&covering).filter(|(_, count)| **count > 0);
        let mut mentions = FxHashMap::<Name, usize>::default();
        left.flat_map(|(ty, _)| ty.vars()).for_each(|name| *mentions.entry(name).or_default() += 1);
        let is_harmless = |unknown: usize| match self.meant[unknown].kind() {
            TypeKind::Var(name) => name.is_generated() || (schematic.contains(name) && mentions.get(name) == Some(&1)),
            _ => false,
        };
        for (site, covered) in sites.iter().zip(&covered) {
            let node = &mut self.nodes[site.node];
            if covered.iter().all(|&unknown| covering[unknown] > 1 || is_harmless(unknown)) {
                covered.iter().for_each(|&unknown| covering[unknown] -= 1);
            } else if site.is_binder {
                node.binder_annotated = true;
            } else {
                node.annotated = true;
            }
        }
        self.nodes
    }
}
