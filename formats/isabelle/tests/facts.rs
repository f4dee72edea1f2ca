//! Facts as Isabelle stores them: their types, the order of `of`, and how an instance is cited.

use planish_budget::Budget;
use planish_core::{Citation, Script};
use planish_hol::{Logic, Term};
use planish_isabelle::Context;
use planish_text::Source;

const DECLARATIONS: &str = r#"typedecl t
    consts P :: "t ⇒ bool"  R :: "t ⇒ t ⇒ bool"  f :: "t ⇒ t ⇒ t"  S :: "t ⇒ t set"  N :: "t ⇒ nat"
        Any :: "'a ⇒ bool"  a :: t  b :: t  c :: t"#;

/// The scope of the last call in `commands`, and the first fact that it cites; or why they cannot be read.
fn try_cited(commands: &str) -> Result<(Context, Citation), String> {
    let source = Source::new("T.thy", format!("{DECLARATIONS}\n{commands}"));
    let mut theory = Context::main().extend(&source, &Budget::default()).map_err(|error| error.to_string())?;
    let lemma = theory.lemmas.pop().unwrap().claim.map_err(|error| error.to_string())?;
    let claim = lemma.leaves().pop().unwrap();
    let context = (&*claim.notation as &dyn std::any::Any).downcast_ref::<Context>().unwrap().clone();
    match &claim.proof {
        Script::By(call) => Ok((context, call.facts[0].clone())),
        other => Err(format!("{other:?}")),
    }
}

#[track_caller]
fn check(commands: &str, expected: &str) {
    let (context, Citation { fact, .. }) = try_cited(commands).unwrap();
    assert_eq!(context.statement(&fact), expected, "{commands}");
    assert_eq!(Logic::new(false).fact(&fact).unwrap().conclusion(), fact.formula());
}

fn axiom(formula: &str, attributes: &str) -> String {
    format!(r#"axiomatization where r: "{formula}" lemma True by (metis r{attributes})"#)
}

#[test]
fn of_counts_the_variables_of_the_stored_theorem() {
    for (formula, attributes, expected) in [
        ("f x y = f y y", "[symmetric, of a b]", "f a a = f b a"),
        ("P z ⟹ f x y ≠ y", "[symmetric, of a b]", "P a ⟹ b ≠ f x b"),
        ("P x ⟹ (⋀y. R y z)", "[of a b]", "P a ⟹ R b z"),
        ("P x ⟹ (⋀y w. P z ⟹ (⋀v. R v y))", "[of _ a b c]", "P x ⟹ P a ⟹ R b c"),
        ("P x ⟹ ∀y. R y z", "[of a b]", "P a ⟹ ∀y. R y b"),
        ("⋀w y. R x y", "[of a b]", "R a b"),
        ("(λu. R x u) y", "[of a]", "R a y"),
        ("(λu. P y) x", "[of a]", "P a"),
        ("let u = y in R x u", "[of a]", "R x a"),
        ("let u = y in R (f x z) u", "[of _ b, of a]", "R (f b z) a"),
        ("let (u, v) = (y, y) in R x u", "[of a]", "case_prod (λu v. R x u) (a, a)"),
        ("N x > N y", "[of a]", "N a < N x"),
        ("greater (N x) (N y)", "[of a]", "greater (N x) (N a)"),
        ("∀u∈S x. R u y", "[of a]", "∀u. u ∈ S a ⟶ R u y"),
        ("R x y", r#"[of "f _ _", of a b c]"#, "R (f a b) c"),
        ("Q x y ⟹ P (f x y)", r#"[of "λu v. R v u", of a]"#, "R a x ⟹ P (f x a)"),
        ("P x ⟹ R y x", "[of concl: a]", "P x ⟹ R a x"),
        ("P x ⟹ P z ⟶ R y x", "[of a concl: b c]", "P a ⟹ P b ⟹ R c a"),
        ("R x1 x", "[where ?x1.0 = a and ?x.0 = b]", "R a b"),
    ] {
        check(&axiom(formula, attributes), expected);
    }
}

#[test]
fn local_facts_and_lemmas_are_stored_alike() {
    let rule = "P x ⟹ (⋀y. R y z)";
    for commands in [
        r#"lemma r: assumes "P x" shows "⋀y. R y z" sorry lemma True by (metis r[of a b])"#.into(),
        format!(r#"lemma assumes r: "⋀z x. {rule}" shows True by (metis r[of a b])"#),
        format!(r#"lemma True proof - have r: "{rule}" for z x sorry show ?thesis by (metis r[of a b]) qed"#),
        format!(r#"lemma "(⋀z x. {rule}) ⟹ True" proof - assume r: "⋀z x. {rule}" show True by (metis r[of a b]) qed"#),
    ] {
        check(&commands, "P a ⟹ R b z");
    }
}

#[test]
fn an_argument_needs_one_variable() {
    for (formula, attributes, expected) in [
        ("⋀w. P x", "[of a b]", "`r` has only 1 variable(s)"),
        ("P x ⟹ P y", "[of concl: a b]", "`r` has only 1 variable(s) in its conclusion"),
        ("P x ⟹ (⋀x. P x)", "[where x = a]", "several variables are called `x`"),
    ] {
        assert!(try_cited(&axiom(formula, attributes)).unwrap_err().contains(expected), "{attributes}");
    }
}

#[test]
fn instances_are_printed_for_isabelle() {
    for (declared, formula, attributes, terms, expected) in [
        ("", "f x y = f y y", "[symmetric]", &["a", "b"][..], "[of b a]"),
        ("", "(λu. R x u) y", "", &["a", "b"], "[of b a]"),
        (r#"consts "open" :: t "output" :: t"#, "R x y", "", &["open", "output"], r#"[of "open" "output"]"#),
        ("consts concl :: t", "P x", "", &["concl"], r#"[of "concl"]"#),
        ("", "R x y", "", &["⊤::t", "f ⊥ a"], r#"[of top "f bot a"]"#),
        ("consts top :: nat", "P x", "", &["⊤::t"], r#"[of "Orderings.top"]"#),
        (r#"consts greatest :: t ("⊤")"#, "P x", "", &["⊤"], "[of ⊤]"),
        ("consts undefined :: nat", "P x", "", &["HOL.undefined::t"], r#"[of "HOL.undefined"]"#),
        ("consts choose :: t", "P x", "", &["choose"], r#"[of "Scratch.choose"]"#),
        ("typedecl nat", "Any x", "", &["0::Nat.nat"], r#"[of "0::Nat.nat"]"#),
    ] {
        let (context, cited) = try_cited(&format!("{declared} {}", axiom(formula, attributes))).unwrap();
        let terms: Vec<Option<Term>> = terms.iter().map(|text| Some(context.parse_term(text).unwrap())).collect();
        assert_eq!(context.attribute(&cited.fact, &terms), expected);
    }
}

#[test]
fn axioms_of_one_command_share_the_types_of_their_variables() {
    for (axioms, expected) in [
        (r#"where q: "P x" and r: "Any x""#, "Any (x::t)"),
        (r#"where q: "P x" and p: "x = Suc 0" and r: "Any x""#, "Any x"),
        (r#"where back: "P x" and r: "Any x""#, "Any x"),
        (r#"where "back": "P x" and r: "Any x""#, "Any (x::t)"),
        (r#"k :: 'a and l :: 'a where r: "Any k ∧ Any l""#, "Any (k::'a) ∧ Any (l::'a)"),
    ] {
        check(&format!("axiomatization {axioms} lemma True by (metis r)"), expected);
    }
}

#[test]
fn inferred_type_variables_have_isabelles_names() {
    check(&axiom("g x = g y", "[where 'a = nat and 'b = int]"), "(g (x::int)::nat) = g y");
    let commands = r#"axiomatization where q: "Any x" and r: "Any y" lemma True by (metis r[where 'b = nat])"#;
    check(commands, "Any (y::nat)");

    let (context, _) = try_cited(r#"lemma "g x = g y" by (metis ext)"#).unwrap();
    assert_eq!(context.ty(context.parse_term("g").unwrap().ty()), "'b ⇒ 'a");
    assert_eq!(context.parse_term("x::'b"), context.parse_term("x"));
}

#[test]
fn a_class_of_main_without_axioms_may_be_concluded_but_not_assumed() {
    let commands = r#"instance t :: "{ord, top}" ..  class k = ord + zero  instance t :: k ..
        axiomatization where r: "(x::'a::k) ≤ 0" lemma True by (metis r[of a])"#;
    check(commands, "a ≤ 0");
    for commands in ["lemma \"(x::'a::ord) = y\" sorry", "lemma \"(x::'a::linorder) = y\" sorry"] {
        assert!(try_cited(commands).unwrap_err().contains("of Main is outside the supported subset"), "{commands}");
    }
}
