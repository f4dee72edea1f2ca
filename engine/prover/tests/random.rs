//! Seeded random clause sets. Every proof passes the kernel and Theorem 1, and no two answers contradict each other
//! or a search through all small models.

mod common;

use common::{COMPLETE_STRATEGIES, Problem};
use planish_fol::{Symbol, Term, View};
use planish_prover::Outcome;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    /// One of the words, with a random term for each `_`.
    fn fill(&mut self, patterns: &str, shape: &Shape, depth: usize) -> String {
        let patterns: Vec<_> = patterns.split(' ').collect();
        let pattern = patterns[self.below(patterns.len())];
        let terms = if depth == 0 { shape.leaves } else { shape.terms };
        pattern
            .chars()
            .map(|c| if c == '_' { self.fill(terms, shape, depth.saturating_sub(1)) } else { c.into() })
            .collect()
    }

    fn clauses(&mut self, shape: &Shape) -> String {
        let clause = |random: &mut Self| {
            let length = shape.lengths[random.below(shape.lengths.len())];
            let literals: Vec<_> = (0..length).map(|_| random.fill(shape.literals, shape, 2)).collect();
            format!("{}{}\n", ["?", "", ""][random.below(3)], literals.join("|"))
        };
        (0..shape.count).map(|_| clause(self)).collect()
    }
}

struct Shape {
    literals: &'static str,
    terms: &'static str,
    leaves: &'static str,
    lengths: &'static [usize],
    count: usize,
    /// Whether every satisfiable set has a model with two elements.
    has_small_models: bool,
}

/// An interpretation over {0, 1}: the bits of `tables` are the values of each symbol in turn.
struct Model<'a> {
    problem: &'a Problem,
    starts: &'a [usize],
    tables: usize,
}

impl Model<'_> {
    fn value(&self, term: Term, vars: usize) -> usize {
        match self.problem.bank.view(term) {
            View::Var(var) => vars >> var & 1,
            View::App(Symbol::EQUALS, args) => usize::from(self.value(args[0], vars) == self.value(args[1], vars)),
            View::App(symbol, args) => {
                let row = args.iter().fold(0, |row, &arg| 2 * row + self.value(arg, vars));
                self.tables >> (self.starts[symbol.index() - 1] + row) & 1
            }
        }
    }
}

fn has_model_of_two(problem: &Problem) -> bool {
    let mut starts = vec![0];
    problem.names.iter().for_each(|name| starts.push(starts[starts.len() - 1] + (1 << problem.bank.arity(name.1))));
    (0..1 << starts[problem.names.len()]).any(|tables| {
        let model = Model { problem, starts: &starts, tables };
        problem.input.clauses.iter().all(|clause| {
            (0..8).all(|vars| clause.literals.iter().any(|lit| (model.value(lit.atom, vars) == 1) == lit.positive))
        })
    })
}

fn check(shape: &Shape) {
    let (mut refuted_sets, mut saturated_sets) = (0, 0);
    for seed in 0..SEEDS {
        let text = Random(seed).clauses(shape);
        let mut problem = Problem::new(&text);
        let mut satisfiable = Some(has_model_of_two(&problem)).filter(|&found| found || shape.has_small_models);
        let incomplete = ["support=on", "support=open", "engine=instances", "engine=instances learned=6 refresh=3"];
        for strategy in COMPLETE_STRATEGIES.iter().chain(&incomplete) {
            let answer = match problem.solve(strategy, 1000) {
                Outcome::Refuted(_) => false,
                Outcome::Saturated { complete: true } if !incomplete.contains(strategy) => true,
                Outcome::Saturated { complete: false } | Outcome::OutOfWork => continue,
                other => panic!("{other:?} with `{strategy}` on\n{text}"),
            };
            assert_eq!(*satisfiable.get_or_insert(answer), answer, "with `{strategy}` on\n{text}");
        }
        refuted_sets += u64::from(satisfiable == Some(false));
        saturated_sets += u64::from(satisfiable == Some(true));
    }
    assert!(refuted_sets.min(saturated_sets) >= SEEDS / 10, "{refuted_sets} refuted, {saturated_sets} satisfiable");
}

const SEEDS: u64 = 40;

#[test]
fn propositional() {
    let literals = "a b c d e f g h i j k ~a ~b ~c ~d ~e ~f ~g ~h ~i ~j ~k";
    check(&Shape { literals, terms: "", leaves: "", lengths: &[3], count: 55, has_small_models: true });
}

#[test]
fn without_functions() {
    let (literals, terms) = ("p(_) ~p(_) q(_) ~q(_) r(_,_) ~r(_,_) r(_,_) ~r(_,_)", "a b a b X Y Z");
    check(&Shape { literals, terms, leaves: terms, lengths: &[2, 3, 3], count: 22, has_small_models: true });
}

#[test]
fn ground_equations() {
    let (literals, terms, leaves) = ("_=_ _=_ _=_ _!=_ _!=_ p(_) ~p(_)", "a b c f(_)", "a b c");
    check(&Shape { literals, terms, leaves, lengths: &[1, 2, 2, 2, 3], count: 12, has_small_models: false });
}

#[test]
fn unit_equations() {
    let (literals, terms, leaves) =
        ("g(_,_)=_ g(_,_)=g(_,_) f(_)=_ f(a)!=b g(a,_)!=a", "a b X Y f(_) g(_,_)", "a X Y Z");
    check(&Shape { literals, terms, leaves, lengths: &[1], count: 4, has_small_models: false });
}

#[test]
fn everything_together() {
    let (literals, terms, leaves) = ("_=_ _=_ _!=_ p(_) ~p(_) q ~q", "a b a b X Y f(_) f(_) g(_,_)", "a b X Y");
    check(&Shape { literals, terms, leaves, lengths: &[1, 2, 2, 3], count: 10, has_small_models: false });
}
