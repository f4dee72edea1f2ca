//! Each stage of a proof on its own. The search runs for a fixed amount of work on problems that stress one part.

use std::path::Path;

use criterion::{BatchSize, Criterion};
use planish_budget::Budget;
use planish_core::Method;
use planish_encode::{Encoder, Options};
use planish_hol::{Logic, Problem};
use planish_methods::{FirstOrder, Settings, run_slices};
use planish_text::{Loader, Source};
use planish_tptp as tptp;

/// As in the `planish` command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A ring in which x³ = x is commutative: superposition, rewriting and AC.
const RING: &str = "
    cnf(a, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))). cnf(b, axiom, add(X,Y) = add(Y,X)).
    cnf(c, axiom, add(zero,X) = X). cnf(d, axiom, add(neg(X),X) = zero).
    cnf(e, axiom, mul(mul(X,Y),Z) = mul(X,mul(Y,Z))). cnf(f, axiom, mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
    cnf(g, axiom, mul(add(X,Y),Z) = add(mul(X,Z),mul(Y,Z))). cnf(h, axiom, mul(X,mul(X,X)) = X).
    cnf(goal, negated_conjecture, mul(a,b) != mul(b,a)).";

/// Łukasiewicz's single axiom gives the syllogism: unification and subsumption.
const DETACHMENT: &str = "
    cnf(detach, axiom, ~t(i(X,Y)) | ~t(X) | t(Y)). cnf(single, axiom, t(i(i(i(P,Q),R),i(i(R,P),i(S,P))))).
    cnf(goal, negated_conjecture, ~t(i(i(a,b),i(i(b,c),i(a,c))))).";

/// One more pigeon than holes: the SAT solver.
fn pigeons(holes: usize) -> String {
    let mut clauses = Vec::new();
    for pigeon in 0..=holes {
        clauses.push((0..holes).map(|hole| format!("in{pigeon}_{hole}")).collect::<Vec<_>>().join(" | "));
        for other in 0..pigeon {
            clauses.extend((0..holes).map(|hole| format!("~in{pigeon}_{hole} | ~in{other}_{hole}")));
        }
    }
    clauses.iter().enumerate().map(|(n, clause)| format!("cnf(c{n}, axiom, {clause}).\n")).collect()
}

/// Polymorphic facts with λs, in a chain that leads to the goal.
fn library(facts: usize) -> String {
    let declare = |n| format!("thf(t{n}, type, p{n}: !>[A: $tType]: ((A > A) > A > $o)).\n");
    let fact = |n| {
        let (variables, next) = ("A: $tType, F: A > A, X: A", n + 1);
        format!(
            "thf(f{n}, axiom, ![{variables}]: ((p{n} @ A @ (^[Y: A]: (F @ (F @ Y))) @ X) => (p{next} @ A @ F @ X))).\n"
        )
    };
    let goal = "thf(goal, conjecture, ![G: $i > $i, X: $i]: (p8 @ $i @ G @ X)).".to_owned();
    (0..=facts).map(declare).chain((0..facts).map(fact)).chain([goal]).collect()
}

struct Problems;

impl Loader for Problems {
    fn load(&self, name: &str, _: &Path) -> Result<Source, String> {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("higher-order").join(name);
        Ok(Source::new(&path, std::fs::read_to_string(&path).map_err(|error| error.to_string())?))
    }
}

fn read(text: &str) -> Problem {
    let source = Source::new("bench.p", text);
    tptp::read(&source, &Problems, &Budget::default()).expect("the problem is well-formed").problem
}

fn before_search(criterion: &mut Criterion) {
    let (text, budget) = (library(300), Budget::default());
    criterion.bench_function("read 300 facts", |bench| bench.iter(|| read(&text)));
    let problem = read(&text);
    criterion.bench_function("encode 300 facts", |bench| {
        bench.iter(|| Encoder::new(&problem).encode(&Options::default(), &budget).expect("it is small"))
    });
}

fn search(criterion: &mut Criterion) {
    const WORK: u64 = 20_000;
    let slice = [format!("work={WORK}").parse().expect("the slice is well-formed")];
    let (settings, budget) = (Settings { effort: WORK, ..Settings::default() }, Budget::default());
    for (name, text) in [("equations", RING), ("detachment", DETACHMENT), ("pigeons", &pigeons(9))] {
        let problem = read(text);
        criterion.bench_function(&format!("search {name}"), |bench| {
            bench.iter(|| run_slices(&problem, &slice, &settings, &budget))
        });
    }
}

fn after_search(criterion: &mut Criterion) {
    let (problem, budget) = (read("include('sets_06.p')."), Budget::default());
    let prove = || {
        planish_methods::prove(&problem, Method::Portfolio, &Settings::default(), &budget)
            .result
            .expect("it is a theorem")
            .first_order
    };
    let Some(FirstOrder { encoding, refutation }) = prove() else { unreachable!("the portfolio refutes clauses") };
    criterion.bench_function("replay", |bench| {
        bench.iter(|| planish_replay::replay(&Logic::new(false), &problem, &encoding, &refutation, &budget))
    });
    let infer = |mut bank| planish_fol::infer(&mut bank, &refutation, usize::MAX, &budget);
    criterion
        .bench_function("infer", |bench| bench.iter_batched(|| encoding.bank.clone(), infer, BatchSize::SmallInput));
    criterion.bench_function("whole proof", |bench| bench.iter(prove));
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    before_search(&mut criterion);
    search(&mut criterion);
    after_search(&mut criterion);
    criterion.final_summary();
}
