//! The fifth step of decoding: a variable for which any term would do gets one.

use planish_hol::{Builtin, Error, Term, TermKind};

/// Puts `undefined` for each variable that the proof left open, as the paper's `metis_instantiate_undefined` does.
pub(crate) fn fill_with_undefined(term: &Term) -> Result<Term, Error> {
    term.replace(&mut |part| match part.kind() {
        _ if !part.has_generated_vars() => Ok(Some(part.clone())),
        TermKind::Free(var) => Builtin::Undefined.at(&var.ty).map(Some),
        _ => Ok(None),
    })
}
