//! The inner syntax: terms and types, which a theory writes between quotes.

mod binders;
mod lexer;
mod terms;
mod types;

use std::ops::Range;

use planish_budget::{Budget, deep};
use planish_hol::{Error, MAX_DEPTH, NODE_BYTES, Name, Term, Type};
use planish_typeinf::{Constraint, Inference, Pending, TypeError};

use self::lexer::{Kind, Token};
use super::symbols::{Decoded, is_symbolic};
use super::unread::depends;
use super::{Context, messages, tables};
use planish_text::{ReadError, Source};

/// The most bytes of a term or a type. All its tokens are read before any is parsed.
const MAX_BYTES: usize = 1 << 20;

/// Reads terms and types that share their free variables and type variables.
pub(super) struct Reader<'a> {
    pub source: &'a Source,
    pub context: &'a Context,
    pub budget: &'a Budget,
    pub inference: Inference,
    checked: Vec<Pending>,
    /// The type variables that [`generalize`](Self::generalize) made and that Isabelle calls by another name, each
    /// with that name. Isabelle names them in order of occurrence; certificates hold the order of `generalize`.
    pub type_names: Vec<(Name, Name)>,
}

/// A term whose types later ones may still refine.
pub(super) struct Checked {
    pending: Pending,
    pub span: Range<usize>,
    /// How many of its outermost quantifiers are written `⋀`.
    pub parameters: usize,
    /// How many `⋀` and `⟹` lead to its conclusion.
    pub depth: usize,
    /// The first `_`.
    pub dummy: Option<Range<usize>>,
    /// The first `?x`.
    pub schematic: Option<Range<usize>>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a Source, context: &'a Context, budget: &'a Budget) -> Self {
        Self {
            source,
            context,
            budget,
            inference: Inference::new(&context.scope, budget),
            checked: Vec::new(),
            type_names: Vec::new(),
        }
    }

    /// The type written at `span`.
    pub(super) fn ty(&mut self, span: &Range<usize>) -> Result<Type, ReadError> {
        self.parse(span, |parser| parser.ty())
    }

    /// The term written at `span`, which must have the type `expected`.
    pub(super) fn check(&mut self, span: &Range<usize>, expected: &Type) -> Result<Checked, ReadError> {
        let (phrase, dummy, schematic) =
            self.parse(span, |parser| Ok((parser.term(0)?, parser.dummy.take(), parser.schematic.take())))?;
        let pending = self.inference.check(&phrase.term, expected).map_err(|error| self.type_error(error))?;
        self.checked.push(pending.clone());
        Ok(Checked {
            pending,
            span: span.clone(),
            parameters: phrase.parameters,
            depth: phrase.depth,
            dummy,
            schematic,
        })
    }

    /// See [`Inference::generalize`].
    pub(super) fn generalize(&mut self, span: &Range<usize>) -> Result<(Vec<Name>, Vec<Constraint>), ReadError> {
        let (names, constraints) = self.inference.generalize(span).map_err(|error| self.type_error(error))?;
        let inferred: Vec<&Name> = names.iter().filter(|name| !self.inference.is_written(name)).collect();
        if inferred.len() > 1 {
            let mut occurring = Vec::new();
            for pending in &self.checked {
                self.inference.term(pending).map_err(|error| self.type_error(error))?.collect_type_vars(&mut occurring);
            }
            let mut order = inferred.clone();
            order.sort_by_cached_key(|&name| occurring.iter().position(|other| other == name).unwrap_or(usize::MAX));
            let renamed = order.into_iter().zip(inferred).filter(|(own, written)| own != written);
            self.type_names = renamed.map(|(own, written)| (own.clone(), written.clone())).collect();
        }
        Ok((names, constraints))
    }

    /// The term with all that is known by now.
    pub(super) fn term(&self, checked: &Checked) -> Result<Term, ReadError> {
        self.inference.term(&checked.pending).map_err(|error| self.type_error(error))
    }

    pub(super) fn type_error(&self, error: TypeError) -> ReadError {
        messages::type_error(self.source, self.context, error)
    }

    fn parse<T>(
        &mut self,
        span: &Range<usize>,
        rule: impl FnOnce(&mut Parser<'_, 'a>) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        if span.len() > MAX_BYTES {
            return Err(self.source.error(span.clone(), "a term or a type has at most 1 MiB of text"));
        }
        let decoded = Decoded::new(&self.source.text, span.clone());
        let tokens = lexer::tokens(&decoded, self.context, self.budget)?;
        if let Some((span, cause)) = tokens.iter().find_map(|token| Some((&token.span, token.cause?))) {
            return Err(depends(self.source, span, cause));
        }
        if let Some(Token { span, .. }) = tokens.iter().find(|token| token.kind == Kind::Unsupported) {
            let what = format!("the notation {}", messages::quote(self.source, span));
            return Err(messages::unsupported(self.source, span, &what));
        }
        let context = self.context;
        let mut parser =
            Parser { reader: self, context, tokens, position: 0, nesting: 0, steps: 0, dummy: None, schematic: None };
        let result = rule(&mut parser)?;
        if parser.peek().kind == Kind::End { Ok(result) } else { Err(parser.expected("an operator or the end")) }
    }
}

/// A predictive parser. It never goes back, so its time is linear.
struct Parser<'p, 'a> {
    reader: &'p mut Reader<'a>,
    context: &'a Context,
    tokens: Vec<Token<'p>>,
    position: usize,
    nesting: usize,
    steps: usize,
    dummy: Option<Range<usize>>,
    schematic: Option<Range<usize>>,
}

impl<'p> Parser<'p, '_> {
    fn ahead(&self, by: usize) -> &Token<'p> {
        &self.tokens[(self.position + by).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &Token<'p> {
        self.ahead(0)
    }

    fn next(&mut self) -> Token<'p> {
        let token = self.peek().clone();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    fn accept(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.position += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Result<(), ReadError> {
        if self.accept(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// One or more items with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let mut items = vec![item(self)?];
        while self.accept(separator) {
            items.push(item(self)?);
            self.within_limit(items.len())?;
        }
        Ok(items)
    }

    /// The bytes from `start` to the end of the last token read.
    fn since(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.position.saturating_sub(1)].span.end
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T, ReadError>) -> Result<T, ReadError> {
        self.nesting += 1;
        self.within_limit(self.nesting)?;
        let result = deep(|| rule(self))?;
        (self.nesting, self.steps) = (self.nesting - 1, self.steps + 1);
        if self.steps.is_multiple_of(64) {
            self.reader.budget.check_memory(self.tokens.len() * size_of::<Token>() + self.position * NODE_BYTES)?;
        }
        Ok(result)
    }

    fn within_limit(&self, depth: usize) -> Result<(), ReadError> {
        if depth > MAX_DEPTH {
            return Err(self.error(&self.peek().span, format!("this is nested more than {MAX_DEPTH} deep")));
        }
        Ok(())
    }

    fn error(&self, span: &Range<usize>, message: impl Into<String>) -> ReadError {
        self.reader.source.error(span.clone(), message)
    }

    fn refusal(&self, span: &Range<usize>, error: Error) -> ReadError {
        messages::refusal(self.reader.source, span, error)
    }

    fn expected(&self, what: &str) -> ReadError {
        let Token { kind, span, text, .. } = self.peek();
        let found = if *kind == Kind::End { "the end".into() } else { messages::quote(self.reader.source, span) };
        let error = self.error(span, format!("expected {what}, found {found}"));
        // Any other token of `Main` or of its bundles, or the quote of a string, may belong to a notation that is not read.
        let is_known = self.context.operator(text).is_some() || matches!(*text, ")" | "]" | "}");
        let is_of_main = tables::token(text) == Some(text) || *text == "'" || !text.is_ascii() && is_symbolic(text);
        let is_unit = *text == ")" && self.tokens[self.position.saturating_sub(1)].text == "(";
        if is_unit || *kind == Kind::Symbol && is_of_main && !is_known { error.unsupported() } else { error }
    }
}

impl Context {
    /// The term that `text` stands for here. Each `_` and `?x`, and each type left open, has a generated name.
    pub fn parse_term(&self, text: &str) -> Result<Term, ReadError> {
        let (source, budget) = (Source::new("<term>", text), self.budget());
        let mut reader = Reader::new(&source, self, &budget);
        let ty = reader.inference.unknown();
        let checked = reader.check(&(0..text.len()), &ty)?;
        reader.term(&checked)
    }

    /// The type that `text` stands for here.
    pub fn parse_type(&self, text: &str) -> Result<Type, ReadError> {
        let source = Source::new("<type>", text);
        Reader::new(&source, self, &self.budget()).ty(&(0..text.len()))
    }
}
