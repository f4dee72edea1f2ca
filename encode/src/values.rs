//! Values that a formula itself prescribes for a function whose existence is to be shown.

use planish_hol::{Builtin, Error, Form, Term, Var};

use crate::clausify::Clausifier;

impl Clausifier<'_> {
    /// A value for `var` with which `formula`, at this sign, would lose a part that is to be shown.
    pub fn specified_value(&mut self, var: &Var, formula: &Term, positive: bool) -> Result<Option<Term>, Error> {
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
