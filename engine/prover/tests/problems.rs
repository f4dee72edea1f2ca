//! Small problems with known answers, and the limits of a search.

mod common;

use std::time::Duration;

use common::{COMPLETE_STRATEGIES, Problem};
use planish_budget::{Budget, Stop};
use planish_prover::{InputClause, Outcome, Role, Strategy, SymbolHint, refute};

const GROUP: &str = "m(e,X) = X \n m(i(X),X) = e \n m(m(X,Y),Z) = m(X,m(Y,Z)) \n";
const ENDLESS: &str = "p(a) \n ~p(X) | ~p(Y) | p(f(X,Y))";

fn assert_refuted(text: &str, strategy: &str, work: u64) {
    let outcome = Problem::new(text).solve(strategy, work);
    assert!(matches!(outcome, Outcome::Refuted(_)), "{outcome:?} with `{strategy}` on\n{text}");
}

#[test]
fn every_complete_strategy_refutes_the_classics() {
    let problems = [
        "p(X) | p(Y) \n ~p(X) | ~p(Y)",
        "a = b | a = c \n b = c \n a != c",
        "X = a | X = b \n c != d \n d != e \n c != e",
        "f(X) != f(a) | p(X) \n ?~p(a)",
        "X = Y \n p(a) \n ?~p(b)",
        "~lt(M,N) | lt(s(M),s(N)) \n s(zero) = one \n lt(zero,s(N)) \n ?~lt(one,s(s(x)))",
        &format!("{GROUP} m(X,X) = e \n ?m(a,b) != m(b,a)"),
        "m(X,Y) = m(Y,X) \n m(m(X,Y),Z) = m(X,m(Y,Z)) \n ?p(m(m(a,b),m(c,d))) \n ?~p(m(d,m(m(b,c),a)))",
    ];
    for text in problems {
        COMPLETE_STRATEGIES.iter().for_each(|strategy| assert_refuted(text, strategy, 200_000));
    }
}

#[test]
fn the_midpoint_example_takes_little_work() {
    let text = "~cong(A,B,P,Q) | ~cong(A,B,R,S) | cong(P,Q,R,S)
        ~bet(A,B,C) | ~bet(D,E,F) | ~cong(A,B,D,E) | ~cong(B,C,E,F) | cong(A,C,D,F)
        ~mid(M,A,C) | bet(A,M,C) \n ~mid(M,A,C) | cong(A,M,M,C)
        ?mid(m,a,b) \n ?mid(n,c,d) \n ?cong(a,m,c,n) \n ?~cong(a,b,c,d)";
    assert_refuted(text, "", 3000);
}

#[test]
fn the_group_axioms_are_completed() {
    let outcome = Problem::new(&format!("{GROUP} ?m(a,b) != m(b,a)")).solve("order=lpo precedence=unary", 50_000);
    assert!(matches!(outcome, Outcome::Saturated { complete: true }), "{outcome:?}");
}

#[test]
fn saturation_is_incomplete_when_something_was_left_out() {
    for (text, strategy) in
        [("p \n ~p | q \n ~q | ~r \n r | s \n ?t", "support=on"), ("p(a) \n ~p(X) | p(f(X,X))", "select=smallest")]
    {
        assert!(matches!(Problem::new(text).solve(strategy, 50_000), Outcome::Saturated { complete: false }));
    }
}

#[test]
fn no_clause_is_satisfiable_and_the_empty_clause_is_not() {
    let mut problem = Problem::default();
    assert!(matches!(problem.solve("", 100), Outcome::Saturated { complete: true }));
    problem.input.clauses.push(InputClause::default());
    assert!(matches!(problem.solve("", 100), Outcome::Refuted(_)));
}

#[test]
fn a_variable_stands_only_for_terms_of_its_sort() {
    let mut problem = Problem::new("X = unit \n ?a != b");
    assert!(matches!(problem.solve("", 1000), Outcome::Refuted(_)));
    problem.input.symbols = vec![SymbolHint::default(), SymbolHint { sort: 1, role: Role::Plain }];
    problem.input.clauses[0].sorts = vec![1];
    assert!(matches!(problem.solve("", 1000), Outcome::Saturated { complete: true }));
}

#[test]
fn limits_end_an_endless_search() {
    for (strategy, spent) in [("select=smallest", 2000..2200), ("engine=instances", 2000..2400)] {
        let Problem { mut bank, input, .. } = Problem::new(ENDLESS);
        let (strategy, free) = (strategy.parse().unwrap(), Budget::default());
        let mut run = |work, budget: &Budget| refute(&mut bank, &input, &strategy, work, budget);
        let report = run(2000, &free);
        assert!(matches!(report.outcome, Outcome::OutOfWork) && spent.contains(&report.work), "{report:?}");
        assert_eq!(run(2000, &free).work, report.work);
        assert!(matches!(
            run(u64::MAX, &free.with_timeout(Duration::ZERO)).outcome,
            Outcome::Failed(planish_prover::Error::Stopped(Stop::Timeout))
        ));
        assert!(matches!(
            run(u64::MAX, &free.with_memory(1 << 20)).outcome,
            Outcome::Failed(planish_prover::Error::Stopped(Stop::MemoryOut))
        ));
    }
}

#[test]
fn deep_terms_and_many_variables() {
    let test = || {
        let nest = |inner| format!("{}{inner}{}", "f(".repeat(1000), ")".repeat(1000));
        let list = |prefix| (0..100).map(|at| format!("{prefix}{at}")).collect::<Vec<_>>().join(",");
        for strategy in ["", "order=lpo"] {
            assert_refuted(&format!("p({}) \n a = b \n ?~p({})", nest("a"), nest("b")), strategy, 1_000_000);
            assert_refuted(&format!("p({},b) \n ?~p({},X)", nest("X"), nest("a")), strategy, 1_000_000);
            assert_refuted(&format!("g({}) = X99 \n ?g({}) != a99", list("X"), list("a")), strategy, 1_000_000);
        }
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn an_exponential_unifier_does_not_hang() {
    let list = |item: fn(usize) -> String| (0..60).map(item).collect::<Vec<_>>().join(",");
    let (left, right) = (list(|at| format!("X{}", at + 1)), list(|at| format!("f(X{at},X{at})")));
    let outcome = Problem::new(&format!("g({left}) != g({right}) | p(X60)")).solve("select=smallest", 50_000);
    assert!(matches!(outcome, Outcome::Saturated { complete: false }), "{outcome:?}");
}

#[test]
fn a_wrong_strategy_is_refused() {
    let error = "support=on order=rpo".parse::<Strategy>().unwrap_err();
    assert_eq!(error, "`order=rpo`: expected one of kbo, lpo");
    for text in ["order", "colour=red", "queues=", "queues=0:age", "queues=1:age:all:1:1:1:1:1", "relevance=NaN"] {
        assert!(text.parse::<Strategy>().is_err(), "{text}");
    }
}
