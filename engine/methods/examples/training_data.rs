//! Writes what the networks can learn from proofs of TPTP problems, for `dev/scripts/train.py`.
//!
//! Each line of standard input is a file and, after a tab, a slice that records its choices, or else the names of the
//! facts that a proof used, with tabs between them. Each answer is a line with the work of the search and the numbers
//! of rows and columns, and then those rows as little-endian floats. A row is an option: the number of its choice,
//! how many useless options it stands for or 0 if it was useful, and its features.

mod common;

use std::error::Error;
use std::io::{BufRead, Write};

use planish_budget::Budget;
use planish_encode::Encoder;
use planish_methods::Slice;
use planish_network::Choice;

fn rows(choices: &[Choice]) -> Vec<Vec<f32>> {
    let mut rows = Vec::new();
    for (number, Choice { useful, useless, step }) in choices.iter().enumerate() {
        let options = useful.iter().map(|row| (0, row)).chain(useless.iter().map(|row| (*step, row)));
        rows.extend(options.map(|(weight, row)| [&[number as f32, weight as f32], &row[..]].concat()));
    }
    rows
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut reader, mut out) = (common::Reader::default(), std::io::stdout().lock());
    for line in std::io::stdin().lock().lines() {
        let line = line?;
        let (file, rest) = line.split_once('\t').ok_or("expected a file and a tab")?;
        let problem = reader.problem(file)?;
        let (choices, work) = if rest.starts_with("work=") {
            let slice: Slice = rest.parse()?;
            planish_budget::with_large_stack(|| slice.choices(problem, &Budget::default())).unwrap_or_default()
        } else {
            let is_used = |name: &str| rest.split('\t').any(|used| used == name);
            (Encoder::new(problem).selector()?.choices(|fact| fact.name().text().is_some_and(is_used))?, 0)
        };
        let rows = rows(&choices);
        writeln!(out, "{work} {} {}", rows.len(), rows.first().map_or(0, Vec::len))?;
        out.write_all(&rows.iter().flatten().flat_map(|value| value.to_le_bytes()).collect::<Vec<_>>())?;
        out.flush()?;
    }
    Ok(())
}
