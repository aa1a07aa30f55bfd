//! Warns of the files that look like sources and are not converted.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::list::SourceList;
use super::named::is_service_part;
use super::tree::{self, Visit};
use crate::diagnostic::{Place, problem};
use crate::front::literate::has_block;
use crate::model::Kind;
use crate::model::file_name::{FileName, Markup};
use crate::sort::sort_unique;
use crate::workspace::config::glob::{Glob, with_folders};
use crate::workspace::config::has_manifest;
use crate::workspace::disk::folder::Folder;
use crate::workspace::{Log, Origin, disk};

/// Pages about a folder, which may well show a definition as an example.
const DOCUMENTS: [&str; 4] = ["readme", "changelog", "contributing", "index"];

/// Warns if a file in the interface folder of this kind looks meant as a source.
pub(crate) fn warn_if_meant(folder: Kind, path: &Path, log: &mut Log) {
    let Some(proper) = proper_name(folder, path, log) else { return };
    if !is_service_part(path) {
        log.report(Place::path(path).report(problem::skipped(proper)));
    }
}

/// The interface files of a package that are neither sources nor excluded, as paths within it.
///
/// `includes` are the real paths of the folders that hold other packages.
pub(crate) fn files(
    root: &Folder<'_>,
    listing: &mut SourceList,
    includes: &[PathBuf],
) -> Vec<String> {
    let mut files = Vec::new();
    tree::walk(root, "", &mut |relative, entry| {
        let is_idl = || {
            relative.ends_with(".idl")
                && relative.rsplit('/').nth(1).and_then(Kind::named).is_some()
        };
        if listing.is_excluded(relative) || Kind::named(relative).is_some() {
            return Visit::Not;
        }
        if entry.is_folder {
            // A link may lead anywhere.
            let folder = root.real.join(relative);
            // Below a package with no sources, the search for packages goes on.
            let is_package = listing.sources.is_empty()
                && Kind::ALL.iter().any(|kind| folder.join(kind.as_str()).is_dir())
                && has_manifest(&folder, &mut Log::default());
            let is_own = !entry.is_link && !is_package && !includes.contains(&folder);
            return if is_own { Visit::UnlessBuildOrPackage } else { Visit::Not };
        }
        if (FileName::parse(relative).is_some() || is_idl())
            && !listing.has(&root.real.join(relative))
            && !is_service_part(&root.path.join(relative))
        {
            files.push(relative.to_owned());
        }
        Visit::Not
    });
    files
}

/// Names these unconverted files in one warning.
pub(crate) fn warn_of_files(
    root: &Folder<'_>,
    listing: &SourceList,
    mut files: Vec<String>,
    log: &mut Log,
) {
    sort_unique(&mut files);
    let mut losers = Vec::new();
    for file in &files {
        if listing.source_like(file).is_some_and(|source| source.origin == Origin::Listed) {
            losers.push(file.clone());
        }
    }
    if !files.is_empty() {
        log.report(Place::path(&root.path).report(problem::unconverted(&files, &losers)));
    }
}

/// Warns of each listed file that CMake generates, unless the package has a source for its type.
pub(crate) fn warn_of_generated(listing: &mut SourceList, log: &mut Log) {
    for (name, place) in &listing.named.generated {
        if listing.source_like(name).is_none() {
            log.report(place.clone().report(problem::generated_by_cmake(name.as_str().into())));
            if let Some(file) = FileName::parse(name) {
                listing
                    .left_out
                    .push((format!("{}/{}", file.kind, file.stem), "CMake generates it"));
            }
        }
    }
}

/// Warns of each `.idl` that ROS's generator is given, and that is neither a source nor excluded.
pub(crate) fn warn_of_listed_idl(root: &Folder<'_>, listing: &mut SourceList, log: &mut Log) {
    let mut names = HashSet::new();
    for source in &listing.sources {
        names.insert(format!("{}.idl", source.name));
    }
    for (listed, place) in std::mem::take(&mut listing.named.idl) {
        let (folder, name) = listed.split_at(listed.rfind(['/', ':']).map_or(0, |at| at + 1));
        let is_computed = listed.contains('$');
        // A literal path in such a folder is a source, or has a warning of its own.
        if !is_computed && folder.rsplit('/').nth(1).and_then(Kind::named).is_some() {
            continue;
        }
        let mut files = vec![name.to_owned()];
        if let (true, Ok(glob)) = (name.contains('*'), Glob::new("source", name, Place::Nowhere)) {
            files = disk::names_in(&root.path.join(folder).join("."));
            files.retain(|file| glob.matches(file));
            sort_unique(&mut files);
        }
        for file in &files {
            let relative = [folder, file].concat();
            let is_source = if is_computed {
                names.contains(file) || file.contains('$')
            } else {
                listing.has(&root.real.join(&relative))
            };
            if !is_source && !with_folders(&relative).any(|path| listing.is_excluded(path)) {
                log.report(place.clone().report(problem::listed_idl(relative.as_str().into())));
                let name = relative.strip_suffix(".idl").unwrap_or(&relative).to_owned();
                listing.left_out.push((name, "it is IDL outside the interface folders"));
            }
        }
    }
}

/// If the file looks as if it was meant as a source, the path in the package that would make it a
/// source.
fn proper_name(folder: Kind, path: &Path, log: &mut Log) -> Option<String> {
    let name = path.file_name()?.to_string_lossy();
    let (stem, extensions) = name.split_once('.')?;
    let extensions =
        extensions.to_ascii_lowercase().replace("markdown", Markup::Markdown.extension());
    // Windows editors like to add `.txt`.
    let extensions = extensions.strip_suffix(".txt").unwrap_or(&extensions);
    if let Some(name) = FileName::parse(&format!("{stem}.{extensions}")) {
        return Some(format!("{}/{stem}.{extensions}", name.kind));
    }
    if extensions == "idl" {
        return Some(format!("{folder}/{stem}.idl"));
    }
    let markup = Markup::with_extension(extensions)?;
    if DOCUMENTS.contains(&stem.to_ascii_lowercase().as_str()) {
        return None;
    }
    let page = log.read_text(path).ok()?;
    has_block(markup, &page.text, folder).then(|| format!("{folder}/{stem}.{folder}.{extensions}"))
}
