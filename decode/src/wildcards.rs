//! Removes what only the encoding knows from a decoded term: Skolem terms and open variables.

use planish_encode::{Generated, Purpose};
use planish_hol::{Builtin, Error, Name, Term, TermKind, Var};

/// Wildcards are numbered from here, above the variables of every proof.
const FIRST_WILDCARD: u64 = 1 << 40;

/// The Skolem terms met so far. Each has one wildcard, whichever fact it occurs in.
#[derive(Default)]
pub(crate) struct Wildcards {
    pub witnesses: Vec<(Var, Term)>,
}

impl Wildcards {
    /// Replaces each Skolem term by its wildcard. Its arguments go with it, since an instance may need fewer.
    pub(crate) fn replace_skolems(&mut self, term: &Term, generated: &Generated) -> Result<Term, Error> {
        term.replace(&mut |part| {
            let is_witness = generated.purpose(part) == Some(Purpose::Skolem)
                && !part.is_loose()
                && generated.arity(part).is_some_and(|arity| part.spine().1.len() <= arity);
            Ok(is_witness.then(|| self.wildcard(part).term()))
        })
    }

    fn wildcard(&mut self, witness: &Term) -> Var {
        if let Some((var, _)) = self.witnesses.iter().find(|(_, known)| known == witness) {
            return var.clone();
        }
        let var = Var::new(Name::generated(FIRST_WILDCARD + self.witnesses.len() as u64), witness.ty().clone());
        self.witnesses.push((var.clone(), witness.clone()));
        var
    }
}

/// `term` with the encoding's abbreviations unfolded, and `undefined` for each variable that the proof left open.
pub fn plain(term: &Term, generated: &Generated) -> Result<Term, Error> {
    generated.unfold(term)?.replace(&mut |part| match part.kind() {
        _ if !part.has_generated_vars() => Ok(Some(part.clone())),
        TermKind::Free(var) => Builtin::Undefined.at(&var.ty).map(Some),
        _ => Ok(None),
    })
}
