//! `planish batch` and `planish report` as a user runs them. Slurm itself is tested by `.ci/steps/slurm.sh`.

use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const TRUE: &str = "fof(all, axiom, ![X]: p(X)). fof(goal, conjecture, p(a)).";
const FALSE: &str = "fof(one, axiom, p(b)). fof(goal, conjecture, p(a)).";
const THEORY: &str = r#"theory T imports Main begin
consts p :: "nat ⇒ bool"
axiomatization where step: "p n ⟹ p (Suc n)"
lemma owed: "p 0" sorry
lemma one: "p (Suc 0)" by (metis step owed)
lemma two: "p (Suc (Suc 0))" by (metis step one)
end"#;

struct Folder(TempDir);

impl Folder {
    fn new(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }

    fn planish(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_planish"));
        command.args(arguments.split(' ')).current_dir(self.0.path()).env_remove("SLURM_ARRAY_TASK_ID");
        command
    }

    /// The exit status, the standard output and the standard error.
    fn run(&self, arguments: &str) -> (i32, String, String) {
        outputs(&mut self.planish(arguments))
    }

    /// Runs as a task of a job array, with these values for its number, and the array's first, last, step and count.
    fn run_task(&self, arguments: &str, values: [&str; 5]) -> (i32, String, String) {
        let names = ["ID", "MIN", "MAX", "STEP", "COUNT"].map(|name| format!("SLURM_ARRAY_TASK_{name}"));
        outputs(self.planish(arguments).envs(names.into_iter().zip(values)))
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, message: &str) {
        assert_eq!(self.run(arguments), (2, String::new(), format!("error: {message}\n")));
    }
}

fn outputs(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// These fields of each line, sorted.
fn fields(lines: &str, names: &[&str]) -> Vec<String> {
    let shown = |value: &Value| value.as_str().map_or(value.to_string(), |text| text.replace('\\', "/"));
    let results = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut all: Vec<_> =
        results.map(|it| names.iter().map(|name| shown(&it[name])).collect::<Vec<_>>().join(" ")).collect();
    all.sort();
    all
}

#[test]
fn each_goal_has_one_line_and_a_bad_file_costs_only_its_own() {
    let files = [("in/a.p", TRUE), ("in/deep/B.P", FALSE), ("in/bad.tptp", "fof("), ("in/T.thy", THEORY)];
    let folder = Folder::new(&[&files[..], &[("in/.hidden/c.p", TRUE), ("in/notes.txt", "")]].concat());
    let (status, lines, summary) = folder.run("batch in in/a.p missing.p");
    let expected = [
        "in/T.thy one Theorem",
        "in/T.thy owed GaveUp",
        "in/T.thy two Theorem",
        "in/a.p goal Theorem",
        "in/bad.tptp bad InputError",
        "in/deep/B.P goal CounterSatisfiable",
        "missing.p missing InputError",
    ];
    assert_eq!(fields(&lines, &["file", "goal", "status"]), expected);
    assert_eq!((status, &*summary), (1, "3 of 7 goals proved, 2 with an error\n"));
    assert_eq!(folder.run("batch in/a.p").0, 0);
    folder.refuses("batch missing", "there is nothing to prove: missing does not exist");
    folder.refuses("batch in --provers e", "--provers goes with --action hammer only");
}

#[test]
fn resuming_from_any_cut_gives_the_results_of_a_whole_run() {
    let folder = Folder::new(&[("in/T.thy", THEORY), ("in/a.p", TRUE)]);
    let names = ["index", "goal_count", "goal", "status", "unproved", "suggestion"];
    let whole = folder.run("batch in --jobs 1").1;
    assert!(fields(&whole, &["goal", "unproved"]).contains(&r#"two ["owed"]"#.into()));
    let ends: Vec<usize> = whole.match_indices('\n').map(|(at, _)| at).collect();
    for cut in [0, 4, ends[0] + 1, ends[1] - 9, ends[1] + 1, ends[2], whole.len()] {
        folder.write("out.jsonl", &whole[..cut]);
        assert_eq!(folder.run("batch in --output out.jsonl --resume --timeout 10.0").2, "3 of 4 goals proved\n");
        assert_eq!(fields(&folder.read("out.jsonl"), &names), fields(&whole, &names), "{cut}");
    }
}

#[test]
fn resuming_after_a_kill_gives_each_goal_once() {
    let lemmas = String::from_iter((0..40).map(|at| format!("lemma l{at}: \"P x ⟹ P x\" by metis\n")));
    let theory = format!("theory T imports Main begin\n{lemmas}end");
    let folder = Folder::new(&[("a/T.thy", &theory), ("b/T.thy", &theory), ("c/T.thy", &theory)]);
    let mut batch = folder.planish("batch . --output out.jsonl --jobs 2").stderr(Stdio::null()).spawn().unwrap();
    while folder.read("out.jsonl").is_empty() && batch.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    batch.kill().unwrap();
    batch.wait().unwrap();
    assert_eq!(folder.run("batch a b ./c --output out.jsonl --resume").2, "120 of 120 goals proved\n");
    let all = ["a", "b", "c"].map(|_| (0..40).map(|at| format!("l{at}")));
    let mut expected: Vec<String> = all.into_iter().flatten().collect();
    expected.sort();
    assert_eq!(fields(&folder.read("out.jsonl"), &["goal"]), expected);
}

#[test]
fn a_refusal_leaves_the_results_as_they_are() {
    let folder = Folder::new(&[("a.p", TRUE), ("b.p", TRUE), ("word.txt", "precious")]);
    let results = folder.run("batch a.p").1 + "{\"vers";
    folder.write("out", &results);
    folder.refuses("batch a.p --output out", "out exists; continue it with --resume, or choose another --output");
    let other = "cannot resume out with other options";
    let both = format!("{other}: no --ext there, --ext here; --timeout=10 there, --timeout=3 here");
    folder.refuses("batch a.p --output out --resume --timeout 3 --ext", &both);
    folder.refuses("batch a.p --output out --resume --shard 1/2", &format!("{other}: shard 1/1 there, 1/2 here"));
    folder
        .refuses("batch b.p --output out --resume", "cannot resume out: its results are for other files, such as a.p");
    assert_eq!(folder.read("out"), results);
    folder.refuses("batch a.p --output word.txt --resume", "word.txt:1: this line is not a result of planish batch");
    assert_eq!(folder.read("word.txt"), "precious");
    folder.write("new", "{\"version\":2}\n");
    folder.refuses("batch a.p --output new --resume", "new:1: the result has version 2, and only 1 is known");
    #[cfg(unix)]
    {
        let held = std::fs::File::open(folder.0.path().join("out")).unwrap();
        rustix::fs::flock(&held, rustix::fs::FlockOperation::LockExclusive).unwrap();
        folder.refuses("batch a.p --output out --resume", "another batch is writing to out");
    }
}

/// A stack overflow ends a process as the first of these signals does.
#[cfg(unix)]
#[test]
fn a_crash_costs_only_its_goal() {
    use std::os::unix::fs::PermissionsExt;
    for signal in ["ABRT", "KILL"] {
        // This prover ends the process that gives it a symbol with two arguments.
        let prover = format!("#!/bin/sh\ngrep -q '(s. s.)' && kill -{signal} $PPID\nexit 0\n");
        let theory = r#"theory T imports Main begin lemma a: "p x" oops lemma b: "q x y" oops lemma c: "p x" oops end"#;
        let folder = Folder::new(&[("T.thy", theory), ("prover", &prover)]);
        std::fs::set_permissions(folder.0.path().join("prover"), PermissionsExt::from_mode(0o755)).unwrap();
        let lines = folder.run("batch T.thy --action hammer --provers z3=./prover --timeout 100").1;
        assert_eq!(fields(&lines, &["index", "goal", "status"]), ["0 a GaveUp", "1 b Error", "2 c GaveUp"]);
        assert!(lines.contains(&format!("(SIG{signal})")), "{lines}");
    }
}

#[cfg(unix)]
#[test]
fn a_process_that_hangs_is_ended() {
    let folder = Folder::new(&[]);
    // The process reads its own input, which is a pipe that stays open.
    let lines = folder.run("batch /dev/stdin --kill-after 0.2").1;
    assert_eq!(fields(&lines, &["status", "reason"]), ["Error the process was ended after 0.2 s without a result"]);
}

#[test]
fn the_hammer_has_one_line_for_a_lemma_with_several_steps() {
    let block = "proof - have a: \"p (Suc 0)\" sorry show ?thesis sorry qed";
    let folder = Folder::new(&[("T.thy", &THEORY.replace("by (metis step one)", block))]);
    let lines = folder.run("batch T.thy --action hammer --provers planish --timeout 100 --preplay-timeout 30").1;
    let expected = ["one true [\"owed\"]", "owed false null", "two true [\"owed\"]"];
    assert_eq!(fields(&lines, &["goal", "checked", "unproved"]), expected);
    let last: Value = serde_json::from_str(lines.lines().last().unwrap()).unwrap();
    assert_eq!(last["steps"].as_array().unwrap().len(), 2);
}

#[test]
fn shards_divide_the_files() {
    let folder = Folder::new(&["a.p", "b.p", "c.p", "d.p"].map(|name| (name, TRUE)));
    let taken = |lines: &str| fields(lines, &["file", "shard"]);
    assert_eq!(taken(&folder.run("batch d.p c.p b.p a.p --shard 1/3").1), ["a.p 1/3", "d.p 1/3"]);
    let in_array = |arguments, values| folder.run_task(arguments, values);
    assert_eq!(taken(&in_array("batch a.p b.p c.p d.p", ["1", "0", "2", "1", "3"]).1), ["b.p 2/3"]);
    assert_eq!(taken(&in_array("batch a.p b.p c.p d.p", ["9", "1", "9", "4", "3"]).1), ["c.p 3/3"]);
    assert_eq!(taken(&in_array("batch a.p b.p --shard 2/2", ["3", "3", "7", "1", "2"]).1), ["b.p 2/2"]);
    assert_eq!(taken(&in_array("batch a.p b.p --array 0-6:3%2", ["3", "3", "3", "1", "1"]).1), ["b.p 2/3"]);
    assert_eq!(taken(&in_array("batch a.p", ["0", "0", "0", "1", "1"]).1), ["a.p 1/1"]);
    for values in [["3", "3", "7", "1", "2"], ["3", "3", "3", "1", "1"]] {
        assert!(in_array("batch a.p", values).2.contains("--array FIRST-LAST, or give --shard K/N"));
    }
    assert_eq!(in_array("batch a.p --array 1-2", ["3", "3", "3", "1", "1"]).2, "error: task 3 is not in --array\n");
    folder.refuses("batch a.p --array 1-2", "--array is for the tasks of a Slurm job array");
    assert!(folder.run("batch a.p --array 1-4:0").2.contains("expected FIRST-LAST or FIRST-LAST:STEP"));
    assert!(folder.run("batch a.p --shard 0/2").2.contains("expected K/N with K from 1 to N"));
}

#[test]
fn a_resubmitted_task_keeps_its_shard() {
    let folder = Folder::new(&["in/a.p", "in/b.p", "in/c.p", "in/d.p", "in/e.p"].map(|name| (name, TRUE)));
    let file = |task: &str| format!("out/5-parts-{task}.jsonl");
    let run = |values: [&str; 5]| {
        let (_, _, message) = folder.run_task(&format!("batch in --resume --output {}", file(values[0])), values);
        fields(&folder.read(&file(values[0])), &["file", "shard"]).pop().ok_or(message)
    };
    let forget = |task| std::fs::remove_file(folder.0.path().join(file(task))).unwrap();

    // The array is 10-50:10, and its first task has left an empty file.
    folder.write(&file("10"), "");
    assert!(run(["20", "20", "30", "10", "2"]).unwrap_err().contains("give the whole batch's array"));
    assert_eq!(run(["10", "10", "50", "10", "5"]).unwrap(), "in/a.p 1/5");
    // Task 30 could as well be the second of 10-90:20.
    assert!(run(["30", "30", "30", "1", "1"]).unwrap_err().contains("shard of task 30"));
    assert_eq!(run(["40", "10", "50", "10", "5"]).unwrap(), "in/d.p 4/5");
    // As a single task, in a list, in a range with a step, and with results of its own.
    for values in [["30", "30", "30", "1", "1"], ["30", "20", "50", "1", "3"], ["30", "30", "50", "20", "2"]] {
        assert_eq!(run(values).unwrap(), "in/c.p 3/5");
        forget("30");
    }
    assert!(run(["60", "10", "60", "10", "6"]).is_err());
    forget("10");
    let (status, _, summary) =
        folder.run_task("batch in --resume --output out/5-parts-40.jsonl", ["40", "40", "40", "1", "1"]);
    assert_eq!((status, &*summary), (0, "1 of 1 goals proved\n"));
}

#[test]
fn stored_results_are_merged_and_compared() {
    let stored = |name: &str| {
        std::fs::read_to_string(format!("{}/tests/data/batch/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let (plain, first, second) = (stored("plain.jsonl"), stored("shard-1.jsonl"), stored("shard-2.jsonl"));
    let folder = Folder::new(&[("plain&", &plain), ("run/1.jsonl", &first), ("run/2.jsonl", &second)]);
    let (status, table, warnings) = folder.run("report plain& run --list --plot plot.svg");
    assert_eq!((status, &*warnings), (0, ""));
    insta::assert_snapshot!("report", table);
    let plot = folder.read("plot.svg");
    assert!(plot.contains("plain&amp;: 3 solved") && plot.contains("run: 3 solved, 1 gained, 1 lost"), "{plot}");
    assert!(folder.run("report run/1.jsonl run/2.jsonl").1.contains("3 (60.0%)"));
    assert_eq!(folder.run("report run/2.jsonl").2, "warning: run/2.jsonl has results from only 1 of 2 shards\n");
    folder.refuses("report run --plot run/1.jsonl", "cannot write run/1.jsonl: it holds results");
    folder.write("run/3.jsonl", &second);
    folder.refuses("report run", "run has two results for goal in b.p");
    folder.write("run/3.jsonl", &plain);
    folder.refuses("report run", "run has results with different options; give each run by itself");
}
