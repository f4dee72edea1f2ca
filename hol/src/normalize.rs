//! βη-normal forms and unfolding.

use crate::summary::{BETA_REDEX, ETA_CANDIDATE};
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
        let is_normal = |term: &Self| !(term.has(BETA_REDEX) || eta && term.has(ETA_CANDIDATE));
        let skip = &mut |part: &Self, _| Ok(is_normal(part).then(|| part.clone()));
        self.traverse(&mut Default::default(), skip, &mut |term| {
            *fuel = fuel.checked_sub(1).ok_or(Error::TooLarge)?;
            match term.kind() {
                TermKind::App(f, x) if matches!(f.kind(), TermKind::Abs(..)) => {
                    let copied = f.size() + if x.is_loose() { x.size() } else { 0 };
                    *fuel = fuel.checked_sub(copied).ok_or(Error::TooLarge)?;
                    planish_budget::deep(|| f.beta(x)?.normalized(eta, fuel)).map(Some)
                }
                _ if eta => term.eta_contracted(),
                _ => Ok(None),
            }
        })
    }

    /// `f`, if this is `λx. f x` and `x` is not in `f`.
    pub fn eta_contracted(&self) -> Result<Option<Self>, Error> {
        if let TermKind::Abs(_, body) = self.kind()
            && let TermKind::App(f, last) = body.kind()
            && matches!(last.kind(), TermKind::Bound(0))
            && !f.uses_bound(0)
        {
            return f.shifted(-1).map(Some);
        }
        Ok(None)
    }

    /// This function as an abstraction: itself if it is one, and otherwise `λx. self x`.
    pub fn eta_expanded(&self) -> Result<Self, Error> {
        if matches!(self.kind(), TermKind::Abs(..)) {
            return Ok(self.clone());
        }
        let ty = self.domain()?;
        Self::bind(Var::new("x", ty.clone()), Self::app(self.shifted(1)?, Self::bound(0, ty.clone())?)?)
    }

    /// The definition of this constant at the types of this occurrence, if it is a defined constant.
    pub fn unfolded(&self) -> Result<Option<Self>, Error> {
        let TermKind::Const(constant, types) = self.kind() else { return Ok(None) };
        let types = crate::TypeSubst::zip(constant.params(), types);
        constant.definition().map(|body| body.subst_types(&types)).transpose()
    }
}
