//! Replacing a file such that a reader, or a crash, sees either all of the old content or all of the new.

use std::io::{self, Write};
use std::path::Path;

/// Puts `bytes` in the file at `path`, or at the end of its links, and keeps its permissions.
///
/// `last_check` runs when only the renaming is left, and can call it off.
pub fn replace_file(path: &Path, bytes: &[u8], last_check: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    // A new file gets what the umask allows, like any other.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut new = builder.tempfile_in(path.parent().unwrap_or(&path))?;
    if let Ok(old) = path.metadata() {
        if old.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        new.as_file().set_permissions(old.permissions())?;
    }
    new.write_all(bytes)?;
    new.as_file().sync_all()?;
    last_check()?;
    new.persist(&path).map(drop).map_err(|failed| failed.error)
}
