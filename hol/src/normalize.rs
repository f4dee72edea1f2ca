//! βη-normal forms, and walks over terms.

use crate::{Error, Term, TermKind, Var};

/// How many nodes normalizing may make, beyond four for each of the term.
const MAX_GROWTH: usize = 200_000;

impl Term {
    /// The βη-normal form. Fails with [`Error::TooLarge`] if reaching it takes more than a bounded amount of work.
    pub fn beta_eta(&self) -> Result<Self, Error> {
        self.bounded_normal_form(true)
    }

    /// The β-normal form, with the same limit.
    pub fn beta_normal(&self) -> Result<Self, Error> {
        self.bounded_normal_form(false)
    }

    /// No budget can stop this, and sharing lets little work make a tree that every later walk would be slow on.
    fn bounded_normal_form(&self, eta: bool) -> Result<Self, Error> {
        let most = MAX_GROWTH + 4 * self.size();
        let term = self.normalized(eta, &mut { most })?;
        if term.size() > most { Err(Error::TooLarge) } else { Ok(term) }
    }

    fn normalized(&self, eta: bool, fuel: &mut usize) -> Result<Self, Error> {
        if !(self.has_beta_redex() || eta && self.may_have_redex()) {
            return Ok(self.clone());
        }
        *fuel = fuel.checked_sub(1).ok_or(Error::TooLarge)?;
        let term = self.map_parts(|part, _| part.normalized(eta, fuel))?;
        match term.kind() {
            TermKind::App(f, x) if matches!(f.kind(), TermKind::Abs(..)) => {
                let copied = f.size() + if x.is_loose() { x.size() } else { 0 };
                *fuel = fuel.checked_sub(copied).ok_or(Error::TooLarge)?;
                planish_budget::deep(|| f.beta(x)?.normalized(eta, fuel))
            }
            _ if eta => Ok(term.eta_contracted()?.unwrap_or(term)),
            _ => Ok(term),
        }
    }

    /// `f`, if this is `λx. f x` and `x` is not in `f`.
    pub fn eta_contracted(&self) -> Result<Option<Self>, Error> {
        if let TermKind::Abs(_, body) = self.kind()
            && let TermKind::App(f, last) = body.kind()
            && matches!(last.kind(), TermKind::Bound(0))
            && !f.uses_bound(0)
        {
            return f.shifted(-1, 0).map(Some);
        }
        Ok(None)
    }

    /// This function as an abstraction: itself if it is one, and otherwise `λx. self x`.
    pub fn eta_expanded(&self) -> Result<Self, Error> {
        if matches!(self.kind(), TermKind::Abs(..)) {
            return Ok(self.clone());
        }
        let ty = self.domain()?;
        Self::bind_unchecked(Var::new("x", ty.clone()), Self::app(self.shifted(1, 0)?, Self::bound(0, ty.clone())?)?)
    }

    /// Whether the loose bound variable `index` occurs.
    pub fn uses_bound(&self, index: usize) -> bool {
        self.looseness() > index
            && match self.kind() {
                TermKind::Bound(found) => *found == index,
                TermKind::App(f, x) => self.descend(|| f.uses_bound(index) || x.uses_bound(index)),
                TermKind::Abs(_, body) => self.descend(|| body.uses_bound(index + 1)),
                _ => false,
            }
    }

    /// Calls `enter` on each subterm from the top and the left, and skips its parts if that returns `false`.
    pub fn visit<'a>(&'a self, enter: &mut impl FnMut(&'a Self) -> bool) {
        if enter(self) {
            self.descend(|| match self.kind() {
                TermKind::App(f, x) => {
                    f.visit(enter);
                    x.visit(enter);
                }
                TermKind::Abs(_, body) => body.visit(enter),
                _ => {}
            });
        }
    }

    /// Whether some subterm satisfies `test`.
    pub fn any(&self, mut test: impl FnMut(&Self) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |term| {
            found = found || test(term);
            !found
        });
        found
    }

    /// Replaces each outermost subterm for which `replace` gives a term, which must have the same type.
    pub fn replace(&self, replace: &mut impl FnMut(&Self) -> Result<Option<Self>, Error>) -> Result<Self, Error> {
        match replace(self)? {
            Some(new) if new.is_loose() && !new.is(self) => Err(Error::LooseBound),
            Some(new) => Error::expect_type(self.ty(), new.ty()).map(|()| new),
            None => self.map_parts(|part, _| part.replace(replace)),
        }
    }

    /// The free variables, in order of first occurrence.
    pub fn free_vars(&self) -> Vec<Var> {
        // Searching a short list is faster than hashing, so only the later ones go into the set.
        const FEW: usize = 16;
        let (mut found, mut later) = (Vec::new(), rustc_hash::FxHashSet::default());
        self.visit(&mut |term| {
            if let Some(var) = term.as_var()
                && !found.iter().take(FEW).any(|known| known == var)
                && (found.len() < FEW || later.insert(var))
            {
                found.push(var.clone());
            }
            term.has_free_vars()
        });
        found
    }

    /// The type variables, in order of first occurrence.
    pub fn type_vars(&self) -> Vec<crate::Name> {
        let mut found = Vec::new();
        self.collect_type_vars(&mut found);
        found
    }

    /// The definition of this constant at the types of this occurrence, if it is a defined constant.
    pub fn unfolded(&self) -> Result<Option<Self>, Error> {
        let TermKind::Const(constant, types) = self.kind() else { return Ok(None) };
        let types = crate::TypeSubst::zip(constant.params(), types);
        constant.definition().map(|body| body.subst_types(&types)).transpose()
    }
}
