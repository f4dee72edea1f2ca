//! Runs slices on TPTP problems, for `dev/scripts/tune.py`.
//!
//! Each line of standard input is a file, a tab and a slice. Each line of output is how that run ended, its work, and
//! the microseconds of its encoding, search and replay. A file and no slice gives the problem's kind.

mod common;

use std::error::Error;
use std::io::{BufRead, Write};

use planish_budget::Budget;
use planish_hol::Problem;
use planish_methods::{Failure, Kind, Settings, Slice};

fn measure(problem: &Problem, slice: Slice) -> String {
    let settings = Settings { effort: slice.work(), instantiate: false, ..Settings::default() };
    let budget = Budget::default().with_timeout(std::time::Duration::from_secs(5));
    let attempt = planish_methods::run_slices(problem, &[slice], &settings, &budget);
    let end = match attempt.result {
        Ok(_) => "proved".into(),
        Err(Failure::Refuted) => "refuted".into(),
        Err(Failure::GaveUp(reason)) => reason,
        Err(Failure::Stopped(stop)) => stop.to_string(),
    };
    let [encode, search, replay] =
        [attempt.times.encode, attempt.times.search, attempt.times.replay].map(|t| t.as_micros());
    format!("{end}\t{}\t{encode}\t{search}\t{replay}", attempt.work)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut reader = common::Reader::default();
    for line in std::io::stdin().lock().lines() {
        let line = line?;
        let (file, slice) = line.split_once('\t').map_or((&*line, None), |(file, slice)| (file, Some(slice)));
        let problem = reader.problem(file)?;
        let answer = match slice {
            Some(slice) => measure(problem, slice.parse()?),
            None => Kind::of(problem).name.into(),
        };
        writeln!(std::io::stdout(), "{answer}")?;
    }
    Ok(())
}
