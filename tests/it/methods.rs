//! `simp`, `blast`, `auto` and `force`.

use planish::{Document, Method, Options, Report, Status};

fn reports(path: &str, text: &str, options: &Options) -> Vec<Report> {
    Document::from_text(path, text, options).unwrap_or_else(|error| panic!("{error}")).prove(options).collect()
}

const LIBRARY: &str = r#"theory t imports Main begin
consts f :: "nat ⇒ nat"  g :: "nat ⇒ nat"  P :: "nat ⇒ bool"  Q :: "nat ⇒ bool"  R :: "nat ⇒ nat ⇒ bool"
consts rev :: "'a list ⇒ 'a list"  all :: "('a ⇒ bool) ⇒ bool"  twice :: "('a ⇒ 'a) ⇒ 'a ⇒ 'a"
axiomatization where
  rev_rev: "rev (rev xs) = xs" and
  fixed: "P x ⟹ f x = x" and
  trans: "R x y ⟹ R y z ⟹ R x z" and
  commute: "(a::nat) + b = b + a" and
  assoc: "((a::nat) + b) + c = a + (b + c)" and
  left_commute: "(a::nat) + (b + c) = b + (a + c)" and
  all_conj: "all (λx. A x ∧ B x) = (all A ∧ all B)" and
  twice_def: "twice h x = h (h x)" and
  grows: "f x = g (f (g x))" and
  nil: "[] @ ys = ys" and cons: "(x # xs) @ ys = x # (xs @ ys)" and
  induct: "A [] ⟹ (⋀x xs. A xs ⟹ A (x # xs)) ⟹ A ys" and
  cases: "n = 0 ∨ (∃m. n = Suc m)" and
  nonzero: "(n ≠ 0) = R 0 n" and least: "¬ R n 0" and
  pairs: "∃a b. p = (a, b)" and
  there: "f x = g x" and back: "g x = f x"
"#;

fn lemma(statement: &str, proof: &str) -> Report {
    reports("t.thy", &format!("{LIBRARY} lemma l: \"{statement}\" by {proof} end"), &Options::new()).remove(0)
}

#[track_caller]
fn proves(statement: &str, proof: &str) {
    let report = lemma(statement, proof);
    assert_eq!(report.status, Status::Theorem, "{statement}: {:?}", report.reason);
}

#[track_caller]
fn gives_up(statement: &str, proof: &str) {
    assert_eq!(lemma(statement, proof).status, Status::GaveUp, "{statement}");
}

#[test]
fn splitting_an_equivalence_keeps_its_disjunction() {
    proves("((if R a b then a else b) = 0) = (a = 0 ∨ b = 0)", "(simp add: nonzero least)");
}

#[test]
fn quantifiers_over_pairs_are_split() {
    proves("(∀p. A p) = (∀(a::nat) (b::nat). A (a, b))", "(auto simp: pairs)");
    proves("(∃p. A p ∨ B p) = (∃(a::nat) (b::nat). A (a, b) ∨ B (a, b))", "(auto simp: pairs)");
    gives_up("(∃p. A p) ⟹ ∃(a::nat) (b::nat). A (a, b)", "auto");
    proves("(∃p. A p) ⟹ ∃(a::nat) (b::nat). A (a, b)", "(auto simp: pairs)");
}

#[test]
fn simp_rewrites_with_facts_and_premises() {
    proves("rev (rev [rev (rev ys)]) = [ys]", "(simp add: rev_rev)");
    proves("P a ⟹ g (f (f a)) = g a", "(simp add: fixed)");
    gives_up("g (f a) = g a", "(simp add: fixed)");
    proves("R a b ⟹ R b c ⟹ R a c", "(simp add: trans)");
    proves("(∀x. Q x ⟶ g x = a) ⟹ Q b ⟹ f (g b) = f a", "simp");
    proves("all (λn. P (f n) ∧ Q n) ⟹ all Q", "(simp add: all_conj)");
    proves("twice f = (λx. f (f x))", "(simp add: twice_def)");
    proves("(c::nat) + (b + a) + d = (a + d) + (c + b)", "(simp add: commute assoc left_commute)");
}

#[test]
fn simp_knows_the_logic() {
    proves("(∃x y. P x ∧ y = b ∧ a = x) = P a", "simp");
    proves("all (λy. ∀x. x = y ⟶ P x) = all P", "simp");
    proves("all (λy. ¬ (∀x. R x y)) = all (λy. ∃x. ¬ R x y)", "simp");
    proves("(SOME x. x = f a) = f a", "simp");
    proves("P a ⟹ P b ⟹ P (if Q a ∨ Q b then a else b)", "simp");
    proves("((p = q) = r) = (p = (q = r :: bool))", "simp");
    proves("(∀x. f x = g x) ⟹ f = g", "simp");
    gives_up("(∃x. P x) ⟹ P a", "simp");
}

#[test]
fn simp_survives_rules_that_loop() {
    proves("f a = g a", "(simp add: there back)");
    proves("P (f a) ⟹ rev (rev xs) = xs", "(simp add: grows rev_rev)");
    gives_up("P (f a)", "(simp add: grows)");
}

#[test]
fn simp_reports_the_instances_that_it_needed() {
    let report = lemma("P a ⟹ Q (f b) ⟹ f a = a", "(simp add: fixed rev_rev)");
    assert_eq!(report.suggestion.as_deref(), Some("by (simp add: fixed[of a])"));
    let report = lemma("∀x. P x ⟶ f x = x", "(simp add: fixed)");
    assert_eq!(report.suggestion.as_deref(), Some("by (simp add: fixed)"));
}

#[test]
fn blast_finds_witnesses() {
    proves("∃x. P x ⟶ (∀y. P y)", "blast");
    proves("(∃x. ∀y. R x y) ⟹ ∀y. ∃x. R x y", "blast");
    proves("R a b ⟹ R b c ⟹ R c d ⟹ ∃x. R a x ∧ R b x ∧ x = d", "(blast intro: trans)");
    proves("P a ⟹ Q (g a) ⟹ Q (g (f a))", "(blast intro: fixed)");
    gives_up("(∀y. ∃x. R x y) ⟹ ∃x. ∀y. R x y", "blast");
}

#[test]
fn simp_sorts_sums_by_commutativity_and_associativity_alone() {
    proves("(c::nat) + (b + a) + d = (a + d) + (c + b)", "(simp add: commute assoc)");
    gives_up("(c::nat) + (b + a) = a + (c + c)", "(simp add: commute assoc)");
}

#[test]
fn auto_splits_and_inducts_by_the_facts_that_it_is_given() {
    proves("(xs @ ys) @ zs = xs @ (ys @ zs)", "(auto simp: induct nil cons)");
    proves("∀xs. xs @ [] = xs", "(auto simp: induct nil cons)");
    gives_up("xs @ [] = xs", "(auto simp: nil cons)");
    gives_up("xs @ ys = xs", "(auto simp: induct nil cons)");
    proves("f 0 = a ⟹ (∀m. f (Suc m) = a) ⟹ f n = a", "(auto simp: cases)");
    gives_up("(∀m. f (Suc m) = a) ⟹ f n = a", "(auto simp: cases)");
}

#[test]
fn force_searches_in_the_cases_that_stay_open() {
    let claim = "(∃x. ∀y. R x y) ⟹ (∀x y. R x y ⟶ R y x) ⟹ ∃z. R (f a) z ∧ rev (rev xs) = xs";
    gives_up(claim, "(simp add: rev_rev)");
    proves(claim, "(force simp: rev_rev)");
    gives_up("(∀y. ∃x. R x y) ⟹ ∃x. R a x ∧ R b x", "force");
}

#[test]
fn auto_needs_the_instances_of_the_papers_example() {
    let text = include_str!("../../examples/paper/power.thy");
    let auto = Options::new().method(Method::Auto);
    assert_eq!(reports("power.thy", text, &auto)[0].status, Status::GaveUp);
    let suggestion = reports("power.thy", text, &Options::new()).remove(0).suggestion.unwrap();
    let instantiated = format!("{}{suggestion} end", &text[..text.find("by (metis").unwrap()]);
    let report = reports("power.thy", &instantiated, &auto).remove(0);
    assert_eq!((report.status, report.method.as_deref()), (Status::Theorem, Some("auto")));
}

#[test]
fn names_for_the_logic_are_found_from_the_facts() {
    let text = "thf(t1, type, no: $o). thf(t2, type, both: $o > $o > $o). thf(t3, type, p: $i > $o).
        thf(t4, type, on: ($o > $o > $o) > $o).
        thf(a, axiom, ![X: $o]: (no => X)). thf(b, axiom, ![X: $o, Y: $o]: ((both @ X @ Y) <=> (X & Y))).
        thf(c, axiom, ![X: $i]: ((p @ X) = no)). thf(d, axiom, on @ (&)).
        thf(goal, conjecture, (on @ both) & ~ ?[X: $i]: (p @ X)).";
    assert_eq!(reports("a.p", text, &Options::new().method(Method::Simp))[0].status, Status::Theorem);
}

#[test]
fn auto_decides_ground_clauses_as_the_portfolio_does() {
    let mut seed = 7_u64;
    let mut below = |bound: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((seed >> 33) % bound) as usize
    };
    let terms = ["a", "b", "c", "f(a)", "f(b)", "f(f(a))", "g(a,b)", "g(f(c),a)"];
    let mut proved = 0;
    for _ in 0..80 {
        let mut text = String::new();
        for name in 0..14 {
            let count = 1 + below(3);
            let mut literal = |_| {
                let (s, t) = (terms[below(8)], terms[below(8)]);
                [
                    format!("{s} = {t}"),
                    format!("{s} = {t}"),
                    format!("{s} != {t}"),
                    format!("p({s})"),
                    format!("~p({s})"),
                ][below(5)]
                .clone()
            };
            text +=
                &format!("cnf(c{name}, axiom, {}).\n", (0..count).map(&mut literal).collect::<Vec<_>>().join(" | "));
        }
        let status = |method| reports("a.p", &text, &Options::new().method(method)).remove(0).status;
        let expected = status(Method::Portfolio).is_proved();
        assert_eq!(status(Method::Auto).is_proved(), expected, "{text}");
        proved += usize::from(expected);
    }
    assert!((15..65).contains(&proved), "{proved}");
}
