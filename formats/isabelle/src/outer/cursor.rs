//! The tokens of a theory, and a position among them.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{anychar, char, digit1};
use nom::combinator::{not, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::terminated;
use nom::{Offset, Parser};
use planish_budget::Budget;
use planish_hol::Name;

use super::keywords;
pub(super) use crate::stream::Span;
use crate::stream::{self, Grammar, Stream};
use crate::symbols::{self, Decoded, Lexed, nested};
use crate::tables;
use planish_text::{ReadError, Source};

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

/// Its text is that of a word or keyword, and otherwise empty.
pub(super) type Token<'a> = stream::Token<Kind, Cow<'a, str>>;

pub(super) type Cursor<'a> = Stream<'a, Outer>;

pub(super) struct Outer {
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
                return Ok(Self { source, budget, tokens, position: 0, state: Outer { failures: 0 } });
            }
        }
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
}

impl<'a> Grammar<'a> for Outer {
    type Kind = Kind;
    type Text = Cow<'a, str>;

    /// It is a mistake unless Isabelle may well allow the next token here.
    fn expected(cursor: &Cursor<'a>, what: &str) -> ReadError {
        let Token { text, span, .. } = cursor.peek();
        if cursor.at_proof_command() && !keywords::is_read(text) {
            return cursor.unsupported("the command", span);
        }
        let error = cursor.mismatch(what);
        let is_word_of_isar = tables::is_keyword(text) || tables::is_method(text) || symbols::is_numeral(text);
        let may_go_on = cursor.command_kind().is_none() && !matches!(&**text, ")" | "]" | ":" | "=");
        if may_go_on && (is_word_of_isar || symbols::is_symbolic(text)) { error.unsupported() } else { error }
    }
}
