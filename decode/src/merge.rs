//! The last step of decoding: instantiations of one fact are merged where they agree.

use planish_hol::{Error, Type, TypeSubst};
use planish_typeinf::Unifier;

use crate::Instantiation;

/// Adds `new` to the first instantiation that it can be merged with, or else to the end. Gives its position.
pub(crate) fn merge_into(all: &mut Vec<Instantiation>, new: Instantiation) -> Result<usize, Error> {
    let is_same_fact = |old: &Instantiation| old.fact.is(&new.fact) || (old.index, new.index) == (None, None);
    for (position, old) in all.iter_mut().enumerate().filter(|(_, old)| is_same_fact(old)) {
        if let Some(merged) = merge(old, &new)? {
            *old = merged;
            return Ok(position);
        }
    }
    all.push(new);
    Ok(all.len() - 1)
}

/// Definition 4 of the paper, *merging*: `old ∪ new`, if they agree up to α on the variables that both bind.
///
/// Types that the proof left open are unified first.
fn merge(old: &Instantiation, new: &Instantiation) -> Result<Option<Instantiation>, Error> {
    let mut unifier = Unifier::default();
    let mut types = old.types.pairs().iter().zip(new.types.pairs());
    if !types.all(|((_, a), (_, b))| unifier.unify(a, b).is_ok()) {
        return Ok(None);
    }
    let mut terms = Vec::new();
    for pair in old.terms.iter().zip(&new.terms) {
        if let (Some(a), Some(b)) = pair
            && (a.size() != b.size()
                || unifier.unify_terms(a, b).is_err()
                || unifier.resolve_term(a)? != unifier.resolve_term(b)?)
        {
            return Ok(None);
        }
        terms.push(pair.0.as_ref().or(pair.1.as_ref()));
    }
    let resolve = |(name, ty): &(_, Type)| Ok((planish_hol::Name::clone(name), unifier.resolve(ty)?));
    let types = old.types.pairs().iter().map(resolve).collect::<Result<TypeSubst, Error>>()?;
    let terms = terms
        .into_iter()
        .map(|term| term.map(|term| unifier.resolve_term(term)).transpose())
        .collect::<Result<_, _>>()?;
    Ok(Some(Instantiation { types, terms, ..old.clone() }))
}
