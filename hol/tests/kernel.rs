//! Each rule of the kernel, with what it accepts and what it rejects.

use planish_hol::{Constant, Error, Kernel, Term, TermKind, TermSubst, Theorem, Type, TypeSubst, Var};

fn individual(name: &str) -> Var {
    Var::new(name, Type::var("a"))
}

fn formula(name: &str) -> Term {
    Var::new(name, Type::BOOL).term()
}

fn equal(left: &str, right: &str) -> Theorem {
    Kernel::default().assume(&Term::equals(individual(left).term(), individual(right).term()).unwrap()).unwrap()
}

fn assume(name: &str) -> Theorem {
    Kernel::default().assume(&formula(name)).unwrap()
}

fn loose() -> Term {
    Term::bound(0, Type::BOOL).unwrap()
}

#[track_caller]
fn concludes(result: Result<Theorem, Error>, hypotheses: usize, conclusion: &str) {
    let theorem = result.unwrap();
    assert_eq!((theorem.hypotheses().len(), theorem.conclusion().to_string().as_str()), (hypotheses, conclusion));
}

#[track_caller]
fn rejects<T: std::fmt::Debug>(result: Result<T, Error>, reason: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(reason), "{message}");
}

#[test]
fn terms_are_well_typed() {
    rejects(Term::app(formula("p"), formula("q")), "not a function");
    rejects(Term::equals(formula("p"), individual("x").term()), "expected a term of type bool");
    rejects(Term::bind(individual("x"), loose()), "expected a term of type a");
    rejects(Term::abs(&individual("x"), &loose()), "outside its binder");
}

#[test]
fn axiom() {
    let k = Kernel::default();
    let truth = planish_hol::Builtin::True.term().unwrap();
    assert_eq!(k.axiom(&"t".into(), &truth).unwrap().axioms()[0].formula(), &truth);
    rejects(k.axiom(&"p".into(), &formula("p")), "free variable");
    rejects(k.axiom(&"x".into(), &individual("x").term()), "type bool");
}

#[test]
fn define() {
    let x = individual("x");
    let identity = Term::abs(&x, &x.term()).unwrap();
    let id = Constant::define("id", vec!["a".into()], identity.clone()).unwrap();
    concludes(Kernel::default().define(&id), 0, "= id (λ #0)");
    rejects(Constant::define("id", vec![], identity.clone()), "not among its parameters");
    rejects(Constant::define("c", vec![], Term::equals(identity.clone(), identity).unwrap()), "not among");
    rejects(Constant::define("c", vec![], formula("p")), "not among");
    let declared = Constant::declare("id", vec!["a".into()], id.ty().clone()).unwrap();
    rejects(Kernel::default().define(&declared), "no definition");
    assert_ne!(declared, id);
}

#[test]
fn assume_and_refl() {
    let k = Kernel::default();
    concludes(k.assume(&formula("p")), 1, "p");
    concludes(k.refl(&formula("p")), 0, "= p p");
    rejects(k.assume(&individual("x").term()), "type bool");
    rejects(k.assume(&loose()), "outside its binder");
    rejects(k.refl(&loose()), "outside its binder");
}

#[test]
fn beta_does_not_capture() {
    let (k, x, y) = (Kernel::default(), individual("x"), individual("y"));
    let first = x.term().abstracted_over(&[x.clone(), y.clone()]).unwrap();
    concludes(k.beta(&Term::app(first, y.term()).unwrap()), 0, "= ((λ (λ #1)) y) (λ y)");
    rejects(k.beta(equal("x", "y").conclusion()), "not a β-redex");
}

#[test]
fn sym_and_trans() {
    let k = Kernel::default();
    concludes(k.sym(&equal("x", "y")), 1, "= y x");
    concludes(k.trans(&equal("x", "y"), &equal("y", "z")), 2, "= x z");
    rejects(k.sym(&assume("p")), "not an equation");
    rejects(k.trans(&equal("x", "y"), &equal("z", "y")), "middle terms differ");
}

#[test]
fn a_users_constant_named_like_equality_is_not_equality() {
    let fake = Constant::declare("=", vec![], Type::curried([Type::BOOL, Type::BOOL], Type::BOOL)).unwrap();
    let term = Term::constant(&fake, []).unwrap().apply([formula("p"), formula("q")]).unwrap();
    rejects(Kernel::default().sym(&Kernel::default().assume(&term).unwrap()), "not an equation");
}

#[test]
fn app_and_abs() {
    let k = Kernel::default();
    let f = k.refl(&Var::new("f", Type::fun(Type::var("a"), Type::BOOL)).term()).unwrap();
    concludes(k.app(&f, &equal("x", "y")), 1, "= (f x) (f y)");
    rejects(k.app(&f, &k.refl(&formula("p")).unwrap()), "expected a term of type a");
    concludes(k.abs(&individual("z"), &equal("x", "y")), 1, "= (λ x) (λ y)");
    rejects(k.abs(&individual("x"), &equal("x", "y")), "free in a hypothesis");
}

#[test]
fn eq_mp_and_deduct_antisym() {
    let k = Kernel::default();
    let iff = k.deduct_antisym(&assume("p"), &assume("q")).unwrap();
    concludes(Ok(iff.clone()), 2, "= p q");
    concludes(k.deduct_antisym(&assume("p"), &assume("p")), 0, "= p p");
    concludes(k.eq_mp(&iff, &assume("p")), 2, "q");
    rejects(k.eq_mp(&iff, &assume("q")), "not the left side");
}

#[test]
fn prove_hyp_discharges_only_what_is_proved() {
    let k = Kernel::default();
    let trivial = k.refl(&individual("x").term()).unwrap();
    concludes(Ok(k.prove_hyp(&trivial, &equal("x", "x"))), 0, "= x x");
    concludes(Ok(k.prove_hyp(&trivial, &equal("x", "y"))), 1, "= x y");
}

#[test]
fn subst_reaches_the_hypotheses_and_does_not_capture() {
    let k = Kernel::default();
    let types = TypeSubst::zip(&["a".into()], &[Type::BOOL]);
    let terms = TermSubst::new([(Var::new("x", Type::BOOL), formula("p"))]).unwrap();
    assert_eq!(k.subst(&types, &terms, &equal("x", "y")).unwrap().to_string(), "[= p y] ⊢ = p y");
    rejects(TermSubst::new([(individual("x"), formula("p"))]), "expected a term of type a");
    rejects(TermSubst::new([(Var::new("p", Type::BOOL), loose())]), "outside its binder");

    let constant = Term::abs(&individual("x"), &formula("x")).unwrap().subst_types(&types).unwrap();
    assert!(matches!(constant.kind(), TermKind::Abs(_, body) if !body.is_loose()));
}

#[test]
fn steps_are_recorded_only_on_request() {
    assert!(Kernel::new(true).refl(&formula("p")).unwrap().inference().is_some());
    assert!(Kernel::new(false).refl(&formula("p")).unwrap().inference().is_none());
}

#[test]
fn a_term_that_doubles_sixty_times_is_refused() {
    let p = Var::new("p", Type::BOOL);
    let double = Term::abs(&p, &Term::and(p.term(), p.term()).unwrap()).unwrap();
    let term = (0..60).fold(p.term(), |term, _| Term::app(double.clone(), term).unwrap());
    assert_eq!(term.beta_eta(), Err(Error::TooLarge));
}
