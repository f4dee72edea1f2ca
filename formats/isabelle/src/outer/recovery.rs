//! Going on after a command, a statement or a proof that cannot be read.

use std::sync::Arc;

use planish_hol::Name;
use planish_text::{Diagnostic, ReadError, nearest};

use super::cursor::{Cursor, Kind};
use super::effects::effects;
use super::{Commands, Part, keywords};
use crate::context::Declaration;
use crate::tables;
use crate::unread::{ANY, Space, Unread};

/// About what a diagnostic takes.
const DIAGNOSTIC_BYTES: usize = 1 << 10;

/// The `begin … end` of a locale, a class or their kind. No command in it is read.
pub(super) struct Block {
    /// The command that opened it.
    pub cause: Arc<str>,
    /// Whether its names stay inside, as those of a locale do and those of a class do not.
    is_local: bool,
    /// Whether it defines constants that were declared before.
    overloads: bool,
}

impl Cursor<'_> {
    /// The kind that Isabelle gives the command which starts here, such as `diag` or `thy_goal`.
    ///
    /// A command's keyword is let pass as a name where what follows it shows that it is one.
    pub(super) fn command_kind(&self) -> Option<&'static str> {
        let (word, next) = (&*self.peek().text, &*self.ahead(1).text);
        let kind = tables::command_kind(word).filter(|_| !matches!(word, "{" | "}") && !matches!(next, ":" | "::"))?;
        let follows_name = matches!(next, ")" | "]" | "," | "=" | "and" | "where" | "fixes" | "assumes" | "shows");
        (!follows_name || keywords::is_keyword(word) || word == "experiment").then_some(kind)
    }

    /// Whether a command is next that can stand only in a proof.
    pub(super) fn at_proof_command(&self) -> bool {
        self.command_kind().is_some_and(|kind| ["prf", "qed", "next"].iter().any(|start| kind.starts_with(start)))
    }

    /// Whether a command is next that states nothing, and changes the meaning of nothing.
    fn at_idle_command(&self) -> bool {
        let word = &*self.peek().text;
        self.command_kind().is_some_and(|kind| {
            kind == "diag"
                || word.starts_with("print_")
                || word.ends_with("_params")
                || matches!(word, "declare" | "export_code" | "code_printing" | "code_identifier" | "code_reserved")
        })
    }

    /// Whether the command before has ended. A word that may be a mistyped command is taken to start the next.
    pub(super) fn at_boundary(&self) -> bool {
        let is_mistyped = || self.at_unknown_word() && (self.starts_line() || self.resembles_command());
        self.command_kind().is_some() || self.at_end() || is_mistyped()
    }

    /// Whether a mistyped command starts here, even if the command before is not known to have ended.
    fn at_mistyped_command(&self) -> bool {
        let (before, after) = (&self.tokens[self.position.saturating_sub(1)], self.ahead(1));
        let is_placed = self.starts_line() && (before.kind != Kind::Keyword || matches!(&*before.text, ")" | "]"));
        let is_plain = self.peek().text.bytes().all(|byte| byte.is_ascii_lowercase()) && after.kind != Kind::Keyword;
        is_placed && is_plain && self.at_unknown_word() && self.resembles_command()
    }

    fn at_unknown_word(&self) -> bool {
        self.peek().kind == Kind::Word
            && !tables::is_keyword(&self.peek().text)
            && !tables::is_method(&self.peek().text)
    }

    fn resembles_command(&self) -> bool {
        nearest(&self.peek().text, keywords::COMMANDS).is_some()
    }

    fn starts_line(&self) -> bool {
        self.source.text.get(self.since(0).end..self.peek().span.start).is_none_or(|gap| gap.contains(['\n', '\r']))
    }

    pub(super) fn expect_boundary(&self) -> Result<(), ReadError> {
        if self.at_boundary() { Ok(()) } else { Err(self.expected("a command")) }
    }

    /// Skips prose and the commands that state nothing, but stops at the command `wanted`.
    pub(super) fn skip_idle(&mut self, wanted: Option<&str>) {
        loop {
            if keywords::is_markup(&self.peek().text) && !matches!(self.ahead(1).kind, Kind::Keyword | Kind::End) {
                self.position += 2;
            } else if self.at_idle_command() && wanted != Some(&self.peek().text) {
                self.skip_command();
            } else {
                return;
            }
        }
    }

    /// Skips to the next command, or to just after a `begin`.
    fn skip_command(&mut self) {
        while self.next().text != "begin" {
            if self.command_kind().is_some() || self.at_end() || self.at_mistyped_command() {
                break;
            }
        }
    }

    /// Skips the proof of one goal, or what there is of it. Tells whether it ends in `oops`.
    pub(super) fn skip_proof(&mut self) -> bool {
        let mut goals = 1;
        while let Some(kind) = self.command_kind().filter(|kind| !kind.starts_with("thy")) {
            goals += usize::from(kind.ends_with("goal"));
            goals -= usize::from(kind.starts_with("qed"));
            if self.accept("oops") {
                return true;
            } else if goals == 0 {
                self.skip_methods();
                break;
            }
            self.skip_command();
        }
        false
    }

    /// Skips the command that ends a proof.
    fn skip_methods(&mut self) {
        let (keyword, mut depth) = (self.next(), 0usize);
        let mut needs_more = keyword.text == "by";
        while !self.at_boundary() || needs_more && self.command_kind().is_none() && !self.at_end() {
            let token = self.next();
            depth = (depth + usize::from(token.text == "(")).saturating_sub(usize::from(token.text == ")"));
            needs_more = depth > 0;
        }
    }
}

impl Commands<'_> {
    /// Records that a `part` of the theory was not read.
    pub(super) fn report(&mut self, part: Part, diagnostic: &Diagnostic) -> Result<(), ReadError> {
        self.cursor.state.failures += 1;
        self.unread.push((part, diagnostic.clone()));
        Ok(self.cursor.budget.charge(2 * DIAGNOSTIC_BYTES)?)
    }

    /// Skips the command that starts here, with its proof, and forgets all that it may declare or change.
    pub(super) fn skip(&mut self, diagnostic: Box<Diagnostic>) -> Result<(), ReadError> {
        let (start, first, kind) = (self.cursor.position, self.cursor.peek().clone(), self.cursor.command_kind());
        if self.cursor.at_proof_command() {
            self.cursor.skip_proof();
            return if self.blocks.is_empty() { self.report(Part::Command, &diagnostic) } else { Ok(()) };
        }
        self.cursor.skip_command();
        let end = self.cursor.position;
        let opens_block = self.cursor.tokens[end - 1].text == "begin";
        let is_abandoned = !opens_block && self.cursor.skip_proof();

        let (source, tokens, keyword) = (self.cursor.source, &self.cursor.tokens[start..end], &*first.text);
        let word = |at: usize| tokens.get(at).map_or("", |token| &*token.text);
        let line = source.diagnostic(first.span.clone(), "").line;
        let file = if self.is_imported { format!(" of {}", source.path.display()) } else { String::new() };
        let cause: Arc<str> = format!("the command {} in line {line}{file}", self.cursor.quote(&first.span)).into();
        // `context l` and `(in l)` enter a locale or a class, and `(in -)` leaves it.
        let target = if keyword == "context" {
            word(1)
        } else if word(2) == "in" {
            word(3)
        } else {
            ""
        };
        let (outer, is_in_locale) = (self.blocks.last(), self.context.cause(Space::Locale, target).is_some());
        let is_local = matches!(keyword, "locale" | "experiment" | "notepad" | "bundle")
            || is_in_locale && target != ANY
            || outer.is_some_and(|block| block.is_local && matches!(target, "" | "begin" | "fixes" | "assumes"));
        let overloads = matches!(keyword, "instantiation" | "overloading") || outer.is_some_and(|it| it.overloads);
        let effects = effects(&self.cursor, tokens, &self.context, overloads);
        let label = effects.first().filter(|(space, _)| *space == Space::Fact).map(|(_, name)| name.clone());

        for (space, name) in effects.into_iter().filter(|_| !is_abandoned) {
            // Isabelle refuses a second declaration of a name in one theory, and the first stays.
            let name = Name::new(&name);
            if keyword.starts_with("hide_") || !self.is_declared(space, &name) {
                let is_latent =
                    is_local && space != Space::Locale && !(keyword == "locale" && space == Space::Constant);
                self.declare(Declaration::Unread(Unread { space, name, cause: cause.clone(), is_latent }));
            }
        }
        let is_notation = ["notation", "syntax", "translation", "hide_"].iter().any(|part| keyword.contains(part));
        if !is_abandoned && !is_notation && self.context.library.omission.is_none() {
            self.declare(Declaration::Omission(format!("{cause} is not read").into()));
        }
        if kind == Some("thy_goal_stmt") {
            self.report(Part::Statement, &diagnostic)?;
            self.add_lemma(label, Err(diagnostic), None);
        } else if self.blocks.is_empty() {
            self.report(Part::Command, &diagnostic)?;
        }
        self.blocks.extend(opens_block.then_some(Block { cause, is_local, overloads }));
        Ok(())
    }

    pub(super) fn is_declared(&self, space: Space, name: &Name) -> bool {
        let (context, name) = (&self.context, self.qualified(name));
        match space {
            Space::Constant => context.scope.added(&name).is_some(),
            Space::Type => context.types.contains_key(&name),
            Space::Class => context.classes.contains_key(&name),
            Space::Fact => context.library.named(&name.to_string()).is_some(),
            Space::Locale | Space::Token => false,
        }
    }
}
