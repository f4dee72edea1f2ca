//! The tokens of terms and types.

use nom::bytes::complete::tag;
use nom::character::complete::{bin_digit1, digit1, hex_digit1};
use nom::{Parser, branch::alt, combinator::recognize};

use super::Reader;
use crate::Context;
use crate::notation::RESERVED;
use crate::symbols::{self, Decoded, Lexed};
use crate::tables;
use crate::unread::depends;
use planish_text::ReadError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Numeral,
    /// `'a` or `?'a`
    TypeVar,
    /// `?x`
    Schematic,
    /// Punctuation, an operator or a reserved word.
    Symbol,
    /// An opening bracket, with the position of the token that closes it.
    Opening(usize),
    /// The bar in `{f x | x. P}`, once the parser has found that it is no disjunction.
    Separator,
    /// A token of `Main` that is not read, such as `choose`, `^-1` or `0x1F`.
    Unsupported,
    End,
}

/// Punctuation has its Unicode spelling.
pub(super) type Token<'a> = crate::stream::Token<Kind, &'a str>;

/// Other spellings of punctuation.
const SPELLINGS: [(&str, &str); 18] = [
    ("::", "::"),
    ("∷", "::"),
    ("=>", "⇒"),
    ("%", "λ"),
    ("~", "¬"),
    ("!!", "⋀"),
    ("!", "∀"),
    ("ALL", "∀"),
    ("?", "∃"),
    ("EX", "∃"),
    ("∃!", "∃!"),
    ("∄!", "∄!"),
    ("EX!", "∃!"),
    ("?!", "∃!"),
    ("ϵ", "SOME"),
    ("[|", "⟦"),
    ("|]", "⟧"),
    ("..", ".."),
];

/// The tokens of `decoded`, the last of which is [`Kind::End`].
pub(super) fn tokens<'a>(decoded: &'a Decoded<'_>, reader: &Reader<'_>) -> Result<Vec<Token<'a>>, ReadError> {
    let Reader { source, context, budget, .. } = *reader;
    let (mut found, mut open) = (Vec::<Token<'a>>::new(), Vec::new());
    let mut rest = &*decoded.text;
    loop {
        if found.len() % 256 == 255 {
            budget.check_memory(size_of_val(&*found))?;
        }
        rest = rest.trim_start_matches(symbols::is_blank);
        if let Some(after) = after_comment(rest) {
            rest = after;
            continue;
        }
        let (start, (kind, length, text)) = (decoded.text.len() - rest.len(), token(rest, context));
        match text {
            "(" | "[" | "{" => open.push(found.len()),
            ")" | "]" | "}" => open.pop().into_iter().for_each(|at| found[at].kind = Kind::Opening(found.len())),
            _ => {}
        }
        let qualified = || context.cause_of_qualified(text, kind != Kind::Name || context.knows(text));
        let span = decoded.original(start)..decoded.original(start + length);
        if let Some(cause) = context.cause_of_token(rest, length).or_else(qualified) {
            return Err(depends(source, &span, cause));
        }
        found.push(Token { kind, text, content: span.clone(), span });
        if kind == Kind::End {
            return Ok(found);
        }
        rest = &rest[length..];
    }
}

/// What follows `― ‹…›`, `⌦‹…›` or `\<^latex>‹…›`.
fn after_comment(input: &str) -> Option<&str> {
    let marker = input.strip_prefix('―').map(|rest| rest.trim_start_matches(symbols::is_blank));
    let cartouche = marker.or_else(|| input.strip_prefix('⌦')).or_else(|| input.strip_prefix("\\<^latex>"))?;
    Some(symbols::nested(cartouche, &["‹"], &["›"])?.0)
}

/// The kind, length and text of the longest token that starts `input`.
fn token<'a>(input: &'a str, context: &Context) -> (Kind, usize, &'a str) {
    let (kind, text) = word(input, context);
    let first = input.as_bytes().first();
    let starts =
        |token: &str| token.as_bytes().first() == first && token.len() >= text.len() && input.starts_with(token);
    let operator = context.operators.iter().filter(|it| starts(&it.token)).map(|it| it.token.len()).max();
    let spelled = SPELLINGS.iter().filter(|(spelling, _)| starts(spelling)).max_by_key(|(spelling, _)| spelling.len());
    let (kind, length, text) = match (operator, spelled) {
        (_, Some((spelling, meaning))) if operator < Some(spelling.len()) => (Kind::Symbol, spelling.len(), *meaning),
        (Some(length), _) => (Kind::Symbol, length, &input[..length]),
        _ if RESERVED.contains(&text) => (Kind::Symbol, text.len(), text),
        _ => (kind, text.len(), text),
    };
    let hides =
        |token: &&str| token.len() > length || (token.len() == length && kind == Kind::Name && !context.declares(text));
    match context.has_main().then(|| tables::token(input)).flatten().filter(hides) {
        Some(token) => (Kind::Unsupported, token.len(), token),
        None => (kind, length, text),
    }
}

impl Context {
    /// Whether a theory or host gave `word` a meaning, which it keeps even if it is a token of `Main`.
    fn declares(&self, word: &str) -> bool {
        let name = word.into();
        self.scope.added(&name).is_some()
            || self.scope.variable(&name).is_some()
            || self.types.contains_key(&name)
            || self.classes.contains_key(&name)
    }

    /// Whether `word` has a meaning, here or in `Main`.
    fn knows(&self, word: &str) -> bool {
        self.declares(word)
            || self.scope.constant(&word.into()).or_else(|| self.qualified_by_main(word)).is_some()
            || self.type_named(word).is_some()
    }
}

fn word<'a>(input: &'a str, context: &Context) -> (Kind, &'a str) {
    if let Ok((rest, short)) = symbols::identifier(input) {
        // `x.P` is a qualified name only if there is one, so that `∀x.P` needs no space.
        let long = rest.starts_with('.').then(|| symbols::long_identifier(input).ok()).flatten().map(|(_, long)| long);
        let is_declared = |long: &&str| {
            context.knows(long) || long.ends_with("_class") || context.cause_of_qualified(long, false).is_some()
        };
        (Kind::Name, long.filter(is_declared).unwrap_or(short))
    } else if let Ok((_, text)) = symbols::marked_identifier(input) {
        (if text.trim_start_matches('?').starts_with('\'') { Kind::TypeVar } else { Kind::Schematic }, text)
    } else if let Ok((_, number)) = hexadecimal_or_binary(input) {
        (Kind::Unsupported, number)
    } else if let Ok((_, digits)) = digit1::<_, ()>(input) {
        (Kind::Numeral, digits)
    } else {
        let other = symbols::escape_or_char(input);
        other.map_or((Kind::End, ""), |(_, text)| (Kind::Symbol, text))
    }
}

fn hexadecimal_or_binary(input: &str) -> Lexed<'_> {
    recognize(alt(((tag("0x"), hex_digit1), (tag("0b"), bin_digit1)))).parse(input)
}
