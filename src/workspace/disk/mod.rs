//! Reading files and folders, without waiting on a pipe or reading past a limit.

pub(super) mod decode;
pub(crate) mod folder;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::limits::MAX_SOURCE_BYTES;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::text::SourceText;

/// Reads an input.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let failed = |error| Diagnostic::io("read this file", path, &error);
    // Opening a pipe would wait for a writer, so its type is asked first.
    let metadata = fs::metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        return Err(Place::path(path).report(problem::not_a_file()));
    }
    check_size(path, metadata.len())?;
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    let file = File::open(path).map_err(failed)?;
    file.take(metadata.len()).read_to_end(&mut bytes).map_err(failed)?;
    Ok(bytes)
}

/// Reads and decodes a file whose encoding needs no warning.
pub(crate) fn read_text(path: &Path) -> Result<Arc<SourceText>, Diagnostic> {
    decode::decode(path, &read(path)?, &mut Vec::new())
}

pub(super) fn check_size(path: &Path, size: u64) -> Result<(), Diagnostic> {
    if size > MAX_SOURCE_BYTES as u64 {
        Err(Place::path(path).report(problem::too_large()))
    } else {
        Ok(())
    }
}

pub(crate) fn has_content(path: &Path, content: &[u8]) -> bool {
    fs::metadata(path).is_ok_and(|old| old.is_file() && old.len() == content.len() as u64)
        && fs::read(path).is_ok_and(|old| old == content)
}

/// The content of a regular file. Anything else, such as a pipe, is not opened.
pub fn content(path: &Path) -> Option<Vec<u8>> {
    if path.is_file() { fs::read(path).ok() } else { None }
}

/// Empty if the folder cannot be read.
pub(crate) fn names_in(folder: &Path) -> Vec<String> {
    let mut names = Vec::new();
    if let Ok(mut entries) = fs::read_dir(folder) {
        while let Some(Ok(entry)) = entries.next() {
            if let Ok(name) = entry.file_name().into_string() {
                names.push(name);
            }
        }
    }
    names
}

/// Like `fs::canonicalize`, but the last components need not exist.
pub fn real_path(path: &Path) -> PathBuf {
    if let Ok(real) =
        fs::canonicalize(if path.as_os_str().is_empty() { Path::new(".") } else { path })
    {
        return real;
    }
    let mut parts = path.components();
    let real = match parts.next_back() {
        Some(Component::Normal(name)) => real_path(parts.as_path()).join(name),
        Some(Component::ParentDir) => {
            let inner = real_path(parts.as_path());
            inner.parent().map_or_else(|| inner.clone(), Path::to_owned)
        }
        _ => return path.to_owned(),
    };
    // After a `..`, the path may be back among folders and links that exist.
    fs::canonicalize(&real).unwrap_or(real)
}

/// Removes `.` and `name/..` from a path without following links, as Cargo does.
#[cfg(any(feature = "load", feature = "rust"))]
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match (component, normal.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => {
                normal.pop();
            }
            _ => normal.push(component),
        }
    }
    if normal.as_os_str().is_empty() { PathBuf::from(".") } else { normal }
}
