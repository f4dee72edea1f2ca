//! Constants, well-typed terms and substitution. Bound variables are de Bruijn indices, so `==` is α-equivalence.

use super::*;

/// A constant that is polymorphic in its parameters, which its type need not mention.
///
/// A definition is part of a constant's identity, so no table of definitions can go out of step.
#[derive(Clone, PartialEq, Eq)]
pub struct Constant(pub(super) Arc<Declaration>);

#[derive(PartialEq, Eq)]
pub(crate) struct Declaration {
    pub name: Name,
    pub builtin: Option<Builtin>,
    pub params: Box<[Name]>,
    pub ty: Type,
    pub definition: Option<Term>,
}

impl Constant {
    /// A constant that is not built in. It may mention no variable but its parameters.
    pub(crate) fn new(name: Name, params: Vec<Name>, ty: Type, definition: Option<Term>) -> Result<Self> {
        let ground = TypeSubst(params.iter().map(|param| (param.clone(), Type::BOOL)).collect());
        let body = definition.as_ref().map(|body| body.closed()?.subst_types(&ground)).transpose()?;
        if ground.apply(&ty).node().has_vars || body.is_some_and(|body| body.0.polymorphic || body.0.vars != 0) {
            return Err(Error::NotClosed(name.to_string()));
        }
        Ok(Self(Arc::new(Declaration { name, builtin: None, params: params.into(), ty, definition })))
    }

    pub(crate) fn declaration(&self) -> &Declaration {
        &self.0
    }
}

/// A free variable. Variables of one name and different types are different.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Var {
    /// Its name.
    pub name: Name,
    /// Its type.
    pub ty: Type,
}

impl Var {
    /// The variable as a term.
    pub fn term(&self) -> Term {
        Term::new(TermKind::Free(self.clone()), self.ty.clone())
    }

    pub(crate) fn bit(&self) -> u32 {
        1 << (self.name.key % 32)
    }
}

/// A well-typed term. Clones are cheap and share their parts.
#[derive(Clone, PartialEq, Eq)]
pub struct Term(pub(super) Arc<TermNode>);

/// The top of a [`Term`].
#[derive(Clone, Debug)]
pub enum TermKind {
    /// A free variable.
    Free(Var),
    /// The variable of the enclosing abstraction with this number, counting outwards from 0.
    Bound(usize),
    /// A constant, with a type for each of its parameters.
    Const(Constant, Box<[Type]>),
    /// A function and its argument.
    App(Term, Term),
    /// An abstraction. The variable's name is only a hint for printing; the body is [loose](Term::is_loose).
    Abs(Var, Term),
}

/// A simultaneous substitution of terms for free variables, each of the variable's type.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TermSubst(pub(crate) Vec<(Var, Term)>);

pub(crate) struct TermNode {
    pub kind: TermKind,
    pub ty: Type,
    pub summary: TermSummary,
    /// The union of the bits of the free variables.
    pub vars: u32,
    /// How many enclosing abstractions the term needs.
    pub loose: u16,
    pub polymorphic: bool,
}

impl Term {
    /// The caller has made sure that `kind` has the type `ty`.
    #[inline(always)]
    fn new(kind: TermKind, ty: Type) -> Self {
        let (vars, loose, polymorphic) = match &kind {
            TermKind::Free(var) => (var.bit(), 0, ty.node().has_vars),
            TermKind::Bound(index) => (0, *index as u16 + 1, ty.node().has_vars),
            TermKind::Const(_, types) => (0, 0, types.iter().any(|ty| ty.node().has_vars)),
            TermKind::App(Self(f), Self(x)) => (f.vars | x.vars, f.loose.max(x.loose), f.polymorphic | x.polymorphic),
            TermKind::Abs(_, Self(t)) => (t.vars, t.loose.saturating_sub(1), t.polymorphic | ty.node().has_vars),
        };
        Self(Arc::new(TermNode { summary: TermSummary::of(&kind, &ty), kind, ty, vars, loose, polymorphic }))
    }

    /// As `new`, within the limits on size and depth.
    #[inline(always)]
    fn limited(kind: TermKind, ty: Type) -> Result<Self> {
        let term = Self::new(kind, ty);
        check_limits(&term.0).map(|()| term)
    }

    /// `constant`, with `types` for its parameters.
    pub fn constant(constant: &Constant, types: impl Into<Box<[Type]>>) -> Result<Self> {
        let (Declaration { params, ty, .. }, types) = (&*constant.0, types.into());
        if types.len() != params.len() {
            return Err(Error::Arity { expected: params.len(), found: types.len() });
        }
        let ty = TypeSubst(params.iter().cloned().zip(types.iter().cloned()).collect()).apply(ty);
        Self::limited(TermKind::Const(constant.clone(), types), ty)
    }

    /// A bound variable, to be closed later by [`bind`](Self::bind).
    pub fn bound(index: usize, ty: Type) -> Result<Self> {
        if index < u16::MAX.into() { Self::limited(TermKind::Bound(index), ty) } else { Err(Error::TooLarge) }
    }

    /// `function argument`.
    pub fn app(function: Self, argument: Self) -> Result<Self> {
        expect_type(function.function_type()?.0, &argument.0.ty).and_then(|()| Self::join(function, argument))
    }

    /// The caller has made sure that `argument` has the type that `function` takes.
    fn join(function: Self, argument: Self) -> Result<Self> {
        let ty = function.function_type()?.1.clone();
        Self::limited(TermKind::App(function, argument), ty)
    }

    /// Binds the loose indices of `body`, 0 by the last of `binders`, each under `quantifier` if there is one.
    pub fn bind_all(quantifier: Option<Builtin>, binders: &[Var], body: Self) -> Result<Self> {
        body.check_bound(binders, 0)?;
        binders.iter().try_rfold(body, |body, var| match quantifier {
            Some(quantifier) => Self::binder(quantifier, Self::lambda(var.clone(), body)?),
            None => Self::lambda(var.clone(), body),
        })
    }

    /// The caller has made sure that index 0 has the type of `var` in `body`.
    fn lambda(var: Var, body: Self) -> Result<Self> {
        let ty = Type::fun(var.ty.clone(), body.0.ty.clone());
        Self::limited(TermKind::Abs(var, body), ty)
    }

    /// Checks that the indices from `depth` on have the types of `binders`, last first.
    fn check_bound(&self, binders: &[impl Borrow<Var>], depth: usize) -> Result<()> {
        let fits = |var: &Var| expect_type(&var.ty, &self.0.ty);
        self.descend(|| match &self.0.kind {
            _ if usize::from(self.0.loose) <= depth || binders.is_empty() => Ok(()),
            TermKind::Bound(index) => binders.iter().nth_back(index - depth).map(Borrow::borrow).map_or(Ok(()), fits),
            TermKind::App(f, x) => f.check_bound(binders, depth).and_then(|()| x.check_bound(binders, depth)),
            TermKind::Abs(_, body) => body.check_bound(binders, depth + 1),
            _ => Ok(()),
        })
    }

    /// The domain and range of this function.
    pub(crate) fn function_type(&self) -> Result<(&Type, &Type)> {
        match &self.0.ty.node().kind {
            TypeKind::Fun(domain, range) => Ok((domain, range)),
            _ => Err(Error::NotAFunction(self.0.ty.clone())),
        }
    }

    pub(crate) fn closed(&self) -> Result<&Self> {
        if self.0.loose > 0 { Err(Error::LooseBound) } else { Ok(self) }
    }

    pub(crate) fn node(&self) -> &TermNode {
        &self.0
    }

    /// The instance of this term under `subst`.
    pub fn subst_types(&self, subst: &TypeSubst) -> Result<Self> {
        let retyped = |var: &Var| Var { name: var.name.clone(), ty: subst.apply(&var.ty) };
        self.descend(|| match &self.0.kind {
            _ if !self.0.polymorphic || subst.0.is_empty() => Ok(self.clone()),
            TermKind::Free(var) => Ok(retyped(var).term()),
            TermKind::Bound(index) => Self::bound(*index, subst.apply(&self.0.ty)),
            TermKind::Const(c, types) => Self::constant(c, types.iter().map(|ty| subst.apply(ty)).collect::<Box<_>>()),
            TermKind::App(f, x) => Self::join(f.subst_types(subst)?, x.subst_types(subst)?),
            TermKind::Abs(var, body) => Self::lambda(retyped(var), body.subst_types(subst)?),
        })
    }

    /// The instance of this term under `subst`.
    pub fn subst(&self, subst: &TermSubst) -> Result<Self> {
        let bits = subst.0.iter().fold(0, |bits, (var, _)| bits | var.bit());
        self.rewrite(|part, _| match &part.0.kind {
            _ if part.0.vars & bits == 0 => Ok(Some(part.clone())),
            TermKind::Free(var) => subst.0.iter().find(|it| it.0 == *var).map(|it| it.1.closed().cloned()).transpose(),
            _ => Ok(None),
        })
    }

    /// `λvar. body`.
    pub fn abs(var: &Var, body: &Self) -> Result<Self> {
        Self::lambda(var.clone(), body.closed()?.abstracted(var)?)
    }

    /// This closed term with the loose index 0 in place of `var`.
    pub(super) fn abstracted(&self, var: &Var) -> Result<Self> {
        self.rewrite(|part, depth| match &part.0.kind {
            _ if part.0.vars & var.bit() == 0 => Ok(Some(part.clone())),
            TermKind::Free(found) if found == var => Self::bound(depth, var.ty.clone()).map(Some),
            _ => Ok(None),
        })
    }

    /// Replaces each outermost subterm for which `change`, given the number of binders around it, has a term.
    pub(crate) fn rewrite(&self, mut change: impl FnMut(&Self, usize) -> Result<Option<Self>>) -> Result<Self> {
        self.traverse(&mut SmallVec::new(), &mut change, &mut |_| Ok(None))
    }

    /// Offers each subterm to `before`; if that has no replacement, does the parts and offers the result to `after`.
    /// A replacement must fit its place, so the result is well typed whatever the two do.
    #[inline(always)]
    pub(crate) fn traverse<'a>(
        &'a self,
        binders: &mut SmallVec<[&'a Var; 8]>,
        before: &mut impl FnMut(&Self, usize) -> Result<Option<Self>>,
        after: &mut impl FnMut(&Self) -> Result<Option<Self>>,
    ) -> Result<Self> {
        if let Some(new) = before(self, binders.len())? {
            return self.replaced_by(new, binders);
        }
        let term = self.descend(|| match &self.0.kind {
            TermKind::App(f, x) => {
                let (g, y) = (f.traverse(binders, before, after)?, x.traverse(binders, before, after)?);
                if Arc::ptr_eq(&g.0, &f.0) && Arc::ptr_eq(&y.0, &x.0) { Ok(self.clone()) } else { Self::join(g, y) }
            }
            TermKind::Abs(var, body) => {
                binders.push(var);
                let new = body.traverse(binders, before, after)?;
                binders.pop();
                if Arc::ptr_eq(&new.0, &body.0) { Ok(self.clone()) } else { Self::lambda(var.clone(), new) }
            }
            _ => Ok(self.clone()),
        })?;
        after(&term)?.map_or(Ok(term), |new| self.replaced_by(new, binders))
    }

    #[inline(always)]
    fn replaced_by(&self, new: Self, binders: &[&Var]) -> Result<Self> {
        let fits = || expect_type(&self.0.ty, &new.0.ty).and_then(|()| new.check_bound(binders, 0));
        if Arc::ptr_eq(&new.0, &self.0) { Ok(new) } else { fits().map(|()| new) }
    }
}

impl PartialEq for TermNode {
    fn eq(&self, other: &Self) -> bool {
        let same = || match (&self.kind, &other.kind) {
            (TermKind::Free(a), TermKind::Free(b)) => a == b,
            (TermKind::Bound(i), TermKind::Bound(j)) => i == j && self.ty == other.ty,
            (TermKind::Const(c, s), TermKind::Const(d, t)) => (Arc::ptr_eq(&c.0, &d.0) || deep(|| c == d)) && s == t,
            (TermKind::App(f, x), TermKind::App(g, y)) => f.descend(|| f == g) && x.descend(|| x == y),
            (TermKind::Abs(x, s), TermKind::Abs(y, t)) => x.ty == y.ty && s.descend(|| s == t),
            _ => false,
        };
        self.summary.hash == other.summary.hash && same()
    }
}

impl Eq for TermNode {}
