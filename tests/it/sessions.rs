//! Every `console` block of the README and the manual is run, and must print what it shows.
//!
//! The blocks of a page run in order, in a folder with a copy of `examples`. A line `…` stands for any lines, and a
//! command that is shown without output need only succeed. Times may differ. Commands that need a shell or another
//! program belong in `sh` blocks.

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub(crate) fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() { copy(&entry.path(), &target) } else { _ = fs::copy(entry.path(), target).unwrap() }
    }
}

/// Each command of `page`, with the lines that are shown after it.
fn commands(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut commands: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in page.split("```").filter_map(|block| block.strip_prefix("console")).flat_map(|it| it.lines().skip(1)) {
        match line.strip_prefix("$ ") {
            Some(command) => commands.push((command, Vec::new())),
            None => commands.last_mut().expect("a block starts with a command").1.push(line),
        }
    }
    commands
}

/// Whether `command` has succeeded, and both its outputs.
fn run(command: &str, folder: &Path) -> (bool, String) {
    let arguments = ["planish ", "cargo run --release -- "].into_iter().find_map(|start| command.strip_prefix(start));
    let mut words: Vec<&str> = arguments.unwrap_or_else(|| panic!("cannot run `{command}`")).split(' ').collect();
    // One job and no other provers always find the same proof, and a loaded machine needs time for it.
    for option in [["--jobs", "1"], ["--timeout", "120"]] {
        if !["report", "completions", "serve", "help"].contains(&words[0]) && !words.contains(&option[0]) {
            words.extend(option);
        }
    }
    let mut program = Command::new(env!("CARGO_BIN_EXE_planish"));
    let output =
        program.args(words).current_dir(folder).env("PATH", "").env_remove("SLURM_ARRAY_TASK_ID").output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// `line` without what depends on time: milliseconds, the widths of a table's columns, and the fastest method.
fn timeless(line: &str, command: &str) -> String {
    if let Some((start, _)) = line.split_once(": Try this: ").filter(|_| !command.contains("--method")) {
        return start.into();
    }
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    let pieces =
        line.split_inclusive(" ms").map(|it| it.strip_suffix(" ms").map_or(it, |it| it.trim_end_matches(is_digit)));
    String::from_iter(pieces).replace(|c| line.starts_with('|') && " -".contains(c), "")
}

fn fits(shown: &[String], printed: &[String]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "…" => (0..=printed.len()).any(|at| fits(rest, &printed[at..])),
        Some((line, rest)) => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}

#[test]
fn every_session_is_real() {
    let mut count = 0;
    for page in crate::manual::pages() {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        copy(&Path::new(ROOT).join("examples"), &folder.path().join("examples"));
        for (command, shown) in commands(&text) {
            let (has_succeeded, printed) = run(command, folder.path());
            let [shown, lines] = [shown, printed.lines().collect()]
                .map(|lines| Vec::from_iter(lines.iter().map(|it| timeless(it, command))));
            let is_real = if shown.is_empty() { has_succeeded } else { fits(&shown, &lines) };
            assert!(is_real, "in {}, `{command}` prints:\n{printed}", page.display());
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} commands were found");
}
