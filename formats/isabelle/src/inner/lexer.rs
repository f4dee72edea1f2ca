//! The tokens of terms and types.

use std::ops::Range;

use nom::character::complete::digit1;

use crate::Context;
use crate::notation::RESERVED;
use crate::symbols::{self, Decoded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Numeral,
    /// `'a` or `?'a`
    TypeVar,
    /// `?x`
    Schematic,
    /// Punctuation, an operator or a reserved word.
    Symbol,
    /// The bar in `{f x | x. P}`, once the parser has found that it is no disjunction.
    Separator,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// The text without escapes. Punctuation has its Unicode spelling.
    pub text: &'a str,
    pub span: Range<usize>,
    /// For an opening bracket, the position of the token that closes it.
    pub closed_at: Option<usize>,
}

/// Other spellings of punctuation.
const SPELLINGS: [(&str, &str); 17] = [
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
    ("EX!", "∃!"),
    ("?!", "∃!"),
    ("ϵ", "SOME"),
    ("[|", "⟦"),
    ("|]", "⟧"),
    ("..", ".."),
];

/// The tokens of `decoded`, the last of which is [`Kind::End`].
pub(super) fn tokens<'a>(
    decoded: &'a Decoded<'_>,
    context: &Context,
    budget: &planish_budget::Budget,
) -> Result<Vec<Token<'a>>, planish_budget::Stop> {
    let (mut found, mut open) = (Vec::<Token<'a>>::new(), Vec::new());
    let mut rest = &*decoded.text;
    loop {
        if found.len() % 256 == 255 {
            budget.check_memory(size_of_val(&*found))?;
        }
        rest = rest.trim_start_matches(symbols::is_blank);
        let (start, (kind, length, text)) = (decoded.text.len() - rest.len(), token(rest, context));
        match text {
            "(" | "[" | "{" => open.push(found.len()),
            ")" | "]" | "}" => open.pop().into_iter().for_each(|at| found[at].closed_at = Some(found.len())),
            _ => {}
        }
        found.push(Token {
            kind,
            text,
            span: decoded.original(start)..decoded.original(start + length),
            closed_at: None,
        });
        if kind == Kind::End {
            return Ok(found);
        }
        rest = &rest[length..];
    }
}

/// The kind, length and text of the longest token that starts `input`.
fn token<'a>(input: &'a str, context: &Context) -> (Kind, usize, &'a str) {
    let (kind, text) = word(input, context);
    let first = input.as_bytes().first();
    let starts =
        |token: &str| token.as_bytes().first() == first && token.len() >= text.len() && input.starts_with(token);
    let operator = context.operators.iter().filter(|it| starts(&it.token)).map(|it| it.token.len()).max();
    let spelled = SPELLINGS.iter().filter(|(spelling, _)| starts(spelling)).max_by_key(|(spelling, _)| spelling.len());
    match (operator, spelled) {
        (_, Some((spelling, meaning))) if operator < Some(spelling.len()) => (Kind::Symbol, spelling.len(), meaning),
        (Some(length), _) => (Kind::Symbol, length, &input[..length]),
        _ if RESERVED.contains(&text) => (Kind::Symbol, text.len(), text),
        _ => (kind, text.len(), text),
    }
}

fn word<'a>(input: &'a str, context: &Context) -> (Kind, &'a str) {
    if let Ok((rest, short)) = symbols::identifier(input) {
        // `x.P` is a qualified name only if there is one, so that `∀x.P` needs no space.
        let long = rest.starts_with('.').then(|| symbols::long_identifier(input).ok()).flatten().map(|(_, long)| long);
        let is_declared = |long: &&str| {
            let name = (*long).into();
            let is_constant = context.scope.constant(&name).or_else(|| context.qualified_by_main(long)).is_some();
            is_constant
                || context.types.contains_key(&name)
                || long.ends_with("_class")
                || context.classes.contains_key(&name)
        };
        (Kind::Name, long.filter(is_declared).unwrap_or(short))
    } else if let Ok((_, text)) = symbols::marked_identifier(input) {
        (if text.trim_start_matches('?').starts_with('\'') { Kind::TypeVar } else { Kind::Schematic }, text)
    } else if let Ok((_, digits)) = digit1::<_, ()>(input) {
        (Kind::Numeral, digits)
    } else {
        let other = symbols::escape_or_char(input);
        other.map_or((Kind::End, ""), |(_, text)| (Kind::Symbol, text))
    }
}
