//! The kernel compiles with only `error` and `summary` beside it, so it calls no other code of the crate.

#![allow(dead_code, unreachable_pub)]

#[path = "../src/error.rs"]
mod error;
#[path = "../src/kernel/mod.rs"]
mod kernel;
#[path = "../src/summary.rs"]
mod summary;

use std::fmt;

use error::Error;
use kernel::*;
use summary::{MAX_DEPTH, MAX_SIZE, MAX_TYPE_SIZE};

mod fact {
    pub(crate) type Details = ();
}

enum Inference {
    Axiom(Axiom),
    Define(Constant),
    Assume(Term),
    Refl(Term),
    Beta(Term),
    Sym(Theorem),
    Trans(Theorem, Theorem),
    App(Theorem, Theorem),
    Abs(Var, Theorem),
    EqMp(Theorem, Theorem),
    DeductAntisym(Theorem, Theorem),
    ProveHyp(Theorem, Theorem),
    Subst(TypeSubst, TermSubst, Theorem),
}

macro_rules! print_nothing {
    ($format:path: $($ty:ty),*) => {$(
        impl $format for $ty {
            fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
                Ok(())
            }
        }
    )*};
}

print_nothing!(fmt::Debug: Name, Type, Constant, Term);
print_nothing!(fmt::Display: Name, Type);

fn var(name: &str, ty: Type) -> Var {
    Var { name: name.into(), ty }
}

#[test]
fn the_kernel_alone_settles_a_problem() -> Result<(), Error> {
    let p = var("p", Type::BOOL).term();
    let problem = Problem { facts: Vec::new(), goal: Some(Term::equals(p.clone(), p.clone())?) };
    assert_eq!(problem.check(&Kernel::default().refl(&p)?), Ok(Vec::new()));
    assert!(problem.check(&Kernel::default().assume(&problem.conclusion()?)?).is_err());
    Ok(())
}

/// These entry points are open to the rest of the crate, but not to its users.
#[test]
fn a_replacement_must_fit_its_place() -> Result<(), Error> {
    let (x, p) = (var("x", Type::var("a")), var("p", Type::BOOL));
    let function = Term::abs(&x, &p.term())?;
    for misfit in [x.term(), Term::bound(0, Type::BOOL)?] {
        let at_p = |part: &Term| Ok((*part == p.term()).then(|| misfit.clone()));
        assert!(matches!(function.rewrite(|part, _| at_p(part)), Err(Error::TypeMismatch { .. })));
        let bottom_up = function.traverse(&mut Default::default(), &mut |_, _| Ok(None), &mut |part| at_p(part));
        assert!(matches!(bottom_up, Err(Error::TypeMismatch { .. })));
        assert!(function.subst(&TermSubst(vec![(p.clone(), misfit)])).is_err());
    }
    let capturing = TermSubst(vec![(p.clone(), Term::bound(0, Type::BOOL)?)]);
    assert_eq!(Term::abs(&var("q", Type::BOOL), &p.term())?.subst(&capturing), Err(Error::LooseBound));
    Ok(())
}
