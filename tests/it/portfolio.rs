//! The portfolio on higher-order goals, on several threads, and short of memory.

use std::path::{Path, PathBuf};
use std::time::Duration;

use planish::{Document, Options, Report, Status};

fn options() -> Options {
    Options::new().jobs(1).timeout(Duration::from_secs(300))
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn prove(text: &str, options: &Options) -> Report {
    Document::from_text("goal.p", text, options).unwrap().prove(options).next().unwrap()
}

#[test]
fn the_higher_order_examples_are_proved_on_one_thread_or_two() {
    let files: Vec<_> = in_project("examples/higher-order").read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    assert!(files.len() >= 14);
    for (file, jobs) in files.iter().zip([1, 2].into_iter().cycle()) {
        let report = prove(&std::fs::read_to_string(file).unwrap(), &options().jobs(jobs));
        assert_eq!(report.status, Status::Theorem, "{}", file.display());
    }
}

#[test]
fn a_function_that_the_goal_specifies_is_chosen() {
    let choice = "?[E: ($i > $o) > $i]: ![P: $i > $o]: ((?[X: $i]: (P @ X)) => (P @ (E @ P)))";
    let inverse = "![F: $i > $i]: ((![X: $i, Y: $i]: (((F @ X) = (F @ Y)) => (X = Y)))
        => ?[G: $i > $i]: ![X: $i]: ((G @ (F @ X)) = X))";
    let both = "![P: $i > $i > $o, R: $i > $i > $i > $i > $o]:
        ((![X: $i, Y: $i]: ((P @ X @ Y) => ?[U: $i, V: $i]: (R @ Y @ V @ U @ X)))
        => ?[F: $i > $i > $i, G: $i > $i > $i]: ![X: $i, Y: $i]: ((P @ X @ Y) => (R @ Y @ (G @ X @ Y) @ (F @ X @ Y) @ X)))";
    for goal in [choice, inverse, both] {
        assert_eq!(prove(&format!("thf(goal, conjecture, {goal})."), &options()).status, Status::Theorem, "{goal}");
    }
}

#[test]
fn facts_about_sets_are_used_like_definitions() {
    let sets = "thf(in, type, in: $i > ($i > $o) > $o). thf(union, type, union: ($i > $o) > ($i > $o) > $i > $o).
        thf(delete, type, delete: ($i > $o) > $i > $i > $o). thf(image, type, image: ($i > $i) > ($i > $o) > $i > $o).
        thf(equal, axiom, ![S: $i > $o, T: $i > $o]: ((S = T) <=> ![X: $i]: ((in @ X @ S) <=> (in @ X @ T)))).
        thf(in_union, axiom, ![S: $i > $o, T: $i > $o, X: $i]:
            ((in @ X @ (union @ S @ T)) <=> ((in @ X @ S) | (in @ X @ T)))).
        thf(in_delete, axiom, ![S: $i > $o, X: $i, Y: $i]: ((in @ X @ (delete @ S @ Y)) <=> ((in @ X @ S) & (X != Y)))).
        thf(all_in_image, axiom, ![P: $i > $o, F: $i > $i, S: $i > $o]:
            ((![Y: $i]: ((in @ Y @ (image @ F @ S)) => (P @ Y))) <=> ![X: $i]: ((in @ X @ S) => (P @ (F @ X))))).";
    for goal in [
        "![X: $i]: ((delete @ (union @ S @ T) @ X) = (union @ (delete @ S @ X) @ (delete @ T @ X)))",
        "![F: $i > $i, Y: $i]: ((in @ Y @ (image @ F @ (union @ S @ S))) => ?[X: $i]: ((in @ X @ S) & (Y = (F @ X))))",
    ] {
        let text = format!("{sets} thf(goal, conjecture, ![S: $i > $o, T: $i > $o]: {goal}).");
        assert_eq!(prove(&text, &options()).status, Status::Theorem, "{goal}");
    }
}

#[test]
fn a_definition_has_instances_though_the_search_may_unfold_it() {
    let report = prove(
        "fof(subset, axiom, ![A, B]: (subset(A, B) <=> ![X]: (in(X, A) => in(X, B)))).
         fof(goal, conjecture, (subset(a, b) & in(x, a)) => in(x, b)).",
        &options(),
    );
    let [instance] = &report.instantiations[..] else { panic!("{:?}", report.instantiations) };
    assert_eq!(instance.bindings, [("A".into(), "a".into()), ("B".into(), "b".into())]);
}

#[test]
fn a_search_that_outgrows_its_memory_ends_with_memory_out() {
    let endless = "cnf(detach, axiom, ~t(i(X,Y)) | ~t(X) | t(Y)). cnf(k, axiom, t(i(X,i(Y,X)))).
        cnf(s, axiom, t(i(i(X,i(Y,Z)),i(i(X,Y),i(X,Z))))). cnf(peirce, negated_conjecture, ~t(i(i(i(a,b),a),a))).";
    assert_eq!(prove(endless, &options().memory(1 << 20)).status, Status::MemoryOut);
}

#[test]
fn the_instantiated_problem_leaves_out_what_a_wildcard_covers() {
    let text = "fof(step, axiom, ![X]: (p(X) => p(f(X)))). fof(goal, conjecture, ![Y]: ((p(Y) & p(a)) => (p(f(f(Y))) & p(f(a))))).";
    let report = prove(text, &options().instantiated_problem(true));
    let values: Vec<_> = report.instantiations.iter().map(|it| &*it.bindings[0].1).collect();
    assert!(values.contains(&"a") && values.iter().any(|value| value.starts_with('f')), "{values:?}");
    let problem = report.instantiated_problem.unwrap();
    let facts: Vec<_> = problem.lines().filter(|line| line.contains("axiom")).collect();
    assert_eq!(facts.len(), 2, "{problem}");
    assert_eq!(prove(&problem, &options()).status, Status::Theorem);
}

#[test]
fn a_proof_may_need_every_fact_of_a_library() {
    let facts: String = (0..700).map(|n| format!("fof(step{n}, axiom, ![X]: (p{n}(X) => p{}(X))).", n + 1)).collect();
    let report = prove(&format!("{facts} fof(goal, conjecture, p0(a) => p700(a))."), &options());
    assert_eq!((report.status, report.used_facts.len()), (Status::Theorem, 700));
}
