//! What the tuning programs share: their allocator, and reading problems.

use std::error::Error;
use std::path::Path;

use planish_budget::Budget;
use planish_hol::Problem;
use planish_text::{Loader, Source};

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

/// The last problem that was read, so that many runs on one file read it once.
#[derive(Default)]
pub(crate) struct Reader(Option<(String, Problem)>);

impl Reader {
    pub(crate) fn problem(&mut self, file: &str) -> Result<&Problem, Box<dyn Error>> {
        let last = match self.0.take().filter(|(known, _)| known == file) {
            Some(last) => last,
            None => (file.into(), planish_tptp::read(&read(Path::new(file))?, &Includes, &Budget::default())?.problem),
        };
        Ok(&self.0.insert(last).1)
    }
}
