//! A position among tokens, for the parsers of both the outer and the inner syntax.

use std::ops::{Deref, Range};

use planish_budget::Budget;
use planish_hol::Error;
use planish_text::{ReadError, Source};

use crate::messages;

pub(crate) type Span = Range<usize>;

#[derive(Clone, Debug)]
pub(crate) struct Token<Kind, Text> {
    pub kind: Kind,
    /// The text without escapes.
    pub text: Text,
    pub span: Span,
    /// The span without quotes.
    pub content: Span,
}

/// The state of one parser, and what sets it apart from the other.
pub(crate) trait Grammar<'a>: Sized {
    type Kind: Clone;
    type Text: Clone + Deref<Target = str>;

    /// The error that `what` is missing before the next token.
    fn expected(stream: &Stream<'a, Self>, what: &str) -> ReadError;

    /// Fails if a list of this length must not go on.
    fn check_length(stream: &Stream<'a, Self>, _length: usize) -> Result<(), ReadError> {
        Ok(stream.budget.check()?)
    }
}

pub(crate) struct Stream<'a, G: Grammar<'a>> {
    pub source: &'a Source,
    pub budget: &'a Budget,
    /// The last one stands for the end of the text.
    pub tokens: Vec<Token<G::Kind, G::Text>>,
    pub position: usize,
    pub state: G,
}

impl<'a, G: Grammar<'a>> Stream<'a, G> {
    pub(crate) fn at_end(&self) -> bool {
        self.position + 1 >= self.tokens.len()
    }

    pub(crate) fn ahead(&self, by: usize) -> &Token<G::Kind, G::Text> {
        &self.tokens[(self.position + by).min(self.tokens.len() - 1)]
    }

    pub(crate) fn peek(&self) -> &Token<G::Kind, G::Text> {
        self.ahead(0)
    }

    pub(crate) fn next(&mut self) -> Token<G::Kind, G::Text> {
        let token = self.peek().clone();
        self.position += usize::from(!self.at_end());
        token
    }

    pub(crate) fn at(&self, text: &str) -> bool {
        *self.peek().text == *text
    }

    pub(crate) fn accept(&mut self, text: &str) -> bool {
        let found = self.at(text);
        self.position += usize::from(found);
        found
    }

    pub(crate) fn expect(&mut self, text: &str) -> Result<(), ReadError> {
        if self.accept(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// One or more items with `separator` between them.
    pub(crate) fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let mut items = vec![item(self)?];
        while self.accept(separator) {
            items.push(item(self)?);
            G::check_length(self, items.len())?;
        }
        Ok(items)
    }

    /// The bytes from `start` to the end of the last token read.
    pub(crate) fn since(&self, start: usize) -> Span {
        start..self.tokens[self.position.saturating_sub(1)].span.end.max(start)
    }

    pub(crate) fn quote(&self, span: &Span) -> String {
        messages::quote(self.source, span)
    }

    pub(crate) fn error(&self, span: &Span, message: impl Into<String>) -> ReadError {
        self.source.error(span.clone(), message)
    }

    /// Turns a refusal of the term constructors into an error at `span`.
    pub(crate) fn refusal(&self, span: &Span) -> impl Fn(Error) -> ReadError + use<'a, G> {
        let (source, span) = (self.source, span.clone());
        move |error| source.refusal(span.clone(), error)
    }

    pub(crate) fn unsupported(&self, what: &str, span: &Span) -> ReadError {
        messages::unsupported(self.source, span, &format!("{what} {}", self.quote(span)))
    }

    pub(crate) fn expected(&self, what: &str) -> ReadError {
        G::expected(self, what)
    }

    /// The mistake that the next token is not `what`.
    pub(crate) fn mismatch(&self, what: &str) -> ReadError {
        let found = if self.at_end() { "the end".into() } else { self.quote(&self.peek().span) };
        self.error(&self.peek().span, format!("expected {what}, found {found}"))
    }
}
