//! Choice and description as declared constants, since provers for TH0 may not read `@+` and `@-`.

use indexmap::IndexMap;
use planish_hol::{Builtin, Error, Fact, Fresh, Term, TermKind, TypeSubst, Var};

/// Replaces choice and description at each type by a fixed variable, and returns the axioms of these.
///
/// All type variables of `formulas` are fixed, and none of their free variables has a generated name.
pub(super) fn eliminate(formulas: &mut [Term]) -> Result<Vec<Term>, Error> {
    let (mut stand_ins, mut fresh) = (IndexMap::new(), Fresh::default());
    let mut replace = |term: &Term| {
        if !matches!(term.builtin(), Some(Builtin::Select | Builtin::The)) {
            return Ok(None);
        }
        let stand_in = stand_ins.entry(term.clone()).or_insert_with(|| Var::new(fresh.name(), term.ty().clone()));
        Ok(Some(stand_in.term()))
    };
    for formula in formulas {
        *formula = formula.replace(&mut replace)?;
    }
    let about = |(operator, stand_in): (&Term, &Var)| {
        axiom(operator)?.replace(&mut |term| Ok((term == operator).then(|| stand_in.term())))
    };
    stand_ins.iter().map(about).collect()
}

/// Whether no declared constant of `formula` has type arguments.
pub(super) fn is_monomorphic(formula: &Term) -> bool {
    !formula.any(|term| matches!(term.kind(), TermKind::Const(c, types) if c.builtin().is_none() && !types.is_empty()))
}

fn axiom(operator: &Term) -> Result<Term, Error> {
    let p = Var::new("P", operator.domain()?.clone());
    let x = Var::new("X", p.term().domain()?.clone());
    if operator.builtin() == Some(Builtin::The) {
        let fact = Fact::description()?;
        return fact.formula().subst_types(&TypeSubst::zip(fact.type_vars(), &[x.ty]));
    }
    let chosen = Term::app(p.term(), Term::app(operator.clone(), p.term())?)?;
    Term::forall(&p, &Term::implies(Term::exists(&x, &Term::app(p.term(), x.term())?)?, chosen)?)
}
