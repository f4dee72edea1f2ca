//! From a theory to its instantiations and the suggested call.

use planish::Options;

use crate::{lines, snapshot, theory};

fn check(name: &str, input: &str) {
    let report = theory(input).prove(&Options::new()).last().unwrap();
    let instances = report.instantiations.iter().map(|found| {
        let bindings: Vec<String> = found.bindings.iter().map(|(name, term)| format!("{name} := {term}")).collect();
        format!("{} with {}\n  {}", found.fact, bindings.join(", "), found.statement)
    });
    snapshot(&format!("suggestion_{name}"), input, &(lines(instances) + &report.suggestion.unwrap()));
}

#[test]
fn lambdas_are_unfolded() {
    check(
        "lambda",
        r#"consts mono :: "(nat ⇒ nat) ⇒ bool"  tame :: "(nat ⇒ nat) ⇒ bool"
        axiomatization where tame: "mono f ⟹ tame f"
        lemma "mono (λx. x + Suc x) ⟹ tame (λx. x + Suc x)" by (metis tame)"#,
    );
}

#[test]
fn skolem_terms_become_wildcards() {
    check(
        "wildcard",
        r#"consts p :: "nat ⇒ bool"  axiomatization where all: "p x"
        lemma "∀n. p (Suc n)" by (metis all)"#,
    );
}

#[test]
fn clauses_of_one_fact_are_merged() {
    check(
        "merged",
        r#"consts p :: "nat ⇒ bool"  q :: "nat ⇒ bool"  axiomatization where both: "p x ∧ q y"
        lemma "p a ∧ q b" by (metis both)"#,
    );
}

#[test]
fn a_type_is_written_only_where_the_fact_leaves_it_open() {
    check(
        "annotation",
        r#"consts p :: "'a ⇒ nat ⇒ bool"  axiomatization where all: "p x n"
        lemma "p (0::int) 0" by (metis all)"#,
    );
}

#[test]
fn unused_facts_are_dropped_and_chained_ones_kept() {
    check(
        "chained",
        r#"consts p :: "nat ⇒ bool"  q :: "nat ⇒ bool"  r :: bool
        axiomatization where pq: "p x ⟹ q x" and idle: "r"
        lemma assumes "p a" shows "q a" using assms by (metis idle pq)"#,
    );
}
