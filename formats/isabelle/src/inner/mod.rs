//! The inner syntax: terms and types, which a theory writes between quotes.

mod binders;
mod lexer;
mod terms;
mod types;

use planish_budget::{Budget, deep};
use planish_hol::{MAX_DEPTH, NODE_BYTES, Name, Term, Type};
use planish_typeinf::{Constraint, Inference, Pending, TypeError};

use self::lexer::{Kind, Token};
use super::stream::{Grammar, Span, Stream};
use super::symbols::{Decoded, is_symbolic};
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
    /// The first `_`.
    dummy: Option<Span>,
    /// The first `?x`.
    schematic: Option<Span>,
    nesting: usize,
    steps: usize,
}

/// A term whose types later ones may still refine.
pub(super) struct Checked {
    pending: Pending,
    pub span: Span,
    /// How many of its outermost quantifiers are written `⋀`.
    pub parameters: usize,
    /// How many `⋀` and `⟹` lead to its conclusion.
    pub depth: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a Source, context: &'a Context, budget: &'a Budget) -> Self {
        let (checked, type_names, dummy, schematic, nesting, steps) = Default::default();
        let inference = Inference::new(&context.scope, budget);
        Self { source, context, budget, inference, checked, type_names, dummy, schematic, nesting, steps }
    }

    /// The type written at `span`.
    pub(super) fn ty(&mut self, span: &Span) -> Result<Type, ReadError> {
        self.parse(span, |parser| parser.ty())
    }

    /// The term written at `span`, which must have the type `expected`.
    pub(super) fn check(&mut self, span: &Span, expected: &Type) -> Result<Checked, ReadError> {
        let phrase = self.parse(span, |parser| parser.term(0))?;
        let pending = self.inference.check(&phrase.term, expected).map_err(|error| self.type_error(error))?;
        self.checked.push(pending.clone());
        Ok(Checked { pending, span: span.clone(), parameters: phrase.parameters, depth: phrase.depth })
    }

    /// Fails if a term so far has a `_`.
    pub(super) fn refuse_dummies(&self) -> Result<(), ReadError> {
        self.dummy.as_ref().map_or(Ok(()), |at| Err(self.misplaced(at)))
    }

    /// Fails if a term so far has a `_` or a `?x`.
    pub(super) fn refuse_wildcards(&self) -> Result<(), ReadError> {
        self.dummy.as_ref().or(self.schematic.as_ref()).map_or(Ok(()), |at| Err(self.misplaced(at)))
    }

    fn misplaced(&self, at: &Span) -> ReadError {
        let wildcard = messages::quote(self.source, at);
        self.source.error(at.clone(), format!("{wildcard} cannot stand here; name a variable"))
    }

    /// A proposition of a theory that has no `_` and no `?x`. Isabelle would allow the first.
    pub(super) fn proposition(&mut self, span: &Span) -> Result<Checked, ReadError> {
        let checked = self.check(span, &Type::BOOL)?;
        self.refuse_dummies().map_err(ReadError::unsupported)?;
        self.refuse_wildcards().map(|()| checked)
    }

    /// See [`Inference::generalize`].
    pub(super) fn generalize(&mut self, span: &Span) -> Result<(Vec<Name>, Vec<Constraint>), ReadError> {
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
        span: &Span,
        rule: impl FnOnce(&mut Parser<'_, 'a>) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        if span.len() > MAX_BYTES {
            return Err(self.source.error(span.clone(), "a term or a type has at most 1 MiB of text"));
        }
        let decoded = Decoded::new(&self.source.text, span.clone());
        let (source, budget, tokens) = (self.source, self.budget, lexer::tokens(&decoded, self)?);
        let mut parser = Parser { source, budget, tokens, position: 0, state: self };
        if let Some(token) = parser.tokens.iter().find(|token| token.kind == Kind::Unsupported) {
            return Err(parser.unsupported("the notation", &token.span));
        }
        let result = rule(&mut parser)?;
        if parser.at_end() { Ok(result) } else { Err(parser.expected("an operator or the end")) }
    }
}

/// A predictive parser. It never goes back, so its time is linear.
type Parser<'p, 'a> = Stream<'p, &'p mut Reader<'a>>;

impl Parser<'_, '_> {
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T, ReadError>) -> Result<T, ReadError> {
        self.state.nesting += 1;
        self.within_limit(self.state.nesting)?;
        let result = deep(|| rule(self))?;
        (self.state.nesting, self.state.steps) = (self.state.nesting - 1, self.state.steps + 1);
        if self.state.steps.is_multiple_of(64) {
            self.budget.check_memory(self.tokens.len() * size_of::<Token>() + self.position * NODE_BYTES)?;
        }
        Ok(result)
    }

    fn within_limit(&self, depth: usize) -> Result<(), ReadError> {
        if depth > MAX_DEPTH {
            return Err(self.error(&self.peek().span, format!("this is nested more than {MAX_DEPTH} deep")));
        }
        Ok(())
    }
}

impl<'p, 'a> Grammar<'p> for &'p mut Reader<'a> {
    type Kind = Kind;
    type Text = &'p str;

    fn check_length(parser: &Parser<'p, 'a>, length: usize) -> Result<(), ReadError> {
        parser.within_limit(length)
    }

    fn expected(parser: &Parser<'p, 'a>, what: &str) -> ReadError {
        let (Token { kind, text, .. }, error) = (parser.peek(), parser.mismatch(what));
        // Any other token of `Main` or of its bundles, or the quote of a string, may belong to a notation that is not read.
        let is_known = parser.state.context.operator(text).is_some() || matches!(*text, ")" | "]" | "}");
        let is_of_main = tables::token(text) == Some(text) || *text == "'" || !text.is_ascii() && is_symbolic(text);
        let is_unit = *text == ")" && parser.tokens[parser.position.saturating_sub(1)].text == "(";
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
