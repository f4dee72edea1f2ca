//! Runs slices on TPTP problems, for `dev/scripts/tune.py`.
//!
//! Each line of standard input is a file, a tab and a slice. Each line of output is how that run ended, its work, and
//! the microseconds of its encoding, search and replay. A file and no slice gives the problem's kind.

use std::error::Error;
use std::io::{BufRead, Write};
use std::path::Path;

use planish_budget::Budget;
use planish_hol::Problem;
use planish_methods::{Failure, Kind, Settings, Slice};
use planish_text::{Loader, Source};
use planish_tptp as tptp;

/// As in the `planish` command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Looks for an included file in the folder of the problem, and in those above.
struct Includes;

impl Loader for Includes {
    fn load(&self, name: &str, from: &Path) -> Result<Source, String> {
        let path = from.ancestors().skip(1).map(|folder| folder.join(name)).find(|path| path.is_file());
        read(&path.ok_or("there is no such file")?).map_err(|error| error.to_string())
    }
}

fn read(path: &Path) -> std::io::Result<Source> {
    Ok(Source::new(path.to_owned(), std::fs::read_to_string(path)?))
}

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
    let mut problems = std::collections::BTreeMap::new();
    for line in std::io::stdin().lock().lines() {
        let line = line?;
        let (file, slice) = line.split_once('\t').map_or((&*line, None), |(file, slice)| (file, Some(slice)));
        if !problems.contains_key(file) {
            problems
                .insert(file.to_owned(), tptp::read(&read(Path::new(file))?, &Includes, &Budget::default())?.problem);
        }
        let answer = match slice {
            Some(slice) => measure(&problems[file], slice.parse()?),
            None => Kind::of(&problems[file]).name.into(),
        };
        writeln!(std::io::stdout(), "{answer}")?;
    }
    Ok(())
}
