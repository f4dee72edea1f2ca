//! What a format must be able to print and read back, so that results and suggestions appear in the user's language.

use std::any::Any;
use std::panic::RefUnwindSafe;

use planish_budget::Budget;
use planish_hol::{Error, Fact, Term, Type, TypeSubst};
use planish_text::ReadError;
use serde::{Serialize, Serializer};

use crate::{Citation, Claim, Script};

/// The language of the input at one goal. A caller that knows the format can downcast it to that reader's own type.
pub trait Notation: Any + Send + Sync + RefUnwindSafe {
    /// A term. A free variable with a generated name is `_`.
    fn term(&self, term: &Term) -> String;

    /// A type.
    fn ty(&self, ty: &Type) -> String;

    /// What a fact states.
    fn statement(&self, fact: &Fact) -> String;

    /// The text of each of `terms` as the value of a variable of `fact`; `None` for no term or a bare wildcard.
    fn bindings(&self, fact: &Fact, terms: &[Option<Term>]) -> Vec<Option<String>>;

    /// `formula` as it stands after `have`.
    fn proposition(&self, formula: &Term) -> String;

    /// How to cite `fact`, if it has a name here.
    fn cite(&self, fact: &Fact) -> Option<Citation>;

    /// `cited` with `terms` for its first variables, as that text reads back; `None` if it does not.
    fn instantiate(&self, cited: &Citation, terms: &[Option<Term>]) -> Option<Citation>;

    /// What the text of the proof of `claim` reads back as.
    fn read_back(&self, claim: &Claim) -> Result<Script, ReadError>;

    /// This notation, with its texts cut short once `budget` has run out. Without `annotates`, it prints no types.
    fn limited(&self, budget: &Budget, annotates: bool) -> Box<dyn Notation>;
}

impl dyn Notation {
    /// What `print` makes with this notation, unless `budget` runs out on the way.
    pub fn within<T>(
        &self,
        budget: &Budget,
        annotates: bool,
        print: impl FnOnce(&Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let printed = print(&*self.limited(budget, annotates));
        budget.check_memory(0)?;
        printed
    }

    /// The instance of `fact`, here called `name`, as text. Type variables that were generated or left open are omitted.
    pub fn describe(
        &self,
        name: String,
        fact: &Fact,
        types: &TypeSubst,
        terms: &[Option<Term>],
        instance: &Fact,
    ) -> Instantiation {
        Instantiation {
            fact: name,
            bindings: self.named_bindings(fact, terms),
            types: self.named_types(types),
            statement: self.statement(instance),
        }
    }

    /// The type variables that `types` settles, with the texts of their types.
    pub fn named_types(&self, types: &TypeSubst) -> Vec<(String, String)> {
        let settled = types.pairs().iter().filter(|(name, ty)| !name.is_generated() && !ty.has_generated_vars());
        settled.map(|(name, ty)| (name.to_string(), self.ty(ty))).collect()
    }

    /// The variables of `fact` that have one of `terms`, with its text. A name that repeats gets primes.
    pub fn named_bindings(&self, fact: &Fact, terms: &[Option<Term>]) -> Vec<(String, String)> {
        let mut names: Vec<String> = Vec::new();
        for var in fact.variables() {
            let mut name = var.name.to_string();
            while names.contains(&name) {
                name.push('\'');
            }
            names.push(name);
        }
        names.into_iter().zip(self.bindings(fact, terms)).filter_map(|(name, text)| Some((name, text?))).collect()
    }
}

impl std::fmt::Debug for dyn Notation {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("Notation")
    }
}

/// One instance of a fact.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Instantiation {
    /// The name of the fact.
    pub fact: String,
    /// Variables and their terms, in the fact's order. `_` in a term stands for a witness that has no name.
    #[serde(serialize_with = "as_map")]
    pub bindings: Vec<(String, String)>,
    /// For TPTP, type variables and their types.
    #[serde(serialize_with = "as_map", skip_serializing_if = "Vec::is_empty")]
    pub types: Vec<(String, String)>,
    /// The instantiated fact.
    pub statement: String,
}

fn as_map<S: Serializer>(pairs: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}
