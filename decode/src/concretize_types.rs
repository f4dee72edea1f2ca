//! The third step of decoding: the terms get the types that the fact demands of them.

use planish_hol::{Error, TermSubst, Var};

use crate::Instantiation;
use crate::undo_encoding::{Bindings, Decoder};

/// `general` with `bindings` for the variables of its clause, under the type unifier of `decoder`.
///
/// As the paper stresses, one unifier must serve the whole instantiation, since its variables may share type variables.
pub(crate) fn concretize_types(
    decoder: &Decoder,
    mut general: Instantiation,
    bindings: &Bindings,
) -> Result<Instantiation, Error> {
    let (unifier, mut subst) = (&decoder.unifier, TermSubst::default());
    for (var, value) in &bindings.terms {
        subst.insert(Var::new(var.name.clone(), unifier.resolve(&var.ty)?), decoder.finish(value)?)?;
    }
    for slot in &mut general.terms {
        let Some(term) = slot else { continue };
        let term = unifier.resolve_term(&term.subst_types(&bindings.unknowns)?)?;
        let is_unused = term.as_var().is_some_and(|var| var.name.is_generated() && subst.get(var).is_none());
        *slot = if is_unused { None } else { Some(term.subst(&subst)?) };
    }
    let types = general.types.pairs().iter();
    let types = types.map(|(name, ty)| Ok((name.clone(), unifier.resolve(&bindings.unknowns.apply(ty))?)));
    Ok(Instantiation { types: types.collect::<Result<_, Error>>()?, ..general })
}
