//! What the reports say about the lemmas of a theory.

use planish::{Document, Method, Options, Report, Status};

const FACTS: &str = r#"consts p :: "nat ⇒ bool"  q :: "nat ⇒ bool"  r :: "nat ⇒ bool"
    axiomatization where pq: "p x ⟹ q x" and qr: "q x ⟹ r x""#;

fn prove_with(lemmas: &str, options: &Options) -> Vec<Report> {
    let text = format!("theory T imports Main begin {FACTS} {lemmas} end");
    Document::from_text("T.thy", text, options).unwrap().prove(options).collect()
}

fn prove(lemmas: &str) -> Vec<Report> {
    prove_with(lemmas, &Options::new())
}

/// The goal and its status, then the unproved lemmas behind it or the reason why it has no proof.
fn summary(report: &Report) -> String {
    assert_eq!(report.checked, report.status.is_proved());
    let notes = report.unproved.iter().chain(&report.reason);
    notes.fold(format!("{}: {}", report.goal, report.status), |line, note| format!("{line}; {note}"))
}

#[track_caller]
fn check(lemmas: &str, expected: &[&str]) {
    assert_eq!(prove(lemmas).iter().map(summary).collect::<Vec<_>>(), expected);
}

#[test]
fn sorry_is_reported_through_every_lemma_that_rests_on_it() {
    check(
        r#"lemma start: "p 0" sorry
        lemma middle: "q 0" by (metis start pq)
        lemma last: "r 0" by (metis middle qr)
        lemma apart: "p 1 ⟹ q 1" by (metis start pq)"#,
        &["start: GaveUp; `sorry` is not a proof", "middle: Theorem; start", "last: Theorem; start", "apart: Theorem"],
    );
}

#[test]
fn a_failed_lemma_is_in_doubt_even_as_an_instance() {
    let reports = prove(r#"lemma wrong: "p n" by metis  lemma later: "q 0" by (metis wrong[of 0] pq)"#);
    assert_eq!(reports[0].status, Status::GaveUp);
    assert_eq!(summary(&reports[1]), "later: Theorem; wrong");
}

#[test]
fn oops_proves_nothing_and_the_theory_goes_on() {
    check(
        r#"lemma dropped: "p 0" oops  lemma "p 0 ⟹ q 0" by (metis pq)"#,
        &["dropped: GaveUp; `oops` is not a proof", "unnamed_1: Theorem"],
    );
}

#[test]
fn a_chosen_method_tries_a_sorry_with_all_facts() {
    let reports = prove_with(r#"lemma open: "p 0 ⟹ r 0" sorry"#, &Options::new().method(Method::Metis));
    assert_eq!(summary(&reports[0]), "open: Theorem");
    assert_eq!(reports[0].used_facts, ["pq", "qr"]);
}

#[test]
fn imported_lemmas_are_checked_but_not_reported() {
    let folder = tempfile::tempdir().unwrap();
    let base = format!(
        r#"theory Base imports Main begin {FACTS}
        lemma owed: "p 0" sorry  lemma wrong: "p 1" by metis  lemma pr: "p x ⟹ r x" by (metis pq qr) end"#
    );
    std::fs::write(folder.path().join("Base.thy"), base).unwrap();
    let text = r#"theory T imports Base begin
        lemma a: "p 2 ⟹ r 2" by (metis pr)  lemma b: "r 0 ∧ r 1" by (metis pr owed wrong) end"#;
    let options = Options::new();
    let document = Document::from_text(folder.path().join("T.thy"), text, &options).unwrap();
    let summaries: Vec<String> = document.prove(&options).map(|report| summary(&report)).collect();
    assert_eq!(summaries, ["a: Theorem", "b: Theorem; owed; wrong"]);
}

#[test]
fn a_block_is_one_theorem_from_the_facts_of_its_steps() {
    let reports = prove(
        r#"lemma chain: "⋀n. p n ⟹ r n"
        proof -
          have general: "q k ⟹ r k" for k by (metis qr)
          fix m assume "p m"
          hence "q m" proof - show ?thesis using ‹p m› by (metis pq) qed
          then show "r m" by (metis general)
        qed"#,
    );
    assert_eq!(summary(&reports[0]), "chain: Theorem");
    assert_eq!(reports[0].method.as_deref(), Some("structured"));
    assert_eq!(reports[0].used_facts, ["qr", "pq"]);
}

#[test]
fn a_block_fails_at_its_first_bad_step() {
    check(
        r#"lemma gap: "q 0" proof - have "True" by metis  have "p 0" sorry  thus ?thesis by (metis pq) qed"#,
        &["gap: GaveUp; step 2: `sorry` is not a proof"],
    );
    let reports = prove(r#"lemma leap: "p 0 ⟹ r 0" proof - assume "p 0" thus "r 0" by (metis pq) qed"#);
    assert!(summary(&reports[0]).starts_with("leap: GaveUp; step 2"), "{reports:?}");
}

#[test]
fn an_output_that_a_proof_lacks_is_explained() {
    let block = r#"lemma "p 0 ⟹ q 0" proof - assume "p 0" thus "q 0" by (metis pq) qed"#;
    for (lemma, options, expected) in [
        (block, Options::new().instantiated_problem(true), "there is no instantiated problem, since a structured"),
        (block, Options::new().first_order_proof(true), "there is no first-order proof, since a structured"),
        (r#"lemma "p 0 ⟹ p 0" by simp"#, Options::new().first_order_proof(true), "there is no first-order proof"),
    ] {
        let summary = summary(&prove_with(lemma, &options)[0]);
        assert!(summary.starts_with(&format!("unnamed_1: Theorem; {expected}")), "{summary}");
    }
}

#[test]
fn an_open_variable_is_undefined_or_a_wildcard() {
    let lemma = r#"axiomatization where drop: "p (Suc x) ⟹ q y"  lemma "∀n. p n ⟹ q 0" by (metis drop)"#;
    for (undefined, expected) in [(true, "by (metis drop[of undefined 0])"), (false, "by (metis drop[of _ 0])")] {
        let reports = prove_with(lemma, &Options::new().undefined(undefined));
        assert_eq!(reports[0].suggestion.as_deref(), Some(expected));
    }
}

#[test]
fn a_witness_for_a_fixed_variable_is_not_that_for_a_bound_one() {
    check(
        r#"lemma both: assumes one: "∃y. R a y" and all: "∀x. p x ⟶ (∃y. R x y)" and "p b"
        shows "∃y z. R a y ∧ R b z" by (metis assms)"#,
        &["both: Theorem"],
    );
}
