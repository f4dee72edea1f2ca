//! TPTP: CNF, FOF, TF0, TX0 without tuples, TF1, TH0 and TH1.
//!
//! Each formula goes through `lexer` and `parser` into a `tree`, and through `elaborate` into a term. `print` writes
//! terms, problems and clauses.

pub mod derivation;
mod distinct;
mod elaborate;
mod goal;
mod lexer;
mod names;
mod numeral;
mod parser;
mod print;
mod reader;
mod symbols;
mod tree;

use planish_budget::Budget;
use planish_hol::{Problem, Term};
pub use print::{Notation, clauses};
pub use reader::read;

use planish_text::{Diagnostic, ReadError, Source};

/// The dialects, each of which can say all that the earlier ones can.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Dialect {
    /// CNF and FOF.
    Untyped,
    /// TF0 and TF1.
    Typed,
    /// TX0: formulas as terms. It is read like `Typed`.
    Extended,
    /// TH0 and TH1.
    #[default]
    Higher,
}

/// A problem that was read.
#[derive(Clone)]
pub struct Document {
    /// The facts, under unique names and without quotes, and the conjunction of the conjectures.
    pub problem: Problem,
    /// The name of the first conjecture.
    pub goal_name: Option<String>,
    /// What the user should know: the first place of each kind of ignored meaning, or that there are no formulas.
    pub warnings: Vec<Diagnostic>,
    /// A meaning that `problem` lacks, as a clause such as "arithmetic is uninterpreted". If there is one, a model of
    /// `problem` need not be a model of the text.
    pub ignored: Option<String>,
    /// How to print in the problem's dialect.
    pub notation: Notation,
    symbols: symbols::Symbols,
}

impl Document {
    /// Reads a term over the symbols of the problem, as [`Notation::term`] prints it.
    ///
    /// Each `_` becomes a variable with a generated name of its own. Its place must determine its type.
    pub fn parse_term(&self, text: &str) -> Result<Term, ReadError> {
        let (source, budget) = (Source::new("<term>", text), Budget::default());
        if text.len() > planish_text::text::MAX_BYTES {
            return Err(source.error(0..0, "the term is too long"));
        }
        let (mut state, mut tree) = (elaborate::State::new(self.symbols.clone()), tree::Tree::default());
        let mut lexer = lexer::Lexer::new(&source, &budget)?;
        parser::parse(&mut lexer, &mut tree, &mut state.symbols)?;
        lexer.expect(lexer::Token::End, "the end of the term")?;
        elaborate::Elaborator::new(&mut state, &tree, &source, &budget, self.notation.dialect())
            .printed_term(&self.notation)
    }
}

impl std::fmt::Debug for Document {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Document").field("problem", &self.problem).finish_non_exhaustive()
    }
}
