//! The syntax tree of one formula, type or declaration, in buffers that the next one reuses.

use std::ops::Range;

use lasso::Spur;

use crate::lexer::Token;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word(Spur),
    Defined(Spur),
    Variable(Spur),
    Number(Spur),
    Object(Spur),
    Wildcard,
    /// A connective or a binder as a term.
    Operator(Token),
    /// `f(a, b)` or `f @ a @ b`. The first part is the head, which is no application itself.
    Apply,
    Not,
    /// Two or more parts with this token between them.
    Infix(Token),
    /// The variables, each alone or with `:` and a type, and then the body.
    Binder(Token),
    List,
}

struct Data {
    kind: Kind,
    span: Range<u32>,
    parts: Range<u32>,
}

/// Nodes are built on a stack: each takes the nodes above a mark as its parts, and replaces them.
#[derive(Default)]
pub(crate) struct Tree {
    nodes: Vec<Data>,
    parts: Vec<Node>,
    stack: Vec<Node>,
}

impl Tree {
    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.parts.clear();
        self.stack.clear();
    }

    pub(crate) fn bytes(&self) -> usize {
        self.nodes.len() * (size_of::<Data>() + size_of::<Node>())
    }

    pub(crate) fn mark(&self) -> usize {
        self.stack.len()
    }

    pub(crate) fn build(&mut self, kind: Kind, mark: usize, span: Range<usize>) {
        let first = self.parts.len() as u32;
        self.parts.extend(self.stack.drain(mark..));
        self.stack.push(Node(self.nodes.len() as u32));
        self.nodes.push(Data { kind, span: span.start as u32..span.end as u32, parts: first..self.parts.len() as u32 });
    }

    /// If the last node is an application, puts its parts back on the stack so that more arguments can join them.
    pub(crate) fn reopen_application(&mut self) {
        if let Some(last) = self.nodes.pop_if(|last| last.kind == Kind::Apply) {
            self.stack.pop();
            self.stack.extend(self.parts.drain(last.parts.start as usize..));
        }
    }

    /// The node that was built last.
    pub(crate) fn root(&self) -> Node {
        Node(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn kind(&self, node: Node) -> Kind {
        self.nodes[node.0 as usize].kind
    }

    pub(crate) fn span(&self, node: Node) -> Range<usize> {
        let span = &self.nodes[node.0 as usize].span;
        span.start as usize..span.end as usize
    }

    pub(crate) fn parts(&self, node: Node) -> &[Node] {
        let parts = &self.nodes[node.0 as usize].parts;
        &self.parts[parts.start as usize..parts.end as usize]
    }

    /// The head and the arguments of an application; anything else is a head without arguments.
    pub(crate) fn spine(&self, node: Node) -> (Node, &[Node]) {
        match (self.kind(node), self.parts(node)) {
            (Kind::Apply, [head, arguments @ ..]) => (*head, arguments),
            _ => (node, &[]),
        }
    }

    /// The two sides of `node`, if `token` stands between them.
    pub(crate) fn sides(&self, node: Node, token: Token) -> Option<(Node, Node)> {
        match self.parts(node) {
            &[left, right] if self.kind(node) == Kind::Infix(token) => Some((left, right)),
            _ => None,
        }
    }

    /// The parts of a list or of a chain of the given kind; anything else is its own only item.
    pub(crate) fn items<'a>(&'a self, node: &'a Node, kind: Kind) -> &'a [Node] {
        if self.kind(*node) == kind { self.parts(*node) } else { std::slice::from_ref(node) }
    }
}
