//! The tokens of TPTP. A token is a kind and a span, so none allocates.

use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{opt, value};
use nom::{IResult, Parser};
use planish_budget::Budget;
use planish_hol::Builtin;
use planish_text::text::is_blank;
use planish_text::{ReadError, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// `word`, `$$word` or `` `Word ``
    Word,
    /// `'any text'`
    Quoted,
    /// `$word`
    Defined,
    Variable,
    Number,
    /// `"any text"`
    Object,
    Wildcard,
    Open,
    Close,
    OpenList,
    CloseList,
    Comma,
    Dot,
    Colon,
    Assign,
    Sequent,
    Subtype,
    Arrow,
    Star,
    At,
    Not,
    Connective(Connective),
    Lambda,
    /// A quantifier, choice or description.
    Binder(Builtin),
    /// `!>` or `?*`
    TypeBinder(Builtin),
    /// `!!`, `??`, `@@+`, `@@-` or `@=`
    Polymorphic(Builtin),
    /// `==`
    Identical,
    /// A character that only annotations and other logics use.
    Other,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Implies,
    ImpliedBy,
    Iff,
    Xor,
    Nand,
    Nor,
    Equals,
    Differs,
}

/// A place in a text, and the token that stands there.
pub(crate) struct Lexer<'a> {
    pub source: &'a Source,
    pub token: Token,
    pub span: Range<usize>,
    /// Where the token before this one ended.
    pub previous_end: usize,
    pub budget: &'a Budget,
    /// The place past which to look at the budget again.
    next_poll: usize,
}

/// How many bytes are read between two looks at the budget.
const POLL: usize = 1 << 13;

type Lexed<'a, T> = IResult<&'a [u8], T, ()>;

impl<'a> Lexer<'a> {
    pub(crate) fn new(source: &'a Source, budget: &'a Budget) -> Result<Self, ReadError> {
        let mut lexer = Self { source, token: Token::End, span: 0..0, previous_end: 0, budget, next_poll: 0 };
        lexer.advance().map(|()| lexer)
    }

    pub(crate) fn text(&self) -> &'a str {
        &self.source.text[self.span.clone()]
    }

    pub(crate) fn advance(&mut self) -> Result<(), ReadError> {
        let text = &*self.source.text;
        self.previous_end = self.span.end;
        let start = self.skip_layout(self.span.end)?;
        if start >= self.next_poll {
            self.next_poll = start + POLL;
            self.budget.check()?;
        }
        let Ok((rest, token)) = token(&text.as_bytes()[start..]) else {
            let problem = "this quote is not closed on its line, or has a `\\` before neither `\\` nor the quote";
            return Err(self.source.error(start..start + 1, problem));
        };
        (self.token, self.span) = (token, start..text.len() - rest.len());
        if matches!(token, Token::Quoted | Token::Object) && !self.text().is_ascii() {
            self.source.refuse_strays(self.span.clone())?;
        }
        Ok(())
    }

    /// Passes `token` if it is next.
    pub(crate) fn eat(&mut self, token: Token) -> Result<bool, ReadError> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub(crate) fn expect(&mut self, token: Token, wanted: &str) -> Result<(), ReadError> {
        if self.token == token { self.advance() } else { Err(self.unexpected(wanted)) }
    }

    /// Passes a subrole or a part of an annotation, up to the next comma or closing bracket outside its own brackets.
    pub(crate) fn skip_item(&mut self) -> Result<(), ReadError> {
        let mut closers: Vec<(Token, &str)> = Vec::new();
        loop {
            match (self.token, closers.last()) {
                (Token::Open, _) => closers.push((Token::Close, "`)`")),
                (Token::OpenList, _) => closers.push((Token::CloseList, "`]`")),
                (token, Some(&(closer, _))) if token == closer => _ = closers.pop(),
                (Token::Close | Token::CloseList | Token::Dot | Token::End, Some((_, wanted))) => {
                    return Err(self.unexpected(wanted));
                }
                (Token::Comma | Token::Close | Token::CloseList | Token::Dot | Token::End, None) => return Ok(()),
                _ => {}
            }
            self.advance()?;
        }
    }

    pub(crate) fn unexpected(&self, wanted: &str) -> ReadError {
        if self.token == Token::End {
            let end = self.previous_end;
            return self.source.error(end..end, format!("expected {wanted}, found the end of the text"));
        }
        let found: String = self.text().chars().take(40).filter(|c| !c.is_control()).collect();
        if found.is_empty() {
            return self.error(format!("expected {wanted}, found the character {:?}", self.text()));
        }
        self.error(format!("expected {wanted}, found `{found}`"))
    }

    /// Like [`unexpected`](Self::unexpected), where one of `words` would do.
    pub(crate) fn unknown(&self, wanted: &str, words: &[&str]) -> ReadError {
        match planish_text::did_you_mean(self.text(), words) {
            hint if hint.is_empty() => self.unexpected(wanted),
            hint => self.error(format!("expected {wanted}, found `{}`{hint}", self.text())),
        }
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> ReadError {
        self.source.error(self.span.clone(), message)
    }

    /// The first place from `at` that is neither white space nor a comment.
    fn skip_layout(&self, mut at: usize) -> Result<usize, ReadError> {
        let text = &*self.source.text;
        loop {
            at += text.as_bytes()[at..].iter().take_while(|&&byte| byte == b' ').count();
            let input = &text.as_bytes()[at..];
            match input {
                [b'\t'..=b'\r', ..] => at += 1,
                [b'%', ..] | [b'/', b'*', ..] => match comment(input) {
                    Ok((rest, ())) => at = text.len() - rest.len(),
                    Err(_) => return Err(self.source.error(at..at + 2, "this comment is not closed by `*/`")),
                },
                [0x1a | 0x80..=0xff, ..] => match text[at..].chars().next() {
                    Some(c) if is_blank(c) => at += c.len_utf8(),
                    _ => return Ok(at),
                },
                _ => return Ok(at),
            }
        }
    }
}

fn comment(input: &[u8]) -> Lexed<'_, ()> {
    let line = (char('%'), take_till(|byte| byte == b'\n' || byte == b'\r'));
    alt((value((), line), value((), (tag("/*"), take_until("*/"), tag("*/"))))).parse(input)
}

/// Fails only on a malformed quote.
fn token(input: &[u8]) -> Lexed<'_, Token> {
    use {Connective as C, Token as T};
    let (length, token) = match input {
        [] => (0, T::End),
        [b'a'..=b'z', rest @ ..] | [b'$', b'$', b'a'..=b'z', rest @ ..] => return word(rest, T::Word),
        [b'`', b'A'..=b'Z', rest @ ..] => return word(rest, T::Word),
        [b'A'..=b'Z', rest @ ..] => return word(rest, T::Variable),
        [b'$', b'a'..=b'z', rest @ ..] => return word(rest, T::Defined),
        [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => return number(input),
        [b'\'', rest @ ..] => return quoted(rest, b'\'', T::Quoted),
        [b'"', rest @ ..] => return quoted(rest, b'"', T::Object),
        [b'(', ..] => (1, T::Open),
        [b')', ..] => (1, T::Close),
        [b'[', ..] => (1, T::OpenList),
        [b']', ..] => (1, T::CloseList),
        [b',', ..] => (1, T::Comma),
        [b'.', ..] => (1, T::Dot),
        [b'_', ..] => (1, T::Wildcard),
        [b'>', ..] => (1, T::Arrow),
        [b'*', ..] => (1, T::Star),
        [b':', b'=', ..] => (2, T::Assign),
        [b':', ..] => (1, T::Colon),
        [b'-', b'-', b'>', ..] => (3, T::Sequent),
        [b'@', b'@', b'+', ..] => (3, T::Polymorphic(Builtin::Select)),
        [b'@', b'@', b'-', ..] => (3, T::Polymorphic(Builtin::The)),
        [b'@', b'+' | b'-', b'0'..=b'9', ..] => (1, T::At),
        [b'@', b'+', ..] => (2, T::Binder(Builtin::Select)),
        [b'@', b'-', ..] => (2, T::Binder(Builtin::The)),
        [b'@', b'=', ..] => (2, T::Polymorphic(Builtin::Eq)),
        [b'@', ..] => (1, T::At),
        [b'!', b'!', ..] => (2, T::Polymorphic(Builtin::Forall)),
        [b'!', b'>', ..] => (2, T::TypeBinder(Builtin::Forall)),
        [b'!', b'=', ..] => (2, T::Connective(C::Differs)),
        [b'!', ..] => (1, T::Binder(Builtin::Forall)),
        [b'?', b'?', ..] => (2, T::Polymorphic(Builtin::Exists)),
        [b'?', b'*', ..] => (2, T::TypeBinder(Builtin::Exists)),
        [b'?', ..] => (1, T::Binder(Builtin::Exists)),
        [b'#', ..] => (1, T::Binder(Builtin::Select)),
        [b'^', ..] => (1, T::Lambda),
        [b'~', b'&', ..] => (2, T::Connective(C::Nand)),
        [b'~', b'|', ..] => (2, T::Connective(C::Nor)),
        [b'~', ..] => (1, T::Not),
        [b'&', ..] => (1, T::Connective(C::And)),
        [b'|', ..] => (1, T::Connective(C::Or)),
        [b'=', b'>', ..] => (2, T::Connective(C::Implies)),
        [b'=', b'=', ..] => (2, T::Identical),
        [b'=', ..] => (1, T::Connective(C::Equals)),
        [b'<', b'=', b'>', ..] => (3, T::Connective(C::Iff)),
        [b'<', b'~', b'>', ..] => (3, T::Connective(C::Xor)),
        [b'<', b'=', ..] => (2, T::Connective(C::ImpliedBy)),
        [b'<', b'<', ..] => (2, T::Subtype),
        [_, rest @ ..] => return value(T::Other, take_while(|byte| byte & 0xc0 == 0x80)).parse(rest),
    };
    Ok((&input[length..], token))
}

fn word(rest: &[u8], token: Token) -> Lexed<'_, Token> {
    Ok((take_while(is_word_byte).parse(rest)?.0, token))
}

pub(crate) fn is_word_byte(byte: u8) -> bool {
    // Words are most of a problem's text, and a table spares each of their bytes three branches.
    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

fn number(input: &[u8]) -> Lexed<'_, Token> {
    let signed = || (opt(one_of("+-")), digit1);
    let decimals = (opt((char('.'), digit1)), opt((one_of("eE"), signed())));
    value(Token::Number, (signed(), alt((value((), (char('/'), digit1)), value((), decimals))))).parse(input)
}

fn quoted(mut input: &[u8], quote: u8, token: Token) -> Lexed<'_, Token> {
    loop {
        match take_till(|byte| byte == quote || matches!(byte, b'\\' | b'\n' | b'\r')).parse(input)?.0 {
            [b'\\', escaped, rest @ ..] if [quote, b'\\'].contains(escaped) => input = rest,
            [last, rest @ ..] if *last == quote => return Ok((rest, token)),
            _ => return Err(nom::Err::Error(())),
        }
    }
}
