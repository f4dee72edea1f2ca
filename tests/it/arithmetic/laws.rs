//! Every law that a language grants holds in the intended numbers. A wrong one would prove anything.

use planish_arithmetic::{LAWS, Law};
use planish_hol::Problem;

use super::model::Model;
use super::{conjecture, lemma, tptp};

const UNARY: [&str; 9] = ["uminus", "floor", "ceiling", "truncate", "round", "abs", "to_int", "to_rat", "to_real"];
const BINARY: [&str; 7] =
    ["quotient", "quotient_e", "quotient_t", "quotient_f", "remainder_e", "remainder_t", "remainder_f"];

fn of_tptp() -> Problem {
    let about = |n: &str| {
        let terms =
            UNARY.iter().map(|it| format!("${it}({n})")).chain(BINARY.iter().map(|it| format!("${it}({n}, {n})")));
        terms.map(|term| format!("$is_int({term}) & $is_rat({term})")).collect::<Vec<_>>().join(" & ")
    };
    tptp(&conjecture(&["-12", "37", "-7/3", "10/4", "-0.125", "2.5E3", "1E-2"].map(about).join(" & ")))
}

fn of_main() -> Problem {
    let both = |n: &str| format!("min {n} (max {n} ({n} ^ 2 mod 1000)) dvd of_nat 37 + {n} ∧ even {n} ∧ odd {n}");
    lemma(&format!("{} ∧ {} ∧ nat (abs (sgn (of_int i))) = n", both("(n::nat)"), both("(i::int)")))
}

#[test]
fn every_granted_law_holds() {
    let mut seen = Vec::new();
    for (problem, definitions) in [(of_tptp(), 44), (of_main(), 20)] {
        let laws: Vec<_> = problem.facts.iter().filter(|fact| fact.is_law()).collect();
        for (fact, junk) in laws.iter().flat_map(|fact| [(fact, 0), (fact, -3)]) {
            assert!(Model { junk }.holds(fact.formula()), "{}: {}", fact.name(), fact.formula());
        }
        let parts: Vec<_> = laws.iter().map(|fact| Law::of(fact.name().text().unwrap()).unwrap()).collect();
        assert_eq!(parts.iter().filter(|&&law| law == Law::Definition).count(), definitions);
        seen.extend(parts);
    }
    assert!(LAWS.iter().all(|(law, ..)| seen.contains(law)));
}

#[test]
fn the_evaluator_rejects_a_law_at_the_wrong_type() {
    for problem in [
        tptp(&conjecture("! [A: $rat, B: $rat]: ($less(A, B) => $lesseq($sum(A, 1/1), B))")),
        tptp(&conjecture("! [A: $int]: $quotient_e(A, 0) = $quotient_t(A, 0)")),
        lemma("∀a b :: nat. a - b + b = a"),
        lemma("∀a :: int. 0 ≤ a"),
    ] {
        assert!(!Model { junk: 1 }.holds(problem.goal.as_ref().unwrap()));
    }
}

#[test]
fn the_manual_states_each_law() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/arithmetic.md")).unwrap();
    for (_, name, statement) in LAWS {
        let row = if statement.is_empty() { format!("| `{name}` |") } else { format!("| `{name}` | `{statement}` |") };
        assert!(manual.contains(&row), "{row}");
    }
}
