//! Matching polymorphic higher-order patterns, and the order for permutative rules.

use std::cmp::Ordering;

use planish_hol::{Error, Logic, Name, Term, TermKind, TermSubst, Type, TypeSubst, Var};
use planish_typeinf::match_type;

/// Values for the variables of a rule.
///
/// A function variable that is applied to more than bound variables is matched as in first-order logic, or not looked
/// at if it has a value. So a user checks that the instance is what was wanted.
#[derive(Clone)]
pub(super) struct Match<'a> {
    vars: &'a [Var],
    /// Whether generated type variables may be instantiated.
    polymorphic: bool,
    pub types: TypeSubst,
    pub values: Vec<Option<Term>>,
    /// The variables that stand for the binders entered, at their types in the target.
    locals: Vec<Var>,
}

impl<'a> Match<'a> {
    pub(super) fn new(vars: &'a [Var], polymorphic: bool) -> Self {
        Self { vars, polymorphic, types: TypeSubst::default(), values: vec![None; vars.len()], locals: Vec::new() }
    }

    /// Extends the match so that `pattern` becomes `target`, and tells whether that worked.
    pub(super) fn extend(&mut self, logic: &Logic, pattern: &Term, target: &Term) -> Result<bool, Error> {
        if let Some(place) = self.place(pattern.head())
            && let Some(solved) = self.solve(place, pattern, target)?
        {
            return Ok(solved);
        }
        pattern.descend(|| match (pattern.kind(), target.kind()) {
            (TermKind::Const(c, formal), TermKind::Const(d, actual)) => {
                Ok(c == d && formal.iter().zip(actual).all(|(formal, actual)| self.same_type(formal, actual)))
            }
            (TermKind::Free(x), TermKind::Free(y)) => Ok(x.name == y.name && self.same_type(&x.ty, &y.ty)),
            (TermKind::App(f, x), TermKind::App(g, y)) => Ok(self.extend(logic, f, g)? && self.extend(logic, x, y)?),
            (TermKind::Abs(..), _) | (_, TermKind::Abs(..)) => {
                let (Ok(formal), Ok(actual)) = (pattern.domain(), target.domain()) else { return Ok(false) };
                if !self.same_type(formal, actual) {
                    return Ok(false);
                }
                let local = logic.variable(actual);
                let pattern = pattern.beta(&Var::new(local.name.clone(), formal.clone()).term())?;
                let target = target.beta(&local.term())?;
                self.locals.push(local);
                let matched = self.extend(logic, &pattern, &target);
                self.locals.pop();
                matched
            }
            _ => Ok(false),
        })
    }

    /// Whether all of the rule's variables in `pattern` have values.
    pub(super) fn covers(&self, pattern: &Term) -> bool {
        self.vars.iter().zip(&self.values).all(|(var, value)| value.is_some() || !pattern.contains(var))
    }

    /// The values, for the variables at their instantiated types.
    pub(super) fn terms(&self) -> Result<TermSubst, Error> {
        let bound = self.vars.iter().zip(&self.values).filter_map(|(var, value)| Some((var, value.clone()?)));
        TermSubst::new(bound.map(|(var, value)| (Var::new(var.name.clone(), self.types.apply(&var.ty)), value)))
    }

    /// The instance of `pattern`, with any redexes that this makes.
    pub(super) fn instance(&self, pattern: &Term) -> Result<Term, Error> {
        pattern.subst_types(&self.types)?.subst(&self.terms()?)
    }

    fn place(&self, term: &Term) -> Option<usize> {
        let var = term.as_var()?;
        self.vars.iter().position(|known| known.name == var.name)
    }

    fn same_type(&mut self, formal: &Type, actual: &Type) -> bool {
        if self.polymorphic { match_type(formal, actual, &mut self.types) } else { formal == actual }
    }

    /// Matches a variable with its arguments, or gives `None` if they are to be matched one by one.
    fn solve(&mut self, place: usize, pattern: &Term, target: &Term) -> Result<Option<bool>, Error> {
        let mut params: Vec<Var> = Vec::new();
        for argument in pattern.spine().1 {
            let local = self.locals.iter().find(|local| argument.as_var().is_some_and(|var| var.name == local.name));
            match local {
                Some(local) if !params.contains(local) => params.push(local.clone()),
                _ => return Ok(self.values[place].is_some().then(|| self.same_type(pattern.ty(), target.ty()))),
            }
        }
        let value = if params.is_empty() { target.clone() } else { target.abstracted_over(&params)?.beta_eta()? };
        let vars = self.vars;
        if self.locals.iter().any(|local| value.contains(local)) || !self.same_type(&vars[place].ty, value.ty()) {
            return Ok(Some(false));
        }
        let known = self.values[place].get_or_insert_with(|| value.clone());
        Ok(Some(*known == value || known.has_abstraction() && known.beta_eta()? == value.beta_eta()?))
    }
}

/// The name of the constant or variable at the head of `term`.
pub(super) fn head_name(term: &Term) -> Option<&Name> {
    match term.head().kind() {
        TermKind::Const(constant, _) => Some(constant.name()),
        TermKind::Free(var) => Some(&var.name),
        _ => None,
    }
}

/// A well-founded order: by size, then by the parts from the left.
pub(super) fn compare(a: &Term, b: &Term) -> Ordering {
    let rank = |term: &Term| match term.kind() {
        TermKind::Const(..) => 0,
        TermKind::Free(_) => 1,
        TermKind::Abs(..) => 2,
        TermKind::App(..) => 3,
        TermKind::Bound(index) => 4 + index,
    };
    (a.size(), rank(a)).cmp(&(b.size(), rank(b))).then_with(|| {
        a.descend(|| match (a.kind(), b.kind()) {
            (TermKind::App(f, x), TermKind::App(g, y)) => compare(f, g).then_with(|| compare(x, y)),
            (TermKind::Abs(_, s), TermKind::Abs(_, t)) => compare(s, t),
            _ => head_name(a).cmp(&head_name(b)),
        })
    })
}
