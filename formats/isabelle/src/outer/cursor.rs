//! The tokens of a theory, and a position among them.

use std::borrow::Cow;
use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{anychar, char, digit1};
use nom::combinator::{not, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::terminated;
use nom::{Offset, Parser};
use planish_budget::Budget;
use planish_hol::{Error, Name};

use super::keywords;
use crate::symbols::{self, Decoded, Lexed};
use crate::{messages, tables};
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
    /// `‹…›`, or text between backquotes.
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
    pub tokens: Vec<Token<'a>>,
    pub position: usize,
    /// How many parts of the text could not be read so far.
    pub failures: usize,
}

const OPEN: [&str; 2] = ["‹", "\\<open>"];
const CLOSE: [&str; 2] = ["›", "\\<close>"];

/// A cartouche after one of these is a comment.
const COMMENTS: [&str; 4] = ["\\<comment>", "\\<^cancel>", "\\<^latex>", "\\<^marker>"];

fn string(input: &str, quote: char) -> Lexed<'_> {
    let plain = take_while1(|c| c != quote && c != '\\');
    let content = recognize(many0_count(alt((plain, recognize((char('\\'), anychar))))));
    (char(quote), content, char(quote)).map(|(_, content, _)| content).parse(input)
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
    // `x=_` and `x=?y` are taken apart.
    let equals = terminated(tag("="), not(char('=')));
    alt((tag("::"), tag(".."), equals, symbols::signs, symbols::escape_or_char)).parse(input)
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
                (Kind::Quoted, string(rest, '"').map_err(|_| unclosed("quotation"))?)
            } else if rest.starts_with('`') {
                (Kind::Cartouche, string(rest, '`').map_err(|_| unclosed("quotation"))?)
            } else if OPEN.iter().any(|open| rest.starts_with(open)) {
                (Kind::Cartouche, nested(rest, &OPEN, &CLOSE).ok_or_else(|| unclosed("cartouche"))?)
            } else if let Ok(found) = word(rest) {
                (if keywords::is_keyword(found.1) { Kind::Keyword } else { Kind::Word }, found)
            } else {
                punctuation(rest).map_or((Kind::End, (rest, rest)), |found| (Kind::Keyword, found))
            };
            rest = after;
            if kind == Kind::Cartouche
                && tokens.pop_if(|last| COMMENTS.contains(&&*symbols::escaped(&last.text))).is_some()
            {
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
                return Ok(Self { source, budget, tokens, position: 0, failures: 0 });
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

    /// Whether the name of a fact can be next, which may also be a number or signs such as `**`.
    pub(super) fn at_label(&self) -> bool {
        self.at_text() || symbols::is_symbolic(&self.peek().text)
    }

    /// The name of a fact.
    pub(super) fn fact_name(&mut self) -> Result<(Cow<'a, str>, Span), ReadError> {
        if self.at_text() {
            return self.word("a fact");
        }
        let Token { text, span, .. } = self.next();
        Ok((text, span))
    }

    /// The text of `token` without quotes and escapes.
    pub(super) fn content(&self, token: &Token) -> Cow<'a, str> {
        Decoded::new(&self.source.text, token.content.clone()).text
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
        messages::unsupported(self.source, span, &format!("{what} {}", self.quote(span)))
    }

    /// The error that `what` is missing. It is a mistake unless Isabelle may well allow the next token here.
    pub(super) fn expected(&self, what: &str) -> ReadError {
        let Token { kind, text, span, .. } = self.peek();
        if self.at_proof_command() && !keywords::is_read(text) {
            return self.unsupported("the command", span);
        }
        let found = if *kind == Kind::End { "the end".into() } else { self.quote(span) };
        let error = self.error(span, format!("expected {what}, found {found}"));
        let is_word_of_isar = tables::is_keyword(text) || tables::is_method(text) || symbols::is_numeral(text);
        let may_go_on = self.command_kind().is_none() && !matches!(&**text, ")" | "]" | ":" | "=");
        if may_go_on && (is_word_of_isar || symbols::is_symbolic(text)) { error.unsupported() } else { error }
    }
}
