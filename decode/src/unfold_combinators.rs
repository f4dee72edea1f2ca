//! The fourth step of decoding: λs come back.

use planish_encode::Generated;
use planish_hol::{Error, Term};

/// Replaces SKBCI combinators and lifted λs by their definitions and βη-reduces, as in the paper: `K 0 1` becomes `0`.
///
/// Names of subformulas and proxies of connectives go the same way.
pub(crate) fn unfold_combinators(term: &Term, generated: &Generated) -> Result<Term, Error> {
    generated.unfold(term)
}
