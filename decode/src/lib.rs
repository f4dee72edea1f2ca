//! Decodes first-order terms as typed higher-order ones, and substitutions as instantiations of facts.
//!
//! [`instantiations`] is the paper's *translation procedure*. Each of its steps is a function in a file of that name.

mod concretize_types;
mod fact_variables;
mod fill_with_undefined;
mod instantiation;
mod merge;
mod orient;
mod replace_skolems;
mod thesis;
mod undo_encoding;
mod unfold_combinators;

use planish_budget::Budget;
use planish_encode::{ClauseOrigin, Encoding, Generated};
use planish_fol::Subst;
use planish_hol::{Error, Term};

use self::concretize_types::concretize_types;
use self::fact_variables::fact_variables;
use self::fill_with_undefined::fill_with_undefined;
pub use self::instantiation::Instantiation;
use self::merge::merge_into;
pub use self::orient::orient_like_goal;
use self::replace_skolems::replace_skolems;
pub use self::thesis::{Part, Thesis};
use self::undo_encoding::undo_encoding;
pub use self::undo_encoding::{Decoder, Untyped};
use self::unfold_combinators::unfold_combinators;

/// The merged instantiations for `instances`, which pair the position of a clause with a substitution.
///
/// A variable that the proof left open becomes `undefined`, or a wildcard if `undefined` is false.
/// They come in the order of the problem's facts.
pub fn instantiations(
    encoding: &Encoding,
    instances: &[(usize, Subst)],
    undefined: bool,
    budget: &Budget,
) -> Result<Vec<Instantiation>, Error> {
    let (generated, mut wildcards) = (&encoding.dictionary.generated, Vec::new());
    let (mut all, _) = decode_and_merge(encoding, instances, budget, |term| {
        let term = unfold_combinators(term, generated)?;
        let term = if undefined { fill_with_undefined(&term)? } else { term };
        replace_skolems(&term, generated, &mut wildcards)
    })?;
    for found in &mut all {
        // Merging may have changed the type of a wildcard, so it is known by its name.
        let names: Vec<_> = found.terms.iter().flatten().flat_map(Term::free_vars).map(|var| var.name).collect();
        found.witnesses = wildcards.iter().filter(|(var, _)| names.contains(&var.name)).cloned().collect();
    }
    all.sort_by_key(|instantiation| instantiation.index.unwrap_or(usize::MAX));
    Ok(all)
}

/// The merged instantiations with their Skolem terms, and for each of `instances` the position of the one that has it.
pub fn exact_instantiations(
    encoding: &Encoding,
    instances: &[(usize, Subst)],
    budget: &Budget,
) -> Result<(Vec<Instantiation>, Vec<Option<usize>>), Error> {
    decode_and_merge(encoding, instances, budget, |term| readable(term, &encoding.dictionary.generated))
}

/// `term` without combinators and open variables. Its Skolem terms stay.
pub fn readable(term: &Term, generated: &Generated) -> Result<Term, Error> {
    fill_with_undefined(&unfold_combinators(term, generated)?)
}

/// Each decoded term goes through `finish` before its instantiation is merged.
fn decode_and_merge(
    encoding: &Encoding,
    instances: &[(usize, Subst)],
    budget: &Budget,
    mut finish: impl FnMut(&Term) -> Result<Term, Error>,
) -> Result<(Vec<Instantiation>, Vec<Option<usize>>), Error> {
    let (mut decoder, mut all) = (Decoder::new(&encoding.bank, &encoding.dictionary), Vec::new());
    let position = |(clause, subst): &(usize, Subst)| {
        budget.check()?;
        let clause = encoding.clauses.get(*clause).ok_or(Error::rule("decode", "there is no such clause"))?;
        let ClauseOrigin::Derived(_, derivation) = &clause.origin else { return Ok(None) };
        let Some(general) = fact_variables(&encoding.dictionary, derivation)? else { return Ok(None) };
        let bindings = undo_encoding(&mut decoder, clause, subst, &general.types)?;
        let mut found = concretize_types(&decoder, general, &bindings)?;
        for term in found.terms.iter_mut().flatten() {
            *term = finish(term)?;
        }
        merge_into(&mut all, found).map(Some)
    };
    let positions = instances.iter().map(position).collect::<Result<_, _>>()?;
    Ok((all, positions))
}
