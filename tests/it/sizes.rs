//! Huge and deep inputs, through the library on Rust's default stack of 2 MB.

use std::time::Duration;

use planish::{ClauseFormat, Document, Method, Options, Status};

const MILLION: usize = 1_000_000;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// Long enough that no test meets it.
fn patient() -> Options {
    Options::new().timeout(Duration::from_secs(600))
}

fn nest(before: &str, inner: &str, after: &str, depth: usize) -> String {
    [&before.repeat(depth), inner, &after.repeat(depth)].concat()
}

/// `pattern` for each number from 1, which stands for `#`; the one before it stands for `§`.
fn each(pattern: &str, count: usize) -> String {
    (1..=count).map(|n| pattern.replace('#', &n.to_string()).replace('§', &(n - 1).to_string())).collect()
}

fn fof(goal: &str) -> String {
    format!("fof(all, axiom, ![X]: p(X)). fof(goal, conjecture, {goal}).")
}

fn theory(commands: &str) -> String {
    format!("theory T imports Main begin axiomatization p :: \"nat ⇒ bool\" where all: \"p x\" {commands} end")
}

fn lemma(goal: &str) -> String {
    theory(&format!("lemma \"{goal}\" by (metis all)"))
}

#[test]
fn a_term_a_thousand_deep_is_proved_printed_and_certified() {
    on_a_small_stack(|| {
        let options = patient().certificate(true).first_order_proof(true).instantiated_problem(true);
        let (tptp, isabelle) = (nest("f(", "a", ")", 1000), nest("Suc (", "Suc a", ")", 999));
        for (text, term) in [(fof(&format!("p({tptp})")), tptp), (lemma(&format!("p ({isabelle})")), isabelle)] {
            let document = Document::from_text("deep", text, &options).unwrap();
            let report = document.prove(&options).next().unwrap();
            assert_eq!((report.status, &report.reason), (Status::Theorem, &None));
            assert_eq!(report.instantiations[0].bindings[0].1, term);
            assert!(document.check(None, "deep.art", report.certificate.unwrap(), &options).unwrap().checked);
            assert!(document.encode(None, ClauseFormat::Fof, &options).unwrap().len() > 3000);
        }
    });
}

#[test]
fn an_input_past_a_limit_is_refused_by_its_name() {
    on_a_small_stack(|| {
        for (text, limit) in [
            (fof(&nest("(", "q", ")", MILLION)), "more than 20000 deep"),
            (fof(&nest("~", "q", "", MILLION)), "more than 20000 deep"),
            (fof(&format!("q({}a)", "a,".repeat(30_000))), "over 20000 deep"),
            (lemma(&nest("(", "q", ")", MILLION)), "at most 1 MiB"),
            (lemma(&nest("(", "q", ")", 30_000)), "more than 20000 deep"),
            (lemma(&nest("¬", "q", "", 30_000)), "more than 20000 deep"),
            (lemma(&format!("{}q", "q ∧ ".repeat(300_000))), "at most 1 MiB"),
            (lemma(&format!("let x0 = a{} in q x60", each("; x# = (x§, x§)", 60))), "a type of over 65536"),
            (lemma(&format!("q {}", each("x# ", 2501))), "at most 2500 type variables"),
            (theory(&format!("typedecl t0 {}", each("type_synonym t# = \"t§ × t§\" ", 60))), "a type of over 65536"),
            (theory(&format!("lemma \"q\" {}", "proof - show \"q\" ".repeat(300))), "more than 200 deep"),
            (theory(&format!("lemma \"q\" by (metis all[{}of])", "of, ".repeat(200))), "at most 100 attributes"),
        ] {
            let message = Document::from_text("large", text, &patient()).err().unwrap().to_string();
            assert!(message.contains(limit), "{message}");
        }
    });
}

#[test]
fn so_is_a_proof_or_a_certificate() {
    on_a_small_stack(|| {
        let document = Document::from_text("a.p", fof("p(a)"), &patient()).unwrap();
        for step in [nest("(", "$false", ")", MILLION), format!("$false, {}", nest("[", "a", "]", MILLION))] {
            let error = document.decode(None, "a.tstp", format!("cnf(s, plain, {step})."), &patient()).unwrap_err();
            assert!(error.to_string().contains("more than 20000 deep"), "{error}");
        }
        let doubled = "0 def pop \"->\" typeOp 0 ref 0 ref nil cons cons opType ".repeat(60);
        for (commands, reason) in [
            (format!("\"bool\" typeOp nil opType {doubled}"), "a type of over 65536"),
            (format!("nil {}", "nil cons ".repeat(100_000)), "without exporting a theorem"),
        ] {
            let article = format!("6 version {commands}").replace(' ', "\n");
            let error = document.check(None, "a.art", article, &patient()).unwrap_err();
            assert!(error.to_string().contains(reason), "{error}");
        }
    });
}

/// Each method must end without help from the clock, for one of the `reasons`, which limits on work and size decide.
fn assert_every_method_ends(text: String, reasons: &'static [&str]) {
    on_a_small_stack(move || {
        let document = Document::from_text("hard", text, &patient()).unwrap();
        for method in [Method::Portfolio, Method::Metis, Method::Simp, Method::Blast, Method::Auto, Method::Force] {
            let report = document.prove(&patient().memory(4 << 20).jobs(1).method(method)).next().unwrap();
            let is_expected = reasons.iter().any(|reason| report.reason.iter().any(|it| it.contains(reason)));
            assert!(matches!(report.status, Status::GaveUp | Status::MemoryOut) && is_expected, "{report:?}");
        }
    });
}

#[test]
fn a_huge_false_goal_ends_at_a_limit_under_every_method() {
    for goal in [
        format!("{}q{}", each("(q# <=> ", 200), ")".repeat(200)),
        each("q# & ", 30_000) + "q",
        nest("~", "q", "", 19_000),
    ] {
        assert_every_method_ends(fof(&goal), &["the memory limit", "used up its work", "leaves a case open"]);
    }
}

#[test]
fn a_goal_that_explodes_is_given_up_for_its_size_under_every_method() {
    let lets = format!("let x0 = (a::nat){} in q x60", each("; x# = x§ + x§", 60));
    for goal in [lets, format!("q {}", nest("((λx::nat. x + x) ", "a", ")", 60))] {
        assert_every_method_ends(lemma(&goal), &["grow too much by β-reduction"]);
    }
}

#[test]
fn a_file_that_is_too_large_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((256 << 20) + 1).unwrap();
    let error = Document::open(file.path(), &patient().memory(1 << 20)).err().unwrap();
    assert!(error.to_string().ends_with("a file has at most 256 MiB"), "{error}");
}

#[test]
fn reading_keeps_to_the_memory_limit() {
    for text in [each("fof(a#, axiom, p#(c#)).", 5000), theory(&each("lemma a#: \"p #\" sorry ", 2000))] {
        let read = |megabytes: usize| Document::from_text("large", &text, &patient().memory(megabytes << 20));
        assert_eq!(read(2).err().unwrap().status(), Status::MemoryOut);
        assert!(read(20).is_ok());
    }
}
