//! Arithmetic in each language, with its certificates and suggestions.

mod laws;
mod model;
mod random;

use std::time::Duration;

use planish::{Document, Formula, Hammer, Library, Method, Options, Problem, Report, Status};
use planish_budget::Budget;
use planish_methods::{Failure, Proof, Settings};
use planish_text::{Loader, Source};

fn options() -> Options {
    Options::new().timeout(Duration::from_secs(60)).certificate(true)
}

struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _: &str, _: &std::path::Path) -> Result<Source, String> {
        Err("there are no files".into())
    }
}

fn tptp(text: &str) -> planish_hol::Problem {
    planish_tptp::read(&Source::new("a.p", text), &NoFiles, &Budget::default()).unwrap().problem
}

fn conjecture(formula: &str) -> String {
    format!("tff(goal, conjecture, {formula}).")
}

/// The problem of a lemma in a theory that imports `Main`.
fn lemma(formula: &str) -> planish_hol::Problem {
    let context = planish_isabelle::Context::main();
    context.goal(context.read_term(&Source::new("goal", formula), &Budget::default()).unwrap()).whole_problem()
}

/// The limit is work and not time, so the result is the same on every machine.
fn attempt(problem: &planish_hol::Problem, method: Method, effort: u64) -> Result<Proof, Failure> {
    planish_methods::prove(problem, method, &Settings { effort, ..Settings::default() }, &Budget::default()).result
}

/// The reports of a document, each of which must have a certificate that the document accepts.
fn certified(path: &str, text: &str) -> Vec<Report> {
    let document = Document::from_text(path, text, &options()).unwrap();
    let reports: Vec<_> = document.prove(&options()).collect();
    for report in &reports {
        let certificate = report.certificate.as_ref().unwrap_or_else(|| panic!("{text}: {:?}", report.reason));
        assert!(document.check(Some(&report.goal), "a.art", certificate, &options()).unwrap().checked, "{text}");
    }
    reports
}

fn theory(body: &str) -> String {
    format!("theory T imports Main begin\n{body}\nend")
}

#[test]
fn tptp_theorems_have_certificates() {
    for formula in [
        "$sum(2, 2) = 4",
        "$product(123456789123456789, -987654321987654321) = -121932631356500531347203169112635269",
        "$quotient(7, 2) = 7/2 & $quotient(1.5, -0.5) = -3.0 & $greater(1E40, 9.9E39)",
        "$quotient_t(-7, 2) = -3 & $quotient_f(7, -2) = -4 & $remainder_t(-7, 2) = -1 & $remainder_f(7, -2) = -1",
        "$round(5/2) = 2/1 & $round(-3.5) = -4.0 & $truncate(-2.5) = -2.0 & $ceiling(2.1) = 3.0",
        "$is_rat(0.25) & ~ $is_int(1/3) & $to_rat(0.5) = 1/2 & $to_real($to_rat(3)) = 3.0",
        "! [X: $real]: ($is_int(X) => $is_int($sum($product(X, 4.0), 7.0)))",
        "! [X: $int, Y: $int]: $product($sum(X, Y), $difference(X, Y)) = $difference($product(X, X), $product(Y, Y))",
        "! [X: $int, Y: $int]: $sum($product(2, X), 1) != $product(4, Y)",
        "! [X: $rat, Y: $rat]: ($less(X, Y) => ? [Z: $rat]: ($less(X, Z) & $less(Z, Y)))",
        "! [X: $int]: ? [Y: $int]: ($lesseq($product(3, Y), X) & $less(X, $product(3, $sum(Y, 1))))",
        "? [X: $int, Y: $int]: X != Y",
    ] {
        assert_eq!(certified("a.p", &conjecture(formula))[0].status, Status::Theorem);
    }
    certified("a.p", "thf(goal, conjecture, ! [F: $int > $int]: ((F @ ($sum @ 1 @ 1)) = (F @ 2))).");
}

#[test]
fn branching_does_not_keep_a_definition_waiting() {
    let formula = "! [Z: $int]: (($lesseq(-4, Z) & $lesseq(Z, 4)) => $lesseq(0, $to_int($round($product(0.5, $to_real($remainder_e(Z, -2)))))))";
    assert!(attempt(&tptp(&conjecture(formula)), Method::Linarith, 100_000).is_ok());
}

#[test]
fn witnesses_are_found_through_other_operations() {
    for formula in [
        "? [X: $int]: ($remainder_e(X, 7) = 3 & $remainder_e(X, 11) = 5 & $quotient_t(X, 100) = -2)",
        "? [X: $real]: ($round(X) = 4.0 & $less(X, 4.0))",
        "! [X: $int]: ? [Y: $int]: ($less(X, Y) & $remainder_e(Y, 5) = 2)",
        "! [X: $real]: ? [N: $int]: $less(X, $to_real(N))",
        "! [X: $real]: ($is_int(X) => $is_rat($sum(X, 0.5)))",
        "? [X: $real, Y: $int, Z: $int]: ($product(X, X) = 2.25 & $product(Y, Z) = 35 & $less(1, Y) & $less(Y, Z))",
        "! [X: $rat]: (X = 0/1 | ? [Y: $rat]: $product(X, Y) = 1/1)",
    ] {
        certified("a.p", &conjecture(formula));
    }
    certified("T.thy", &theory("lemma \"∃k::nat. 3 dvd k ∧ n < k - 1\" by arith"));
}

#[test]
fn products_are_rewritten_with_equations_and_have_signs() {
    for formula in [
        "(a::nat) = b + 1 ⟹ c = a * a ⟹ c * d = b * b * d + 2 * b * d + d",
        "(a::int) = 2 * k ⟹ even (a * b)",
        "2 * a * b ≤ a ^ 2 + (b::int) ^ 2",
        "0 < (b::int) ⟹ a * b div b = a",
    ] {
        assert!(attempt(&lemma(formula), Method::Arith, 2_000_000).is_ok(), "{formula}");
    }
}

#[test]
fn recursion_is_followed_downward_whatever_other_numerals_there_are() {
    let others: String = (100..120).map(|n| format!("tff(a{n}, axiom, p({n})).")).collect();
    let problem = tptp(&format!(
        "tff(f, type, f: $int > $int). tff(p, type, p: $int > $o). {others} tff(start, axiom, f(0) = 1).
        tff(step, axiom, ! [N: $int]: ($less(0, N) => f(N) = $product(N, f($difference(N, 1))))).
        tff(goal, conjecture, f(8) = 40320)."
    ));
    let proof = attempt(&problem, Method::Portfolio, 60_000).unwrap();
    let instances = proof.instantiations.unwrap();
    assert_eq!(instances.iter().filter(|it| it.fact.name().text() == Some("step")).count(), 8);
}

#[test]
fn a_method_without_arithmetic_names_one_that_has_it() {
    let reason = |formula: &str| {
        let document = Document::from_text("T.thy", theory(&format!("lemma \"{formula}\" by simp")), &options());
        document.unwrap().prove(&options()).next().unwrap().reason.unwrap()
    };
    assert!(reason("2 + 2 = (4::nat)").ends_with("planish's `simp` knows no arithmetic, but its `arith` does"));
    assert_eq!(reason("P x"), "simplification leaves a case open");
}

#[test]
fn the_recorded_faults_get_their_status() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/faults/arithmetic");
    let texts = std::fs::read_dir(folder).unwrap().map(|it| std::fs::read_to_string(it.unwrap().path()).unwrap());
    let (theorems, others): (Vec<_>, Vec<_>) = texts.partition(|text| text.starts_with("% Status : Theorem"));
    assert_eq!((theorems.len(), others.len()), (2, 2));
    theorems.iter().for_each(|text| _ = certified("a.p", text));
    for text in others {
        assert!(matches!(attempt(&tptp(&text), Method::Portfolio, 100_000), Err(Failure::GaveUp(_))), "{text}");
    }
}

#[test]
fn what_is_unspecified_or_too_large_is_neither_proved_nor_called_false() {
    for formula in
        ["$quotient_e(1, 0) = 0", "$quotient(1.0, 0.0) = 0.0", "$remainder_f(1, 0) = 1", "$less(1.0, 1E1000000000)"]
    {
        for formula in [formula.into(), format!("~ ({formula})")] {
            let result = attempt(&tptp(&conjecture(&formula)), Method::Portfolio, 50_000);
            assert!(matches!(result, Err(Failure::GaveUp(_))), "{formula}");
        }
    }
    let document = Document::from_text("a.p", conjecture("1.0 != 1E1000000000"), &options()).unwrap();
    assert!(document.warnings()[0].message().starts_with("a numeral of more than 2000 digits is uninterpreted"));
    assert!(document.prove(&options()).all(|report| report.checked));
    for formula in ["1 = 1.0", "1 != 1.0"] {
        let document = Document::from_text("a.p", format!("fof(goal, conjecture, {formula})."), &options()).unwrap();
        assert_eq!(document.prove(&options()).next().unwrap().status, Status::GaveUp);
    }
}

#[test]
fn coefficients_that_explode_end_within_the_work() {
    let square = |at: usize| format!("X{} = $product($sum(X{at}, 3), $sum(X{at}, 3))", at + 1);
    let vars: Vec<_> = (0..=40).map(|at| format!("X{at}: $int")).collect();
    let chain = format!(
        "! [{}]: ((X0 = 7 & {}) => X40 = 0)",
        vars.join(", "),
        (0..40).map(square).collect::<Vec<_>>().join(" & ")
    );
    assert!(matches!(attempt(&tptp(&conjecture(&chain)), Method::Arith, 100_000), Err(Failure::GaveUp(_))));
    let tower = lemma("((((9::int) ^ 200) ^ 200) ^ 200) ^ 200 = (x + y + z + 1) ^ 200");
    assert!(matches!(attempt(&tower, Method::Arith, 100_000), Err(Failure::GaveUp(_))));
}

#[test]
fn a_law_is_accepted_only_at_a_type_that_has_it() {
    let text =
        |ty: &str, one: &str| conjecture(&format!("! [X: {ty}, Y: {ty}]: ($less(X, Y) => $lesseq($sum(X, {one}), Y))"));
    let certificate = certified("a.p", &text("$int", "1")).remove(0).certificate.unwrap();
    let forged = certificate.replace("\"$int\"", "\"$rat\"").replace("\"1\"", "\"1/1\"").replace("\"0\"", "\"0/1\"");
    let document = Document::from_text("a.p", text("$rat", "1/1"), &options()).unwrap();
    let error = document.check(None, "a.art", &forged, &options()).unwrap_err().to_string();
    assert!(error.contains("the assumption is neither a fact"), "{error}");
}

#[test]
fn a_certificate_assumes_only_the_laws_that_it_uses() {
    let report = certified("a.p", &conjecture("! [X: $real, Y: $real]: $sum(X, Y) = $sum(Y, X)")).remove(0);
    assert!(report.used_facts.contains(&"$real.add_comm".into()), "{:?}", report.used_facts);
    assert!(report.used_facts.iter().all(|name| name.starts_with("$real.") && !name.contains("order")));
    assert!(report.certificate.unwrap().lines().filter(|&line| line == "axiom").count() <= report.used_facts.len() + 2);
}

#[test]
fn theories_know_nat_and_int() {
    let lemmas = [
        "(m::nat) - n + n = max m n ∧ min m n ≤ m",
        "¦x + y¦ ≤ ¦x¦ + abs (y::int) ∧ sgn x ≤ 1",
        "int (nat x) = max x 0 ∧ of_nat (Suc n) = int n + 1",
        "(x::int) div 0 = 0 ∧ x mod 0 = x ∧ x mod (-3) ≤ 0",
        "((x::int) - 1) ^ 2 = x ^ 2 - 2 * x + 1",
        "even (n::nat) ∨ 2 dvd Suc n",
    ];
    let written: Vec<_> = (0..).zip(lemmas).map(|(at, it)| format!("lemma l{at}: \"{it}\" by linarith")).collect();
    assert_eq!(certified("T.thy", &theory(&written.join("\n"))).len(), lemmas.len());
    certified("T.thy", &theory("lemma \"∃k. (n::nat) = 2 * k ∨ n = 2 * k + 1\" by arith"));
    // The steps and the citation have numerals that the lemma lacks.
    certified(
        "T.thy",
        &theory(
            r#"consts f :: "nat ⇒ nat" axiomatization where big: "x < f x"
            lemma "∃y. 2 < f y" proof -
              have "17 < f 19" using big[of 19] by linarith
              then show ?thesis by arith
            qed"#,
        ),
    );
    for formula in ["(m::nat) - n + n = m", "(x::'a) + y = y + x", "(0::int) ≤ x"] {
        assert!(matches!(attempt(&lemma(formula), Method::Arith, 50_000), Err(Failure::GaveUp(_))), "{formula}");
    }
}

#[test]
fn a_fact_about_a_sum_meets_a_numeral_and_the_suggestion_has_the_instance() {
    let body = |proof| {
        theory(&format!(
            r#"consts f :: "nat ⇒ int" axiomatization where step: "f (n + 2) = f n + 3" lemma "f 3 < f 5" {proof}"#
        ))
    };
    let report = certified("T.thy", &body("using step by arith")).remove(0);
    assert_eq!(report.suggestion.as_deref(), Some("using step[of 3] by linarith"));
    let document = Document::from_text("T.thy", body("using step by linarith"), &options()).unwrap();
    assert_eq!(document.prove(&options()).next().unwrap().status, Status::GaveUp);
    let hammer = Hammer::new().set("provers", "planish").unwrap().set("preplay_timeout", "20").unwrap();
    let document = Document::from_text("T.thy", body("sorry"), &options()).unwrap();
    let report = document.hammer(&options(), &hammer).unwrap().next().unwrap();
    assert_eq!(report.suggestion.as_deref(), Some("using step[of 3] by linarith"));
}

#[test]
fn paramodulation_evaluates_and_solves() {
    let problem = tptp(
        "tff(f, type, f: $int > $int). tff(p, type, p: $int > $o).
        tff(double, axiom, ! [N: $int]: f(N) = $sum(N, N)).
        tff(three, axiom, ! [N: $int, M: $int]: ($sum(N, 2) != 5 | $lesseq(N, 0) | f(N) != M | p($uminus(M)))).
        tff(goal, conjecture, p(-6)).",
    );
    let prove = |words: &str| {
        let settings = Settings { effort: 200_000, ..Settings::default() };
        planish_methods::run_slices(
            &problem,
            &[format!("work=200000 {words}").parse().unwrap()],
            &settings,
            &Budget::default(),
        )
        .result
    };
    assert!(prove("numbers=on order=lpo precedence=unary").unwrap().uses_arithmetic(&problem));
    assert!(prove("order=lpo precedence=unary").is_err());
}

/// A host's type `num`, whose numerals are `N (B0 (B1 Z))` and so on, and the laws for it.
pub(crate) const HOST: (&str, &[(&str, &str)]) = (
    r#"typedecl num consts Z :: num B0 :: "num ⇒ num" B1 :: "num ⇒ num" N :: "num ⇒ num" half :: "num ⇒ num"
        add :: "num ⇒ num ⇒ num" mul :: "num ⇒ num ⇒ num" le :: "num ⇒ num ⇒ bool" P :: "num ⇒ bool""#,
    &[
        ("add_assoc", "add (add a b) c = add a (add b c)"),
        ("add_comm", "∀b a. add a b = add b a"),
        ("add_zero", "add (N Z) a = a"),
        ("mul_assoc", "mul (mul a b) c = mul a (mul b c)"),
        ("mul_comm", "mul a b = mul b a"),
        ("mul_one", "mul (N (B1 Z)) a = a"),
        ("mul_zero", "mul (N Z) a = N Z"),
        ("distrib", "mul a (add b c) = add (mul a b) (mul a c)"),
        ("total", "¬ le b a ⟶ le a b"),
        ("trans", "le a b ⟶ le b c ⟶ le a c"),
        ("antisym", "le a b ⟶ le b a ⟶ a = b"),
        ("add_order", "le (add a b) (add a c) ⟷ le b c"),
        ("mul_order", "¬ le a (N Z) ⟶ (le (mul a b) (mul a c) ⟷ le b c)"),
        ("one_positive", "¬ le (N (B1 Z)) (N Z)"),
        ("num.discrete", "¬ le b a ⟶ le (add a (N (B1 Z))) b"),
        ("numeral", "N (B0 n) = add (N n) (N n)"),
        ("numeral", "N (B1 n) = add (add (N n) (N n)) (N (B1 Z))"),
        ("definition", "le (add (half a) (half a)) a ∧ le a (add (N (B1 Z)) (add (half a) (half a)))"),
    ],
);

fn host() -> (Library, &'static [(&'static str, &'static str)]) {
    let mut library = Library::new();
    library.declare_theory(HOST.0, &options()).unwrap();
    (library, HOST.1)
}

fn add_laws(library: &mut Library, laws: &[(&str, &str)]) -> Result<(), planish::Error> {
    library.add_laws(&laws.iter().map(|&(name, text)| (name, Formula::from(text))).collect::<Vec<_>>())
}

#[test]
fn a_host_names_its_laws_and_gets_instances_in_its_own_numerals() {
    let (mut library, laws) = host();
    add_laws(&mut library, laws).unwrap();
    library.add_fact("after", "P (add n (N (B1 Z)))").unwrap();
    let mut problem = Problem::new(&library, "P (N (B1 (B1 (B1 Z)))) ∧ half (N (B1 (B1 Z))) = N (B1 Z)").unwrap();
    problem.cite("after").unwrap();
    let outcome = problem.prove(&options().method(Method::Arith));
    let instances = outcome.proof().unwrap().instances().unwrap();
    assert_eq!(library.show_term(instances[0].terms()[0].1.as_ref().unwrap()), "N (B0 (B1 (B1 Z)))");
}

#[test]
fn a_wrong_or_missing_law_is_named() {
    let (mut library, laws) = host();
    let mut error = |laws: &[(&str, &str)]| add_laws(&mut library, laws).unwrap_err().to_string();
    let with = |extra| [laws, &[extra]].concat();
    assert_eq!(error(&laws[1..]), "the law `add_assoc` is missing at the type num");
    assert_eq!(error(&with(("commutes", "add a b = add b a"))), "there is no law `commutes`");
    assert_eq!(
        error(&with(("add_comm", "add a a = add a a"))),
        "the law `add_comm` must have the form `a + b = b + a`"
    );
    assert!(error(&with(("add_comm", "mul a b = mul b a"))).contains("has `mul` for `+`, but another has `add`"));
    assert!(error(&with(("numeral", "N (B0 n) = N (B0 n)"))).starts_with("the law `numeral` must be"));
}
