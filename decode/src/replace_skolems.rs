//! The sixth step of decoding: Skolem terms, which a user cannot write, become wildcards.

use planish_encode::Generated;
use planish_hol::{Error, Name, Term, Var};

/// Wildcards are numbered from here, above the variables of every proof.
const FIRST_WILDCARD: u64 = 1 << 40;

/// Replaces each Skolem term by a wildcard. As in the paper its arguments go with it, since an instance may need fewer.
///
/// `wildcards` has those made so far, so that a Skolem term has the same one in every fact.
pub(crate) fn replace_skolems(
    term: &Term,
    generated: &Generated,
    wildcards: &mut Vec<(Var, Term)>,
) -> Result<Term, Error> {
    term.replace(&mut |part| {
        if !generated.is_skolem_term(part) {
            return Ok(None);
        }
        let number = wildcards.iter().position(|(_, known)| known == part).unwrap_or(wildcards.len());
        let wildcard = Var::new(Name::generated(FIRST_WILDCARD + number as u64), part.ty().clone());
        wildcards.extend((number == wildcards.len()).then(|| (wildcard.clone(), part.clone())));
        Ok(Some(wildcard.term()))
    })
}
