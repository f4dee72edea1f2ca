//! The first step of decoding: only clauses of facts count, and only the variables that a user can instantiate.

use planish_encode::{Derivation, Dictionary, Rule, Source, canonical_types};
use planish_hol::Error;

use crate::Instantiation;

/// The fact behind `derivation`, if there is one, with its variables in terms of the variables of the clause.
///
/// This is the paper's filter: clauses of the goal, and variables of inner quantifiers, are left out.
pub(crate) fn fact_variables(dictionary: &Dictionary, derivation: &Derivation) -> Result<Option<Instantiation>, Error> {
    match &*derivation.source {
        Source::Fact { fact, index, types } => {
            let outermost = dictionary.first_ways(derivation).map_while(|way| match &way.rule {
                Rule::Instance(term) => Some(Some(term.clone())),
                _ => None,
            });
            let terms = outermost.chain(std::iter::repeat(None)).take(fact.arity()).collect();
            let types =
                canonical_types(fact).pairs().iter().map(|(name, ty)| (name.clone(), types.apply(ty))).collect();
            Ok(Some(Instantiation { fact: fact.clone(), index: *index, types, terms, witnesses: Vec::new() }))
        }
        Source::Instance { parent, subst, .. } => {
            let mut general = fact_variables(dictionary, parent)?;
            for term in general.iter_mut().flat_map(|general| general.terms.iter_mut().flatten()) {
                *term = term.subst(subst)?;
            }
            Ok(general)
        }
        _ => Ok(None),
    }
}
