//! Substitution, abstraction and free variables.

use planish_budget::deep;
use smallvec::SmallVec;

use crate::{Error, Name, Term, TermKind, Type, TypeKind, Var};

/// A simultaneous substitution of types for type variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TypeSubst(SmallVec<[(Name, Type); 2]>);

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

    /// The instance of `ty`.
    pub fn apply(&self, ty: &Type) -> Type {
        match ty.kind() {
            TypeKind::Var(name) => self.get(name).unwrap_or(ty).clone(),
            _ if !ty.has_vars() || self.0.is_empty() => ty.clone(),
            TypeKind::Fun(a, b) => deep(|| Type::fun(self.apply(a), self.apply(b))),
            TypeKind::App(name, all) => {
                deep(|| Type::app(name.clone(), all.iter().map(|ty| self.apply(ty)).collect::<Box<_>>()))
            }
            TypeKind::Bool => Type::BOOL,
        }
    }
}

impl FromIterator<(Name, Type)> for TypeSubst {
    fn from_iter<I: IntoIterator<Item = (Name, Type)>>(pairs: I) -> Self {
        let mut subst = Self::default();
        pairs.into_iter().for_each(|(name, ty)| subst.insert(name, ty));
        subst
    }
}

/// A simultaneous substitution of terms for free variables, each of the variable's type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TermSubst {
    pairs: Vec<(Var, Term)>,
    bits: u32,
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
            self.bits |= var.bit();
            self.pairs.push((var, term));
        }
        Ok(())
    }

    /// The term for `var`, if it is mapped.
    pub fn get(&self, var: &Var) -> Option<&Term> {
        self.pairs.iter().find(|(key, _)| key == var).map(|(_, term)| term)
    }

    /// The bindings, in the order in which they were made.
    pub fn pairs(&self) -> &[(Var, Term)] {
        &self.pairs
    }
}

impl Term {
    /// `λvar. body`.
    pub fn abs(var: &Var, body: &Self) -> Result<Self, Error> {
        Self::bind_unchecked(var.clone(), body.closed()?.abstracted(var, 0)?)
    }

    /// The instance of this term under `subst`.
    pub fn subst(&self, subst: &TermSubst) -> Result<Self, Error> {
        match self.kind() {
            _ if !self.may_contain(subst.bits) => Ok(self.clone()),
            TermKind::Free(var) => Ok(subst.get(var).unwrap_or(self).clone()),
            _ => self.map_parts(|part, _| part.subst(subst)),
        }
    }

    /// The instance of this term under `subst`.
    pub fn subst_types(&self, subst: &TypeSubst) -> Result<Self, Error> {
        let retyped = |var: &Var| Var::new(var.name.clone(), subst.apply(&var.ty));
        match self.kind() {
            _ if !self.has_type_vars() || subst.0.is_empty() => Ok(self.clone()),
            TermKind::Free(var) => Ok(retyped(var).term()),
            TermKind::Bound(index) => Self::bound(*index, subst.apply(self.ty())),
            TermKind::Const(c, types) => Self::constant(c, types.iter().map(|ty| subst.apply(ty)).collect::<Box<_>>()),
            TermKind::App(..) => self.map_parts(|part, _| part.subst_types(subst)),
            TermKind::Abs(var, body) => Self::bind_unchecked(retyped(var), self.descend(|| body.subst_types(subst))?),
        }
    }

    /// `self argument`, contracted once if `self` is an abstraction.
    pub fn beta(&self, argument: &Self) -> Result<Self, Error> {
        match self.kind() {
            TermKind::Abs(var, body) => {
                Error::expect_type(&var.ty, argument.ty()).and_then(|()| body.filled(argument, 0))
            }
            _ => Self::app(self.clone(), argument.clone()),
        }
    }

    /// Whether `var` occurs free.
    pub fn contains(&self, var: &Var) -> bool {
        self.may_contain(var.bit())
            && match self.kind() {
                TermKind::Free(found) => found == var,
                TermKind::App(f, x) => self.descend(|| f.contains(var) || x.contains(var)),
                TermKind::Abs(_, body) => self.descend(|| body.contains(var)),
                _ => false,
            }
    }

    /// Adds the type variables that `found` lacks, in order of first occurrence.
    pub fn collect_type_vars(&self, found: &mut Vec<Name>) {
        match self.kind() {
            _ if !self.has_type_vars() => {}
            TermKind::Free(_) | TermKind::Bound(_) => self.ty().collect_vars(found),
            TermKind::Const(_, types) => types.iter().for_each(|ty| ty.collect_vars(found)),
            TermKind::App(f, x) => self.descend(|| [f, x].iter().for_each(|part| part.collect_type_vars(found))),
            TermKind::Abs(var, body) => {
                var.ty.collect_vars(found);
                self.descend(|| body.collect_type_vars(found));
            }
        }
    }

    pub(crate) fn closed(&self) -> Result<&Self, Error> {
        if self.is_loose() { Err(Error::LooseBound) } else { Ok(self) }
    }

    /// Replaces each direct part, which `map` gets with the number of binders entered, by a term of the same type.
    pub(crate) fn map_parts(&self, mut map: impl FnMut(&Self, usize) -> Result<Self, Error>) -> Result<Self, Error> {
        self.descend(|| match self.kind() {
            TermKind::App(f, x) => {
                let (g, y) = (map(f, 0)?, map(x, 0)?);
                if g.is(f) && y.is(x) { Ok(self.clone()) } else { Self::app_unchecked(g, y) }
            }
            TermKind::Abs(var, body) => {
                let new = map(body, 1)?;
                if new.is(body) { Ok(self.clone()) } else { Self::bind_unchecked(var.clone(), new) }
            }
            _ => Ok(self.clone()),
        })
    }

    fn abstracted(&self, var: &Var, index: usize) -> Result<Self, Error> {
        match self.kind() {
            _ if !self.may_contain(var.bit()) => Ok(self.clone()),
            TermKind::Free(found) if found == var => Self::bound(index, var.ty.clone()),
            _ => self.map_parts(|part, entered| part.abstracted(var, index + entered)),
        }
    }

    /// Puts `argument` for `index`, whose binder goes away.
    fn filled(&self, argument: &Self, index: usize) -> Result<Self, Error> {
        match self.kind() {
            _ if self.looseness() <= index => Ok(self.clone()),
            TermKind::Bound(found) if *found == index => argument.shifted(index as isize, 0),
            TermKind::Bound(found) => Self::bound(found - 1, self.ty().clone()),
            _ => self.map_parts(|part, entered| part.filled(argument, index + entered)),
        }
    }

    /// Adds `by` to the loose indices from `first` on.
    pub(crate) fn shifted(&self, by: isize, first: usize) -> Result<Self, Error> {
        match self.kind() {
            _ if self.looseness() <= first || by == 0 => Ok(self.clone()),
            TermKind::Bound(index) => Self::bound(index.wrapping_add_signed(by), self.ty().clone()),
            _ => self.map_parts(|part, entered| part.shifted(by, first + entered)),
        }
    }
}
