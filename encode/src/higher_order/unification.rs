//! Huet's higher-order pre-unification, cheapest bindings first, up to a small cost.

use std::collections::BTreeMap;
use std::rc::Rc;

use planish_hol::{Error, Term, TermSubst, Type, Var};

use crate::matching::pattern_arguments;
use crate::variables::{Supply, flex_head};

/// The highest cost of a unifier, the most nodes to build for one problem, and the largest term.
const HIGHEST_COST: usize = 24;
const FUEL: usize = 100_000;
const LARGEST: usize = 600;
/// A binding costs 1, or this much if it applies a function to functions, which seldom fails and makes terms grow.
const HIGHER_ORDER_COST: usize = 4;
const UNIFIERS: usize = 3;

/// Unifies βη-normal terms, in which the variables with generated names are the unknowns.
pub(super) struct Unification<'a> {
    supply: &'a mut Supply,
    /// The variables that stand for binders. They have generated names, but are rigid.
    locals: Vec<Var>,
    fuel: usize,
    found: Vec<Vec<Term>>,
}

/// The equations that are left, and the values so far of the variables that were asked for.
struct State {
    equations: Vec<(Term, Term)>,
    values: Vec<Term>,
}

/// A state in which `var` must take one of the values, each with its cost.
struct Choice {
    state: State,
    var: Var,
    values: Vec<(usize, Term)>,
}

impl<'a> Unification<'a> {
    /// The values of `vars` in the simplest few unifiers of `equations`. The work is taken from `fuel`.
    pub(super) fn run(
        vars: &[Var],
        equations: Vec<(Term, Term)>,
        fuel: &mut usize,
        supply: &'a mut Supply,
    ) -> Result<Vec<Vec<Term>>, Error> {
        let granted = FUEL.min(*fuel / 2);
        let mut search = Self { supply, locals: Vec::new(), fuel: granted, found: Vec::new() };
        let start = State { equations, values: vars.iter().map(Var::term).collect() };
        // The bindings still to try, by cost and age.
        let (mut open, mut age) = (BTreeMap::new(), 0);
        let mut next = Some((0, search.expand(start)));
        while let Some((cost, expanded)) = next {
            match expanded {
                Ok(Some(Choice { state, var, values })) => {
                    let state = Rc::new(state);
                    for (extra, value) in values.into_iter().filter(|(extra, _)| cost + extra <= HIGHEST_COST) {
                        age += 1;
                        open.insert((cost + extra, age), (state.clone(), var.clone(), value));
                    }
                }
                Ok(None) | Err(Error::TooLarge) => {}
                Err(error) => return Err(error),
            }
            let cheapest = open.pop_first().filter(|_| search.fuel > 0 && search.found.len() < UNIFIERS);
            next = cheapest.map(|((cost, _), (state, var, value))| {
                (cost, search.bind(&state, &var, value).and_then(|state| search.expand(state)))
            });
        }
        *fuel -= granted - search.fuel;
        Ok(search.found)
    }

    fn unknown<'t>(&self, term: &'t Term) -> Option<&'t Var> {
        flex_head(term).filter(|var| !self.locals.contains(var))
    }

    /// Decomposes rigid pairs and solves patterns. Gives the bindings for a flex-rigid pair, if one is left.
    fn expand(&mut self, mut state: State) -> Result<Option<Choice>, Error> {
        let mut waiting = Vec::new();
        while let Some((s, t)) = state.equations.pop() {
            let (s, t) = if self.unknown(&s).is_some() { (s, t) } else { (t, s) };
            if self.fuel == 0 || s.ty() != t.ty() || s.size() + t.size() > LARGEST {
                return Ok(None);
            }
            self.fuel = self.fuel.saturating_sub(4);
            if s == t {
                continue;
            }
            if let Some((var, value)) = self.pattern(&s, &t)? {
                state.equations.append(&mut waiting);
                state = self.bind(&state, &var, value)?;
            } else if let Ok(domain) = s.domain() {
                let local = self.supply.var(domain);
                state.equations.push((s.beta(&local.term())?.beta_eta()?, t.beta(&local.term())?.beta_eta()?));
                self.locals.push(local);
            } else if self.unknown(&s).is_some() {
                waiting.push((s, t));
            } else if s.head() == t.head() {
                state.equations.extend(s.spine().1.into_iter().cloned().zip(t.spine().1.into_iter().cloned()));
            } else {
                return Ok(None);
            }
        }
        state.equations = waiting;
        let flex_rigid = state.equations.iter().find(|(_, t)| self.unknown(t).is_none());
        let Some((var, rigid)) = flex_rigid.and_then(|(s, t)| Some((self.unknown(s)?.clone(), t.head()))) else {
            self.found.push(state.values);
            return Ok(None);
        };
        Ok(Some(Choice { values: self.partial_bindings(&var, rigid)?, state, var }))
    }

    /// The one solution of `F x₁ … xₙ = t`, if the arguments are distinct bound variables that cover those of `t`.
    fn pattern(&self, s: &Term, t: &Term) -> Result<Option<(Var, Term)>, Error> {
        let Some(var) = self.unknown(s).filter(|var| !t.contains(var)) else { return Ok(None) };
        let Some(params) = pattern_arguments(s, &self.locals) else { return Ok(None) };
        let value = t.abstracted_over(&params)?.beta_eta()?;
        Ok((!self.locals.iter().any(|local| value.contains(local))).then(|| (var.clone(), value)))
    }

    /// The projections of `var`, then its imitation of `rigid`.
    fn partial_bindings(&mut self, var: &Var, rigid: &Term) -> Result<Vec<(usize, Term)>, Error> {
        let (domains, result) = var.ty.uncurried();
        let params = self.supply.params(&var.ty);
        let imitated = rigid.as_var().is_none_or(|head| !self.locals.contains(head)).then(|| rigid.clone());
        let mut values = Vec::new();
        for head in params.iter().map(Var::term).chain(imitated).filter(|head| head.ty().uncurried().1 == result) {
            let mut body = head.clone();
            for ty in head.ty().uncurried().0 {
                let argument = self.supply.var(&Type::curried(domains.iter().copied().cloned(), ty.clone()));
                body = Term::app(body, argument.term().apply(params.iter().map(Var::term))?)?;
            }
            let takes_function = head.ty().uncurried().0.iter().any(|ty| ty.as_fun().is_some());
            let cost = if takes_function && head != *rigid { HIGHER_ORDER_COST } else { 1 };
            self.fuel = self.fuel.saturating_sub(body.size());
            values.push((cost, body.abstracted_over(&params)?));
        }
        Ok(values)
    }

    fn bind(&mut self, state: &State, var: &Var, value: Term) -> Result<State, Error> {
        let subst = TermSubst::new([(var.clone(), value)])?;
        let mut apply = |term: &Term| {
            let new = term.subst(&subst)?;
            self.fuel = self.fuel.saturating_sub(if new.is(term) { 1 } else { new.size() });
            new.beta_eta()
        };
        Ok(State {
            equations: state.equations.iter().map(|(s, t)| Ok((apply(s)?, apply(t)?))).collect::<Result<_, Error>>()?,
            values: state.values.iter().map(apply).collect::<Result<_, _>>()?,
        })
    }
}
