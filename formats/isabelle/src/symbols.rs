//! Isabelle's symbols: `\<name>` escapes, and which characters make up a name.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, digit1, satisfy};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::delimited;
use nom::{IResult, Offset, Parser, branch::alt};
use rustc_hash::FxHashMap;

pub(crate) use planish_text::text::is_blank;

/// The result of a lexical rule. Its callers word the errors.
pub(crate) type Lexed<'a, T = &'a str> = IResult<&'a str, T, ()>;

/// Each escape's name, and its code point in hexadecimal.
const ESCAPES: &str = include_str!("../data/symbols.txt");

/// `\<name>`, giving the name.
fn escape(input: &str) -> Lexed<'_> {
    delimited(tag("\\<"), take_while1(|c: char| c.is_ascii_alphanumeric() || c == '^' || c == '_'), char('>'))
        .parse(input)
}

fn escapes() -> impl Iterator<Item = (&'static str, char)> {
    let entry = |(name, code)| Some((name, char::from_u32(u32::from_str_radix(code, 16).ok()?)?));
    ESCAPES.lines().filter_map(|line| line.split_once(' ')).filter_map(entry)
}

fn unescaped(name: &str) -> Option<char> {
    static TABLE: LazyLock<FxHashMap<&str, char>> = LazyLock::new(|| escapes().collect());
    TABLE.get(name).copied()
}

/// `text` with an escape for each character that has one.
pub fn escaped(text: &str) -> String {
    static TABLE: LazyLock<FxHashMap<char, &str>> = LazyLock::new(|| escapes().map(|(name, c)| (c, name)).collect());
    text.chars().map(|c| TABLE.get(&c).map_or_else(|| c.into(), |name| format!("\\<{name}>"))).collect()
}

/// One character, or an escape that stands for one.
fn symbol(input: &str) -> Lexed<'_, char> {
    match escape(input).ok().and_then(|(rest, name)| Some((rest, unescaped(name)?))) {
        Some(found) => Ok(found),
        None => satisfy(|_| true).parse(input),
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && c != 'λ' && c != 'ϵ'
}

/// The characters that may continue a name.
fn name_tail(input: &str) -> Lexed<'_> {
    let plain = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    let other = verify(symbol, |&c| is_letter(c) || c == '⇩' || ('₀'..='₉').contains(&c));
    recognize((take_while(plain), many0_count((other, take_while(plain))))).parse(input)
}

/// A name without qualifier.
pub(crate) fn identifier(input: &str) -> Lexed<'_> {
    recognize((verify(symbol, |&c| is_letter(c)), name_tail)).parse(input)
}

/// A name with any qualifiers, such as `Set.member`.
pub(crate) fn long_identifier(input: &str) -> Lexed<'_> {
    recognize((identifier, many0_count((char('.'), identifier)))).parse(input)
}

/// `'a`, `?'a`, `?x` or `?x1.0`.
pub(crate) fn marked_identifier(input: &str) -> Lexed<'_> {
    let schematic = recognize((char('?'), opt(char('\'')), identifier, opt((char('.'), digit1))));
    alt((schematic, recognize((char('\''), identifier)))).parse(input)
}

/// Whether `text` is one name without qualifier.
pub(crate) fn is_identifier(text: &str) -> bool {
    matches!(identifier(text), Ok(("", _)))
}

/// Whether `text` is a numeral.
pub(crate) fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A run of signs, such as `**`.
pub(crate) fn signs(input: &str) -> Lexed<'_> {
    take_while1(|c| "!#$%&*+-/<=>?@^_|~".contains(c)).parse(input)
}

/// Whether `text` is a name that is made of signs or is one symbol, such as `**` or `†`.
pub(crate) fn is_symbolic(text: &str) -> bool {
    let text = escaped(text);
    let is_symbol =
        matches!(escape(&text), Ok(("", name)) if !name.starts_with('^') && !["open", "close"].contains(&name));
    (is_symbol || matches!(signs(&text), Ok(("", _)))) && !crate::tables::is_keyword(&text)
}

/// A part of a text with its escapes replaced by their characters.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Pairs of an offset in `text` and in the original, at the start and after each escape.
    anchors: Vec<(usize, usize)>,
}

impl<'a> Decoded<'a> {
    pub(crate) fn new(whole: &'a str, span: Range<usize>) -> Self {
        let (mut rest, mut anchors) = (&whole[span.clone()], vec![(0, span.start)]);
        if !rest.contains('\\') {
            return Self { text: rest.into(), anchors };
        }
        let mut text = String::new();
        while let Ok((after, c)) = symbol(rest) {
            text.push(c);
            if rest.starts_with('\\') {
                anchors.push((text.len(), span.end - after.len()));
            }
            rest = after;
        }
        Self { text: text.into(), anchors }
    }

    /// Where the byte `offset` of the decoded text is in the original.
    pub(crate) fn original(&self, offset: usize) -> usize {
        let (decoded, original) = self.anchors[self.anchors.partition_point(|anchor| anchor.0 <= offset) - 1];
        original + offset - decoded
    }
}

/// One escape, known or not, or one character.
pub(crate) fn escape_or_char(input: &str) -> Lexed<'_> {
    alt((recognize(escape), recognize(symbol))).parse(input)
}

/// What stands between brackets that nest.
pub(crate) fn nested<'a>(input: &'a str, open: &[&str], close: &[&str]) -> Option<(&'a str, &'a str)> {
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
