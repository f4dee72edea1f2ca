//! `planish hammer` with our own prover: suggestions, filters, learning and `--write`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use planish::{Document, Hammer, HammerOutcome, Method, Options, Report, Status};
use tempfile::TempDir;

const NAT: &str = r#"theory T imports Main begin
axiomatization p :: "nat ⇒ bool" and q :: "nat ⇒ bool" where
  zero: "p 0" and step: "p n ⟹ p (Suc n)" and both: "p n ⟹ q n" and seven: "q 7"
"#;

/// The limits are generous, so that a loaded machine changes no result.
fn hammer(settings: &[(&str, &str)]) -> Hammer {
    let all = [("provers", "planish"), ("preplay_timeout", "20")].iter().chain(settings);
    all.fold(Hammer::new(), |hammer, (name, value)| hammer.set(name, value).unwrap())
}

fn options() -> Options {
    Options::new().timeout(std::time::Duration::from_secs(300))
}

fn reports(name: &str, text: &str, hammer: &Hammer) -> Vec<Report> {
    let document = Document::from_text(name, text, &options()).unwrap();
    document.hammer(&options(), hammer).unwrap().collect()
}

fn lemma(text: &str, hammer: &Hammer) -> Report {
    reports("T.thy", &format!("{NAT}{text}\nend"), hammer).pop().unwrap()
}

fn example(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/paper").join(name)).unwrap()
}

fn outcome(report: &Report) -> HammerOutcome {
    report.hammer.as_ref().unwrap().outcome
}

fn used(report: &Report) -> Vec<&str> {
    let mut names: Vec<&str> = report.used_facts.iter().map(String::as_str).collect();
    names.sort_unstable();
    names
}

fn file(text: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("T.thy");
    fs::write(&path, text).unwrap();
    (folder, path)
}

fn run(path: &Path, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_planish"));
    command.arg("hammer").arg(path).args(["--provers", "planish", "--timeout", "300"]).args(arguments).output().unwrap()
}

fn proves(path: &Path) -> bool {
    let reports: Vec<_> = Document::open(path, &options()).unwrap().prove(&options()).collect();
    !reports.is_empty() && reports.iter().all(|it| it.checked && it.unproved.is_empty())
}

#[test]
fn a_suggestion_cites_only_what_it_needs() {
    let report = lemma(r#"lemma "q (Suc 0)" sorry"#, &hammer(&[]));
    assert_eq!((report.status, outcome(&report)), (Status::Theorem, HammerOutcome::OneLine));
    assert_eq!((used(&report), report.instantiations.len()), (vec!["both", "step", "zero"], 0));
}

#[test]
fn an_induction_rule_is_found_and_used() {
    let text = r#"axiomatization where nil: "[] @ ys = ys" and cons: "(x # xs) @ ys = x # (xs @ ys)" and
        induct: "P [] ⟹ (⋀x xs. P xs ⟹ P (x # xs)) ⟹ P ys"
        lemma "(xs @ ys) @ zs = xs @ (ys @ zs)" sorry"#;
    let report = lemma(text, &hammer(&[("preplay_timeout", "5")]));
    assert_eq!((outcome(&report), used(&report)), (HammerOutcome::OneLine, vec!["cons", "induct", "nil"]));
}

#[test]
fn instances_are_minimized() {
    let report = reports("minus.thy", &example("minus.thy"), &hammer(&[("instantiate", "true")])).remove(0);
    assert_eq!(report.suggestion.unwrap().matches("less_minus_iff[of").count(), 1);
}

#[test]
fn instances_let_a_simpler_method_succeed() {
    let options = options().method(Method::Auto);
    let document = Document::from_text("power.thy", example("power.thy"), &options).unwrap();
    let with = |instantiate| {
        let hammer = hammer(&[("instantiate", instantiate), ("isar_proofs", "false")]);
        document.hammer(&options, &hammer).unwrap().next().unwrap()
    };
    let (never, smart) = (with("false"), with("smart"));
    assert_eq!((never.checked, outcome(&never), never.suggestion), (true, HammerOutcome::NotReconstructed, None));
    assert!(smart.suggestion.is_some_and(|call| call.contains("self_le_power[of x i]") && call.ends_with("by auto")));
}

#[test]
fn false_is_told_from_giving_up() {
    let text = "fof(a, axiom, p(a)). fof(b, axiom, ![X]: (p(X) => q(X))). fof(goal, conjecture, q(GOAL)).";
    let report = reports("a.p", &text.replace("GOAL", "b"), &hammer(&[])).remove(0);
    assert_eq!((report.status, outcome(&report)), (Status::CounterSatisfiable, HammerOutcome::False));
    for cut in [hammer(&[]).del_fact("a"), hammer(&[("max_facts", "1")])] {
        let report = reports("a.p", &text.replace("GOAL", "a"), &cut).remove(0);
        assert_eq!((report.status, outcome(&report)), (Status::GaveUp, HammerOutcome::GaveUp));
    }
}

#[test]
fn odd_names_and_types_read_back_in_tptp() {
    let text = r#"thf(t, type, t: $tType). thf(c, type, 'c "\\': t). thf(p, type, p: !>[A: $tType]: (A > $o)).
        thf(q, type, q: t > $o). thf(ext, axiom, ![A: $tType, X: A]: (p @ A @ X)).
        thf('by ]', axiom, ![X: t]: (((p @ t @ X) & (p @ (t > t) @ (^[Y: t]: X))) => (q @ X))).
        thf(goal, conjecture, q @ 'c "\\')."#;
    let report = reports("a.p", text, &hammer(&[("instantiate", "true")])).remove(0);
    let call = report.suggestion.unwrap();
    assert!(call.contains(r#""by ]"[of "'c \"\\\\'"]"#) && call.contains(r#""ext"[of "^ ["#), "{call}");
}

#[test]
fn a_command_adds_deletes_and_sets_options() {
    let report = lemma(r#"lemma "p 7 ⟹ q 7" sledgehammer [instantiate] (del: seven)"#, &hammer(&[]));
    assert_eq!((used(&report), report.instantiations.len()), (vec!["both"], 1));
    assert_eq!(lemma(r#"lemma "q 0" sledgehammer (both)"#, &hammer(&[])).status, Status::GaveUp);
    assert!(lemma(r#"lemma "q 0" sledgehammer [max_facts = 0] (add: both zero)"#, &hammer(&[])).checked);
}

#[test]
fn bad_options_are_named() {
    let cases: [(&str, &[&str], &str); 6] = [
        ("sledgehammer [fast]", &[], "T.thy:4:13: the option `fast`: there is no such option"),
        ("sledgehammer [prover = \"e=/bin/true\"]", &[], "a theory cannot name a program"),
        ("sorry", &["--add", "nothing"], "there is no fact `nothing`"),
        ("sorry", &["--instantiate", "yes"], "--instantiate: expected one of smart, true, false, found `yes`"),
        ("sorry", &["--max-facts", "many"], "--max-facts: expected a number or smart"),
        ("sorry", &["--preplay-timeout", "nan"], "--preplay-timeout: expected a number of seconds"),
    ];
    for (proof, arguments, message) in cases {
        let (_folder, path) = file(format!("{NAT}lemma \"q 0\" {proof}\nend"));
        let output = run(&path, arguments);
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && stderr.contains(message), "{stderr}");
    }
}

#[test]
fn a_prover_cannot_run_twice() {
    let error = Hammer::new().set("provers", "planish,planish").err().unwrap();
    assert_eq!(error.to_string(), "provers: `planish` is named twice");
}

#[test]
fn steps_are_numbered_without_gaps() {
    let report = reports("power.thy", &example("power.thy"), &hammer(&[("isar_proofs", "true")])).remove(0);
    let text = report.suggestion.unwrap();
    let labels: Vec<&str> = text.split("have ").skip(1).filter_map(|rest| rest.split(':').next()).collect();
    assert!(labels.len() > 1 && (1..).zip(labels).all(|(number, label)| label == format!("f{number}")), "{text}");
}

#[test]
fn a_proof_from_an_unproved_lemma_says_so() {
    let report =
        lemma("lemma open: \"p 7\" sledgehammer (seven) sorry\nlemma \"p 7\" sledgehammer (open)", &hammer(&[]));
    assert_eq!((report.checked, report.unproved), (true, vec!["open".to_owned()]));
}

#[test]
fn prove_checks_a_structured_proof() {
    let (_folder, path) = file(example("midpoint.thy").split("by (metis").next().unwrap().to_owned() + "sorry\nend\n");
    assert!(run(&path, &["--isar-proofs", "true", "--write"]).status.success());
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.contains("proof -\n    have f") && text.contains("[of ") && proves(&path), "{text}");
}

#[test]
fn a_structured_proof_generalizes_over_the_variables_of_the_goal() {
    let text = "fof(a, axiom, ![X]: (p(X) => p(f(X)))). fof(b, axiom, ![X]: (p(X) => q(X))).
                fof(goal, conjecture, ![Y]: (p(Y) => q(f(f(f(f(f(f(f(Y)))))))))).";
    let report = reports("a.p", text, &hammer(&[("isar_proofs", "true")])).remove(0);
    assert_eq!(outcome(&report), HammerOutcome::Structured);
    assert!(report.suggestion.unwrap().contains(": \"! ["));
}

#[test]
fn writing_keeps_every_other_byte() {
    let parts = [
        format!("\u{feff}{NAT}lemma a: \"q 0\" (* sorry *)\n\t"),
        "  \nlemma b: \"p 0\" by (metis  zero seven)\nlemma c: \"p (Suc 0)\" ".into(),
        "\nlemma d: \"p 7 ⟶ q (Suc 7)\"\nproof -\n  assume \"p 7\"\n  then have \"p (Suc 7)\" ".into(),
        "\n  then show \"q (Suc 7)\" by (metis both)\nqed\nend".into(),
    ]
    .map(|part| part.replace('\n', "\r\n"));
    let [first, second, third, last] = &parts;
    let (folder, path) = file(format!("{first}sledgehammer{second}by (metis seven){third}sorry{last}"));
    assert!(run(&path, &["--write"]).status.success());
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.starts_with(first) && text.contains(second) && text.contains(third) && text.ends_with(last), "{text}");
    assert!(proves(&path) && fs::read_dir(folder.path()).unwrap().count() == 1);
    assert!(run(&path, &["--write"]).status.success() && fs::read_to_string(&path).unwrap() == text);
}

#[test]
fn writing_refuses_a_changed_file_and_a_wrong_proof() {
    let text = format!("{NAT}lemma \"q 0\" sorry\nend");
    let (_folder, path) = file(&text);
    let document = Document::open(&path, &options()).unwrap();
    let mut found: Vec<Report> = document.hammer(&options(), &hammer(&[])).unwrap().collect();
    let refusal = |reports: &[Report]| document.write_suggestions(reports, &options()).unwrap_err().to_string();
    fs::write(&path, format!("{text}\n")).unwrap();
    assert!(refusal(&found).contains("has changed since it was read"));
    fs::write(&path, &text).unwrap();
    found[0].suggestion = Some("by (metis seven)".into());
    assert!(refusal(&found).contains("the new proof fails"));
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[cfg(unix)]
#[test]
fn writing_follows_a_link_and_keeps_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, path) = file(format!("{NAT}lemma \"q 0\" sorry\nend"));
    let link = folder.path().join("link.thy");
    symlink(&path, &link).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    assert!(run(&link, &["--write"]).status.success() && link.is_symlink() && proves(&path));
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

/// `bridge` shares no constant with the goal, so only an earlier proof can recommend it.
fn library(goal: &str) -> String {
    let idle: String = (0..20).map(|n| format!("fof(idle{n}, axiom, r{n}(b{n})).\n")).collect();
    format!("{idle}fof(bridge, axiom, s). fof(rule, axiom, ![X]: (s => p(X))). fof({goal}, conjecture, p({goal})).")
}

#[test]
fn mash_learns_from_earlier_proofs() {
    let folder = TempDir::new().unwrap();
    let state = folder.path().join("state");
    let best = |filter| {
        let hammer = hammer(&[("fact_filter", filter), ("max_facts", "3")]).mash_state(&state).select_only(true);
        reports("b.p", &library("b"), &hammer).remove(0).hammer.unwrap().selected_facts.unwrap()
    };
    assert_eq!(best("mepo"), ["rule", "bridge", "idle0"]);
    assert_eq!(best("mash"), ["rule", "idle0", "idle1"]);
    assert!(reports("a.p", &library("a"), &hammer(&[]).mash_state(&state))[0].checked);
    for filter in ["nb", "knn", "mash", "mesh"] {
        assert!(best(filter).contains(&"bridge".to_owned()), "{filter}: {:?}", best(filter));
    }
}

#[test]
fn a_damaged_state_is_set_aside_and_a_newer_one_refused() {
    let (folder, path) = file(format!("{NAT}lemma \"q 0\" sorry\nend"));
    let state = folder.path().join("state");
    let with_state = |content: &str| {
        fs::write(&state, content).unwrap();
        run(&path, &["--mash-state", state.to_str().unwrap()])
    };
    let damaged = [r#"{"format":"planish-mash","version":1,"proofs":[{"go"#, ""];
    for content in damaged {
        let output = with_state(content);
        assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("is damaged"));
    }
    assert_eq!([1, 2].map(|n| fs::read_to_string(folder.path().join(format!("state.damaged-{n}"))).unwrap()), damaged);
    assert!(fs::read_to_string(&state).unwrap().contains(r#""used":["both","zero"]"#));
    let newer = r#"{"format":"planish-mash","version":2}"#;
    assert_eq!(with_state(newer).status.code(), Some(2));
    assert_eq!(fs::read_to_string(&state).unwrap(), newer);
}
