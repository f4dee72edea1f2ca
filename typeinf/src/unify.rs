//! Unification and matching of types.

use planish_budget::deep;
use planish_hol::{Error, MAX_TYPE_SIZE, Name, Term, TermKind, Type, TypeKind, TypeSubst};
use rustc_hash::FxHashMap;

/// A most general unifier under construction. Type variables with generated names are unknowns; all others are rigid.
#[derive(Clone, Debug, Default)]
pub struct Unifier {
    bindings: FxHashMap<Name, Type>,
    /// The sizes of the types that unification has walked, added up.
    pub(crate) work: usize,
    /// The sizes of those that it has copied into bindings.
    pub(crate) kept: usize,
}

impl Unifier {
    /// Whether no unknown is bound.
    pub fn is_empty(&self) -> bool {
        self.bindings.is_empty()
    }

    /// Makes the two types equal. After a failure, some bindings of the attempt may remain.
    pub fn unify(&mut self, expected: &Type, found: &Type) -> Result<(), Error> {
        if expected == found {
            return Ok(());
        }
        let (expected, found) = (self.resolve(expected)?, self.resolve(found)?);
        self.work += expected.size() + found.size();
        if self.unify_parts(&expected, &found)? { Ok(()) } else { Error::expect_type(&expected, &found) }
    }

    fn unify_parts(&mut self, a: &Type, b: &Type) -> Result<bool, Error> {
        let (a, b) = (self.shallow(a).clone(), self.shallow(b).clone());
        deep(|| match (a.kind(), b.kind()) {
            _ if a == b => Ok(true),
            (_, TypeKind::Var(name)) if name.is_generated() => self.bind(name, &a),
            (TypeKind::Var(name), _) if name.is_generated() => self.bind(name, &b),
            _ => a.zip(&b).map_or(Ok(false), |mut pairs| {
                pairs.try_fold(true, |so_far, (x, y)| Ok(so_far && self.unify_parts(x, y)?))
            }),
        })
    }

    fn bind(&mut self, name: &Name, ty: &Type) -> Result<bool, Error> {
        let ty = self.resolve(ty)?;
        self.work += ty.size();
        self.kept += if ty.has_generated_vars() { ty.size() } else { 1 };
        let acyclic = !any_unknown(&ty, &mut |unknown| unknown == name);
        if acyclic {
            self.bindings.insert(name.clone(), ty);
        }
        Ok(acyclic)
    }

    /// Unifies the types at corresponding places of two terms of one shape.
    pub fn unify_terms(&mut self, a: &Term, b: &Term) -> Result<(), Error> {
        a.descend(|| match (a.kind(), b.kind()) {
            _ if a.is(b) || !(a.has_generated_type_vars() || b.has_generated_type_vars()) => Ok(()),
            (TermKind::Const(_, xs), TermKind::Const(_, ys)) => {
                xs.iter().zip(ys).try_for_each(|(x, y)| self.unify(x, y))
            }
            (TermKind::App(f, x), TermKind::App(g, y)) => self.unify_terms(f, g).and_then(|()| self.unify_terms(x, y)),
            (TermKind::Abs(x, s), TermKind::Abs(y, t)) => {
                self.unify(&x.ty, &y.ty).and_then(|()| self.unify_terms(s, t))
            }
            _ => self.unify(a.ty(), b.ty()),
        })
    }

    /// `ty`, or what it is bound to if it is an unknown.
    pub fn shallow<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let TypeKind::Var(name) = ty.kind()
            && let Some(bound) = self.bindings.get(name)
        {
            ty = bound;
        }
        ty
    }

    /// `ty` with all bindings applied. Fails if that is larger than a term's type may be.
    pub fn resolve(&self, ty: &Type) -> Result<Type, Error> {
        if !ty.has_generated_vars() || self.is_empty() {
            return Ok(ty.clone());
        }
        let ty = self.shallow(ty);
        let resolved = deep(|| match ty.kind() {
            _ if !ty.has_generated_vars() => Ok(ty.clone()),
            TypeKind::Fun(a, b) => Ok::<_, Error>(Type::fun(self.resolve(a)?, self.resolve(b)?)),
            TypeKind::App(name, all) => {
                Ok(Type::app(name.clone(), all.iter().map(|ty| self.resolve(ty)).collect::<Result<Box<_>, _>>()?))
            }
            _ => Ok(ty.clone()),
        })?;
        if resolved.size() > MAX_TYPE_SIZE { Err(Error::TooLarge) } else { Ok(resolved) }
    }

    /// The bindings of those of `names` that are bound, as a substitution.
    pub fn restricted(&self, names: &[Name]) -> Result<TypeSubst, Error> {
        let bound = names.iter().filter(|name| self.bindings.contains_key(name));
        bound.map(|name| Ok((name.clone(), self.resolve(&Type::var(name.clone()))?))).collect()
    }

    /// `term` with all bindings applied.
    pub fn resolve_term(&self, term: &Term) -> Result<Term, Error> {
        if !term.has_generated_type_vars() || self.is_empty() {
            return Ok(term.clone());
        }
        term.subst_types(&self.restricted(&term.type_vars())?)
    }
}

/// Whether `test` holds of an unknown in `ty`. It is tried from the left, on each occurrence.
pub(crate) fn any_unknown(ty: &Type, test: &mut impl FnMut(&Name) -> bool) -> bool {
    ty.has_generated_vars()
        && match ty.kind() {
            TypeKind::Var(name) => test(name),
            _ => deep(|| ty.arguments().any(|ty| any_unknown(ty, test))),
        }
}

/// Extends `subst` so that it maps `pattern` to `ty`, binding only type variables with generated names.
pub fn match_type(pattern: &Type, ty: &Type, subst: &mut TypeSubst) -> bool {
    subst.match_type(pattern, ty, Type::has_generated_vars)
}
