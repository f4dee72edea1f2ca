//! External provers that misbehave, played by shell scripts.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

const THEOREM: &str =
    "fof(idle, axiom, r). fof(a, axiom, p('12')). fof(b, axiom, ![X]: (p(X) => q(X))). fof(g, conjecture, q('12')).";
const FALSE: &str = "fof(a, axiom, p(a)). fof(g, conjecture, p(b)).";
/// Claims a proof from every clause of its input.
const YES: &str = r#"echo "% SZS status Theorem"; sed -n 's/^tff(\(c[0-9]*\),.*/file(x, \1)/p'"#;
/// Starts a process of its own, notes both, and never ends.
const HANG: &str = "sleep 600 & echo $$ $! >>started; wait";

struct Mock(TempDir);

impl Mock {
    fn new(script: &str, problem: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let program = folder.path().join("mock $(x)");
        fs::write(&program, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
        fs::write(folder.path().join("problem.p"), problem).unwrap();
        Self(folder)
    }

    /// Runs the hammer with the script as E, and with `others`.
    fn start(&self, others: &str, timeout: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_planish"));
        command.args(["hammer", "problem.p", "--json", "--timeout", timeout, "--preplay-timeout", "20", "--provers"]);
        command.arg(format!("{others}e=mock $(x)")).current_dir(self.0.path()).stdout(Stdio::piped()).spawn().unwrap()
    }

    fn report(&self, others: &str, timeout: &str) -> Value {
        serde_json::from_slice(&self.start(others, timeout).wait_with_output().unwrap().stdout).unwrap()
    }

    fn started(&self) -> Vec<String> {
        let text = fs::read_to_string(self.0.path().join("started")).unwrap_or_default();
        text.split_whitespace().map(String::from).collect()
    }

    /// A killed process may stay a zombie until its new parent collects it.
    #[cfg(target_os = "linux")]
    fn assert_all_ended(&self) {
        let is_running =
            |id: &String| fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|it| !it.contains(") Z "));
        assert!(eventually(|| !self.started().iter().any(is_running)), "a process outlived the hammer");
    }
}

fn eventually(test: impl Fn() -> bool) -> bool {
    (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        test()
    })
}

#[test]
fn a_prover_sees_only_generated_names_and_its_facts_are_minimized() {
    let mock = Mock::new(&format!("tee input | {{ {YES}; }}"), THEOREM);
    let report = mock.report("", "300");
    assert_eq!((&report["prover"], &report["outcome"]), (&"e".into(), &"one_line".into()));
    assert_eq!(report["used_facts"], serde_json::json!(["a", "b"]));
    let input = fs::read_to_string(mock.0.path().join("input")).unwrap();
    assert!(input.contains("negated_conjecture") && !input.contains(['\'', '%']), "{input}");
}

#[test]
fn a_lie_is_never_a_result() {
    let report = Mock::new("echo 'SZS status Theorem file(x, c0) file(x, c99999999)'", THEOREM).report("", "300");
    assert_eq!((&report["status"], &report["outcome"]), (&"GaveUp".into(), &"not_reconstructed".into()));
    assert_eq!(Mock::new(YES, FALSE).report("", "300")["checked"], false);
    assert_eq!(Mock::new("echo 'SZS status Satisfiable'", THEOREM).report("", "300")["status"], "Theorem");
}

#[test]
fn a_claimed_model_is_passed_on_as_a_claim() {
    let problem = "fof(a, axiom, ![X]: f(f(X)) = X). fof(g, conjecture, f(a) = a).";
    let report = Mock::new("echo 'SZS status Satisfiable'", problem).report("", "300");
    assert_eq!(report["outcome"], "gave_up");
    assert!(report["provers"][0]["detail"].as_str().unwrap().contains("claims that the goal does not follow"));
}

#[test]
fn a_broken_prover_costs_only_its_own_answer() {
    for (script, detail) in [
        ("kill -KILL $$", "signal: 9"),
        ("echo 'no licence' >&2; exit 3", "no licence"),
        ("printf '\\377\\000'", "without an answer"),
        ("exec yes", "wrote more than 32 MB"),
    ] {
        let mock = Mock::new(script, THEOREM);
        let answer = &mock.report("", "300")["provers"][0];
        assert!(answer["answer"] == "broken" && answer["detail"].as_str().unwrap().contains(detail), "{answer}");
        assert_eq!(mock.report("planish,", "300")["outcome"], "one_line");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_outlives_a_timeout_a_win_or_its_parent() {
    let mock = Mock::new(HANG, THEOREM);
    assert_eq!(mock.report("", "1")["status"], "Timeout");
    assert_eq!(mock.report("planish,", "300")["outcome"], "one_line");
    mock.assert_all_ended();
    let mock = Mock::new(&format!("sleep 600 & echo $! >>started; {YES}"), THEOREM);
    assert_eq!(mock.report("", "300")["outcome"], "one_line");
    mock.assert_all_ended();
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_outlives_an_interruption() {
    for signal in ["INT", "TERM"] {
        let mock = Mock::new(HANG, THEOREM);
        let mut hammer = mock.start("", "300");
        assert!(eventually(|| !mock.started().is_empty()));
        assert!(
            Command::new("sh").arg("-c").arg(format!("kill -{signal} {}", hammer.id())).status().unwrap().success()
        );
        assert_eq!(hammer.wait().unwrap().code(), Some(130));
        mock.assert_all_ended();
    }
}
