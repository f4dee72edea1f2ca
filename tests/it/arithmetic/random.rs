//! Random formulas about bounded integers are proved exactly if brute force finds them true.

use fastrand::Rng;
use planish::Method;
use planish_budget::Budget;
use planish_hol::Problem;
use planish_methods::{Failure, Settings};

use super::model::{BOUND, Model};
use super::{attempt, conjecture, lemma, tptp};
use crate::random::{assert_no_faults, pick, seeds};

/// Templates, in which `@` is a term, `#` a numeral other than 0, and `?` a formula.
struct Grammar {
    variables: [&'static str; 3],
    numerals: &'static [&'static str],
    terms: &'static [&'static str],
    atoms: &'static [&'static str],
    connectives: &'static [&'static str],
}

const TPTP: Grammar = Grammar {
    variables: ["X", "Y", "Z"],
    numerals: &["1", "2", "3", "-1", "-2", "5"],
    terms: &[
        "$sum(@, @)",
        "$difference(@, @)",
        "$product(#, @)",
        "$uminus(@)",
        "$abs(@)",
        "$quotient_e(@, #)",
        "$quotient_t(@, #)",
        "$quotient_f(@, #)",
        "$remainder_e(@, #)",
        "$remainder_t(@, #)",
        "$remainder_f(@, #)",
        "$to_int($quotient(@, #))",
        "$to_int($round($product(0.5, $to_real(@))))",
        "$to_int($ceiling($sum(-2/3, $to_rat(@))))",
    ],
    atoms: &["@ = @", "$less(@, @)", "$lesseq(@, @)", "$greater(@, @)", "$greatereq(@, @)"],
    connectives: &["(? | ?)", "(? | ?)", "(? => ?)", "(? & ?)", "~ (?)"],
};

const THEORY: Grammar = Grammar {
    variables: ["x", "y", "z"],
    numerals: &["1", "2", "3", "4", "7"],
    terms: &[
        "(@ + @)",
        "(@ - @)",
        "(# * @)",
        "(Suc @)",
        "(min @ @)",
        "(max @ @)",
        "(@ div #)",
        "(@ mod #)",
        "(@ div 0)",
        "(nat (int @ - int @ div (- #)))",
        "(nat (abs (int @ - #)))",
    ],
    atoms: &["x + @ = @", "@ < y + @", "(@ :: nat) ≤ @", "# dvd (@ :: nat)"],
    connectives: &["(? ∨ ?)", "(? ∨ ?)", "(? ⟶ ?)", "(? ∧ ?)", "¬ (?)"],
};

impl Grammar {
    fn expand(&self, rng: &mut Rng, template: &str, depth: u32) -> String {
        let mut part = |mark: char| {
            let choices = match (mark, depth) {
                ('@', 0..=2) if rng.bool() => self.terms,
                ('@', _) if rng.u8(..4) > 0 => &self.variables,
                ('@' | '#', _) => self.numerals,
                ('?', 0) => self.connectives,
                ('?', _) => self.atoms,
                _ => return mark.to_string(),
            };
            let template = pick(rng, choices);
            self.expand(rng, template, if mark == '?' { 1 } else { depth + 1 })
        };
        template.chars().map(&mut part).collect()
    }
}

/// The faults on `count` problems, after checking that some are true and some false.
fn faults(
    count: u64,
    problem: impl Fn(&mut Rng) -> (Problem, String),
    prove: impl Fn(&Problem, bool) -> Result<(), String>,
) {
    let (mut faults, mut truths) = (Vec::new(), Vec::new());
    for seed in seeds(count) {
        let (problem, text) = problem(&mut Rng::with_seed(seed));
        let is_true = Model { junk: 0 }.holds(problem.goal.as_ref().unwrap());
        faults.extend(prove(&problem, is_true).err().map(|fault| format!("seed {seed}: {text}: {fault}")));
        truths.push(is_true);
    }
    assert_no_faults(faults);
    assert!(truths.contains(&true) && truths.contains(&false));
}

fn decides(problem: &Problem, is_true: bool) -> Result<(), String> {
    match (attempt(problem, Method::Linarith, 300_000), is_true) {
        (Ok(_), true) => Ok(()),
        (Err(Failure::GaveUp(reason)), false) if reason == "the search ended without a proof" => Ok(()),
        (result, _) => Err(format!("it is {is_true}, but the result is {:?}", result.map(drop))),
    }
}

fn bounds() -> String {
    TPTP.variables.map(|it| format!("$lesseq(-{BOUND}, {it}) & $lesseq({it}, {BOUND})")).join(" & ")
}

fn of_tptp(rng: &mut Rng) -> (Problem, String) {
    let text = format!("! [X: $int, Y: $int, Z: $int]: (({}) => {})", bounds(), TPTP.expand(rng, "(? | ?)", 0));
    (tptp(&conjecture(&text)), text)
}

#[test]
fn linarith_decides_bounded_integers() {
    faults(60, of_tptp, decides);
}

#[test]
fn linarith_decides_bounded_naturals() {
    let of_theory = |rng: &mut Rng| {
        let text = format!(
            "∀(x::nat) (y::nat) (z::nat). x ≤ {BOUND} ∧ y ≤ {BOUND} ∧ z ≤ {BOUND} ⟶ {}",
            THEORY.expand(rng, "(? ∨ ?)", 0)
        );
        (lemma(&text), text)
    };
    faults(60, of_theory, decides);
}

#[test]
fn arith_finds_the_witnesses_that_exist() {
    let of_tptp = |rng: &mut Rng| {
        let text = format!("? [X: $int, Y: $int, Z: $int]: ({} & {})", bounds(), TPTP.expand(rng, "? & ?", 1));
        (tptp(&conjecture(&text)), text)
    };
    faults(40, of_tptp, |problem, is_true| {
        match attempt(problem, Method::Arith, if is_true { 1_000_000 } else { 10_000 }) {
            Ok(_) if is_true => Ok(()),
            Err(Failure::GaveUp(reason)) if !is_true && reason.starts_with("the search") => Ok(()),
            result => Err(format!("it is {is_true}, but the result is {:?}", result.map(drop))),
        }
    });
}

#[test]
fn what_paramodulation_finds_is_true_and_replays() {
    let (slices, settings) =
        (["work=3000 numbers=on".parse().unwrap()], Settings { effort: 3000, ..Settings::default() });
    faults(40, of_tptp, |problem, is_true| {
        match planish_methods::run_slices(problem, &slices, &settings, &Budget::default()).result {
            Ok(_) if is_true => Ok(()),
            Err(Failure::GaveUp(reason)) if reason.starts_with("the search ended") || reason.contains("used up") => {
                Ok(())
            }
            result => Err(format!("{:?}", result.map(drop))),
        }
    });
}
