//! The grammar of terms: operators, applications and brackets.

use planish_hol::{Builtin, Term, Type};
use planish_typeinf::{PreKind, PreTerm};

use super::{Kind, Parser, Span, Token};
use crate::notation::{APPLICATION, ATOM, Head, LAMBDA, META_IMPLIES, MINUS, NOT, Operator, Shape};
use crate::prelude::{self, CONS, NIL, PAIR, UMINUS};
use planish_text::ReadError;

/// A term with what its notation says beyond it.
pub(super) struct Phrase {
    pub term: PreTerm,
    pub priority: u32,
    /// How many of its outermost quantifiers are written `⋀`.
    pub parameters: usize,
    /// How many `⋀` and `⟹` lead to its conclusion.
    pub depth: usize,
}

impl Phrase {
    pub(super) fn new(term: PreTerm, priority: u32) -> Self {
        Self { term, priority, parameters: 0, depth: 0 }
    }
}

impl Parser<'_, '_> {
    /// The longest term whose operators have at least the priority `least`.
    pub(super) fn term(&mut self, least: u32) -> Result<Phrase, ReadError> {
        self.nested(|parser| {
            let mut left = parser.operand()?;
            loop {
                parser.within_limit(left.term.depth())?;
                let token = parser.peek().clone();
                let operator =
                    (token.kind == Kind::Symbol).then(|| parser.state.context.operator(token.text)).flatten();
                left = match operator.and_then(|operator| Some((operator, operator.infix?))) {
                    Some((operator, infix)) if infix.priority >= least => {
                        if left.priority < infix.left {
                            let operand = parser.quote(&left.term.span);
                            let message = format!("{operand} needs parentheses before `{}`", token.text);
                            return Err(parser.error(&token.span, message));
                        }
                        parser.next();
                        let right = parser.term(infix.right)?;
                        let term = parser.infix(operator, &token.span, left.term, right.term)?;
                        let is_meta = infix.priority == META_IMPLIES && matches!(token.text, "⟹" | "==>");
                        Phrase { depth: if is_meta { 1 + right.depth } else { 0 }, ..Phrase::new(term, infix.priority) }
                    }
                    None if least <= LAMBDA && parser.accept("::") => {
                        let ty = parser.ty()?;
                        let span = parser.since(left.term.span.start);
                        Phrase::new(PreTerm::new(span, PreKind::Typed(left.term, ty)), LAMBDA)
                    }
                    _ => return Ok(left),
                };
            }
        })
    }

    /// `left OP right`
    pub(super) fn infix(
        &self,
        operator: &Operator,
        span: &Span,
        left: PreTerm,
        right: PreTerm,
    ) -> Result<PreTerm, ReadError> {
        let head = head(operator, span);
        Ok(match operator.shape {
            Shape::Plain => head.apply(left).apply(right),
            Shape::Boolean => {
                head.apply(PreTerm::new(left.span.clone(), PreKind::Typed(left, Type::BOOL))).apply(right)
            }
            Shape::Swapped => head.apply(right).apply(left),
            Shape::Negated => self.builtin(Builtin::Not, span)?.apply(head.apply(left).apply(right)),
        })
    }

    /// A term that starts with a prefix or a binder, or an application.
    fn operand(&mut self) -> Result<Phrase, ReadError> {
        let Token { text, span, .. } = self.peek().clone();
        if self.accept("¬") {
            return Ok(Phrase::new(self.builtin(Builtin::Not, &span)?.apply(self.term(NOT)?.term), NOT));
        }
        if self.accept("-") {
            return Ok(Phrase::new(self.constant(UMINUS, &span)?.apply(self.term(MINUS + 1)?.term), MINUS));
        }
        if text == "⟦" {
            return self.premises();
        }
        if let Some(phrase) = self.binding_form()? {
            return Ok(phrase);
        }
        let mut phrase = self.atom()?.ok_or_else(|| self.expected("a term"))?;
        while !self.at_closing_bar()
            && let Some(argument) = self.atom()?
        {
            phrase = Phrase::new(phrase.term.apply(argument.term), APPLICATION);
            self.within_limit(phrase.term.depth())?;
        }
        Ok(phrase)
    }

    /// Whether `¦` has the meaning that `Main` gives it.
    fn has_bars(&self) -> bool {
        self.state.context.has_main() && self.state.context.operator("¦").is_none()
    }

    /// After an operand, a bar opens an argument only as in `f ¦x¦`, with a space before it and none after.
    fn at_closing_bar(&self) -> bool {
        let (bar, next) = (&self.peek().span, self.ahead(1));
        let opens = || self.since(0).end < bar.start && bar.end == next.span.start && next.kind != Kind::End;
        self.at("¦") && self.has_bars() && !opens()
    }

    /// `⟦A; B⟧ ⟹ C`
    fn premises(&mut self) -> Result<Phrase, ReadError> {
        let span = self.next().span;
        let premises = self.terms(";", "⟧")?;
        if !self.accept("==>") {
            self.expect("⟹")?;
        }
        let conclusion = self.term(META_IMPLIES)?;
        let depth = premises.len() + conclusion.depth;
        let term = premises.into_iter().try_rfold(conclusion.term, |rest, premise| {
            self.builtin(Builtin::Implies, &span).map(|implies| implies.apply(premise).apply(rest))
        })?;
        Ok(Phrase { depth, ..Phrase::new(term, META_IMPLIES) })
    }

    /// A term that can be an argument, if one starts here.
    fn atom(&mut self) -> Result<Option<Phrase>, ReadError> {
        let Token { kind, text, span, .. } = self.peek().clone();
        let kind = match (kind, text) {
            (Kind::Name, _) => match self.state.context.qualified_by_main(text) {
                Some(constant) => PreKind::Const(constant.clone()),
                None => PreKind::Name(text.into()),
            },
            (Kind::Numeral, _) => PreKind::Const(prelude::numeral(text).map_err(self.refusal(&span))?),
            (Kind::Schematic, _) => match &self.state.context.thesis {
                Some(thesis) if text == "?thesis" => PreKind::Term(thesis.clone()),
                _ => {
                    self.state.schematic.get_or_insert(span.clone());
                    PreKind::Wildcard(Some(text[1..].into()))
                }
            },
            (_, "_") => {
                self.state.dummy.get_or_insert(span.clone());
                PreKind::Wildcard(None)
            }
            (_, "(" | "[" | "{" | "OFCLASS") => return self.bracketed().map(Some),
            (_, "¦") if self.has_bars() => return self.bracketed().map(Some),
            _ => match self.state.context.operator(text) {
                Some(operator) if operator.infix.is_none() => {
                    return Ok(Some(Phrase::new(head(operator, &self.next().span), ATOM)));
                }
                _ => return Ok(None),
            },
        };
        self.next();
        Ok(Some(Phrase::new(PreTerm::new(span, kind), ATOM)))
    }

    fn bracketed(&mut self) -> Result<Phrase, ReadError> {
        let Token { text, span, .. } = self.next();
        let mut phrase = match text {
            "(" => self.parenthesized(&span)?,
            "[" => Phrase::new(self.enumeration(CONS, NIL, "]", &span)?, ATOM),
            "{" => Phrase::new(self.set(&span)?, ATOM),
            "¦" => Phrase::new(self.absolute_value(&span)?, ATOM),
            _ => Phrase::new(self.class_membership(&span)?, ATOM),
        };
        (phrase.term.span, phrase.priority) = (self.since(span.start), ATOM);
        Ok(phrase)
    }

    /// The rest of `(t)`, `(a, b, c)` or `(+)`.
    fn parenthesized(&mut self, span: &Span) -> Result<Phrase, ReadError> {
        if self.ahead(1).text == ")"
            && let Some(operator) = self.state.context.operator(self.peek().text).filter(|it| it.infix.is_some())
        {
            self.position += 2;
            return self.section(operator, span).map(|term| Phrase::new(term, ATOM));
        }
        let mut items = self.separated(",", |parser| parser.term(0))?;
        self.expect(")")?;
        let last = items.pop().ok_or_else(|| self.expected("a term"))?;
        items.into_iter().try_rfold(last, |rest, item| {
            Ok(Phrase::new(self.constant(PAIR, span)?.apply(item.term).apply(rest.term), ATOM))
        })
    }

    fn section(&self, operator: &Operator, span: &Span) -> Result<PreTerm, ReadError> {
        let node = |kind| PreTerm::new(span.clone(), kind);
        Ok(match operator.shape {
            Shape::Plain => head(operator, span),
            Shape::Boolean => node(PreKind::Typed(head(operator, span), Type::curried([Type::BOOL; 2], Type::BOOL))),
            Shape::Swapped | Shape::Negated => {
                let body = self.infix(operator, span, node(PreKind::Bound(1)), node(PreKind::Bound(0)))?;
                ["y", "x"].into_iter().fold(body, |body, name| node(PreKind::Abs(Some(name.into()), None, body)))
            }
        })
    }

    /// The rest of `[a, b]` or `{a, b}`.
    pub(super) fn enumeration(
        &mut self,
        add: &str,
        empty: &str,
        close: &str,
        span: &Span,
    ) -> Result<PreTerm, ReadError> {
        let items = if self.accept(close) { Vec::new() } else { self.terms(",", close)? };
        let empty = self.constant(empty, span)?;
        items.into_iter().try_rfold(empty, |rest, item| Ok(self.constant(add, span)?.apply(item).apply(rest)))
    }

    /// The rest of `¦t¦`.
    fn absolute_value(&mut self, span: &Span) -> Result<PreTerm, ReadError> {
        let operand = self.term(0)?.term;
        self.expect("¦")?;
        let abs = prelude::constant("abs").ok_or_else(|| self.error(span, "unknown notation"))?;
        Ok(PreTerm::new(span.clone(), PreKind::Const(abs.clone())).apply(operand))
    }

    /// The rest of `OFCLASS(T, c_class)`.
    fn class_membership(&mut self, span: &Span) -> Result<PreTerm, ReadError> {
        self.expect("(")?;
        let ty = self.ty()?;
        self.expect(",")?;
        let class = self.class("_class")?;
        self.expect(")")?;
        if ty.has_generated_vars() {
            return Err(self.error(span, "the type in `OFCLASS` cannot have a `_`"));
        }
        let term = class.map_or_else(|| Builtin::True.term(), |class| Term::constant(&class, [ty]));
        Ok(PreTerm::new(span.clone(), PreKind::Term(term.map_err(self.refusal(span))?)))
    }

    fn terms(&mut self, separator: &str, close: &str) -> Result<Vec<PreTerm>, ReadError> {
        let items = self.separated(separator, |parser| Ok(parser.term(0)?.term))?;
        self.expect(close).map(|()| items)
    }

    pub(super) fn builtin(&self, builtin: Builtin, span: &Span) -> Result<PreTerm, ReadError> {
        let constant = builtin.constant().map_err(self.refusal(span))?;
        Ok(PreTerm::new(span.clone(), PreKind::Const(constant.clone())))
    }

    /// A constant of `Main`.
    pub(super) fn constant(&self, name: &str, span: &Span) -> Result<PreTerm, ReadError> {
        let constant = self.state.context.prelude_constant(name).ok_or_else(|| self.error(span, "unknown notation"))?;
        Ok(PreTerm::new(span.clone(), PreKind::Const(constant.clone())))
    }
}

fn head(operator: &Operator, span: &Span) -> PreTerm {
    let kind = match &operator.head {
        Head::Constant(constant) => PreKind::Const(constant.clone()),
        Head::Defined(name) => PreKind::Name(name.clone()),
    };
    PreTerm::new(span.clone(), kind)
}
