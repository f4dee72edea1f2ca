//! The outer syntax: the commands of a theory.

mod attributes;
mod axioms;
mod calls;
mod classes;
mod cursor;
mod declarations;
mod effects;
mod formulas;
mod host;
mod imports;
pub(super) mod keywords;
mod proofs;
mod recovery;
mod statements;

use planish_budget::Budget;
use planish_core::Lemma;
use planish_hol::{Fact, Name};

use self::cursor::{Cursor, Kind, Span, Token};
pub use self::imports::read;
use self::recovery::Block;
use super::context::{Declaration, qualify};
use super::unread::Space;
use super::{Context, messages};
use planish_text::{Diagnostic, ReadError, Source};

/// About what a declaration takes in the tables of a context.
const DECLARATION_BYTES: usize = 768;

/// A theory with all that it imports. Nothing in it has been proved.
#[derive(Clone, Debug)]
pub struct Theory {
    /// The lemmas in order, those of imported files first.
    pub lemmas: Vec<Lemma>,
    /// The context at the end.
    pub context: Context,
    /// Why each part that was skipped could not be read, in order.
    pub unread: Vec<(Part, Diagnostic)>,
}

/// A part of a theory that is skipped on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A command that is no lemma, with its proof or its `begin … end`.
    Command,
    /// The statement of a lemma, and so its proof.
    Statement,
    /// The proof of a lemma.
    Proof,
}

impl Theory {
    /// This theory, unless a command or a statement could not be read.
    pub fn complete(self) -> Result<Self, ReadError> {
        match self.unread.iter().find(|(part, _)| *part != Part::Proof) {
            Some((_, diagnostic)) => Err(ReadError::Invalid(diagnostic.clone().into())),
            None => Ok(self),
        }
    }
}

/// Reads the commands of one file.
struct Commands<'a> {
    cursor: Cursor<'a>,
    context: Context,
    declarations: Vec<Declaration>,
    lemmas: Vec<Lemma>,
    unnamed: usize,
    unread: Vec<(Part, Diagnostic)>,
    /// The unread blocks around the next command.
    blocks: Vec<Block>,
    is_imported: bool,
}

impl<'a> Commands<'a> {
    fn new(cursor: Cursor<'a>, context: Context, is_imported: bool) -> Self {
        let (declarations, lemmas, unread, blocks) = Default::default();
        Self { cursor, context, declarations, lemmas, unnamed: 0, unread, blocks, is_imported }
    }

    /// Reads up to `end` or the end of the text, and skips each command that cannot be read.
    fn read(&mut self) -> Result<(), ReadError> {
        // The context with the first `applied` declarations. A copy before each command would make each one slower.
        let (mut earlier, mut applied) = (self.context.clone(), 0);
        loop {
            self.cursor.budget.check()?;
            self.cursor.skip_idle(None);
            let (start, count, operators) =
                (self.cursor.position, self.declarations.len(), self.context.operators.len());
            match self.command() {
                Ok(true) => {}
                Ok(false) => return Ok(()),
                Err(ReadError::Invalid(diagnostic)) => {
                    if self.declarations.drain(count..).count() > 0 {
                        self.declarations[applied..].iter().for_each(|it| earlier.apply(&earlier.theory(), it));
                        (self.context, applied) = (earlier.clone(), count);
                    }
                    self.cursor.position = start;
                    self.skip(diagnostic)?;
                }
                Err(stop) => return Err(stop),
            }
            // A lemma keeps the list of operators as it was, and each new operator makes a new list.
            let operators =
                if self.context.operators.len() == operators { 0 } else { size_of_val(&*self.context.operators) };
            self.cursor.budget.charge((self.declarations.len() - count) * DECLARATION_BYTES + operators)?;
        }
    }

    /// Reads one command. Tells whether there was one before the end of the theory.
    fn command(&mut self) -> Result<bool, ReadError> {
        let Token { kind, text, span, .. } = self.cursor.peek().clone();
        if kind == Kind::End || text == "end" {
            return Ok(self.blocks.pop().is_some() && self.cursor.accept("end"));
        } else if let Some(Block { cause, .. }) = self.blocks.last() {
            return Err(self.cursor.error(&span, format!("this is within {cause}, which is not read")).unsupported());
        }
        let command = match &*text {
            "typedecl" => Self::typedecl,
            "type_synonym" => Self::type_synonym,
            "class" => Self::class,
            "instance" => Self::instance,
            "unbundle" => Self::unbundle,
            "consts" => Self::consts,
            "axiomatization" => Self::axiomatization,
            "definition" => Self::definition,
            "lemma" | "theorem" | "corollary" | "proposition" => Self::lemma,
            _ => return Err(self.cursor.no_command()),
        };
        let lemmas = self.lemmas.len();
        self.cursor.next();
        command(self)?;
        // What is left of a command may change its meaning, as in `axiomatization where a: "P" if "Q"`.
        if self.lemmas.len() == lemmas && !(text == "class" && self.cursor.at("begin")) {
            self.cursor.expect_boundary()?;
        }
        Ok(true)
    }

    fn declare(&mut self, declaration: Declaration) {
        self.context.apply(&self.context.theory(), &declaration);
        self.declarations.push(declaration);
    }

    fn declare_facts(&mut self, (name, span): (Name, Span), facts: Vec<Fact>) -> Result<(), ReadError> {
        self.refuse_duplicate(Space::Fact, &name, &span)?;
        self.declare(Declaration::Facts(name, facts.into()));
        Ok(())
    }

    fn qualified(&self, name: &Name) -> Name {
        qualify(&self.context.theory(), name)
    }

    /// A name for a new constant or type constructor that no other has: `name` itself, or else `Theory.name`.
    fn own_name(&self, name: &Name, span: &Span, taken: impl Fn(&Name) -> bool) -> Result<Name, ReadError> {
        let free = [name.clone(), self.qualified(name)].into_iter().find(|name| !taken(name));
        free.ok_or_else(|| self.duplicate("name", name, span))
    }

    fn refuse_duplicate(&self, space: Space, name: &Name, span: &Span) -> Result<(), ReadError> {
        let kind = || format!("{space:?}").to_lowercase();
        if self.is_declared(space, name) { Err(self.duplicate(&kind(), name, span)) } else { Ok(()) }
    }

    fn duplicate(&self, kind: &str, name: &Name, span: &Span) -> ReadError {
        self.cursor.error(span, format!("the {kind} `{name}` is already declared in this theory"))
    }
}

impl Cursor<'_> {
    /// Why what is next is no command that can be read outside a proof.
    fn no_command(&self) -> ReadError {
        let Token { kind, text, span, .. } = self.peek();
        let message = match &**text {
            "begin" => return self.unsupported("the block after", span),
            _ if keywords::is_markup(text) => format!("`{text}` needs text in a cartouche"),
            _ if self.at_proof_command() => format!("there is no goal for `{text}`"),
            _ if self.command_kind().is_some() => return self.unsupported("the command", span),
            _ if *kind == Kind::Word => messages::unknown("command", text, keywords::COMMANDS),
            _ => format!("expected a command, found {}", self.quote(span)),
        };
        self.error(span, message)
    }

    fn finish(&self) -> Result<(), ReadError> {
        if self.at_end() { Ok(()) } else { Err(self.expected("the end of the text")) }
    }
}

impl Context {
    /// Reads commands that have no `theory … begin` and `end` around them, as if they stood here.
    ///
    /// Only proofs may be skipped.
    pub fn extend(&self, source: &Source, budget: &Budget) -> Result<Theory, ReadError> {
        let mut commands = Commands::new(Cursor::new(source, budget)?, self.clone(), false);
        commands.read()?;
        commands.cursor.finish()?;
        Theory { lemmas: commands.lemmas, context: commands.context, unread: commands.unread }.complete()
    }
}
