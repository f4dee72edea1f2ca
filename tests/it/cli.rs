//! `planish prove` and `planish encode` as a user runs them. The snapshots are in `snapshots/cli` beside this file.

use std::process::Command;

use insta_cmd::{assert_cmd_snapshot, get_cargo_bin};
use tempfile::TempDir;

const SOCRATES: &str = "fof(mortal, axiom, ![X]: (man(X) => mortal(X))).
fof(man, axiom, man(socrates)).
fof(idle, axiom, god(zeus)).
fof(goal, conjecture, mortal(socrates)).
";

const THEORY: &str = r#"theory T imports Main begin
consts p :: "nat ⇒ bool"  q :: "nat ⇒ bool"
axiomatization where drop: "p (Suc x) ⟹ q y"
lemma open: "∀n. p n ⟹ q 0" by (metis drop)
lemma owed: "p n" sorry
lemma rests: "p 1" by (metis owed)
end
"#;

/// A temporary folder with some files, in which commands run.
struct Folder {
    folder: TempDir,
    _settings: insta::internals::SettingsBindDropGuard,
}

impl Folder {
    fn new(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path("snapshots/cli");
        settings.set_prepend_module_to_snapshot(false);
        settings.add_filter(r#""time_ms":\{[^}]*\}"#, r#""time_ms":"[times]""#);
        let name = folder.path().file_name().unwrap().to_str().unwrap();
        settings.add_filter(&format!(r"\S*{name}[/\\]"), "");
        Self { folder, _settings: settings.bind_to_scope() }
    }

    fn planish(&self, arguments: &str) -> Command {
        let mut command = Command::new(get_cargo_bin("planish"));
        command.args(arguments.split(' ')).current_dir(self.folder.path());
        command
    }

    /// The exit status and the standard output.
    fn run(&self, arguments: &str) -> (i32, String) {
        let output = self.planish(arguments).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.folder.path().join(name)).unwrap()
    }
}

#[test]
fn proves_tptp() {
    let folder = Folder::new(&[("socrates.p", SOCRATES)]);
    assert_cmd_snapshot!("tptp_text", folder.planish("prove socrates.p --jobs 2"));
    assert_cmd_snapshot!("tptp_json", folder.planish("prove socrates.p --json --method metis"));
    assert_cmd_snapshot!("tptp_no_instantiate", folder.planish("prove socrates.p --no-instantiate"));
}

#[test]
fn proves_theories() {
    let folder = Folder::new(&[("T.thy", THEORY)]);
    assert_cmd_snapshot!("theory_text", folder.planish("prove T.thy"));
    assert_cmd_snapshot!("theory_json", folder.planish("prove T.thy --json"));
    assert_cmd_snapshot!("theory_no_undefined", folder.planish("prove T.thy --no-undefined"));
}

#[test]
fn each_status_has_its_exit_status() {
    for (text, options, status, code) in [
        ("fof(a, axiom, p). fof(b, axiom, ~ p).", "--jobs 1", "Unsatisfiable", 0),
        ("fof(a, axiom, p & ~ p). fof(b, conjecture, q).", "--jobs 1", "ContradictoryAxioms", 0),
        ("fof(a, axiom, p). fof(b, conjecture, q).", "--jobs 1", "CounterSatisfiable", 1),
        ("fof(a, axiom, p).", "--jobs 1", "Satisfiable", 1),
        ("tff(a, conjecture, $less(1, 2)).", "--method metis", "GaveUp", 1),
        (SOCRATES, "--timeout 0", "Timeout", 1),
        (crate::limits::ENDLESS, "--memory 1 --timeout 120", "MemoryOut", 1),
        ("fof(", "--jobs 1", "InputError", 2),
    ] {
        let (found, output) = Folder::new(&[("a.p", text)]).run(&format!("prove a.p --json {options}"));
        let report: serde_json::Value = serde_json::from_str(&output).unwrap();
        assert_eq!((report["status"].as_str(), found), (Some(status), code), "{text}");
        assert_eq!(report["checked"], code == 0, "{text}");
    }
}

#[test]
fn a_limit_that_ends_reading_has_its_status_line() {
    let folder = Folder::new(&[("a.p", SOCRATES), ("T.thy", THEORY)]);
    for (file, line) in [("a.p", "% SZS status Timeout for a"), ("T.thy", "T: Timeout")] {
        let (code, output) = folder.run(&format!("prove {file} --timeout 0"));
        assert_eq!((code, output.lines().next()), (1, Some(line)));
    }
}

#[test]
fn standard_input_takes_both_notations() {
    let folder = Folder::new(&[]);
    assert_cmd_snapshot!("stdin_tptp", folder.planish("prove -").pass_stdin(SOCRATES));
    let theory = r#"theory T imports Main begin lemma same: "x = x" by metis end"#;
    assert_cmd_snapshot!("stdin_theory", folder.planish("prove -").pass_stdin(theory));
}

#[test]
fn prints_the_six_rule_proof() {
    let folder = Folder::new(&[("a.p", "fof(all, axiom, ![X]: p(X)). fof(goal, conjecture, p(a)).")]);
    assert_cmd_snapshot!("proof", folder.planish("prove a.p --proof --type-enc erased"));
}

#[test]
fn writes_instantiated_problems_that_it_can_prove() {
    let folder = Folder::new(&[("socrates.p", SOCRATES), ("T.thy", THEORY)]);
    assert_eq!(folder.run("prove socrates.p --instances out.p").0, 0);
    insta::assert_snapshot!("instances", folder.read("out.p"));
    assert_eq!(folder.run("prove T.thy --instances out.p").0, 1);
    for file in ["out.p", "out.open.p", "out.rests.p"] {
        assert_eq!(folder.run(&format!("prove {file}")).0, 0, "{}", folder.read(file));
    }
    assert_cmd_snapshot!("instances_over_input", folder.planish("prove socrates.p --instances ./socrates.p"));
    assert_eq!(folder.read("socrates.p"), SOCRATES);
}

#[test]
fn encodes_problems_that_it_can_refute() {
    let folder = Folder::new(&[("socrates.p", SOCRATES), ("T.thy", THEORY)]);
    assert_cmd_snapshot!("encode_cnf", folder.planish("encode socrates.p"));
    assert_cmd_snapshot!("encode_fof", folder.planish("encode T.thy --format fof --goal rests"));
    assert_cmd_snapshot!("encode_unknown_goal", folder.planish("encode T.thy --goal other"));
    for format in ["cnf", "fof"] {
        let (_, clauses) = folder.run(&format!("encode T.thy --format {format}"));
        let (code, output) = Folder::new(&[("clauses.p", &clauses)]).run("prove clauses.p");
        assert_eq!((code, output.lines().next()), (0, Some("% SZS status Unsatisfiable for clauses")));
    }
}

#[test]
fn bad_input_is_shown_in_its_place() {
    let theory = |line: &str| format!("theory T imports Main begin\n{line}\nend\n");
    for (name, file, text) in [
        ("bad_tptp_syntax", "a.p", "fof(a, axiom, p).\nfof(b, conjecture, p & ).\n".into()),
        ("bad_tptp_type", "a.p", "thf(p, type, p: $i > $o).\nthf(a, conjecture, p @ $true).\n".into()),
        ("bad_include_missing", "a.p", "% Nothing is there.\ninclude('no-such-axioms.ax').\n".into()),
        ("bad_include_circular", "a.p", "include('back.ax').\n".into()),
        ("bad_theory_syntax", "T.thy", theory(r#"lemma "∀x. (x = x" by metis"#)),
        ("bad_theory_type", "T.thy", theory(r#"lemma "∀x. Suc x ∧ True" by metis"#)),
        ("bad_fact", "T.thy", theory(r#"lemma "True" by (metis exp)"#)),
        ("bad_command", "T.thy", theory("datatype t = A")),
        ("bad_import_missing", "T.thy", "theory T imports Absent begin end\n".into()),
        ("bad_import_circular", "T.thy", "theory T imports Back begin end\n".into()),
    ] {
        let (axioms, back) = (("back.ax", "\ninclude('a.p').\n"), ("Back.thy", "theory Back imports T begin end\n"));
        let folder = Folder::new(&[(file, &text), axioms, back]);
        assert_eq!(folder.run(&format!("prove {file}")), (2, String::new()), "{name}");
        assert_cmd_snapshot!(name, folder.planish(&format!("prove {file}")));
    }
}

#[test]
fn a_skipped_mistake_decides_the_exit_status() {
    for (skipped, status) in [("thm ext", 0), ("datatype t = A", 0), ("lemma \"P\" ..", 1), ("consts c :: missing", 2)]
    {
        let theory = format!("theory T imports A begin lemma last: \"x = x\" by simp {skipped} end");
        let folder =
            Folder::new(&[("T.thy", &theory), ("A.thy", "theory A imports Main begin fun f where \"f x = x\" end")]);
        for command in ["prove T.thy", "explain T.thy"] {
            let (code, output) = folder.run(command);
            assert!(code == status && output.contains("last"), "{command} {skipped}: {code} {output}");
        }
    }
}

#[test]
fn bad_usage_is_refused() {
    let folder = Folder::new(&[("a.p", SOCRATES)]);
    assert_cmd_snapshot!("bad_type_enc", folder.planish("prove a.p --type-enc typeless"));
    for arguments in [
        "prove absent.p",
        "prove a.p --timeout soon",
        "prove a.p --timeout=-1",
        "prove a.p --jobs 0",
        "prove a.p --memory 0",
        "prove a.p --lambda none",
        "prove a.p --method portfolio --ext",
    ] {
        assert_eq!(folder.run(arguments), (2, String::new()), "{arguments}");
    }
}

#[test]
fn completes_commands_and_options_in_each_shell() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let (status, script) = Folder::new(&[]).run(&format!("completions {shell}"));
        assert!(status == 0 && script.contains("explain") && script.contains("preplay-timeout"), "{shell}");
    }
}

#[test]
fn explain_writes_its_files_but_never_over_the_input() {
    let folder = Folder::new(&[("socrates.p", SOCRATES)]);
    let (status, text) = folder.run("explain socrates.p --html out.html --dot out.dot");
    assert!(status == 0 && text.contains("mortal(socrates)    by 1a, 2"), "{text}");
    assert!(folder.read("out.html").starts_with("<!DOCTYPE html>"));
    assert_eq!(folder.run("explain socrates.p --dot -").1, folder.read("out.dot"));
    assert_eq!(folder.run("explain socrates.p --html ./socrates.p").0, 2);
    assert_eq!(folder.read("socrates.p"), SOCRATES);
}
