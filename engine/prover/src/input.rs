//! What the prover is given.

use planish_fol::Literal;

/// Clauses, with hints about where they and their symbols came from.
#[derive(Clone, Debug, Default)]
pub struct Input {
    /// By [`Symbol::index`](planish_fol::Symbol::index). Symbols beyond the end are plain and of sort 0.
    pub symbols: Vec<SymbolHint>,
    /// The clauses to refute.
    pub clauses: Vec<InputClause>,
}

impl Input {
    pub(crate) fn hint(&self, symbol: usize) -> SymbolHint {
        self.symbols.get(symbol).copied().unwrap_or_default()
    }
}

/// What is known about a symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SymbolHint {
    /// The sort of its result. A variable is only ever bound to a term of its own sort.
    pub sort: u32,
    /// What the symbol stands for.
    pub role: Role,
}

/// What a symbol stands for. This guides the search and does not affect what is provable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// A symbol of the problem itself, or the name of a subformula.
    #[default]
    Plain,
    /// A Skolem function.
    Skolem,
    /// A lifted λ or a combinator. It is high in the precedence, so that its defining equation tends to unfold it.
    Lambda,
    /// Explicit application.
    Apply,
    /// The predicate that says that a Boolean term holds.
    Predicator,
    /// A type constructor in a type argument.
    Type,
    /// A type guard, type tag or class predicate.
    Guard,
}

/// One clause to refute.
#[derive(Clone, Debug, Default)]
pub struct InputClause {
    /// The disjuncts.
    pub literals: Vec<Literal>,
    /// The sort of each variable; variables are numbered from 0. Those beyond the end have sort 0.
    pub sorts: Vec<u32>,
    /// Whether the clause comes from the negated goal or its hypotheses.
    pub goal: bool,
    /// From 0 for the most relevant fact to 1 for the least.
    pub relevance: f32,
}
