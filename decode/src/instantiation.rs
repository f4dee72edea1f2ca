//! One use of a fact.

use planish_encode::{Matcher, Mode};
use planish_hol::{Error, Fact, Term, TypeSubst, Var};

/// Definition 4 of the paper, an *instantiation*. In its terms, a free variable with a generated name is a wildcard.
#[derive(Clone, Debug)]
pub struct Instantiation {
    /// The fact.
    pub fact: Fact,
    /// Its position in the problem; `None` for `ext` when the encoding added it.
    pub index: Option<usize>,
    /// A type for each of its type variables, in order. A generated type variable in it is left open.
    pub types: TypeSubst,
    /// A term for each of its variables, or `None` where the proof did not need the part that has it.
    pub terms: Vec<Option<Term>>,
    /// The Skolem term that each wildcard stands for. Its head is defined by choice. Other wildcards are open variables.
    pub witnesses: Vec<(Var, Term)>,
}

impl Instantiation {
    /// The instantiated fact, whose variables are the wildcards and the variables without a term.
    pub fn instance(&self) -> Result<Fact, Error> {
        self.fact.instantiate(&self.types, &self.terms)
    }

    /// Whether `other` has variables left, and is this instantiation with terms for some of its wildcards.
    ///
    /// An instantiation without variables is never subsumed, since a method may be able to use no other.
    pub fn subsumes(&self, other: &Self) -> bool {
        let is_ground = other.terms.iter().all(|term| term.as_ref().is_some_and(|term| !term.has_generated_vars()));
        if is_ground || self.index != other.index || self.types != other.types {
            return false;
        }
        let vars = self.terms.iter().flatten().flat_map(Term::free_vars);
        let wildcards: Vec<Var> = vars.filter(|var| var.name.is_generated()).collect();
        let mut matcher = Matcher::new(&wildcards, Mode::FirstOrder);
        self.terms.iter().zip(&other.terms).all(|pair| match pair {
            (Some(pattern), Some(term)) => matcher.extend(pattern, term).unwrap_or(false),
            (pattern, _) => pattern.is_none(),
        })
    }
}
