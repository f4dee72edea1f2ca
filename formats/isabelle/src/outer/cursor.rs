//! The tokens of a theory, and a position among them.

use std::borrow::Cow;
use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{anychar, char, digit1};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::{Offset, Parser};
use planish_budget::Budget;
use planish_hol::{Error, Name};

use super::keywords;
use crate::messages;
use crate::symbols::{self, Decoded, Lexed};
use planish_text::{ReadError, Source};

pub(super) type Span = Range<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a number, `'a` or `?x`.
    Word,
    /// A keyword or punctuation.
    Keyword,
    /// `"…"`
    Quoted,
    /// `‹…›`
    Cartouche,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// The text of a word or keyword, without escapes; otherwise empty.
    pub text: Cow<'a, str>,
    pub span: Span,
    /// The span without quotes.
    pub content: Span,
}

pub(super) struct Cursor<'a> {
    pub source: &'a Source,
    pub budget: &'a Budget,
    tokens: Vec<Token<'a>>,
    position: usize,
}

const OPEN: [&str; 2] = ["‹", "\\<open>"];
const CLOSE: [&str; 2] = ["›", "\\<close>"];

fn string(input: &str) -> Lexed<'_> {
    let content = recognize(many0_count(alt((is_not("\"\\"), recognize((char('\\'), anychar))))));
    (char('"'), content, char('"')).map(|(_, content, _)| content).parse(input)
}

/// What stands between brackets that nest.
fn nested<'a>(input: &'a str, open: &[&str], close: &[&str]) -> Option<(&'a str, &'a str)> {
    let strip = |text: &'a str, brackets: &[&str]| brackets.iter().find_map(|bracket| text.strip_prefix(bracket));
    let start = strip(input, open)?;
    let (mut rest, mut depth) = (start, 1usize);
    let mut starts = [false; 256];
    open.iter().chain(close).for_each(|bracket| starts[usize::from(bracket.as_bytes()[0])] = true);
    loop {
        rest = &rest[rest.bytes().position(|byte| starts[usize::from(byte)])?..];
        if let Some(after) = strip(rest, close) {
            depth -= 1;
            if depth == 0 {
                return Some((after, &start[..start.offset(rest)]));
            }
            rest = after;
        } else if let Some(after) = strip(rest, open) {
            (rest, depth) = (after, depth + 1);
        } else {
            rest = &rest[rest.chars().next()?.len_utf8()..];
        }
    }
}

fn word(input: &str) -> Lexed<'_> {
    let number = recognize((digit1, opt((char('.'), digit1))));
    alt((symbols::long_identifier, symbols::marked_identifier, number)).parse(input)
}

fn punctuation(input: &str) -> Lexed<'_> {
    alt((tag("::"), tag(".."), tag("<="), symbols::escape_or_char)).parse(input)
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a Source, budget: &'a Budget) -> Result<Self, ReadError> {
        let (whole, mut tokens) = (&*source.text, Vec::<Token<'a>>::new());
        let (mut rest, mut charged) = (whole, 0);
        loop {
            rest = rest.trim_start_matches(symbols::is_blank);
            let start = whole.offset(rest);
            budget.charge(size_of::<Token>() + start - std::mem::replace(&mut charged, start))?;
            let unclosed = |what: &str| source.error(start..start + 1, format!("this {what} is never closed"));
            let (kind, (after, content)) = if rest.starts_with("(*") {
                rest = nested(rest, &["(*"], &["*)"]).ok_or_else(|| unclosed("comment"))?.0;
                continue;
            } else if rest.starts_with('"') {
                (Kind::Quoted, string(rest).map_err(|_| unclosed("quotation"))?)
            } else if OPEN.iter().any(|open| rest.starts_with(open)) {
                (Kind::Cartouche, nested(rest, &OPEN, &CLOSE).ok_or_else(|| unclosed("cartouche"))?)
            } else if let Ok(found) = word(rest) {
                (if keywords::is_keyword(found.1) { Kind::Keyword } else { Kind::Word }, found)
            } else {
                punctuation(rest).map_or((Kind::End, (rest, rest)), |found| (Kind::Keyword, found))
            };
            rest = after;
            if kind == Kind::Cartouche && tokens.pop_if(|last| last.text == "―").is_some() {
                continue;
            }
            let span = start..whole.offset(rest);
            let text = match kind {
                Kind::Word | Kind::Keyword => Decoded::new(whole, span.clone()).text,
                _ => "".into(),
            };
            let content = whole.offset(content)..whole.offset(content) + content.len();
            tokens.push(Token { kind, text, span, content });
            if kind == Kind::End {
                return Ok(Self { source, budget, tokens, position: 0 });
            }
        }
    }

    pub(super) fn ahead(&self, by: usize) -> &Token<'a> {
        &self.tokens[(self.position + by).min(self.tokens.len() - 1)]
    }

    pub(super) fn peek(&self) -> &Token<'a> {
        self.ahead(0)
    }

    pub(super) fn next(&mut self) -> Token<'a> {
        let token = self.peek().clone();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    pub(super) fn at(&self, text: &str) -> bool {
        self.peek().text == text
    }

    pub(super) fn accept(&mut self, text: &str) -> bool {
        let found = self.at(text);
        self.position += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<(), ReadError> {
        if self.accept(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// One or more items with `separator` between them.
    pub(super) fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let mut items = vec![item(self)?];
        while self.accept(separator) {
            self.budget.check()?;
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Whether a word or quoted text is next.
    pub(super) fn at_text(&self) -> bool {
        matches!(self.peek().kind, Kind::Word | Kind::Quoted | Kind::Cartouche)
    }

    /// The span of the next word or quoted text, without quotes.
    pub(super) fn text(&mut self, what: &str) -> Result<Span, ReadError> {
        if self.at_text() { Ok(self.next().content) } else { Err(self.expected(what)) }
    }

    /// The next word or quoted text, without escapes.
    pub(super) fn word(&mut self, what: &str) -> Result<(Cow<'a, str>, Span), ReadError> {
        let span = self.text(what)?;
        self.source.refuse_strays(span.clone())?;
        Ok((Decoded::new(&self.source.text, span.clone()).text, span))
    }

    /// The name of something new.
    pub(super) fn binding(&mut self) -> Result<(Name, Span), ReadError> {
        let (text, span) = self.word("a name")?;
        if !symbols::is_identifier(&text) {
            return Err(self.error(&span, format!("{} is not a plain name", self.quote(&span))));
        }
        Ok((Name::new(&text), span))
    }

    pub(super) fn number(&mut self) -> Result<usize, ReadError> {
        let number = self.peek().text.parse().map_err(|_| self.expected("a number"))?;
        self.position += 1;
        Ok(number)
    }

    /// The bytes from `start` to the end of the last token read.
    pub(super) fn since(&self, start: usize) -> Span {
        start..self.tokens[self.position.saturating_sub(1)].span.end.max(start)
    }

    pub(super) fn quote(&self, span: &Span) -> String {
        messages::quote(self.source, span)
    }

    pub(super) fn error(&self, span: &Span, message: impl Into<String>) -> ReadError {
        self.source.error(span.clone(), message)
    }

    /// Turns a refusal of the term constructors into an error at `span`.
    pub(super) fn refusal(&self, span: &Span) -> impl Fn(Error) -> ReadError + use<'a> {
        let (source, span) = (self.source, span.clone());
        move |error| messages::refusal(source, &span, error)
    }

    pub(super) fn unsupported(&self, what: &str, span: &Span) -> ReadError {
        self.error(span, format!("{what} {} is outside the supported subset of Isabelle", self.quote(span)))
    }

    pub(super) fn expected(&self, what: &str) -> ReadError {
        match self.peek() {
            Token { kind: Kind::End, span, .. } => self.error(span, format!("expected {what}, found the end")),
            Token { text, span, .. } if keywords::is_unsupported(text) => self.unsupported("the command", span),
            Token { span, .. } => self.error(span, format!("expected {what}, found {}", self.quote(span))),
        }
    }
}
