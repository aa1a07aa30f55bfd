//! Looks through a package beyond its interface folders. A fault there is not the run's concern.

use std::collections::HashSet;
use std::path::PathBuf;

use super::manifest::PACKAGE_XML;
use super::record::RECORDS;
use super::search::IGNORE_MARKERS;
use super::walk::{Folder, FolderEntry};

/// Whether to look into a folder.
pub(super) enum Visit {
    Always,
    /// Unless it is a build folder or another package.
    UnlessForeign,
    Not,
}

/// Shows `visit` each entry below `folder`, by its path from `relative` on.
pub(super) fn walk(
    folder: &Folder<'_>,
    relative: &str,
    visit: &mut dyn FnMut(&str, &FolderEntry) -> Visit,
) {
    below(folder, relative, &folder.entries().unwrap_or_default(), &mut HashSet::new(), visit);
}

fn below(
    folder: &Folder<'_>,
    relative: &str,
    entries: &[FolderEntry],
    visited: &mut HashSet<PathBuf>,
    visit: &mut dyn FnMut(&str, &FolderEntry) -> Visit,
) {
    let written = super::record::folders_written_in(&folder.path);
    for entry in entries {
        let name = entry.name.to_string_lossy();
        let path =
            if relative.is_empty() { name.to_string() } else { [relative, "/", &name].concat() };
        let is_built =
            matches!(&*name, "build" | "install" | "log" | "target" | "devel" | "node_modules")
                || name.starts_with("cmake-build")
                || written.iter().any(|output| *output == name);
        let always = match visit(&path, entry) {
            Visit::Always => true,
            Visit::UnlessForeign if !is_built => false,
            _ => continue,
        };
        let Ok(Some(child)) = folder.enter(entry, visited) else {
            continue;
        };
        let entries = child.entries().unwrap_or_default();
        let marks = |entry: &FolderEntry| {
            IGNORE_MARKERS
                .iter()
                .chain(&[PACKAGE_XML, "CMakeCache.txt", "pyvenv.cfg"])
                .any(|marker| entry.name == *marker)
        };
        if always || !(entries.iter().any(marks) || child.path.join(RECORDS).exists()) {
            below(&child, &path, &entries, visited, visit);
        }
    }
}
