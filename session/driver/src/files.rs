//! Reading files, and finding the ones that they include.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use planish_budget::Budget;
use planish_core::{Error, invalid};
use planish_text::text::MAX_BYTES;
use planish_text::{Loader, Source, did_you_mean};

/// How many bytes are read between two looks at the budget.
const CHUNK: u64 = 4 << 20;

/// The text of a file. It stops past the limit on size, since a device or a pipe may never end.
pub fn read(path: &Path, budget: &Budget) -> Result<Source, Error> {
    let refuse = |error| invalid(format!("cannot read {}: {error}", path.display()));
    let file = File::open(path).map_err(refuse)?;
    let length = file.metadata().map_or(0, |it| it.len());
    if length > MAX_BYTES as u64 {
        return Err(invalid(format!("cannot read {}: a file has at most {} MiB", path.display(), MAX_BYTES >> 20)));
    }
    let mut bytes = Vec::with_capacity(length as usize);
    while (&file).take(CHUNK).read_to_end(&mut bytes).map_err(refuse)? as u64 == CHUNK && bytes.len() <= MAX_BYTES {
        budget.check_memory(bytes.len())?;
    }
    Ok(Source::decode(path, &bytes)?)
}

/// Looks for a file beside the one that names it; for TPTP, also in the folders above that and under `$TPTP`.
pub struct Files<'a> {
    /// Whether the files are TPTP.
    pub tptp: bool,
    /// The limits for reading them.
    pub budget: &'a Budget,
}

impl Loader for Files<'_> {
    fn load(&self, name: &str, from: &Path) -> Result<Source, String> {
        let from = std::path::absolute(from).map_err(|error| error.to_string())?;
        let folders = from.ancestors().skip(1).take(if self.tptp { usize::MAX } else { 1 }).map(PathBuf::from);
        let root = std::env::var_os("TPTP").filter(|_| self.tptp).map(PathBuf::from);
        let paths: Vec<PathBuf> = folders.chain(root).map(|folder| folder.join(name)).collect();
        let respelled = paths.iter().flat_map(|path| {
            let extension = path.extension().unwrap_or_default();
            [extension.to_ascii_lowercase(), extension.to_ascii_uppercase()].map(|it| path.with_extension(it))
        });
        let Some(path) = paths.iter().cloned().chain(respelled).find(|path| path.is_file()) else {
            let places =
                if self.tptp { "beside this one, in a folder above it, or under $TPTP" } else { "beside this one" };
            return Err(format!("there is no such file {places}{}", nearest_file(&paths)));
        };
        read(&path.canonicalize().map_err(|error| error.to_string())?, self.budget).map_err(|error| error.to_string())
    }
}

/// A hint at a file that is named almost like one of `paths`, in the first of their folders that exists.
fn nearest_file(paths: &[PathBuf]) -> String {
    let hint = paths.iter().find_map(|path| {
        let names = path.parent()?.read_dir().ok()?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        Some(did_you_mean(path.file_name()?.to_str()?, names))
    });
    hint.unwrap_or_default()
}
