//! Theory headers, and the files that they import.

use std::path::PathBuf;
use std::sync::Arc;

use planish_budget::{Budget, deep};
use planish_core::Lemma;

use super::cursor::{Cursor, Span};
use super::{Commands, Part, Theory};
use crate::Context;
use crate::context::{Declaration, MAIN};
use planish_text::{Diagnostic, Loader, ReadError, Source};

/// The longest chain of imports.
const MAX_IMPORT_DEPTH: usize = 500;

/// Reads a theory and those that it imports. Nothing is proved.
///
/// What cannot be read is skipped, but for a header, an import, an unclosed comment or quotation, and a missing `end`.
pub fn read(source: &Source, loader: &dyn Loader, budget: &Budget) -> Result<Theory, ReadError> {
    let (files, reading, lemmas, unread) = Default::default();
    let mut imports = Imports { loader, budget, files, reading, lemmas, unread };
    let index = imports.read(source)?;
    let (mut lemmas, context) = (imports.lemmas, imports.files.swap_remove(index).context);
    for lemma in lemmas.iter_mut().filter(|lemma| lemma.imported) {
        lemma.fact.iter().for_each(|fact| lemma.name = context.library.name_of(fact));
    }
    Ok(Theory { lemmas, context, unread: imports.unread })
}

struct Imports<'a> {
    loader: &'a dyn Loader,
    budget: &'a Budget,
    /// The finished files, each after those that it imports.
    files: Vec<File>,
    /// The chain of imports that leads to the file being read.
    reading: Vec<PathBuf>,
    lemmas: Vec<Lemma>,
    unread: Vec<(Part, Diagnostic)>,
}

struct File {
    path: PathBuf,
    /// The positions of this file and of all that it imports, ascending.
    ancestors: Vec<usize>,
    declarations: Vec<Declaration>,
    context: Context,
}

impl Imports<'_> {
    /// Reads a file, and gives its position.
    fn read(&mut self, source: &Source) -> Result<usize, ReadError> {
        let mut cursor = Cursor::new(source, self.budget)?;
        cursor.skip_idle(None);
        cursor.expect("theory")?;
        let name: Arc<str> = cursor.word("the theory's name")?.0.into();
        let mut parents = Vec::new();
        self.reading.push(source.path.clone());
        cursor.expect("imports")?;
        while !cursor.accept("begin") {
            if cursor.at("keywords") || cursor.at("abbrevs") {
                return Err(cursor.unsupported("in a header,", &cursor.peek().span));
            }
            let (name, span) = cursor.word("a theory or `begin`")?;
            if name != MAIN {
                parents.push(self.import(&cursor, &name, &span)?);
            }
        }
        self.reading.pop();

        let (mut context, mut ancestors) = self.merge(&parents)?;
        context.library.theory = Some(name);
        let mut commands = Commands::new(cursor, context, !self.reading.is_empty());
        commands.read()?;
        commands.cursor.expect("end")?;
        commands.cursor.skip_idle(None);
        commands.cursor.finish()?;

        let Commands { context, declarations, lemmas, unread, .. } = commands;
        self.unread.extend(unread);
        self.lemmas.extend(lemmas.into_iter().map(|lemma| Lemma { imported: !self.reading.is_empty(), ..lemma }));
        ancestors.push(self.files.len());
        self.files.push(File { path: source.path.clone(), ancestors, declarations, context });
        Ok(self.files.len() - 1)
    }

    fn import(&mut self, cursor: &Cursor<'_>, name: &str, span: &Span) -> Result<usize, ReadError> {
        let refuse = |reason: &str| cursor.error(span, format!("cannot import `{name}`: {reason}"));
        let source = self.loader.load(&format!("{name}.thy"), &cursor.source.path);
        self.budget.check()?;
        let source = source.map_err(|reason| refuse(&reason))?;
        if self.reading.contains(&source.path) {
            return Err(refuse("the import is circular"));
        }
        if self.reading.len() > MAX_IMPORT_DEPTH {
            return Err(refuse(&format!("imports are nested more than {MAX_IMPORT_DEPTH} deep")));
        }
        let known = self.files.iter().position(|file| file.path == source.path);
        known.map_or_else(|| deep(|| self.read(&source)), Ok)
    }

    /// The context that has the declarations of all `parents`, and the files that these come from.
    fn merge(&self, parents: &[usize]) -> Result<(Context, Vec<usize>), ReadError> {
        let first = parents.first().map(|&first| &self.files[first]);
        let mut context = first.map_or_else(Context::main, |file| file.context.clone());
        // The signature spans all files, so that two that do not import each other still declare different things.
        if let Some(latest) = self.files.last() {
            context.library.signature = latest.context.library.signature.clone();
        }
        let mut ancestors: Vec<usize> = parents.iter().flat_map(|&at| &self.files[at].ancestors).copied().collect();
        ancestors.sort_unstable();
        ancestors.dedup();
        let included = first.map_or(&[][..], |file| &file.ancestors);
        for &index in ancestors.iter().filter(|index| included.binary_search(index).is_err()) {
            for declaration in &self.files[index].declarations {
                self.budget.charge(super::DECLARATION_BYTES)?;
                context.apply(&self.files[index].context.theory(), declaration);
            }
        }
        Ok((context, ancestors))
    }
}
