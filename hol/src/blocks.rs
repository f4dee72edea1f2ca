//! Binding and opening many variables in one pass, where taking them in turn would walk the term once for each.

use rustc_hash::FxHashMap;

use crate::{Builtin, Error, Form, Term, TermKind, Var};

impl Term {
    /// Binds the loose indices of `body`, 0 by the last of `binders`, each under `quantifier` if there is one.
    pub fn bind_all(quantifier: Option<Builtin>, binders: &[Var], body: Self) -> Result<Self, Error> {
        body.check_all_bound(binders, 0)?;
        binders.iter().try_rfold(body, |body, var| {
            let function = Self::bind_unchecked(var.clone(), body)?;
            match quantifier {
                Some(quantifier) => Self::binder(quantifier, function),
                None => Ok(function),
            }
        })
    }

    fn check_all_bound(&self, binders: &[Var], depth: usize) -> Result<(), Error> {
        self.descend(|| match self.kind() {
            _ if self.looseness() <= depth => Ok(()),
            TermKind::Bound(index) => {
                binders.iter().nth_back(index - depth).map_or(Ok(()), |var| Error::expect_type(&var.ty, self.ty()))
            }
            TermKind::App(f, x) => f.check_all_bound(binders, depth).and_then(|()| x.check_all_bound(binders, depth)),
            TermKind::Abs(_, body) => body.check_all_bound(binders, depth + 1),
            _ => Ok(()),
        })
    }

    /// This closed term with loose indices in place of `vars`, 0 for the last, ready for [`bind_all`](Self::bind_all).
    pub fn indexed(&self, vars: &[Var]) -> Result<Self, Error> {
        let indices = vars.iter().zip((0..vars.len()).rev()).collect();
        self.closed()?.indexed_under(&indices, vars.iter().fold(0, |bits, var| bits | var.bit()), 0)
    }

    fn indexed_under(&self, indices: &FxHashMap<&Var, usize>, bits: u32, depth: usize) -> Result<Self, Error> {
        match self.kind() {
            _ if !self.may_contain(bits) => Ok(self.clone()),
            TermKind::Free(var) => {
                indices.get(var).map_or(Ok(self.clone()), |at| Self::bound(at + depth, var.ty.clone()))
            }
            _ => self.map_parts(|part, entered| part.indexed_under(indices, bits, depth + entered)),
        }
    }

    /// The variables of the first universal quantifiers, at most `most`, and the loose formula under them.
    pub fn universal_prefix(&self, most: usize) -> (Vec<&Var>, &Self) {
        let (mut found, mut formula) = (Vec::new(), self);
        while found.len() < most
            && let Form::Forall(predicate) = formula.form()
            && let TermKind::Abs(var, body) = predicate.kind()
        {
            found.push(var);
            formula = body;
        }
        (found, formula)
    }

    /// This closed formula with the closed `terms` for the variables of its first universal quantifiers.
    pub fn specialized(&self, terms: &[Self]) -> Result<Self, Error> {
        let (vars, body) = self.closed()?.universal_prefix(terms.len());
        if vars.len() < terms.len() {
            return Err(Error::Arity { expected: vars.len(), found: terms.len() });
        }
        vars.iter().zip(terms).try_for_each(|(var, term)| Error::expect_type(&var.ty, term.closed()?.ty()))?;
        body.filled_with(terms, 0)
    }

    fn filled_with(&self, terms: &[Self], depth: usize) -> Result<Self, Error> {
        match self.kind() {
            _ if self.looseness() <= depth => Ok(self.clone()),
            TermKind::Bound(index) => terms.iter().nth_back(index - depth).cloned().ok_or(Error::LooseBound),
            _ => self.map_parts(|part, entered| part.filled_with(terms, depth + entered)),
        }
    }
}
