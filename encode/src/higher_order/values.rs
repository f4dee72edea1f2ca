//! Values that a formula itself suggests for one of its function variables.

use planish_hol::{Builtin, Error, Form, Term, Var};

use crate::Options;
use crate::variables::Supply;

/// Points are tried only in formulas up to this size.
const LARGEST: usize = 150;

/// Instances worth trying for the function variable `var` of `∀predicate` (if `positive`) or of `¬∃predicate`.
pub(crate) fn suggested_values(
    options: &Options,
    supply: &mut Supply,
    var: &Var,
    predicate: &Term,
    positive: bool,
) -> Result<Vec<Term>, Error> {
    if options.unify == 0 && !options.points {
        return Ok(Vec::new());
    }
    let (formula, mut values) = (predicate.beta(&var.term())?, Vec::new());
    if options.unify > 0 {
        values.extend(specified_value(supply, (var, &[]), &formula, positive)?);
    }
    if options.points && formula.size() <= LARGEST {
        values.extend(points(supply, var, &formula)?);
    }
    Ok(values)
}

/// `λx. x = z` and `λx. x ≠ z`, if `var` is a predicate that occurs several times in `formula`, never as an argument.
///
/// They turn a rule of induction into one of cases, and `(∀y ∈ image f s. P y) ⟷ (∀x ∈ s. P (f x))` into a definition.
fn points(supply: &mut Supply, var: &Var, formula: &Term) -> Result<Vec<Term>, Error> {
    let (mut uses, mut applications) = (0, 0);
    for part in formula.subterms() {
        uses += usize::from(part.as_var() == Some(var));
        applications += usize::from(match part.form() {
            Form::Forall(predicate) | Form::Exists(predicate) => predicate.head().as_var() == Some(var),
            _ => part.ty().is_bool() && part.head().as_var() == Some(var),
        });
    }
    if !var.ty.uncurried().1.is_bool() || uses < 2 || uses != applications {
        return Ok(Vec::new());
    }
    let params = supply.params(&var.ty);
    let mut equations = params.iter().map(|x| Term::equals(x.term(), supply.var(&x.ty).term()));
    let Some(first) = equations.next() else { return Ok(Vec::new()) };
    let same = equations.try_fold(first?, |all, next| Term::and(all, next?))?;
    [same.negated()?, same].iter().map(|body| body.abstracted_over(&params)).collect()
}

/// A function that meets the specification of `var` in a negative subformula, such as `λx. t` for `∀x. var x = t`.
///
/// The functions `later` are quantified in the same way, further inside, and get their values afterwards.
fn specified_value(
    supply: &mut Supply,
    (var, later): (&Var, &[Var]),
    formula: &Term,
    positive: bool,
) -> Result<Option<Term>, Error> {
    if !formula.contains(var) {
        return Ok(None);
    }
    let parts = match formula.form() {
        Form::And(p, q) | Form::Or(p, q) => vec![(p, positive), (q, positive)],
        Form::Implies(p, q) => vec![(p, !positive), (q, positive)],
        Form::Not(p) => vec![(p, !positive)],
        Form::Forall(inner) | Form::Exists(inner)
            if matches!(formula.form(), Form::Forall(_)) == positive && inner.domain()?.as_fun().is_some() =>
        {
            let mut later = later.to_vec();
            let body = supply.open(inner, &mut later)?;
            return formula.descend(|| specified_value(supply, (var, &later), &body, positive));
        }
        _ if positive => Vec::new(),
        _ => {
            let (bound, body) = strip_forall(supply, formula)?;
            let value = match by_equation(var, &bound, &body)? {
                None => {
                    let body = later.iter().try_rfold(body, |body, other| for_some_result(supply, other, body))?;
                    by_choice(supply, var, &bound, &body)?
                }
                value => value,
            };
            return Ok(value.filter(|value| !later.iter().any(|other| value.contains(other))));
        }
    };
    let mut values =
        parts.into_iter().map(|(part, sign)| formula.descend(|| specified_value(supply, (var, later), part, sign)));
    values.find_map(Result::transpose).transpose()
}

/// `xs` and `p`, for `∀xs. p`. An equation between functions counts as quantified over their arguments.
fn strip_forall(supply: &mut Supply, formula: &Term) -> Result<(Vec<Var>, Term), Error> {
    let (mut bound, mut body) = (Vec::new(), formula.clone());
    loop {
        body = match body.form() {
            Form::Forall(predicate) => supply.open(predicate, &mut bound)?,
            Form::Eq(f, g) if f.ty().as_fun().is_some() => {
                Term::equals(supply.open(f, &mut bound)?, g.beta(&bound[bound.len() - 1].term())?)?
            }
            _ => return Ok((bound, body)),
        };
    }
}

/// The first application of `var` in `formula`, a new variable, and `formula` with that in its place.
fn without_application(supply: &mut Supply, var: &Var, formula: &Term) -> Result<Option<(Term, Var, Term)>, Error> {
    let applied = formula.subterms().find(|part| part.head().as_var() == Some(var));
    let Some(applied) = applied.filter(|applied| !applied.is_loose()) else { return Ok(None) };
    let y = supply.var(applied.ty());
    let rest = formula.replace(&mut |part| Ok((part == applied).then(|| y.term())))?;
    Ok(Some((applied.clone(), y, rest)))
}

/// `∃y. p[y]`, for `p[var ts]`.
fn for_some_result(supply: &mut Supply, var: &Var, formula: Term) -> Result<Term, Error> {
    without_application(supply, var, &formula)?.map_or(Ok(formula), |(_, y, rest)| Term::exists(&y, &rest))
}

/// `λzs. εy. ∀xs. zs = ts ⟶ p[y]`, for `∀xs. p[var ts]` with no other occurrence of `var`.
fn by_choice(supply: &mut Supply, var: &Var, bound: &[Var], body: &Term) -> Result<Option<Term>, Error> {
    let Some((applied, y, mut wanted)) = without_application(supply, var, body)?.filter(|_| !bound.is_empty()) else {
        return Ok(None);
    };
    let mut params = Vec::new();
    for argument in applied.spine().1 {
        match argument.as_var().filter(|x| bound.contains(x) && !params.contains(*x)) {
            Some(x) => params.push(x.clone()),
            None => {
                let z = supply.var(argument.ty());
                wanted = Term::implies(Term::equals(z.term(), argument.clone())?, wanted)?;
                params.push(z);
            }
        }
    }
    let others: Vec<Var> = bound.iter().filter(|x| !params.contains(x)).cloned().collect();
    let value = Term::binder(Builtin::Select, Term::abs(&y, &wanted.generalized(&others)?)?)?;
    (!value.contains(var)).then(|| value.abstracted_over(&params)?.beta_eta()).transpose()
}

/// `λxs. t`, for `∀xs. … ⟶ var xs = t`.
fn by_equation(var: &Var, bound: &[Var], mut body: &Term) -> Result<Option<Term>, Error> {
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
