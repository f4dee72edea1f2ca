//! The portfolio's slices that split a goal, prove it by induction or rewrite it first.

use planish::{Document, Options, Status};
use planish_budget::Budget;
use planish_hol::Problem;
use planish_methods::{Failure, Proof, Settings, run_slices};

use crate::learned::read;

const LISTS: &str = "thf(list, type, list: $tType > $tType). thf(e, type, e: $tType).
    thf(nil, type, nil: !>[A: $tType]: (list @ A)). thf(cons, type, cons: !>[A: $tType]: (A > (list @ A) > (list @ A))).
    thf(app, type, app: (list @ e) > (list @ e) > (list @ e)). thf(onto, type, onto: (list @ e) > (list @ e) > (list @ e)).
    thf(sub, type, sub: (list @ e) > (list @ e) > $o). thf(good, type, good: (list @ e) > $o).
    thf(a, type, a: (list @ e)). thf(b, type, b: (list @ e)). thf(c, type, c: (list @ e)).
    thf(app_nil, axiom, ![Y: (list @ e)]: ((app @ (nil @ e) @ Y) = Y)).
    thf(app_cons, axiom, ![H: e, X: (list @ e), Y: (list @ e)]: ((app @ (cons @ e @ H @ X) @ Y) = (cons @ e @ H @ (app @ X @ Y)))).
    thf(onto_nil, axiom, ![Y: (list @ e)]: ((onto @ (nil @ e) @ Y) = Y)).
    thf(onto_cons, axiom, ![H: e, X: (list @ e), Y: (list @ e)]: ((onto @ (cons @ e @ H @ X) @ Y) = (onto @ X @ (cons @ e @ H @ Y)))).
    thf(good_cons, axiom, ![H: e, X: (list @ e)]: ((good @ (cons @ e @ H @ X)) <=> (good @ X))).
    thf(by_list, axiom, ![A: $tType, P: (list @ A) > $o, L: (list @ A)]:
        ((P @ (nil @ A)) => ((![H: A, X: (list @ A)]: ((P @ X) => (P @ (cons @ A @ H @ X)))) => (P @ L)))).
    thf(by_sub, axiom, ![X: (list @ e), Y: (list @ e), P: (list @ e) > (list @ e) > $o]: ((sub @ X @ Y) =>
        ((![Z: (list @ e)]: (P @ Z @ Z)) =>
        ((![H: e, U: (list @ e), V: (list @ e)]: ((P @ U @ V) => (P @ U @ (cons @ e @ H @ V)))) => (P @ X @ Y))))).";

const ASSOCIATIVE: &str = "(app @ (app @ a @ b) @ c) = (app @ a @ (app @ b @ c))";

fn problem(more: &str, goal: &str) -> Problem {
    read(&format!("{LISTS} {more} thf(goal, conjecture, {goal})."))
}

fn by(words: &str, problem: &Problem) -> Result<Proof, Failure> {
    let settings = Settings { effort: 60_000, ..Settings::default() };
    run_slices(problem, &[format!("work=60000 {words}").parse().unwrap()], &settings, &Budget::default()).result
}

/// The names of the facts that the proof used, after its instances have proved the goal again without any induction.
#[track_caller]
fn used(words: &str, problem: &Problem) -> Vec<String> {
    let proof = by(words, problem).unwrap();
    let settings = Settings { effort: 300_000, first_order: true, ..Settings::default() };
    let instances = proof.instantiated(problem).unwrap();
    planish_methods::prove(&instances, planish_core::Method::Portfolio, &settings, &Budget::default()).result.unwrap();
    proof.used_facts(problem).iter().map(|fact| fact.name().to_string()).collect()
}

#[test]
fn a_fixed_constant_is_the_subject_where_the_functions_recurse() {
    let problem = problem("", ASSOCIATIVE);
    assert_eq!(used("method=induct", &problem), ["app_nil", "app_cons", "by_list"]);
    let instantiations = by("method=induct", &problem).unwrap().instantiations.unwrap();
    let rule = instantiations.iter().find(|it| it.fact.name().text() == Some("by_list")).unwrap();
    assert_eq!(rule.terms[1].as_ref().unwrap().to_string(), "a");
    assert!(rule.terms[0].as_ref().unwrap().has_abstraction());
}

#[test]
fn an_accumulator_is_generalized_with_the_facts_about_it() {
    let premise = "thf(start, axiom, good @ b).";
    let names = used("method=induct", &problem(premise, "good @ (onto @ a @ b)"));
    assert_eq!(names, ["onto_nil", "onto_cons", "good_cons", "by_list", "start"]);
    assert!(by("method=induct", &problem("", "good @ (onto @ a @ b)")).is_err());
}

#[test]
fn a_rule_with_a_premise_applies_where_the_goal_has_it() {
    let bound = "![X: (list @ e), Y: (list @ e)]: (((good @ X) & (sub @ X @ Y)) => (good @ Y))";
    assert_eq!(used("method=induct", &problem("", bound)), ["good_cons", "by_sub"]);
    let fixed = "thf(one, hypothesis, sub @ a @ b). thf(two, hypothesis, good @ b).";
    assert_eq!(used("method=induct", &problem(fixed, "good @ a")), ["good_cons", "by_sub", "one", "two"]);
}

#[test]
fn each_part_of_a_goal_gets_its_own_proof() {
    let goal = format!("![X: (list @ e)]: (({ASSOCIATIVE}) & ((good @ X) <=> (good @ (app @ (nil @ e) @ X))))");
    assert_eq!(used("method=split", &problem("", &goal)), ["app_nil", "app_cons", "by_list"]);
    assert!(by("method=split", &problem("", &format!("({ASSOCIATIVE}) & (good @ a)"))).is_err());
}

#[test]
fn the_instances_refer_to_the_whole_problem_though_few_facts_were_kept() {
    let problem = problem("", "(good @ (cons @ e @ (@+[H: e]: $true) @ a)) <=> (good @ a)");
    for words in ["method=simp facts=2", "method=force facts=2", "method=split facts=2"] {
        let instantiations = by(words, &problem).unwrap().instantiations.unwrap();
        assert!(!instantiations.is_empty(), "{words}");
        assert!(instantiations.iter().all(|it| problem.facts[it.index.unwrap()].is(&it.fact)), "{words}");
    }
}

#[test]
fn the_portfolio_finds_an_induction_unless_one_first_order_proof_is_wanted() {
    let text = format!("{LISTS} thf(start, axiom, good @ b). thf(goal, conjecture, good @ (onto @ a @ b)).");
    let options = Options::new().jobs(1).timeout(std::time::Duration::from_secs(300));
    let report = Document::from_text("goal.p", &text, &options).unwrap().prove(&options).next().unwrap();
    assert_eq!(report.status, Status::Theorem);

    let settings = Settings { effort: 1_000_000, first_order: true, ..Settings::default() };
    let attempt = planish_methods::prove(&read(&text), planish_core::Method::Portfolio, &settings, &Budget::default());
    assert!(attempt.result.ok().is_none_or(|proof| proof.first_order.is_some()));
}
