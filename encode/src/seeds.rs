//! Candidate values for function variables. Once a λ is lifted and defined, first-order search can choose it.

use planish_hol::{Builtin, Error, Term, Type, Var};

use crate::clausify::{Clausifier, Standing};

const MOST_TYPES: usize = 4;
const ABSTRACTIONS_PER_TYPE: usize = 6;

impl Clausifier<'_> {
    /// Defines simple functions at the types of the applied variables, those of the goal first.
    pub(crate) fn add_seeds(&mut self) -> Result<(), Error> {
        let (mut types, mut goal_atoms) = (Vec::new(), Vec::new());
        for draft in &self.drafts {
            for (_, atom) in &draft.literals {
                atom.visit(&mut |part| {
                    if let planish_hol::TermKind::App(function, _) = part.kind()
                        && function.as_var().is_some_and(|var| var.name.is_generated())
                        && !types.contains(function.ty())
                    {
                        types.push(function.ty().clone());
                    }
                    types.len() < MOST_TYPES && part.has_generated_vars()
                });
                if draft.standing.goal
                    && goal_atoms.len() < 32
                    && !atom.has_generated_vars()
                    && !goal_atoms.contains(atom)
                {
                    goal_atoms.push(atom.clone());
                }
            }
        }
        for ty in types {
            let (domains, result) = ty.uncurried();
            let params: Vec<Var> = domains.into_iter().map(|domain| self.variable(domain)).collect();
            let mut bodies = self.simple_bodies(&params, result)?;
            if let ([param], true) = (&params[..], result.is_bool()) {
                bodies.extend(abstractions(&goal_atoms, param)?);
            }
            for body in bodies {
                let lifted = self.flatten(&body.abstracted_over(&params)?)?;
                self.define_lambdas_in(&lifted)?;
            }
        }
        self.add_pending(Standing::HELPER)
    }

    fn simple_bodies(&mut self, params: &[Var], result: &Type) -> Result<Vec<Term>, Error> {
        let mut bodies: Vec<Term> = params.iter().filter(|param| param.ty == *result).map(Var::term).collect();
        let arguments = || params.iter().map(Var::term);
        let ty = Type::curried(params.iter().map(|param| param.ty.clone()), result.clone());
        if !result.is_bool() {
            bodies.push(self.variable(result).term());
            if let [x] = params {
                let (outer, inner) = (self.variable(&Type::fun(result.clone(), result.clone())), self.variable(&ty));
                bodies.push(Term::app(outer.term(), inner.term().apply([x.term()])?)?);
            }
            return Ok(bodies);
        }
        let (p, q) = (self.variable(&ty).term().apply(arguments())?, self.variable(&ty).term().apply(arguments())?);
        bodies.extend([Builtin::True.term()?, Builtin::False.term()?, p.negated()?]);
        bodies.extend([Term::and(p.clone(), q.clone())?, Term::or(p, q)?]);
        match params {
            [x] => {
                let relation = self.variable(&Type::fun(x.ty.clone(), ty));
                bodies.push(Term::equals(x.term(), self.variable(&x.ty).term())?);
                bodies.push(relation.term().apply([x.term(), x.term()])?.negated()?);
            }
            [x, y] if x.ty == y.ty => bodies.push(Term::equals(x.term(), y.term())?),
            _ => {}
        }
        Ok(bodies)
    }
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
