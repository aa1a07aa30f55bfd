//! Keeps outputs away from the sources that are not part of the run.

use std::collections::HashSet;
use std::path::Path;

use crate::back::File;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::file_name::{FileName, folder_of};
use crate::workspace::disk;
use crate::workspace::record::Record;
use crate::workspace::sources::list::is_generated;

/// Refuses to replace a definition or a handwritten `.idl` that no record lists.
pub(super) fn refuse(root: &Path, files: &[&File], stale: &[String]) -> Result<(), Diagnostic> {
    let mut recorded = HashSet::new();
    for (_, record) in &Record::read_all(root) {
        for (path, _) in record.entries() {
            recorded.insert(path.clone());
        }
    }
    // Where the file system ignores case, a stale file answers to the name of its successor.
    let mut replaced = HashSet::new();
    for path in stale {
        replaced.insert(path.to_ascii_lowercase());
    }
    // The files of one folder mostly come together.
    let (mut folder, mut folder_exists) = ("", true);
    for file in files {
        let is_idl = file.path.ends_with(".idl");
        if recorded.contains(&file.path) || !(is_idl || FileName::parse(&file.path).is_some()) {
            continue;
        }
        if folder != folder_of(&file.path) {
            folder = folder_of(&file.path);
            folder_exists = root.join(folder).exists();
        }
        if !folder_exists || replaced.contains(&file.path.to_ascii_lowercase()) {
            continue;
        }
        let path = root.join(&file.path);
        let Some(old) = disk::content(&path) else { continue };
        if old != file.content && (!is_idl || is_handwritten(&path, &old)) {
            return Err(Place::Path(path).report(problem::foreign_definition()));
        }
    }
    Ok(())
}

/// An empty file is no IDL, and nor is a link to some other kind of file.
fn is_handwritten(path: &Path, content: &[u8]) -> bool {
    let is_idl = || disk::real_path(path).extension().is_some_and(|extension| extension == "idl");
    !content.is_empty() && !is_generated(path) && is_idl()
}
