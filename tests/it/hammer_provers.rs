//! External provers, some of which misbehave, played by shell scripts.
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

/// A folder with the script and the problem, and the name of the prover that the script plays.
struct Mock(TempDir, &'static str);

impl Mock {
    fn new(script: &str, problem: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let program = folder.path().join("mock $(x)");
        fs::write(&program, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
        fs::write(folder.path().join("problem.p"), problem).unwrap();
        Self(folder, "e")
    }

    fn posing_as(self, name: &'static str) -> Self {
        Self(self.0, name)
    }

    /// Runs the hammer with the script, and with `others`.
    fn start(&self, others: &str, timeout: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_planish"));
        command.args(["hammer", "problem.p", "--json", "--timeout", timeout, "--preplay-timeout", "20", "--provers"]);
        command
            .arg(format!("{others}{}=mock $(x)", self.1))
            .current_dir(self.0.path())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap()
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
    assert_eq!(Mock::new(YES, FALSE).report("", "300")["status"], "CounterSatisfiable");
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
    assert!(!mock.started().is_empty());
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

/// What Vampire prints for `THEOREM`, and only if it gets its options in an order that every version accepts.
const VAMPIRE: &str = r#"
case "$*" in
    *--ignore_missing\ on*--output_axiom_names\ on*) ;;
    *) echo 'User error: output_axiom_names is not a valid option'; exit 1 ;;
esac
cat <<'END'
% Refutation found. Thanks to Tanya!
% SZS status Unsatisfiable for 
% SZS output start Proof for 
tff(type_def_5, type, s2: $tType).
tff(f1,negated_conjecture,(
  ~f2(f1)),
  file('<stdin>','c0')).
tff(f2,axiom,(
  f3(f1)),
  file('<stdin>','c1')).
tff(f3,axiom,(
  ! [X0 : s2] : (~f3(X0) | f2(X0))),
  file('<stdin>','c2')).
tff(f4,plain,(
  $false),
  inference(unit_resulting_resolution,[],[f3,f2,f1])).
% SZS output end Proof for 
END"#;

const ZIPPERPOSITION: &str = r#"cat <<'END'
% done 2 iterations in 0.004s
% SZS status Theorem for 'stdin'
% SZS output start Refutation
thf(f1_type, type, f1: $i).
thf(c2, axiom, (![X0:$i]: ( ( ~( f3 @ X0 ) ) | ( f2 @ X0 ) ))).
thf(zip_derived_cl1, plain, (![X0 : $i]: (~ (f3 @ X0) |  (f2 @ X0))),
    inference('cnf', [status(esa)], [c2])).
thf(c1, axiom, (f3 @ f1)).
thf(c0, conjecture, (~( ~( f2 @ f1 ) ))).
thf(zf_stmt_0, negated_conjecture, (~( f2 @ f1 )),
  inference('cnf.neg', [status(esa)], [c0])).
thf(zip_derived_cl3, plain, (![X0 : $i]: ((X0) = (X0))), inference('refl', [status(thm)])).
thf(zip_derived_cl4, plain, ($false),
    inference('s_sup-', [status(thm)], [zip_derived_cl1, c1, zf_stmt_0, zip_derived_cl3])).

% SZS output end Refutation
END"#;

const LEO: &str = r#"cat <<'END'
% SZS status Unsatisfiable for - : 812 ms resp. 401 ms w/o parsing
% SZS output start Refutation for -
thf(f1_type, type, f1: $i).
thf(1,negated_conjecture,((~ (f2 @ f1))),file('-',c0)).
thf(2,axiom,((f3 @ f1)),file('-',c1)).
thf(3,axiom,((! [A:$i]: (~ (f3 @ A) | (f2 @ A)))),file('-',c2)).
thf(4,plain,((f2 @ f1)),inference(pattern_uni,[status(thm)],[2,3:[bind(A, $thf(f1))]])).
thf(5,plain,($false),inference(rewrite,[status(thm)],[1,4])).
% SZS output end Refutation for -
END"#;

#[test]
fn each_prover_is_read_in_its_own_format() {
    let verit = "grep -q '(get-unsat-core)' && printf 'unsat\\n(c0 c1 c2)\\nsuccess\\n'";
    for (name, script) in [("vampire", VAMPIRE), ("zipperposition", ZIPPERPOSITION), ("leo3", LEO), ("verit", verit)] {
        let report = Mock::new(script, THEOREM).posing_as(name).report("", "300");
        assert_eq!(
            (&report["prover"], &report["used_facts"]),
            (&name.into(), &serde_json::json!(["a", "b"])),
            "{report}"
        );
    }
}

#[test]
fn giving_up_is_no_fault() {
    for (name, script) in [
        (
            "vampire",
            "printf '%s\\n' '% Refutation not found, incomplete strategy' '% Termination reason: Unknown'; exit 1",
        ),
        ("vampire", "printf '%s\\n' '% Time limit reached! ' '% Termination reason: Time limit'; exit 1"),
        ("zipperposition", "echo \"% SZS status ResourceOut for 'stdin'\""),
        ("verit", "printf 'unknown\\n(error \"status is not unsat.\")\\n'; exit 1"),
    ] {
        let answer = &Mock::new(script, THEOREM).posing_as(name).report("", "300")["provers"][0];
        assert_eq!(answer["answer"], "gave_up", "{script}: {answer}");
    }
}
