//! How names are spelled.
//!
//! A symbol read from TPTP is named by its shortest spelling, quotes included, so `12`, `'12'` and `"12"` differ.
//! `` `Word `` is `'Word'`. A type constructor whose word has another arity already is named `word/arity`.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::lexer::is_word_byte;

pub(crate) fn is_lower_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_lowercase()) && text.bytes().all(is_word_byte)
}

pub(crate) fn is_variable(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_uppercase()) && text.bytes().all(is_word_byte)
}

/// A quoted token without its quotes if it needs none.
pub(crate) fn canonical(quoted: &str) -> &str {
    Some(&quoted[1..quoted.len() - 1]).filter(|inner| is_lower_word(inner)).unwrap_or(quoted)
}

/// The text that a token stands for, without any quotes and escapes.
pub(crate) fn unquoted(token: &str) -> String {
    let Some(inner) = token.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) else {
        return token.trim_start_matches('`').into();
    };
    let mut chars = inner.chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })).collect()
}

/// Any text as one word of TPTP, which has only printable ASCII.
pub(crate) fn atom(text: &str) -> String {
    if is_lower_word(text) {
        return text.into();
    }
    let mut out = String::from("'");
    for c in text.chars() {
        match c {
            '\'' | '\\' => out.extend(['\\', c]),
            ' '..='~' => out.push(c),
            _ => _ = write!(out, "u{:04x}", c as u32),
        }
    }
    out += if text.is_empty() { "_'" } else { "'" };
    canonical(&out).into()
}

/// A variable's name that resembles `hint`, or else `fallback`.
pub(crate) fn variable(hint: Option<&str>, fallback: &str) -> String {
    let letters = hint.unwrap_or_default().bytes().filter(|&byte| is_word_byte(byte));
    let mut name: String = letters.skip_while(|byte| !byte.is_ascii_alphabetic()).map(char::from).collect();
    match name.get_mut(..1) {
        Some(first) => first.make_ascii_uppercase(),
        None => name.push_str(fallback),
    }
    name
}

/// Names in use, each with the last suffix that was tried for it.
#[derive(Default)]
pub(crate) struct Taken(FxHashMap<String, usize>);

impl Taken {
    /// Takes `name`, and says whether it was free.
    pub(crate) fn reserve(&mut self, name: &str) -> bool {
        !self.0.contains_key(name) && self.0.insert(name.into(), 1).is_none()
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn release(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// Takes `name`, or else `name_2`, `name_3` and so on. The suffix goes inside any quotes.
    pub(crate) fn fresh(&mut self, name: &str) -> String {
        let stem = name.strip_suffix('\'').filter(|_| name.starts_with('\'')).unwrap_or(name);
        let mut candidate = name.to_owned();
        while !self.reserve(&candidate) {
            let suffix = self.0.entry(name.into()).or_insert(1);
            *suffix += 1;
            candidate = format!("{stem}_{suffix}{}", &name[stem.len()..]);
        }
        candidate
    }
}
