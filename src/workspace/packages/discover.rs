//! Searches a folder of packages.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::model::Kind;
use crate::workspace::Log;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::disk::folder::{Folder, FolderEntry, IGNORE_MARKERS};

/// Is called for each folder that may be a package, and returns whether it is one. The search never goes
/// below a package, nor below a package.xml.
pub(crate) type Visitor<'a> = dyn FnMut(&Folder<'_>, &mut Log) -> bool + 'a;

/// Returns whether any folder was claimed. A marker in `root` itself does not count: the user
/// asked for that folder by name.
pub(crate) fn search(root: &Folder<'_>, claim: &mut Visitor<'_>, log: &mut Log) -> bool {
    let mut any = false;
    let mut counting = |folder: &Folder<'_>, log: &mut Log| {
        let claimed = claim(folder, log);
        any |= claimed;
        claimed
    };
    if let Some(entries) = log.ok(root.entries()) {
        visit(root, &entries, &mut HashSet::new(), &mut counting, log);
    }
    any
}

pub(crate) fn is_ignored(folder: &Path) -> bool {
    IGNORE_MARKERS.iter().any(|marker| folder.join(marker).exists())
}

fn visit(
    folder: &Folder<'_>,
    entries: &[FolderEntry],
    visited: &mut HashSet<PathBuf>,
    claim: &mut Visitor<'_>,
    log: &mut Log,
) {
    let has = |name: &str| entries.iter().any(|entry| entry.name == name);
    let has_manifest = has(PACKAGE_XML);
    let has_interfaces = Kind::ALL.iter().any(|kind| has(kind.as_str()));
    let claimed = (has_manifest || has_interfaces) && claim(folder, log);
    if claimed || has_manifest {
        return;
    }
    // What an earlier run wrote looks like packages, and must not be taken for sources.
    let written = crate::workspace::record::folders_written_in(&folder.path);
    for entry in entries.iter().filter(|entry| entry.is_folder) {
        let Some(child) = log.ok(folder.enter(entry, visited)).flatten() else {
            continue;
        };
        let Some(entries) = log.ok(child.entries()) else {
            continue;
        };
        let has = |name: &str| entries.iter().any(|entry| entry.name == name);
        let is_output = !has(PACKAGE_XML) && written.iter().any(|name| entry.name == name.as_str());
        if !is_output && !IGNORE_MARKERS.iter().any(|marker| has(marker)) {
            visit(&child, &entries, visited, claim, log);
        }
    }
}
