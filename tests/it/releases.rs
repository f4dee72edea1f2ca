//! What each release stored still opens, and what it answered is still answered.
//!
//! A folder of `tests/data/releases` holds files that the release at that commit wrote. They must never change.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// A copy of the files of one release.
struct Release(TempDir);

impl Release {
    fn all() -> Vec<Self> {
        let folders = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/releases").read_dir().unwrap();
        let copy = |folder: fs::DirEntry| {
            let copy = TempDir::new().unwrap();
            crate::sessions::copy(&folder.path(), copy.path());
            Self(copy)
        };
        let all: Vec<_> = folders.map(Result::unwrap).map(copy).collect();
        assert!(!all.is_empty());
        all
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The standard output of a command that must succeed. Its standard input is the requests.
    #[track_caller]
    fn run(&self, arguments: &str) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_planish"));
        command.args(arguments.split(' ')).current_dir(self.0.path()).env_remove("SLURM_ARRAY_TASK_ID");
        let output = command.stdin(File::open(self.0.path().join("requests.jsonl")).unwrap()).output().unwrap();
        assert!(output.status.success(), "{arguments}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }
}

/// The values in JSON Lines, of which there must be some.
fn lines(text: &str) -> Vec<Value> {
    assert!(!text.is_empty());
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The file, goal, status and used facts of each result of a batch, sorted.
fn answers(results: &str) -> Vec<String> {
    let answer = |result: &Value| {
        let mut used: Vec<_> = result["used_facts"].as_array().unwrap().iter().map(Value::to_string).collect();
        used.sort();
        let file = result["file"].as_str().unwrap().replace('\\', "/");
        format!("{file} {} {} {} {used:?}", result["goal"], result["status"], result["checked"])
    };
    let mut all: Vec<_> = lines(results).iter().map(answer).collect();
    all.sort();
    all
}

#[test]
fn every_certificate_checks() {
    for release in Release::all() {
        let results = lines(&release.read("batch.jsonl"));
        let paths = release.0.path().read_dir().unwrap().map(|entry| entry.unwrap().path());
        let articles: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "art")).collect();
        assert!(articles.len() >= 5);
        for stem in articles.iter().map(|path| path.file_stem().unwrap().to_str().unwrap()) {
            let mut files = results.iter().map(|result| result["file"].as_str().unwrap());
            let problem = files.find(|file| file.starts_with(&format!("problems/{stem}."))).unwrap();
            let report = &lines(&release.run(&format!("check {problem} {stem}.art --json --timeout 300")))[0];
            assert_eq!((&report["status"], &report["checked"]), (&"Theorem".into(), &true.into()), "{stem}");
        }
    }
}

#[test]
fn a_batch_is_reported_and_resumed() {
    for release in Release::all() {
        let (stored, resume) =
            (release.read("batch.jsonl"), "batch problems --timeout 5 --resume --output batch.jsonl");
        let table = release.run("report batch.jsonl");
        assert!(table.contains(&format!("{} (100.0%)", lines(&stored).len())), "{table}");
        release.run(resume);
        assert_eq!(release.read("batch.jsonl"), stored);

        let all_but_last = &stored[..=stored.trim_end().rfind('\n').unwrap()];
        fs::write(release.0.path().join("batch.jsonl"), all_but_last).unwrap();
        release.run(resume);
        let resumed = release.read("batch.jsonl");
        assert!(resumed.starts_with(all_but_last));
        assert_eq!(answers(&resumed), answers(&stored));
    }
}

#[test]
fn the_problems_are_proved_from_the_same_facts() {
    for release in Release::all() {
        assert_eq!(answers(&release.run("batch problems --timeout 300")), answers(&release.read("batch.jsonl")));
    }
}

#[test]
fn a_learned_state_is_read_and_extended() {
    for release in Release::all() {
        let proofs = || lines(&release.read("mash.json"))[0]["proofs"].as_array().unwrap().clone();
        let stored = proofs();
        release.run("hammer problems/surj.thy --provers planish --mash-state mash.json --timeout 300");
        let (kept, new): (Vec<_>, Vec<_>) = proofs().into_iter().partition(|proof| stored.contains(proof));
        assert_eq!(kept, stored);
        assert!(matches!(&new[..], [proof] if proof["goal"] == "shifted" && proof["used"][0] == "surjD"), "{new:?}");
    }
}

/// `new` has every field of `old`, with a value of the same kind, and with the same value if that is a verdict.
fn assert_covers(new: &Value, old: &Value, place: &str) {
    assert_eq!(std::mem::discriminant(new), std::mem::discriminant(old), "{place}: {new}, but was {old}");
    if ["status", "checked", "outcome", "used_facts", "bindings", "protocol"].iter().any(|it| place.ends_with(it)) {
        assert_eq!(new, old, "{place}");
    }
    for (name, old) in old.as_object().into_iter().flatten() {
        let place = format!("{place}.{name}");
        assert_covers(new.get(name).unwrap_or_else(|| panic!("{place} is missing")), old, &place);
    }
    for (index, old) in old.as_array().into_iter().flatten().enumerate() {
        assert_covers(&new[index], old, &format!("{place}[{index}]"));
    }
}

#[test]
fn the_requests_get_every_field_of_the_responses() {
    for release in Release::all() {
        let (responses, stored) = (lines(&release.run("serve")), lines(&release.read("responses.jsonl")));
        assert_eq!(responses.len(), stored.len());
        for old in &stored {
            let new = responses.iter().find(|new| new["id"] == old["id"]).unwrap();
            assert_covers(new, old, &format!("response {}", old["id"]));
        }
    }
}
