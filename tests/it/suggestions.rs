//! Suggestions in the forms that Isabelle accepts. `dev/scripts/isabelle_suggestions.py` asks Isabelle itself.

use std::time::Duration;

use planish::{Document, Hammer, Library, Options, Report, Status};

fn document(commands: &str) -> (Document, Options) {
    let text = format!(
        r#"theory T imports Main begin
        consts P :: "nat ⇒ bool"  R :: "nat ⇒ nat ⇒ bool"  f :: "nat ⇒ nat"
        {commands} end"#
    );
    let options = Options::new().timeout(Duration::from_secs(300));
    (Document::from_text("T.thy", text, &options).unwrap(), options)
}

fn proved(commands: &str) -> Report {
    let (document, options) = document(commands);
    document.prove(&options).last().unwrap()
}

fn hammered(commands: &str, settings: &[(&str, &str)]) -> String {
    let all = [("provers", "planish"), ("preplay_timeout", "20")].iter().chain(settings);
    let hammer = all.fold(Hammer::new(), |hammer, (name, value)| hammer.set(name, value).unwrap());
    let (document, options) = document(commands);
    document.hammer(&options, &hammer).unwrap().last().unwrap().suggestion.unwrap()
}

#[test]
fn a_call_is_instantiated_for_the_method_that_isabelle_shares() {
    for (fact, goal, proof, expected) in [
        ("P x ⟹ (⋀y. R y z)", "P a ⟹ R b c", "metis r", "metis r[of a b c]"),
        ("R x y ⟹ P x", "R a b ⟹ P a", "blast dest: r", "metis r[of a b]"),
        ("f x = x", "P (f a) ⟹ P a", "simp add: r", "simp add: r[of a]"),
        // Isabelle's `simp` turns `1` into `Suc 0` before it tries the instance.
        ("f x = x", "P (f 1) ⟹ P 1", "simp add: r", "metis r[of 1]"),
    ] {
        let report = proved(&format!(r#"axiomatization where r: "{fact}" lemma "{goal}" by ({proof})"#));
        assert_eq!(report.suggestion, Some(format!("by ({expected})")));
    }
}

#[test]
fn the_hammer_prefers_metis_in_a_theory() {
    let commands = r#"axiomatization where r: "f x = x" lemma "f ⊤ = ⊤" sorry"#;
    assert_eq!(hammered(commands, &[]), "by (metis r)");
    assert_eq!(hammered(commands, &[("instantiate", "true")]), "by (metis r[of top])");
}

#[test]
fn a_formula_inside_a_term_is_not_left_to_metis() {
    let comprehension = r#"axiomatization where r: "P x ⟹ x ∈ {w. R w x ∧ P w}" lemma "P a ⟹ a ∈ {w. R w a ∧ P w}""#;
    assert_eq!(hammered(&format!("{comprehension} sorry"), &[]), "using r[of a] by blast");
    assert_eq!(proved(&format!("{comprehension} by (blast dest: r)")).suggestion.unwrap(), "using r[of a] by blast");
    // Cases on truth values prove this without `r`, but Isabelle's `metis` has none.
    let flipped = r#"consts g :: "bool ⇒ nat" axiomatization where r: "g x = g y" lemma "g (a = f b) = g (f b = a)""#;
    assert!(hammered(&format!("{flipped} sorry"), &[]).starts_with("by (metis r["));
    assert!(proved(&format!("{flipped} by (auto simp: r)")).suggestion.unwrap().contains(": r"));
}

#[test]
fn the_hammer_lists_used_facts_in_the_order_of_the_problem() {
    let text = "fof(a, axiom, p(c)). fof(b, axiom, ![X]: (p(X) => r(f(X)))). fof(c, axiom, ![X]: (r(f(X)) => q)).
                fof(goal, conjecture, q).";
    let options = Options::new().timeout(Duration::from_secs(300));
    let hammer = Hammer::new().set("provers", "planish").unwrap().set("fact_filter", "mepo").unwrap();
    let document = Document::from_text("a.p", text, &options).unwrap();
    assert_eq!(document.hammer(&options, &hammer).unwrap().next().unwrap().used_facts, ["a", "b", "c"]);
}

#[test]
fn a_structured_proof_needs_no_bundle() {
    let commands = r#"axiomatization where a: "P x ⟹ R x (f x)" and b: "R x y ⟹ P y" and c: "P ⊥"
        lemma "R (f (f ⊥)) (f (f (f ⊥)))" sorry"#;
    let proof = hammered(commands, &[("isar_proofs", "true")]);
    assert!(proof.contains("have") && proof.contains("bot") && !proof.contains('⊥'), "{proof}");
}

#[test]
fn an_axiom_about_a_constant_of_main_says_nothing_of_others() {
    let axiom = r#"axiomatization where empty: "length [] = (0::nat)""#;
    assert_eq!(proved(&format!(r#"{axiom} lemma "Suc 0 = 0" by (metis empty)"#)).status, Status::GaveUp);
    assert_eq!(
        proved(&format!(r#"{axiom} lemma "length ([]::int list) = 0" by (metis empty)"#)).status,
        Status::Theorem
    );
}

#[test]
fn a_host_may_use_or_take_the_names_of_main() {
    let mut library = Library::main();
    let (nat, of_main) = (library.parse_type("nat").unwrap(), library.parse_type("nat option").unwrap());
    assert_eq!(library.ty("Option.option", std::slice::from_ref(&nat)).unwrap(), of_main);
    assert!(library.constant("List.rev").is_some() && library.constant("rev").is_none());

    library.declare_type("option", 0).unwrap();
    library.declare_constant("rev", &nat).unwrap();
    assert_eq!(library.show_type(&of_main), "nat Option.option");
    assert_eq!(library.parse_term("rev").unwrap().ty(), nat);
}
