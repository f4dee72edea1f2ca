//! Writing terms with their notation and the fewest parentheses.

use planish_budget::{Meter, deep};
use planish_hol::{Builtin, TermKind, Type};

use super::names::{Taken, Variant};
use super::tree::Node;
use crate::Context;
use crate::context::is_class;
use crate::notation::{APPLICATION, ATOM, BINDER, Head, Infix, LAMBDA, MINUS, NOT, Operator, Shape};
use crate::prelude::{COLLECT, CONS, EMPTY, INSERT, NIL, PAIR, UMINUS};
use planish_text::MARKS;

/// The notation for a head and its first arguments, which are given as nodes.
enum Form<'a> {
    Head,
    /// A symbol, the priority of the whole, that of the operand, and the operand.
    Prefix(&'static str, u32, u32, usize),
    Infix(&'a str, Infix, usize, usize),
    /// A symbol, its priority, and the abstraction.
    Binder(&'static str, u32, usize),
    Comprehension(usize),
    Conditional(usize, usize, usize),
    /// Items between two brackets.
    Enumeration(char, Vec<usize>, char),
}

impl Form<'_> {
    /// Its priority, and the least that an operator after it needs to be taken into its last part.
    fn priorities(&self) -> (u32, u32) {
        match *self {
            Self::Head | Self::Comprehension(_) | Self::Enumeration(..) => (ATOM, ATOM),
            Self::Prefix(_, priority, operand, _) => (priority, operand),
            Self::Infix(_, infix, ..) => (infix.priority, infix.right),
            Self::Binder(_, priority, _) => (priority, priority),
            Self::Conditional(..) => (BINDER, BINDER),
        }
    }
}

pub(super) struct Printer<'a> {
    context: &'a Context,
    nodes: &'a [Node<'a>],
    taken: Taken,
    bound: Vec<Variant>,
    out: String,
    meter: Meter,
}

impl<'a> Printer<'a> {
    pub(super) fn new(context: &'a Context, nodes: &'a [Node<'a>]) -> Self {
        let (mut taken, mut seen) = (Taken::default(), rustc_hash::FxHashSet::default());
        for node in nodes.iter().filter(|node| node.body.is_none() && seen.insert(node.head)) {
            match node.head.kind() {
                TermKind::Free(var) => _ = taken.names.insert(context.variable_spelling(var)),
                TermKind::Const(constant, _) => _ = taken.names.insert(context.spelling(constant)),
                _ => {}
            }
        }
        let meter = Meter::for_printer(context.budget.as_deref());
        Self { context, nodes, taken, bound: Vec::new(), out: String::new(), meter }
    }

    /// The text of a node for a place that needs the priority `least`.
    pub(super) fn text(&mut self, node: usize, least: u32) -> String {
        if self.nodes[node].annotated && least == 0 {
            self.annotated(node);
        } else {
            self.term(node, least);
        }
        std::mem::take(&mut self.out)
    }

    fn term(&mut self, node: usize, least: u32) {
        deep(|| match self.nodes[node].annotated {
            _ if self.meter.is_over(self.out.len()) => {}
            true => self.parenthesized(true, |printer| printer.annotated(node)),
            false => self.application(node, least),
        });
    }

    fn annotated(&mut self, node: usize) {
        self.application(node, BINDER + 1);
        self.annotation(self.nodes[node].term.ty());
    }

    fn annotation(&mut self, ty: &Type) {
        self.out.extend(["::", &self.context.ty(ty)]);
    }

    fn parenthesized(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        self.out.extend(needed.then_some('('));
        write(self);
        self.out.extend(needed.then_some(')'));
    }

    fn application(&mut self, node: usize, least: u32) {
        let marked = self.nodes[node].marked;
        self.out.extend(marked.then_some(MARKS[0]));
        let (form, used) = self.form(node);
        let (rest, (priority, _)) = (&self.nodes[node].arguments[used..], form.priorities());
        self.parenthesized(!rest.is_empty() && APPLICATION < least, |printer| {
            let least = if rest.is_empty() { least } else { ATOM };
            printer.parenthesized(priority < least, |printer| printer.write(form, node));
            for &argument in rest {
                printer.out.push(' ');
                printer.term(argument, ATOM);
            }
        });
        self.out.extend(marked.then_some(MARKS[1]));
    }

    /// The notation for a node, and how many arguments it takes.
    fn form(&self, node: usize) -> (Form<'a>, usize) {
        let Node { head, arguments, body, .. } = &self.nodes[node];
        let special = match (head.builtin(), &arguments[..]) {
            _ if body.is_some() => Some((Form::Binder("λ", LAMBDA, node), 0)),
            (Some(Builtin::If), &[condition, yes, no, ..]) => Some((Form::Conditional(condition, yes, no), 3)),
            (Some(Builtin::Not), &[inner]) => {
                let negated = self.infix(inner, Shape::Negated).filter(|_| !self.nodes[inner].marked);
                Some((negated.unwrap_or(Form::Prefix("¬ ", NOT, NOT, inner)), 1))
            }
            (Some(builtin), &[predicate, ..]) if self.is_abstraction(predicate) => {
                binder_symbol(builtin).map(|symbol| (Form::Binder(symbol, BINDER, predicate), 1))
            }
            (None, &[operand, ..]) if self.is(node, UMINUS) => Some((Form::Prefix("- ", MINUS, MINUS + 1, operand), 1)),
            (None, &[predicate]) if self.is(node, COLLECT) && self.is_abstraction(predicate) => {
                Some((Form::Comprehension(predicate), 1))
            }
            _ => self.enumeration(node).map(|form| (form, arguments.len())),
        };
        special.or_else(|| self.infix(node, Shape::Plain).map(|form| (form, 2))).unwrap_or((Form::Head, 0))
    }

    fn infix(&self, node: usize, shape: Shape) -> Option<Form<'a>> {
        let &[left, right, ..] = &self.nodes[node].arguments[..] else { return None };
        let operator = self.operator(node, shape)?;
        Some(Form::Infix(&operator.token, operator.infix?, left, right))
    }

    /// The operator for the head of a node. `⟷` is the only one for equality at `bool`, if there is a choice.
    fn operator(&self, node: usize, shape: Shape) -> Option<&'a Operator> {
        let TermKind::Const(constant, types) = self.nodes[node].head.kind() else { return None };
        let find = |shape: Shape| {
            let is_it = |head: &Head| matches!(head, Head::Constant(other) if other == constant);
            self.context.operators.iter().find(|operator| operator.shape == shape && is_it(&operator.head))
        };
        match find(Shape::Boolean).filter(|_| types.iter().all(Type::is_bool)) {
            Some(equivalence) => Some(equivalence).filter(|_| shape == Shape::Plain),
            None => find(shape),
        }
    }

    fn enumeration(&self, node: usize) -> Option<Form<'a>> {
        let chain = |link: &str| {
            let (mut items, mut last) = (Vec::new(), node);
            while let &[item, rest] = &self.nodes[last].arguments[..]
                && self.is(last, link)
            {
                items.push(item);
                last = rest;
            }
            (items, last)
        };
        for (link, end, open, close) in [(CONS, NIL, '[', ']'), (INSERT, EMPTY, '{', '}')] {
            let (items, last) = chain(link);
            if self.is(last, end) {
                return Some(Form::Enumeration(open, items, close));
            }
        }
        let (items, last) = chain(PAIR);
        (!items.is_empty()).then(|| Form::Enumeration('(', [items, vec![last]].concat(), ')'))
    }

    /// Whether the head of a node is this constant of `Main`. No other constant has its name.
    fn is(&self, node: usize, name: &str) -> bool {
        self.nodes[node].head.as_const().is_some_and(|constant| constant.name().text() == Some(name))
    }

    fn is_abstraction(&self, node: usize) -> bool {
        matches!(self.nodes[node].term.kind(), TermKind::Abs(..))
    }

    fn write(&mut self, form: Form<'a>, node: usize) {
        match form {
            Form::Head => self.head(node),
            Form::Prefix(symbol, _, least, operand) => {
                self.out.push_str(symbol);
                self.term(operand, least);
            }
            Form::Infix(token, infix, left, right) => {
                let (form, used) = self.form(left);
                let would_absorb = used == self.nodes[left].arguments.len() && form.priorities().1 <= infix.priority;
                self.term(left, if would_absorb { ATOM } else { infix.left });
                self.out.extend([" ", token, " "]);
                self.term(right, infix.right);
            }
            Form::Binder(symbol, priority, abstraction) => {
                self.out.push_str(symbol);
                self.binding(abstraction, Some(symbol).filter(|symbol| ["λ", "∀", "∃"].contains(symbol)), priority);
            }
            Form::Comprehension(abstraction) => {
                self.out.push('{');
                self.binding(abstraction, None, 0);
                self.out.push('}');
            }
            Form::Conditional(condition, yes, no) => {
                for (keyword, part, least) in [("if ", condition, 0), (" then ", yes, 0), (" else ", no, BINDER)] {
                    self.out.push_str(keyword);
                    self.term(part, least);
                }
            }
            Form::Enumeration(open, items, close) => {
                self.out.push(open);
                for (index, item) in items.into_iter().enumerate() {
                    self.out.extend((index > 0).then_some(", "));
                    self.term(item, 0);
                }
                self.out.push(close);
            }
        }
    }

    /// `x y. body`, taking in the directly following binders that have the symbol `repeated`.
    fn binding(&mut self, abstraction: usize, repeated: Option<&str>, least: u32) {
        let (mut binders, mut body) = (vec![abstraction], self.nodes[abstraction].body.unwrap_or(abstraction));
        while let (Form::Binder(symbol, _, next), used) = self.form(body)
            && Some(symbol) == repeated
            && used == self.nodes[body].arguments.len()
            && let Some(inner) = self.nodes[next].body
        {
            binders.push(next);
            body = inner;
        }
        let outer = self.bound.len();
        for (index, &binder) in binders.iter().enumerate() {
            let Node { head, binder_annotated, .. } = self.nodes[binder];
            let TermKind::Abs(var, _) = head.kind() else { continue };
            let variant = self.taken.take(self.context, &var.name, |_| true);
            self.out.extend((index > 0).then_some(' '));
            self.parenthesized(binder_annotated && binders.len() > 1, |printer| {
                printer.out.push_str(&variant.name);
                if binder_annotated {
                    printer.annotation(&var.ty);
                }
            });
            self.bound.push(variant);
        }
        self.out.push_str(". ");
        self.term(body, least);
        self.bound.drain(outer..).rev().for_each(|variant| self.taken.give_back(variant));
    }

    fn head(&mut self, node: usize) {
        match self.nodes[node].head.kind() {
            TermKind::Free(var) => self.out.push_str(&self.context.variable_spelling(var)),
            TermKind::Bound(index) => {
                self.out.push_str(self.bound.iter().rev().nth(*index).map_or("_", |variant| &variant.name));
            }
            TermKind::Const(constant, types) => match (self.operator(node, Shape::Plain), &types[..]) {
                (Some(Operator { token, infix, .. }), _) => {
                    self.parenthesized(infix.is_some(), |printer| printer.out.push_str(token));
                }
                (_, [ty]) if is_class(constant) => self.out += &format!("OFCLASS({}, {constant})", self.context.ty(ty)),
                _ => self.out.push_str(&self.context.spelling(constant)),
            },
            TermKind::App(..) | TermKind::Abs(..) => {}
        }
    }
}

fn binder_symbol(builtin: Builtin) -> Option<&'static str> {
    match builtin {
        Builtin::Forall => Some("∀"),
        Builtin::Exists => Some("∃"),
        Builtin::ExistsUnique => Some("∃!"),
        Builtin::Select => Some("SOME "),
        Builtin::The => Some("THE "),
        _ => None,
    }
}
