//! The derived lemmas state what their documentation says, from η and choice alone.

use planish_hol::{Fact, Lemma, Logic, Problem, Role, Term, Type, TypeSubst, Var};

#[test]
fn lemmas_state_what_they_should() {
    use Lemma::*;
    let expected = [
        (True, "⊢ T"),
        (NotFalse, "⊢ ¬ F"),
        (FalseElim, "F ⊢ p"),
        (And, "p, q ⊢ ∧ p q"),
        (AndLeft, "∧ p q ⊢ p"),
        (AndRight, "∧ p q ⊢ q"),
        (NotAndLeft, "¬ p ⊢ ¬ (∧ p q)"),
        (NotAndRight, "¬ q ⊢ ¬ (∧ p q)"),
        (OrLeft, "p ⊢ ∨ p q"),
        (OrRight, "q ⊢ ∨ p q"),
        (NotOr, "¬ p, ¬ q ⊢ ¬ (∨ p q)"),
        (ImpliesDefinition, "⊢ = (= (∧ p q) p) (⟶ p q)"),
        (ModusPonens, "p, ⟶ p q ⊢ q"),
        (ImpliesLeft, "¬ p ⊢ ⟶ p q"),
        (ImpliesRight, "q ⊢ ⟶ p q"),
        (NotImplies, "p, ¬ q ⊢ ¬ (⟶ p q)"),
        (Contradiction, "p, ¬ p ⊢ F"),
        (NotAsEquation, "⊢ = (= p F) (¬ p)"),
        (EqualsFalse, "¬ p ⊢ = p F"),
        (NotNot, "p ⊢ ¬ (¬ p)"),
        (BothTrue, "p, q ⊢ = p q"),
        (BothFalse, "¬ p, ¬ q ⊢ = p q"),
        (OnlyLeft, "p, ¬ q ⊢ ¬ (= p q)"),
        (OnlyRight, "q, ¬ p ⊢ ¬ (= p q)"),
        (ExcludedMiddle, "⊢ ∨ p (¬ p)"),
        (Classical, "⊢ = (= (¬ p) F) p"),
        (ForallDefinition, "⊢ = (= P (λ T)) (∀ P)"),
        (Instance, "∀ P ⊢ P x"),
        (NotForall, "¬ (P x) ⊢ ¬ (∀ P)"),
        (Forall, "P (select (λ ¬ (P #0))) ⊢ ∀ P"),
        (Exists, "P x ⊢ ∃ P"),
        (NotExists, "¬ (P (select P)) ⊢ ¬ (∃ P)"),
        (Choice, "P x ⊢ P (select P)"),
        (Eta, "⊢ = (λ f #0) f"),
        (Pointwise, "⊢ = (= f g) (∀ (λ = (f #0) (g #0)))"),
        (IfTrue, "⊢ = (if T x y) x"),
        (IfFalse, "⊢ = (if F x y) y"),
    ];
    for (lemma, statement) in expected {
        let theorem = Logic::default().lemma(lemma, &[]).unwrap_or_else(|error| panic!("{lemma:?}: {error}"));
        let mut hypotheses: Vec<_> = theorem.hypotheses().iter().map(Term::to_string).collect();
        hypotheses.sort();
        assert_eq!(format!("{} ⊢ {}", hypotheses.join(", "), theorem.conclusion()).trim(), statement);
        assert!(theorem.axioms().iter().all(|axiom| axiom.is_logical()), "{lemma:?}");
    }
}

#[test]
fn derived_facts_rest_on_their_root() {
    let logic = Logic::default();
    let [x, y] = ["x", "y"].map(|name| Var::new(name, Type::var("a")));
    let same = Term::equals(x.term(), y.term()).unwrap().generalized(&[x, y]).unwrap();
    let fact = Fact::axiom("same", same, 2, Role::Lemma).unwrap();
    let types = TypeSubst::zip(&["a".into()], &[Type::BOOL]);
    let p = Var::new("p", Type::BOOL).term();
    let instance = fact.symmetric().unwrap().instantiate(&types, &[Some(p)]).unwrap();
    let theorem = logic.fact(&instance).unwrap();
    assert_eq!(theorem.to_string(), "⊢ ∀ (λ = #0 p)");

    let problem = |facts: &[Fact], goal: &Term| Problem { facts: facts.to_vec(), goal: Some(goal.clone()) };
    let ext = Fact::ext().unwrap();
    assert_eq!(problem(&[ext.clone(), fact.clone()], instance.formula()).check(&theorem), Ok(vec![1]));
    assert!(problem(&[], instance.formula()).check(&theorem).is_err());
    assert!(problem(std::slice::from_ref(&fact), fact.formula()).check(&theorem).is_err());
    assert!(problem(&[], fact.formula()).check(&logic.assume(fact.formula()).unwrap()).is_err());
    assert_eq!(problem(&[], ext.formula()).check(&logic.fact(&ext).unwrap()), Ok(vec![]));
}
