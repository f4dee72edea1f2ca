//! The outer syntax: the commands of a theory.

mod attributes;
mod axioms;
mod calls;
mod classes;
mod cursor;
mod declarations;
mod formulas;
mod host;
mod imports;
pub(super) mod keywords;
mod proofs;
mod statements;

use planish_budget::Budget;
use planish_core::Lemma;
use planish_hol::{Fact, Name};

use self::cursor::{Cursor, Kind, Span};
pub use self::imports::read;
use super::context::{Declaration, qualify};
use super::{Context, messages};
use planish_text::{ReadError, Source};

/// About what a declaration takes in the tables of a context.
const DECLARATION_BYTES: usize = 768;

/// A theory with all that it imports. Nothing in it has been proved.
#[derive(Clone, Debug)]
pub struct Theory {
    /// The lemmas in order, those of imported files first.
    pub lemmas: Vec<Lemma>,
    /// The context at the end.
    pub context: Context,
}

/// Reads the commands of one file.
struct Commands<'a> {
    cursor: Cursor<'a>,
    context: Context,
    declarations: Vec<Declaration>,
    lemmas: Vec<Lemma>,
    unnamed: usize,
}

impl<'a> Commands<'a> {
    fn new(cursor: Cursor<'a>, context: Context) -> Self {
        Self { cursor, context, declarations: Vec::new(), lemmas: Vec::new(), unnamed: 0 }
    }

    /// Reads up to `end` or the end of the text.
    fn read(&mut self) -> Result<(), ReadError> {
        loop {
            self.cursor.budget.check()?;
            self.cursor.skip_markup()?;
            let token = self.cursor.peek();
            let command = match &*token.text {
                "typedecl" => Self::typedecl,
                "type_synonym" => Self::type_synonym,
                "class" => Self::class,
                "instance" => Self::instance,
                "unbundle" => Self::unbundle,
                "consts" => Self::consts,
                "axiomatization" => Self::axiomatization,
                "definition" => Self::definition,
                "lemma" | "theorem" | "corollary" | "proposition" => Self::lemma,
                text if text == "end" || token.kind == Kind::End => return Ok(()),
                text if token.kind == Kind::Word => {
                    return Err(self.cursor.error(&token.span, messages::unknown("command", text, keywords::COMMANDS)));
                }
                _ => return Err(self.cursor.expected("a command")),
            };
            self.cursor.next();
            let before = (self.declarations.len(), self.context.operators.len());
            command(self)?;
            // A lemma keeps the list of operators as it was, and each new operator makes a new list.
            let operators =
                if self.context.operators.len() == before.1 { 0 } else { size_of_val(&*self.context.operators) };
            self.cursor.budget.charge((self.declarations.len() - before.0) * DECLARATION_BYTES + operators)?;
        }
    }

    fn declare(&mut self, declaration: Declaration) {
        self.context.apply(&self.context.theory(), &declaration);
        self.declarations.push(declaration);
    }

    fn declare_facts(&mut self, (name, span): (Name, Span), facts: Vec<Fact>) -> Result<(), ReadError> {
        if self.context.library.named(&self.qualified(&name).to_string()).is_some() {
            return Err(self.duplicate("fact", &name, &span));
        }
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

    fn duplicate(&self, kind: &str, name: &Name, span: &Span) -> ReadError {
        self.cursor.error(span, format!("the {kind} `{name}` is already declared in this theory"))
    }
}

impl Cursor<'_> {
    fn skip_markup(&mut self) -> Result<(), ReadError> {
        while keywords::is_markup(&self.peek().text) {
            self.next();
            self.text("text in a cartouche")?;
        }
        Ok(())
    }

    fn finish(&self) -> Result<(), ReadError> {
        if self.peek().kind == Kind::End { Ok(()) } else { Err(self.expected("the end of the text")) }
    }
}

impl Context {
    /// Reads commands that have no `theory … begin` and `end` around them, as if they stood here.
    pub fn extend(&self, source: &Source, budget: &Budget) -> Result<Theory, ReadError> {
        let mut commands = Commands::new(Cursor::new(source, budget)?, self.clone());
        commands.read()?;
        commands.cursor.finish()?;
        Ok(Theory { lemmas: commands.lemmas, context: commands.context })
    }
}
