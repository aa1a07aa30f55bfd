//! Searches a folder of packages.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::model::Kind;
use crate::workspace::Log;
use crate::workspace::config::cargo_toml::{CARGO_TOML, CargoToml};
use crate::workspace::config::has_manifest;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::disk::folder::{Folder, FolderEntry, IGNORE_MARKERS};

/// What a folder turned out to be.
pub(crate) enum Outcome {
    /// The folder has no sources, so the search goes on below it.
    Empty,
    /// The folder has sources. The search goes on only in these packages, which are inside the
    /// folder.
    Package(Vec<PathBuf>),
}

/// Is called for each folder that may be a package.
pub(crate) type Visitor<'a> = dyn FnMut(&Folder<'_>, &mut Log) -> Outcome + 'a;

/// A marker in `root` itself does not count: the user asked for that folder by name.
pub(crate) fn search(root: &Folder<'_>, claim: &mut Visitor<'_>, log: &mut Log) {
    if let Some(entries) = log.ok(root.entries()) {
        visit(root, &entries, false, &mut HashSet::new(), claim, log);
    }
}

/// Searches each of these packages, unless another path to it is in `visited`.
pub(crate) fn search_nested(
    nested: &[PathBuf],
    visited: &mut HashSet<PathBuf>,
    claim: &mut Visitor<'_>,
    log: &mut Log,
) {
    for path in nested {
        if let Some(folder) =
            log.ok(Folder::open(path)).filter(|folder| visited.insert(folder.real.clone()))
        {
            let entries = log.ok(folder.entries()).unwrap_or_default();
            visit(&folder, &entries, false, visited, claim, log);
        }
    }
}

/// Misplaced settings count too, so that reading the folder warns about them.
fn mentions_settings(folder: &Folder<'_>) -> bool {
    let cargo = CargoToml::of(&folder.path, &mut Log::default());
    cargo.has_settings || cargo.has_misplaced_settings
}

/// `in_package` says whether a folder above has a package.xml. Inside such a package, a folder such
/// as `src` does not become a package just because it has a `msg/`.
fn visit(
    folder: &Folder<'_>,
    entries: &[FolderEntry],
    in_package: bool,
    visited: &mut HashSet<PathBuf>,
    claim: &mut Visitor<'_>,
    log: &mut Log,
) {
    let has = |name: &str| entries.iter().any(|entry| entry.name == name);
    let has_interface_folder = Kind::ALL.iter().any(|kind| has(kind.as_str()));
    if has(PACKAGE_XML)
        || (has_interface_folder
            && (!in_package || has_manifest(&folder.path, &mut Log::default())))
        || (has(CARGO_TOML) && mentions_settings(folder))
    {
        if let Outcome::Package(nested) = claim(folder, log) {
            return search_nested(&nested, visited, claim, log);
        }
    }
    // The output of an earlier run looks like packages, and must not be taken for sources.
    let written = crate::workspace::record::folders_written_in(&folder.path);
    let in_package = in_package || has(PACKAGE_XML);
    for entry in entries {
        if !entry.is_folder || folder.is_loop(entry) {
            continue;
        }
        let Some(child) = log.ok(folder.enter(entry, visited)).flatten() else {
            continue;
        };
        let Some(entries) = log.ok(child.entries()) else {
            continue;
        };
        let has = |name: &str| entries.iter().any(|entry| entry.name == name);
        let is_output = !has(PACKAGE_XML) && written.iter().any(|name| entry.name == name.as_str());
        if let Some(marker) = IGNORE_MARKERS.iter().find(|marker| has(marker)) {
            log.markers.push(child.path.join(marker));
        } else if !is_output {
            visit(&child, &entries, in_package, visited, claim, log);
        }
    }
}
