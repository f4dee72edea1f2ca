//! Candidate values for function variables. Once a λ is lifted and defined, first-order search can choose it.

use planish_hol::{Builtin, Error, Term, TermKind, Type, Var};

use crate::clausify::Clausifier;
use crate::variables::{Supply, is_clause_variable};

const MOST_TYPES: usize = 4;
const ABSTRACTIONS_PER_TYPE: usize = 6;

/// Defines simple functions at the types of the applied variables, those of the goal first.
pub(super) fn define(clausifier: &mut Clausifier) -> Result<(), Error> {
    let (mut types, mut goal_atoms) = (Vec::new(), Vec::new());
    for draft in &clausifier.drafts {
        for (_, atom) in &draft.literals {
            atom.visit(&mut |part| {
                if let TermKind::App(function, _) = part.kind()
                    && is_clause_variable(function)
                    && !types.contains(function.ty())
                {
                    types.push(function.ty().clone());
                }
                types.len() < MOST_TYPES && part.has_generated_vars()
            });
            if draft.priority.goal && goal_atoms.len() < 32 && !atom.has_generated_vars() && !goal_atoms.contains(atom)
            {
                goal_atoms.push(atom.clone());
            }
        }
    }
    let mut seeds = Vec::new();
    for ty in types {
        let (params, result) = (clausifier.supply.params(&ty), ty.uncurried().1);
        let mut bodies = simple_bodies(&mut clausifier.supply, &params, result)?;
        if let ([param], true) = (&params[..], result.is_bool()) {
            bodies.extend(abstractions(&goal_atoms, param)?);
        }
        for body in bodies {
            seeds.push(body.abstracted_over(&params)?);
        }
    }
    clausifier.add_lambdas(&seeds)
}

/// Projections, constants and compositions; for a predicate, the connectives, equality and the diagonal `¬ R x x`.
fn simple_bodies(supply: &mut Supply, params: &[Var], result: &Type) -> Result<Vec<Term>, Error> {
    let mut bodies: Vec<Term> = params.iter().filter(|param| param.ty == *result).map(Var::term).collect();
    let arguments = || params.iter().map(Var::term);
    let ty = Type::curried(params.iter().map(|param| param.ty.clone()), result.clone());
    if !result.is_bool() {
        bodies.push(supply.var(result).term());
        if let [x] = params {
            let (outer, inner) = (supply.var(&Type::fun(result.clone(), result.clone())), supply.var(&ty));
            bodies.push(Term::app(outer.term(), inner.term().apply([x.term()])?)?);
        }
        return Ok(bodies);
    }
    let (p, q) = (supply.var(&ty).term().apply(arguments())?, supply.var(&ty).term().apply(arguments())?);
    bodies.extend([Builtin::True.term()?, Builtin::False.term()?, p.negated()?]);
    bodies.extend([Term::and(p.clone(), q.clone())?, Term::or(p, q)?]);
    match params {
        [x] => {
            let relation = supply.var(&Type::fun(x.ty.clone(), ty));
            bodies.push(Term::equals(x.term(), supply.var(&x.ty).term())?);
            bodies.push(relation.term().apply([x.term(), x.term()])?.negated()?);
        }
        [x, y] if x.ty == y.ty => bodies.push(Term::equals(x.term(), y.term())?),
        _ => {}
    }
    Ok(bodies)
}

/// The goal's atoms, each with `param` in place of one of its arguments of that type.
fn abstractions(atoms: &[Term], param: &Var) -> Result<Vec<Term>, Error> {
    let mut bodies = Vec::new();
    for atom in atoms {
        let mut parts: Vec<&Term> = Vec::new();
        atom.visit(&mut |part| {
            if *part.ty() == param.ty && !part.is(atom) && param.ty.as_fun().is_none() && !parts.contains(&part) {
                parts.push(part);
            }
            parts.len() < ABSTRACTIONS_PER_TYPE
        });
        parts.sort_by_key(|part| part.size());
        for old in parts.into_iter().take(ABSTRACTIONS_PER_TYPE - bodies.len()) {
            bodies.push(atom.replace(&mut |part| Ok((part == old).then(|| param.term())))?);
        }
    }
    Ok(bodies)
}
