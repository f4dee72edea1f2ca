//! The engine that instantiates clauses for the SAT solver.

#[expect(dead_code, reason = "the complete strategies belong to the other engine")]
mod common;

use common::Problem;
use planish_prover::{Outcome, Role, SymbolHint};

fn assert_refuted(text: &str, work: u64) {
    for triggers in ["small", "whole", "specific", "all", "small refresh=1000", "all refresh=3 learned=6"] {
        let outcome = Problem::new(text).solve(&format!("engine=instances triggers={triggers}"), work);
        assert!(matches!(outcome, Outcome::Refuted(_)), "{outcome:?} with `{triggers}` on\n{text}");
    }
}

#[test]
fn a_trigger_matches_up_to_equality() {
    assert_refuted("f(g(X)) = X \n ?a = g(b) \n ?f(a) != b", 100);
    assert_refuted("~p(X,X) | q(X) \n ?p(a,b) \n ?a = b \n ?~q(a)", 100);
}

#[test]
fn several_patterns_bind_the_variables_together() {
    assert_refuted("~r(X,Y) | ~r(Y,Z) | r(X,Z) \n ?r(a,b) \n ?r(b,c) \n ?r(c,d) \n ?~r(a,d)", 300);
}

#[test]
fn extensionality_is_triggered_by_terms_that_differ() {
    let sets = "S = T | in(d(S,T),S) | in(d(S,T),T) \n S = T | ~in(d(S,T),S) | ~in(d(S,T),T)
        ~in(X,u(S,T)) | in(X,S) | in(X,T) \n in(X,u(S,T)) | ~in(X,S) \n in(X,u(S,T)) | ~in(X,T) \n";
    for goal in ["?u(a,b) != u(b,a)", "?card(u(a,a)) != card(a)", "?finite(u(a,a)) \n ?~finite(a)"] {
        assert_refuted(&format!("{sets} {goal}"), 5000);
    }
}

#[test]
fn a_denied_equation_gives_its_variable_a_value() {
    assert_refuted("C != u(A,B) | ~in(X,A) | in(X,C) \n ?in(x,a) \n ?~in(x,u(a,b))", 100);
}

#[test]
fn a_variable_without_a_trigger_is_guessed() {
    assert_refuted("r(X,f(X)) \n ?~r(a,Y)", 300);
    assert_refuted("X = a | X = b \n c != d \n d != e \n c != e", 3000);
}

#[test]
fn a_variable_stands_only_for_terms_of_its_sort() {
    let mut problem = Problem::new("X = unit \n ?a != b");
    assert!(matches!(problem.solve("engine=instances", 1000), Outcome::Refuted(_)));
    problem.input.symbols = vec![SymbolHint::default(), SymbolHint { sort: 1, role: Role::Plain }];
    problem.input.clauses[0].sorts = vec![1];
    assert!(matches!(problem.solve("engine=instances", 1000), Outcome::Saturated { complete: false }));
}

#[test]
fn the_solver_refutes_the_pigeonhole_principle() {
    let mut text: String =
        (0..6).map(|p| (0..5).map(|h| format!("f(p{p}) = h{h}")).collect::<Vec<_>>().join("|") + "\n").collect();
    (0..6).for_each(|p| (0..p).for_each(|q| text += &format!("f(p{p}) != f(p{q})\n")));
    assert_refuted(&text, 200_000);
}

#[test]
fn terms_that_double_do_not_hang() {
    let list = |item: fn(usize) -> String| (0..40).map(item).collect::<Vec<_>>().join(" | ");
    let doubling = format!("{} | p(X40) \n ?q(a)", list(|at| format!("X{} != f(X{at},X{at})", at + 1)));
    for text in [&doubling, "p(a) \n ~p(X) | p(f(X,X))"] {
        let outcome = Problem::new(text).solve("engine=instances", 20_000);
        assert!(matches!(outcome, Outcome::OutOfWork | Outcome::Saturated { complete: false }), "{outcome:?}");
    }
}
