//! Temporary files for other programs.

use std::fs;
use std::path::Path;

use super::folder::{self, Failed};
use crate::diagnostic::Diagnostic;
use crate::workspace::disk;

pub(crate) fn put(path: &Path, text: &str) -> Result<(), Diagnostic> {
    folder::write(path, text.as_bytes()).map_err(Failed::into_diagnostic)
}

/// The text of a file, which is then removed.
pub(crate) fn take(path: &Path) -> Result<String, Diagnostic> {
    let bytes = disk::content(path).unwrap_or_default();
    fs::remove_file(path)
        .map_err(|error| Diagnostic::io("read what `idlc` wrote", path, &error))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
