//! Building substitutions, and binding and opening variables.
//!
//! A block of variables takes one pass, where taking them in turn would walk the term once for each.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use crate::{Error, Name, Term, TermKind, TermSubst, Type, TypeKind, TypeSubst, Var};

impl TypeSubst {
    /// Maps each name to the type at its position.
    pub fn zip(names: &[Name], types: &[Type]) -> Self {
        names.iter().cloned().zip(types.iter().cloned()).collect()
    }

    /// The type for `name`, if it is mapped.
    pub fn get(&self, name: &Name) -> Option<&Type> {
        self.0.iter().find(|(key, _)| key == name).map(|(_, ty)| ty)
    }

    /// Maps `name`, unless it is mapped already.
    pub fn insert(&mut self, name: Name, ty: Type) {
        if self.get(&name).is_none() {
            self.0.push((name, ty));
        }
    }

    /// The bindings, in the order in which they were made.
    pub fn pairs(&self) -> &[(Name, Type)] {
        &self.0
    }

    /// Extends this substitution so that it maps `pattern` to `ty`. After a failure, some new bindings may remain.
    ///
    /// `is_open` tells whether a type has a variable that may be bound, as [`Type::has_vars`] does.
    pub fn match_type(&mut self, pattern: &Type, ty: &Type, is_open: impl Fn(&Type) -> bool + Copy) -> bool {
        pattern.node().summary.descend(|| match pattern.kind() {
            _ if !is_open(pattern) => pattern == ty,
            TypeKind::Var(name) => {
                self.insert(name.clone(), ty.clone());
                self.get(name) == Some(ty)
            }
            _ => pattern.zip(ty).is_some_and(|mut pairs| pairs.all(|(part, ty)| self.match_type(part, ty, is_open))),
        })
    }
}

impl FromIterator<(Name, Type)> for TypeSubst {
    fn from_iter<I: IntoIterator<Item = (Name, Type)>>(pairs: I) -> Self {
        let mut subst = Self::default();
        pairs.into_iter().for_each(|(name, ty)| subst.insert(name, ty));
        subst
    }
}

impl Hash for TypeSubst {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl TermSubst {
    /// The substitution with these bindings.
    pub fn new(pairs: impl IntoIterator<Item = (Var, Term)>) -> Result<Self, Error> {
        let mut subst = Self::default();
        pairs.into_iter().try_for_each(|(var, term)| subst.insert(var, term))?;
        Ok(subst)
    }

    /// Maps `var`, unless it is mapped already.
    pub fn insert(&mut self, var: Var, term: Term) -> Result<(), Error> {
        Error::expect_type(&var.ty, term.closed()?.ty())?;
        if self.get(&var).is_none() {
            self.0.push((var, term));
        }
        Ok(())
    }

    /// The term for `var`, if it is mapped.
    pub fn get(&self, var: &Var) -> Option<&Term> {
        self.0.iter().find(|(key, _)| key == var).map(|(_, term)| term)
    }

    /// The bindings, in the order in which they were made.
    pub fn pairs(&self) -> &[(Var, Term)] {
        &self.0
    }
}

impl Term {
    /// The abstraction that binds index 0 of `body`, which must have the type of `binder` wherever it occurs.
    pub fn bind(binder: Var, body: Self) -> Result<Self, Error> {
        Self::bind_all(None, &[binder], body)
    }

    /// This closed term with loose indices in place of `vars`, 0 for the last, ready for [`bind_all`](Self::bind_all).
    pub fn indexed(&self, vars: &[Var]) -> Result<Self, Error> {
        let indices: FxHashMap<&Var, usize> = vars.iter().zip((0..vars.len()).rev()).collect();
        let bits = vars.iter().fold(0, |bits, var| bits | var.bit());
        self.closed()?.rewrite(|part, depth| match part.kind() {
            _ if part.node().vars & bits == 0 => Ok(Some(part.clone())),
            TermKind::Free(var) => indices.get(var).map(|at| Self::bound(at + depth, var.ty.clone())).transpose(),
            _ => Ok(None),
        })
    }

    /// `self argument`, contracted once if `self` is an abstraction.
    pub fn beta(&self, argument: &Self) -> Result<Self, Error> {
        let TermKind::Abs(var, body) = self.kind() else { return Self::app(self.clone(), argument.clone()) };
        Error::expect_type(&var.ty, argument.ty())?;
        body.map_loose(|index, depth, ty| match index {
            0 => argument.shifted(depth as isize),
            _ => Self::bound(depth + index - 1, ty.clone()),
        })
    }

    /// This closed formula with the closed `terms` for the variables of its first universal quantifiers.
    pub fn specialized(&self, terms: &[Self]) -> Result<Self, Error> {
        let (vars, body) = self.closed()?.universal_prefix(terms.len());
        if vars.len() < terms.len() {
            return Err(Error::Arity { expected: vars.len(), found: terms.len() });
        }
        vars.iter().zip(terms).try_for_each(|(var, term)| Error::expect_type(&var.ty, term.closed()?.ty()))?;
        body.map_loose(|index, _, _| terms.iter().nth_back(index).cloned().ok_or(Error::LooseBound))
    }

    /// Adds `by` to the loose indices.
    pub(crate) fn shifted(&self, by: isize) -> Result<Self, Error> {
        if by == 0 || !self.is_loose() {
            return Ok(self.clone());
        }
        self.map_loose(|index, depth, ty| Self::bound((depth + index).wrapping_add_signed(by), ty.clone()))
    }

    /// Replaces each loose variable by what `new` makes of its index outside this term, its depth in it, and its type.
    fn map_loose(&self, new: impl Fn(usize, usize, &Type) -> Result<Self, Error>) -> Result<Self, Error> {
        self.rewrite(|part, depth| match part.kind() {
            _ if part.looseness() <= depth => Ok(Some(part.clone())),
            TermKind::Bound(index) => new(index - depth, depth, part.ty()).map(Some),
            _ => Ok(None),
        })
    }
}
