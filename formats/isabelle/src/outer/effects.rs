//! What a command that is not read may declare or change, as far as its tokens show.

use planish_text::nearest;

use super::cursor::{Cursor, Kind, Token};
use super::keywords::COMMANDS;
use crate::symbols::{Decoded, identifier, is_identifier, long_identifier};
use crate::tables::{self, unqualified};
use crate::unread::ANY;
use crate::unread::Space::{self, Class, Constant, Fact, Locale, Type};
use crate::{Context, notation};

/// The commands whose heading lists names, by the space of those. An unknown command is taken to list constants.
const HEADINGS: [(Space, &str); 7] = [
    (Constant, "abbreviation alias axiomatization consts definition hide_const lift_definition quotient_definition"),
    (Constant, "fun function partial_function primrec primcorec primcorecursive"),
    (Constant, "inductive coinductive inductive_set coinductive_set"),
    (Type, "datatype codatatype record typedef quotient_type typedecl type_synonym type_alias hide_type"),
    (Class, "class hide_class"),
    (Locale, "locale"),
    (Fact, "named_theorems hide_fact"),
];

/// The names that commands generate, in the second space, from each name `%` of theirs in the first.
#[rustfmt::skip]
const GENERATED: [(&str, Space, Space, &str); 12] = [
    ("datatype codatatype", Type, Constant, "case_% rec_% corec_% map_% rel_% pred_% size_% ctor_% dtor_%"),
    ("datatype codatatype", Type, Constant, "set_% set1_% set2_% set3_% set4_%"),
    ("datatype codatatype", Constant, Constant, "is_% un_% un_%1 un_%2 un_%3 un_%4"),
    ("record", Type, Constant, "%_ext make fields extend truncate more more_update"),
    ("record", Type, Type, "%_ext %_scheme"),
    ("record", Constant, Constant, "%_update"),
    ("typedef quotient_type", Type, Constant, "Rep_% Abs_% rep_% abs_% cr_% pcr_%"),
    ("typedef", Type, Fact, "type_definition_% Rep_% Rep_%_inverse Abs_%_inverse Rep_%_inject Abs_%_inject"),
    ("fun function", Constant, Constant, "%_dom %_graph %_rel %_sumC"),
    ("inductive_set coinductive_set", Constant, Constant, "%p"),
    ("locale", Locale, Constant, "% %_axioms"),
    ("definition", Constant, Fact, "%_def"),
];

/// The tokens of `Main`'s bundles that would otherwise be read as something else.
const BUNDLED: [(&str, &str); 2] = [("bit_operations_syntax", "AND OR XOR NOT"), ("cardinal_syntax", "+c *c ^c")];

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

impl Token<'_> {
    fn is_quoted(&self) -> bool {
        matches!(self.kind, Kind::Quoted | Kind::Cartouche)
    }

    /// The text of a word or a keyword.
    fn bare(&self) -> &str {
        if self.is_quoted() { "" } else { &self.text }
    }

    fn name(&self) -> Option<&str> {
        matches!(long_identifier(&self.text), Ok(("", _))).then(|| unqualified(&self.text))
    }
}

/// The names and tokens that the command with these `tokens` may give a new meaning. A label comes first.
///
/// Within an `instantiation`, which `overloads`, an equation defines no new constant.
pub(super) fn effects(cursor: &Cursor, tokens: &[Token], context: &Context, overloads: bool) -> Vec<(Space, String)> {
    // Here a quoted token has a text too: what stands between its quotes.
    let mut items = tokens.to_vec();
    items.iter_mut().for_each(|it| it.text = Decoded::new(&cursor.source.text, it.content.clone()).text);
    let (written, mut depth) = (items[0].bare(), 0usize);
    let meant = nearest(written, COMMANDS).filter(|_| tables::command_kind(written).is_none());
    let keyword = meant.as_deref().unwrap_or(written);
    let is_outside = |item: &&Token| {
        depth += usize::from(matches!(item.bare(), "(" | "["));
        let is_outside = depth == 0;
        depth = depth.saturating_sub(usize::from(matches!(item.bare(), ")" | "]")));
        is_outside
    };
    let outside: Vec<&Token> = items.iter().filter(is_outside).chain(cursor.tokens.last()).collect();

    let mut found = names(keyword, &outside, overloads);
    let mut add = |space, name: &str| found.push((space, name.into()));
    for part in items.windows(3) {
        match [part[0].bare(), part[1].bare(), part[2].bare()] {
            ["(", _, ":"] if keyword.ends_with("datatype") => add(Constant, &part[1].text),
            ["(", "infix" | "infixl" | "infixr" | "binder", _] => mixfix(&part[2].text, &mut add),
            ["(", ..] if part[1].is_quoted() => mixfix(&part[1].text, &mut add),
            _ => {}
        }
    }
    let is_ml = keyword.starts_with("ML") || keyword.ends_with("setup") || keyword.ends_with("declaration");
    for part in outside.windows(3) {
        let (text, next) = (&*part[1].text, part[2].bare());
        match keyword {
            "syntax" if next == "::" => add(Space::Token, text),
            "translations" | "no_translations" if lists("⇌ ⇀ == =>", next) => pattern(text, context, &mut add),
            "parse_translation" | "parse_ast_translation" if !has_unread_token(text, context) => add(Space::Token, ANY),
            "default_sort" if text != "type" => add(Space::Token, ANY),
            "unbundle" => {
                let bundled = BUNDLED.iter().filter(|(bundle, _)| *bundle == text);
                bundled.flat_map(|(_, tokens)| tokens.split(' ')).for_each(|token| add(Space::Token, token));
            }
            // ML names what it declares as `\<^binding>‹f›`, `@{binding f}` or `Binding.name "f"`.
            _ if is_ml => {
                let rests = text.split("inding").skip(1).map(|rest| rest.strip_prefix(".name").unwrap_or(rest));
                for (_, name) in rests.flat_map(|rest| identifier(rest.trim_start_matches(['>', '‹', '"', ' ']))) {
                    [Constant, Type, Fact].into_iter().for_each(|space| add(space, name));
                }
            }
            _ => {}
        }
    }
    let interprets = keyword.ends_with("interpretation") || lists("sublocale subclass", keyword);
    let is_prefixed = items.get(2).is_some_and(|item| item.bare() == ":");
    if interprets && !is_prefixed || keyword == "unbundle" {
        add(Locale, ANY);
    }
    if interprets || is_ml || keyword == "instantiation" {
        add(Fact, ANY);
    }
    if lists("instance instantiation subclass", keyword) {
        add(Class, ANY);
    }
    for (_, from, to, templates) in GENERATED.iter().filter(|(keywords, ..)| lists(keywords, keyword)) {
        let stems = found.iter().filter(|(space, _)| space == from);
        let new = stems.flat_map(|(_, stem)| templates.split(' ').map(|template| (*to, template.replace('%', stem))));
        found.extend(new.collect::<Vec<_>>());
    }
    found
}

/// The labels and the new names among the tokens of a command that stand outside brackets.
fn names(keyword: &str, items: &[&Token], overloads: bool) -> Vec<(Space, String)> {
    let listed = HEADINGS.iter().find(|(_, keywords)| lists(keywords, keyword)).map(|(space, _)| *space);
    let heading = listed.or(tables::command_kind(keyword).is_none().then_some(Constant));
    let is_datatype = lists("datatype codatatype", keyword);
    // The keyword that began the part at hand.
    let (mut part, mut found) = ("", Vec::new());
    for window in items.windows(3) {
        let (before, item, after) = (window[0].bare(), window[1], window[2].bare());
        if lists("= where for is fixes assumes shows defines morphisms monos", item.bare()) {
            part = item.bare();
            continue;
        } else if is_datatype && item.bare() == "and" {
            part = "";
        }
        let is_punctuation = item.kind == Kind::Keyword && !is_identifier(&item.text);
        let space = match (part, before, after) {
            _ if item.bare() == "and" || before == "::" || is_punctuation && after != ":" => None,
            ("=", "=" | "|" | ":", _) | ("for", ":", _) if is_datatype => Some(Constant),
            _ if is_datatype => heading.filter(|_| part.is_empty()),
            ("assumes", _, ":") if heading.is_none() => None,
            (.., ":") if keyword.ends_with("interpretation") => Some(Locale),
            (.., ":") => Some(Fact),
            (.., "=") if keyword == "lemmas" => Some(Fact),
            ("", ..) => heading,
            ("=", _, "::") | ("morphisms", ..) | ("defines", _, "=") => Some(Constant),
            ("fixes", ..) if keyword == "class" => Some(Constant),
            _ => None,
        };
        match (space, item.name()) {
            (Some(space), Some(name)) => found.push((space, name.into())),
            (Some(Fact), None) => found.push((Fact, item.text.to_string())),
            (Some(Constant), None) if item.is_quoted() && part.is_empty() && listed.is_some() && !overloads => {
                found.extend(heads(&item.text).map(|head| (Constant, head.into())));
            }
            _ => {}
        }
    }
    found
}

/// The `f` of an equation `f x = t`, also after premises.
fn heads(equation: &str) -> impl Iterator<Item = &str> {
    let body = equation.split_once('.').filter(|_| equation.starts_with(['⋀', '!'])).map_or(equation, |it| it.1);
    let parts = body.split('⟹').flat_map(|part| part.split("==>"));
    parts.flat_map(|part| identifier(part.trim_start_matches(|c: char| c == '(' || c.is_whitespace()))).map(|it| it.1)
}

/// Adds tokens without which the notation `template` cannot be written: its new ones, or else its first.
fn mixfix(template: &str, add: &mut impl FnMut(Space, &str)) {
    let (mut plain, mut rest) = (String::new(), template);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '\'' if !rest.is_empty() => {
                let protected;
                (protected, rest) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
                plain.push_str(protected);
            }
            // A block starts with its indentation or its properties.
            '(' if rest.starts_with('‹') => rest = rest.split_once('›').map_or("", |it| it.1),
            '(' => rest = rest.trim_start_matches(|c: char| c.is_ascii_digit()),
            _ => {}
        }
        if c != '\'' {
            plain.push(if "()/_ı".contains(c) { ' ' } else { c });
        }
    }
    let is_new = |token: &&str| {
        tables::token(token) != Some(token) && !notation::RESERVED.contains(token) && !lists("( ) [ ] { }", token)
    };
    let mut tokens: Vec<&str> = plain.split_whitespace().filter(is_new).collect();
    if tokens.is_empty() {
        tokens.push(plain.split_whitespace().min_by_key(|token| lists("( ) , .", token)).unwrap_or(ANY));
    }
    tokens.into_iter().for_each(|token| add(Space::Token, token));
}

/// Adds what a term must have to match the left side of a translation: its operators, or else its constants.
fn pattern(text: &str, context: &Context, add: &mut impl FnMut(Space, &str)) {
    if has_unread_token(text, context) {
        return;
    }
    let words = || text.split(|c: char| c.is_whitespace() || "()".contains(c));
    let operators = words().filter(|word| context.operator(word).is_some()).map(|word| (Space::Token, word));
    let constants = words().filter(|word| context.scope.constant(&(*word).into()).is_some());
    let (space, name) = operators.chain(constants.map(|word| (Constant, word))).next().unwrap_or((Space::Token, ANY));
    add(space, if space == Constant { unqualified(name) } else { name });
}

fn has_unread_token(text: &str, context: &Context) -> bool {
    text.char_indices().any(|(at, _)| context.cause_of_token(&text[at..], 1).is_some())
}
