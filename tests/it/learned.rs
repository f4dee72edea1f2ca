//! The networks: they fit their features, see no names, and prefer what a proof needs.

use std::path::Path;

use planish_budget::Budget;
use planish_encode::Encoder;
use planish_hol::Problem;
use planish_methods::Slice;
use planish_text::{Loader, Source};

struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, name: &str, _: &Path) -> Result<Source, String> {
        Err(format!("there is no {name}"))
    }
}

pub(crate) fn read(text: &str) -> Problem {
    planish_tptp::read(&Source::new("goal.p", text), &NoFiles, &Budget::default()).unwrap().problem
}

/// A goal that needs the facts `first` and `second`, among 300 that share one symbol with it or none.
fn library() -> String {
    let others = |numbers: std::ops::Range<usize>| -> String {
        let fact =
            |n| format!("fof(other{n}, axiom, ![X]: (q{}(X) => r{}(h{n}(X), {}))).", n % 7, n % 11, ["a", "X"][n % 2]);
        numbers.map(fact).collect()
    };
    let first = "fof(first, axiom, ![X]: (start(X) => middle(f(X)))).";
    let second = "fof(second, axiom, ![X]: (middle(X) => end(g(X)))).";
    let goal = "fof(goal, conjecture, ((start(a) & q1(a) & q2(a)) => end(g(f(a))))).";
    [&others(0..100), first, &others(100..200), second, &others(200..300), goal].concat()
}

fn ranked(problem: &Problem) -> Vec<usize> {
    Encoder::new(problem).selector().unwrap().ranked(&Budget::default()).unwrap()
}

#[test]
fn the_facts_that_link_the_premises_to_the_conclusion_come_first() {
    let mut best = ranked(&read(&library()))[..2].to_vec();
    best.sort_unstable();
    assert_eq!(best, [100, 201]);
}

#[test]
fn the_ranking_does_not_depend_on_names() {
    let renamed =
        library().replace("middle", "zz").replace("(other", "(induct").replace("start", "aa").replace('X', "Y");
    assert_eq!(ranked(&read(&renamed)), ranked(&read(&library())));
}

#[test]
fn each_network_has_a_row_for_each_feature() {
    let problem = read(&library());
    let search = |words: &str| {
        let slice: Slice = format!("work=100000 record=true encode.ranking=learned {words}").parse().unwrap();
        slice.choices(&problem, &Budget::default()).unwrap().0
    };
    let facts = Encoder::new(&problem).selector().unwrap().choices(|fact| fact.name().text() == Some("first")).unwrap();
    for (file, choices) in [
        ("encode/src/relevance/facts.weights", facts),
        ("engine/prover/src/ground/instances.weights", search("engine=instances learned=6")),
        ("engine/prover/src/heuristic/clauses.weights", search("queues=1:learned")),
    ] {
        let weights = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(file)).unwrap();
        let rows = weights.lines().filter(|line| line.ends_with("],")).count();
        let (useful, useless) = (&choices[0].useful, &choices[0].useless);
        assert!(useful.iter().chain(useless).all(|features| features.len() + 2 == rows), "{file}");
    }
}
