//! Values that a formula itself suggests for one of its function variables.

use planish_hol::{Builtin, Error, Form, Term, Var};

use crate::clausify::Clausifier;

/// Points are tried only in formulas up to this size.
const LARGEST: usize = 150;

impl Clausifier<'_> {
    /// The values to try for `var`, which `formula`, at this sign, holds for all of.
    pub(crate) fn values(&mut self, var: &Var, formula: &Term, positive: bool) -> Result<Vec<Term>, Error> {
        let mut values = Vec::new();
        if self.options.unify > 0 {
            values.extend(self.specified_value(var, formula, positive)?);
        }
        if self.options.points && formula.size() <= LARGEST {
            values.extend(self.points(var, formula)?);
        }
        Ok(values)
    }

    /// `λx. x = z` and `λx. x ≠ z`, if `var` is a predicate that `formula` applies several times and does not pass on.
    ///
    /// They turn a rule of induction into one of cases, and `(∀y ∈ image f s. P y) ⟷ (∀x ∈ s. P (f x))` into a definition.
    fn points(&mut self, var: &Var, formula: &Term) -> Result<Vec<Term>, Error> {
        let (domains, result) = var.ty.uncurried();
        let (mut uses, mut applications) = (0, 0);
        formula.visit(&mut |part| {
            uses += usize::from(part.as_var() == Some(var));
            applications += usize::from(match part.form() {
                Form::Forall(predicate) | Form::Exists(predicate) => predicate.head().as_var() == Some(var),
                _ => part.ty().is_bool() && part.head().as_var() == Some(var),
            });
            true
        });
        if !result.is_bool() || uses < 2 || uses != applications {
            return Ok(Vec::new());
        }
        let params: Vec<Var> = domains.into_iter().map(|domain| self.variable(domain)).collect();
        let mut equations = params.iter().map(|x| Term::equals(x.term(), self.variable(&x.ty).term()));
        let Some(first) = equations.next() else { return Ok(Vec::new()) };
        let same = equations.try_fold(first?, |all, next| Term::and(all, next?))?;
        [same.negated()?, same].iter().map(|body| body.abstracted_over(&params)).collect()
    }

    /// A value for `var` with which `formula`, at this sign, would lose a part that is to be shown.
    fn specified_value(&mut self, var: &Var, formula: &Term, positive: bool) -> Result<Option<Term>, Error> {
        if !formula.contains(var) {
            return Ok(None);
        }
        let parts = match formula.form() {
            Form::And(p, q) | Form::Or(p, q) => vec![(p, positive), (q, positive)],
            Form::Implies(p, q) => vec![(p, !positive), (q, positive)],
            Form::Not(p) => vec![(p, !positive)],
            _ if positive => Vec::new(),
            _ => {
                let (bound, body) = self.opened(formula)?;
                return equated(var, &bound, &body)?.map_or_else(|| self.chosen(var, &bound, &body), |t| Ok(Some(t)));
            }
        };
        let mut values =
            parts.into_iter().map(|(part, sign)| formula.descend(|| self.specified_value(var, part, sign)));
        values.find_map(Result::transpose).transpose()
    }

    /// `xs` and `p`, for `∀xs. p`. An equation between functions counts as quantified over their arguments.
    fn opened(&mut self, formula: &Term) -> Result<(Vec<Var>, Term), Error> {
        let (mut bound, mut body) = (Vec::new(), formula.clone());
        loop {
            let (x, rest) = match body.form() {
                Form::Forall(predicate) => {
                    let x = self.variable(predicate.domain()?);
                    (x.clone(), predicate.beta(&x.term())?)
                }
                Form::Eq(f, g) if f.ty().as_fun().is_some() => {
                    let x = self.variable(f.domain()?);
                    (x.clone(), Term::equals(f.beta(&x.term())?, g.beta(&x.term())?)?)
                }
                _ => return Ok((bound, body)),
            };
            bound.push(x);
            body = rest;
        }
    }

    /// `λzs. εy. ∀xs. zs = ts ⟶ p[y]`, for `∀xs. p[var ts]` with no other occurrence of `var`.
    fn chosen(&mut self, var: &Var, bound: &[Var], body: &Term) -> Result<Option<Term>, Error> {
        let mut applied = None;
        body.any(|part| {
            applied = (part.head().as_var() == Some(var)).then(|| part.clone());
            applied.is_some()
        });
        let Some(applied) = applied.filter(|applied| !applied.is_loose() && !bound.is_empty()) else { return Ok(None) };
        let y = self.variable(applied.ty());
        let (mut wanted, mut params) =
            (body.replace(&mut |part| Ok((*part == applied).then(|| y.term())))?, Vec::new());
        for argument in applied.spine().1 {
            match argument.as_var().filter(|x| bound.contains(x) && !params.contains(*x)) {
                Some(x) => params.push(x.clone()),
                None => {
                    let z = self.variable(argument.ty());
                    wanted = Term::implies(Term::equals(z.term(), argument.clone())?, wanted)?;
                    params.push(z);
                }
            }
        }
        let others: Vec<Var> = bound.iter().filter(|x| !params.contains(x)).cloned().collect();
        let value = Term::binder(Builtin::Select, Term::abs(&y, &wanted.generalized(&others)?)?)?;
        (!value.contains(var)).then(|| value.abstracted_over(&params)?.beta_eta()).transpose()
    }
}

/// `λxs. t`, for `∀xs. … ⟶ var xs = t`.
fn equated(var: &Var, bound: &[Var], mut body: &Term) -> Result<Option<Term>, Error> {
    while let Form::Implies(_, conclusion) = body.form() {
        body = conclusion;
    }
    let Form::Eq(s, t) = body.form() else { return Ok(None) };
    let (applied, value) = if s.head().as_var() == Some(var) { (s, t) } else { (t, s) };
    let params: Option<Vec<Var>> =
        applied.spine().1.iter().map(|part| part.as_var().filter(|x| bound.contains(x)).cloned()).collect();
    let Some(params) = params.filter(|_| applied.head().as_var() == Some(var)) else { return Ok(None) };
    let value = value.abstracted_over(&params)?.beta_eta()?;
    Ok((!bound.iter().chain([var]).any(|x| value.contains(x))).then_some(value))
}
