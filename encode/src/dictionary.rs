//! What each first-order symbol, variable and clause stands for.

use planish_fol::{Literal, Symbol};
use planish_hol::{Error, Fact, Name, Term, Type, TypeSubst, Var};

use crate::{Derivation, Generated, Node, NodeId, Rule, Source};

/// What a first-order symbol stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    /// Equality, at any type.
    Equals,
    /// A constant or a fixed variable. Its first `typed` arguments are types for `params`, and the rest are terms.
    Head {
        /// The term, over `params`.
        term: Term,
        /// The type variables that each occurrence instantiates.
        params: Vec<Name>,
        /// All of `params`, or none if types are erased.
        typed: usize,
    },
    /// Application of the last argument but one to the last: at this function type, or at any. Others are types.
    Apply(Option<Type>),
    /// Its argument, a Boolean term, as an atom.
    Holds,
    /// Its argument, which has this type.
    Tag(Type),
    /// That the second argument has the type that the first encodes.
    Guard,
    /// The function type.
    FunctionType,
    /// A type constructor.
    TypeConstructor(Name),
    /// `bool`, or one of the goal's type variables.
    Type(Type),
}

/// What a variable of a clause stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Variable {
    /// A term variable.
    Term(Var),
    /// A type variable.
    Type(Name),
}

/// Why a clause holds.
#[derive(Clone, Debug)]
pub enum ClauseOrigin {
    /// Its first literals encode these atoms, which are the leaves of this derivation. Any others are guards.
    Derived(Vec<Term>, Derivation),
    /// It is a typing axiom, or links the symbols of two arities; decoded, it is an equation `t = t`.
    Trivial,
}

/// A first-order clause, and what it stands for.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The literals.
    pub literals: Vec<Literal>,
    /// The variables, by number.
    pub variables: Vec<Variable>,
    /// The sort of each variable.
    pub sorts: Vec<u32>,
    /// Why it holds.
    pub origin: ClauseOrigin,
    /// Whether it comes from the goal or its hypotheses.
    pub goal: bool,
    /// From 0 for the most relevant fact to 1 for the least.
    pub relevance: f32,
}

/// The fact behind a clause.
pub struct FactUse<'a> {
    /// The fact.
    pub fact: &'a Fact,
    /// Its position in the problem; `None` for `ext` when the encoding added it.
    pub index: Option<usize>,
    /// The instance of its canonical types.
    pub types: &'a TypeSubst,
    /// The terms for its first variables, over the variables of the clause.
    pub terms: Vec<Term>,
}

/// Everything that undoes an encoding.
pub struct Dictionary {
    /// The meaning and the result sort of each symbol, by its index.
    pub symbols: Vec<(Meaning, u32)>,
    /// The generated constants.
    pub generated: Generated,
    pub(crate) nodes: Vec<Node>,
}

impl Dictionary {
    /// What `symbol` stands for.
    pub fn meaning(&self, symbol: Symbol) -> &Meaning {
        &self.symbols[symbol.index()].0
    }

    /// A node of a derivation.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    /// How `derivation` uses a fact, if it starts from one.
    pub fn fact_use<'a>(&self, derivation: &'a Derivation) -> Result<Option<FactUse<'a>>, Error> {
        match &*derivation.source {
            Source::Fact { fact, index, types } => {
                Ok(Some(FactUse { fact, index: *index, types, terms: self.outer_terms(derivation, fact.arity()) }))
            }
            Source::Instance { parent, subst, .. } => {
                let Some(used) = self.fact_use(parent)? else { return Ok(None) };
                let terms = used.terms.iter().map(|term| term.subst(subst)).collect::<Result<_, _>>()?;
                Ok(Some(FactUse { terms, ..used }))
            }
            _ => Ok(None),
        }
    }

    /// The terms that `derivation` puts for the outermost quantifiers of its root, up to `count` of them.
    fn outer_terms(&self, derivation: &Derivation, count: usize) -> Vec<Term> {
        let (mut terms, mut id, mut choices) = (Vec::new(), derivation.root, derivation.choices.iter());
        while terms.len() < count
            && let Some(ways) = &self.node(id).ways
            && let Some(way) = ways.get(if ways.len() > 1 { choices.next().map_or(0, |&way| way.into()) } else { 0 })
            && let Rule::Instance(term) = &way.rule
        {
            terms.push(term.clone());
            id = way.children[0];
        }
        terms
    }
}
