//! The names and tokens whose meaning is unknown, because a command that may declare or change them was not read.

use std::sync::Arc;

use planish_hol::Name;
use planish_text::{ReadError, Source};

use crate::stream::Span;
use crate::{Context, messages};

/// The most characters of a token of a mixfix that are compared.
const MAX_TOKEN: usize = 24;

/// A name space of Isabelle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Space {
    Constant,
    Type,
    Class,
    Fact,
    Locale,
    /// The tokens of terms and types. They come last in the order.
    Token,
}

/// In place of a name: any token, any unknown fact, any missing instance of a class, or any interpreted locale.
pub(crate) const ANY: &str = "";

/// A name that an unread command may declare or change.
#[derive(Clone, Debug)]
pub(crate) struct Unread {
    pub space: Space,
    pub name: Name,
    /// The command, such as "the command `fun` in line 7".
    pub cause: Arc<str>,
    /// Whether the command stands in a locale or a bundle, and so has no effect before an interpretation.
    pub is_latent: bool,
}

impl Context {
    /// Takes away the meaning that a name had. A constant or a fact keeps its qualified name.
    pub(crate) fn forget(&mut self, unread: Unread) {
        if unread.is_latent && self.cause(Space::Locale, ANY).is_none() {
            return self.latent.push_back(unread);
        }
        let Unread { space, name, cause, .. } = unread;
        let text = name.to_string();
        let compared: String = text.chars().take(if space == Space::Token { MAX_TOKEN } else { usize::MAX }).collect();
        self.unread.insert((space, Name::new(&compared)), cause);
        match space {
            Space::Constant => self.scope.hide(name),
            Space::Class => _ = self.classes.remove(&name),
            Space::Fact if self.library.named(&text).is_some() => self.library.add(None, name, &[]),
            Space::Token if self.operator(&text).is_some() => {
                self.operators = self.operators.iter().filter(|operator| operator.token != text).cloned().collect();
            }
            Space::Locale if text == ANY => std::mem::take(&mut self.latent).into_iter().for_each(|it| self.forget(it)),
            _ => {}
        }
    }

    /// The unread command that may declare or change `name`.
    pub(crate) fn cause(&self, space: Space, name: &str) -> Option<&str> {
        (!self.unread.is_empty()).then(|| self.unread.get(&(space, name.into())))?.map(|cause| &**cause)
    }

    /// The unread command that may declare a name such as `t.A`, `f.simps` or `Theory.f`, which `is_known` otherwise.
    pub(crate) fn cause_of_qualified(&self, name: &str, is_known: bool) -> Option<&str> {
        let parts = name.split('.').take(if is_known { 1 } else { usize::MAX }).filter(|_| name.contains('.'));
        let spaces = &[Space::Constant, Space::Type, Space::Class, Space::Locale][usize::from(is_known)..];
        parts.flat_map(|part| spaces.iter().filter_map(move |&space| self.cause(space, part))).next()
    }

    /// The unread command that may change a token of `length` bytes at the start of `text`, or make it longer.
    pub(crate) fn cause_of_token(&self, text: &str, length: usize) -> Option<&str> {
        self.unread.get_max().filter(|((space, _), _)| *space == Space::Token)?;
        let ends = text.char_indices().map(|(at, c)| at + c.len_utf8()).take(MAX_TOKEN);
        ends.filter(|&end| end >= length).chain([0]).find_map(|end| self.cause(Space::Token, &text[..end]))
    }

    /// The unread command that may have stated the fact `name`, such as `f_def`, `f.simps` or `Rep_t_inverse`.
    pub(crate) fn cause_of_fact(&self, name: &str) -> Option<&str> {
        let base = crate::tables::unqualified(name);
        let mut stems = base.match_indices('_').take(MAX_TOKEN).map(|(at, _)| &base[..at]);
        (self.cause(Space::Fact, base).or_else(|| self.cause_of_qualified(name, false)))
            .or_else(|| stems.find_map(|stem| self.cause(Space::Constant, stem)))
            .or_else(|| self.cause(Space::Fact, ANY))
    }
}

/// That the text at `span` cannot be read without the command `cause`.
pub(crate) fn depends(source: &Source, span: &Span, cause: &str) -> ReadError {
    let message = format!("{} depends on {cause}, which is not read", messages::quote(source, span));
    source.error(span.clone(), message).unsupported()
}
