//! Reading files, and finding the ones that they include.

use std::path::{Path, PathBuf};

use planish_syntax::{Loader, Source};

use crate::Error;

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// The text of `bytes`, which came from `path`.
pub(crate) fn decode(path: &Path, bytes: &[u8]) -> Result<Source, Error> {
    let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(Source { path: path.to_owned(), text: text.into() }),
        Err(error) => {
            let lossy = Source { path: path.to_owned(), text: String::from_utf8_lossy(bytes).into() };
            Err(Error::of_read(lossy.error(error.valid_up_to()..error.valid_up_to(), "the file is not UTF-8 text")))
        }
    }
}

pub(crate) fn read(path: &Path) -> Result<Source, Error> {
    let bytes = std::fs::read(path).map_err(|error| Error::new(format!("cannot read {}: {error}", path.display())))?;
    decode(path, &bytes)
}

/// Looks for a file beside the one that names it; for TPTP, also in the folders above that and under `$TPTP`.
pub(crate) struct Files {
    pub tptp: bool,
}

impl Loader for Files {
    fn load(&self, name: &str, from: &Path) -> Result<Source, String> {
        let from = std::path::absolute(from).map_err(|error| error.to_string())?;
        let folders = from.ancestors().skip(1).take(if self.tptp { usize::MAX } else { 1 }).map(PathBuf::from);
        let root = std::env::var_os("TPTP").filter(|_| self.tptp).map(PathBuf::from);
        let Some(path) = folders.chain(root).map(|folder| folder.join(name)).find(|path| path.is_file()) else {
            let places =
                if self.tptp { "beside this one, in a folder above it, or under $TPTP" } else { "beside this one" };
            return Err(format!("there is no such file {places}"));
        };
        read(&path.canonicalize().map_err(|error| error.to_string())?).map_err(|error| error.to_string())
    }
}
