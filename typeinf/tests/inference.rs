//! Unification, inference and class constraints, without any notation.

use planish_budget::Budget;
use planish_hol::{Constant, Name, Term, Type, TypeSubst, Var};
use planish_typeinf::{Class, Fault, Inference, Instance, PreKind, PreTerm, Scope, TypeError, Unifier, match_type};

fn unknown(number: u64) -> Type {
    Type::var(Name::generated(number))
}

fn nat() -> Type {
    Type::app("nat", [])
}

fn list(element: Type) -> Type {
    Type::app("list", [element])
}

fn class(name: &str) -> Class {
    Constant::declare(name, vec!["'a".into()], Type::BOOL).unwrap()
}

/// The name `text`, written at the byte `place`.
fn name(place: usize, text: &str) -> PreTerm {
    PreTerm::new(place..place + 1, PreKind::Name(text.into()))
}

/// A scope with `zero :: nat` and `id :: 'a ⇒ 'a`.
fn scope() -> Scope {
    let (mut scope, a) = (Scope::default(), Type::var("'a"));
    for (name, params, ty) in [("zero", vec![], nat()), ("id", vec!["'a".into()], Type::fun(a.clone(), a))] {
        scope.add_constant(name.into(), Constant::declare(name, params, ty).unwrap(), &[]);
    }
    scope
}

fn infer(scope: &Scope, term: &PreTerm, expected: &Type) -> Result<Term, TypeError> {
    let budget = Budget::default();
    let mut inference = Inference::new(scope, &budget);
    let pending = inference.check(term, expected)?;
    inference.generalize(&term.span)?;
    inference.term(&pending)
}

#[test]
fn unification_follows_chains_of_unknowns() {
    let mut unifier = Unifier::default();
    unifier.unify(&Type::fun(unknown(0), unknown(1)), &Type::fun(list(unknown(1)), nat())).unwrap();
    assert_eq!(unifier.resolve(&unknown(0)), Ok(list(nat())));
}

#[test]
fn unification_refuses_cycles_clashes_and_rigid_variables() {
    for (a, b) in [
        (unknown(0), list(unknown(0))),
        (Type::fun(unknown(0), unknown(1)), Type::fun(unknown(1), list(unknown(0)))),
        (list(nat()), list(Type::BOOL)),
        (Type::var("'a"), nat()),
        (Type::var("'a"), Type::var("'b")),
    ] {
        assert!(Unifier::default().unify(&a, &b).is_err(), "{a} and {b}");
    }
}

#[test]
fn matching_binds_only_the_pattern_and_each_unknown_once() {
    let matches = |pattern: Type, ty: Type| match_type(&pattern, &ty, &mut TypeSubst::default());
    assert!(matches(Type::fun(unknown(0), unknown(0)), Type::fun(nat(), nat())));
    assert!(!matches(Type::fun(unknown(0), unknown(0)), Type::fun(nat(), Type::BOOL)));
    assert!(!matches(nat(), unknown(0)));
}

#[test]
fn a_constant_is_polymorphic_and_a_variable_is_not() {
    let twice = |head| name(0, head).apply(name(2, head)).apply(name(4, "zero"));
    let term = infer(&scope(), &twice("id"), &nat()).unwrap();
    assert_eq!(term.head().ty().to_string(), "(nat ⇒ nat) ⇒ nat ⇒ nat");
    assert!(infer(&scope(), &twice("f"), &nat()).is_err());
}

#[test]
fn bound_and_fixed_variables_hide_constants() {
    let lambda = PreTerm::new(0..4, PreKind::Abs(Some("zero".into()), None, name(3, "zero")));
    assert_eq!(infer(&scope(), &lambda, &Type::fun(Type::BOOL, Type::BOOL)).unwrap().to_string(), "(λ #0)");
    let (mut scope, var) = (scope(), Var::new("zero", Type::BOOL));
    scope.fix(var.clone());
    assert_eq!(infer(&scope, &name(0, "zero"), &Type::BOOL).unwrap(), var.term());
}

#[test]
fn errors_point_at_the_term_at_fault() {
    let error = infer(&scope(), &name(3, "zero").apply(name(5, "x")), &nat()).unwrap_err();
    assert!(matches!(&error.fault, Fault::NotAFunction(ty) if *ty == nat()) && error.span == (3..4), "{error:?}");
    let error = infer(&scope(), &name(7, "zero"), &Type::BOOL).unwrap_err();
    let is_clash = matches!(&error.fault, Fault::Clash { expected, found } if expected.is_bool() && *found == nat());
    assert!(is_clash && error.span == (7..8), "{error:?}");
}

#[test]
fn classes_reduce_through_instances_and_subclasses() {
    let (mut classes, [ord, linear], a) = (Scope::default().classes, ["ord", "linear"].map(class), Name::new("'a"));
    classes.add_subclass(&linear, &ord);
    classes.add_instance(Instance { ty: nat(), given: Vec::new(), class: linear.clone() });
    let given = vec![(a.clone(), ord.clone())];
    classes.add_instance(Instance { ty: list(Type::var(a)), given, class: ord.clone() });

    assert_eq!(classes.reduce(&list(list(nat())), &ord), Ok(Vec::new()));
    assert_eq!(classes.reduce(&list(Type::var("'b")), &ord), Ok(vec![("'b".into(), ord.clone())]));
    assert_eq!(classes.reduce(&list(Type::BOOL), &ord), Err((Type::BOOL, ord)));
    assert_eq!(classes.reduce(&list(nat()), &linear), Err((list(nat()), linear)));
}
