//! Matching of higher-order terms, for rewriting, for triggers, and for subsumption of instantiations.

use planish_hol::{Error, Name, Term, TermKind, TermSubst, Type, TypeSubst, Var};
use planish_typeinf::match_type;

/// The variables that stand for binders are numbered from here, above all others. None outlives its match.
const FIRST_LOCAL: u64 = 1 << 58;

/// How a variable with arguments, `F t₁ … tₙ`, is matched. It is a *pattern* if those are distinct bound variables.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Argument by argument, as in first-order logic.
    FirstOrder,
    /// A pattern is solved by abstraction. Any other is matched argument by argument, or not looked at if `F` has a
    /// value, so the caller must check the instance.
    Rule {
        /// Whether generated type variables may be instantiated.
        polymorphic: bool,
    },
    /// A pattern is solved by abstraction, and any other matches without a binding. Of two values, the first stands,
    /// since they may be provably equal. That leniency is safe, because any instance of a fact is true.
    Lenient,
}

/// Values for some variables, found by matching.
#[derive(Clone)]
pub struct Matcher<'a> {
    vars: &'a [Var],
    mode: Mode,
    /// The values of the type variables.
    pub types: TypeSubst,
    /// The value of each variable, if it has one.
    pub values: Vec<Option<Term>>,
    /// The variables that stand for the binders entered, at their types in the target.
    locals: Vec<Var>,
}

impl<'a> Matcher<'a> {
    /// A match in which `vars` have no values yet.
    pub fn new(vars: &'a [Var], mode: Mode) -> Self {
        Self { vars, mode, types: TypeSubst::default(), values: vec![None; vars.len()], locals: Vec::new() }
    }

    /// Extends the match so that `pattern` becomes `target`, and tells whether that worked.
    pub fn extend(&mut self, pattern: &Term, target: &Term) -> Result<bool, Error> {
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
            (TermKind::App(f, x), TermKind::App(g, y)) => Ok(self.extend(f, g)? && self.extend(x, y)?),
            (TermKind::Abs(..), _) | (_, TermKind::Abs(..)) => {
                let (Ok(formal), Ok(actual)) = (pattern.domain(), target.domain()) else { return Ok(false) };
                if !self.same_type(formal, actual) {
                    return Ok(false);
                }
                let local = Var::new(Name::generated(FIRST_LOCAL + self.locals.len() as u64), actual.clone());
                let pattern = pattern.beta(&Var::new(local.name.clone(), formal.clone()).term())?;
                let target = target.beta(&local.term())?;
                self.locals.push(local);
                let matched = self.extend(&pattern, &target);
                self.locals.pop();
                matched
            }
            _ => Ok(false),
        })
    }

    /// Whether all of its variables in `pattern` have values.
    pub fn covers(&self, pattern: &Term) -> bool {
        self.vars.iter().zip(&self.values).all(|(var, value)| value.is_some() || !pattern.contains(var))
    }

    /// The values, for the variables at their instantiated types.
    pub fn terms(&self) -> Result<TermSubst, Error> {
        let bound = self.vars.iter().zip(&self.values).filter_map(|(var, value)| Some((var, value.clone()?)));
        TermSubst::new(bound.map(|(var, value)| (Var::new(var.name.clone(), self.types.apply(&var.ty)), value)))
    }

    /// The instance of `pattern`, with any redexes that this makes.
    pub fn instance(&self, pattern: &Term) -> Result<Term, Error> {
        pattern.subst_types(&self.types)?.subst(&self.terms()?)
    }

    fn place(&self, term: &Term) -> Option<usize> {
        let var = term.as_var()?;
        self.vars.iter().position(|known| known == var)
    }

    fn same_type(&mut self, formal: &Type, actual: &Type) -> bool {
        if self.mode == (Mode::Rule { polymorphic: true }) {
            match_type(formal, actual, &mut self.types)
        } else {
            formal == actual
        }
    }

    /// Matches a variable with its arguments, or gives `None` if they are to be matched one by one.
    fn solve(&mut self, place: usize, pattern: &Term, target: &Term) -> Result<Option<bool>, Error> {
        let locals = if self.mode == Mode::FirstOrder { &[][..] } else { &self.locals };
        let Some(params) = pattern_arguments(pattern, locals) else {
            let is_skipped =
                self.mode == Mode::Lenient || self.mode != Mode::FirstOrder && self.values[place].is_some();
            return Ok(is_skipped.then(|| self.same_type(pattern.ty(), target.ty())));
        };
        let value = if params.is_empty() { target.clone() } else { target.abstracted_over(&params)?.beta_eta()? };
        let vars = self.vars;
        if self.locals.iter().any(|local| value.contains(local)) || !self.same_type(&vars[place].ty, value.ty()) {
            return Ok(Some(false));
        }
        let known = self.values[place].get_or_insert_with(|| value.clone());
        Ok(Some(
            self.mode == Mode::Lenient
                || *known == value
                || known.has_abstraction() && known.beta_eta()? == value.beta_eta()?,
        ))
    }
}

/// `types`, extended so that it makes `patterns` into `actual`.
pub(crate) fn match_types(mut types: TypeSubst, patterns: &[Type], actual: &[Type]) -> Option<TypeSubst> {
    patterns.iter().zip(actual).all(|(pattern, ty)| match_type(pattern, ty, &mut types)).then_some(types)
}

/// The arguments of `term`, if they are distinct members of `locals`.
pub(crate) fn pattern_arguments(term: &Term, locals: &[Var]) -> Option<Vec<Var>> {
    let mut params = Vec::new();
    for argument in term.spine().1 {
        let name = &argument.as_var()?.name;
        params.push(locals.iter().find(|local| local.name == *name && !params.contains(*local))?.clone());
    }
    Some(params)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_modes_differ_on_applied_variables() -> Result<(), Error> {
        let unknown = [Var::new(Name::generated(0), Type::fun(Type::BOOL, Type::BOOL))];
        let (x, a) = (Var::new("x", Type::BOOL), Var::new("a", Type::BOOL).term());
        let applied = |argument: &Term| Term::app(unknown[0].term(), argument.clone());
        let values = |pattern: &Term, target: &Term| {
            [Mode::FirstOrder, Mode::Rule { polymorphic: false }, Mode::Lenient].map(|mode| {
                let mut matcher = Matcher::new(&unknown, mode);
                matcher.extend(pattern, target).unwrap().then(|| matcher.values.remove(0))
            })
        };
        let twice = Term::abs(&x, &Term::and(x.term(), x.term())?)?;
        let solved = Some(Some(twice.clone()));
        assert_eq!(values(&Term::abs(&x, &applied(&x.term())?)?, &twice), [None, solved.clone(), solved]);
        let not = Some(Some(a.negated()?.head().clone()));
        assert_eq!(values(&applied(&a)?, &a.negated()?), [not.clone(), not, Some(None)]);
        // The bound variable must not escape.
        assert_eq!(
            values(
                &Term::abs(&x, &Term::forall(&x, &applied(&x.term())?)?)?,
                &Term::abs(&x, &Term::forall(&Var::new("y", Type::BOOL), &x.term())?)?
            ),
            [None, None, None]
        );
        Ok(())
    }
}
