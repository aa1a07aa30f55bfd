//! Looks through a package beyond its interface folders. Errors there are not reported.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::disk::folder::{Folder, FolderEntry, IGNORE_MARKERS};
use crate::workspace::record::RECORDS;

/// Whether to look into a folder.
pub(crate) enum Visit {
    Always,
    /// Enter the folder, unless it is a build folder or another package.
    UnlessBuildOrPackage,
    Not,
}

/// Calls `visit` for each entry below `folder`, by its path from `relative` on.
pub(crate) fn walk(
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
    let written = crate::workspace::record::folders_written_in(&folder.path);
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
            Visit::UnlessBuildOrPackage if !is_built => false,
            _ => continue,
        };
        let Ok(Some(child)) = folder.enter(entry, visited) else {
            continue;
        };
        let entries = child.entries().unwrap_or_default();
        let marks = |entry: &FolderEntry| {
            let name = entry.name.to_str().unwrap_or("");
            IGNORE_MARKERS.contains(&name)
                || matches!(name, PACKAGE_XML | "CMakeCache.txt" | "pyvenv.cfg")
        };
        if always || !(entries.iter().any(marks) || child.path.join(RECORDS).exists()) {
            below(&child, &path, &entries, visited, visit);
        }
    }
}
