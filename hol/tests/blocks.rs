//! Binding and opening many variables at once is the same as taking them in turn, and as strict.

use planish_hol::{Builtin, Error, Term, Type, Var};

/// `x` and `y` of different types, and `p x ∧ (∀z. z = y)`.
fn example() -> Result<([Var; 2], Term), Error> {
    let (x, y, z) = (Var::new("x", Type::var("a")), Var::new("y", Type::var("b")), Var::new("z", Type::var("b")));
    let atom = Term::app(Var::new("p", Type::fun(x.ty.clone(), Type::BOOL)).term(), x.term())?;
    let body = Term::and(atom, Term::forall(&z, &Term::equals(z.term(), y.term())?)?)?;
    Ok(([x, y], body))
}

#[test]
fn a_block_is_its_binders_in_turn() -> Result<(), Error> {
    let ([x, y], body) = example()?;
    let formula = body.generalized(&[x.clone(), y.clone(), x.clone()])?;
    assert_eq!(formula, Term::forall(&x, &Term::forall(&y, &Term::forall(&x, &body)?)?)?);
    assert_eq!(formula.specialized(&[x.term(), y.term()])?, Term::forall(&x, &body)?);
    assert_eq!(formula.specialized(&[Var::new("other", x.ty.clone()).term(), y.term(), x.term()])?, body);
    Ok(())
}

#[test]
fn a_block_refuses_what_would_be_ill_typed() -> Result<(), Error> {
    let ([x, y], body) = example()?;
    let (vars, swapped) = ([x.clone(), y.clone()], [y.clone(), x.clone()]);
    let (loose, formula) = (body.indexed(&vars)?, body.generalized(&vars)?);
    assert!(matches!(Term::bind_all(Some(Builtin::Forall), &swapped, loose.clone()), Err(Error::TypeMismatch { .. })));
    assert!(matches!(formula.specialized(&[y.term()]), Err(Error::TypeMismatch { .. })));
    assert!(matches!(formula.specialized(&[x.term(), y.term(), x.term()]), Err(Error::Arity { .. })));
    assert_eq!(formula.specialized(&[Term::bound(0, x.ty)?]), Err(Error::LooseBound));
    assert_eq!(loose.indexed(&vars), Err(Error::LooseBound));
    Ok(())
}
