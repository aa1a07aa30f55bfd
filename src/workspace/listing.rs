//! Lists the sources of one package, without reading them.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::manifest::PACKAGE_XML;
use super::walk::{Folder, FolderEntry};
use super::{Excludes, Format, Source, Status, decode};
use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::front::literate::has_block;
use crate::model::Kind;
use crate::model::file_name::FileName;
use crate::model::file_name::Markup;
use crate::model::names::{Naming, type_of_stem};
use crate::workspace::Log;

/// Pages about a folder, which may well show a definition as an example.
const DOCUMENTS: [&str; 4] = ["readme", "changelog", "contributing", "index"];

#[derive(Default)]
pub(super) struct Listing {
    /// One for each type, sorted by kind and name.
    pub sources: Vec<Source>,
    /// The real paths of the interface folders, and of all that links in them lead to.
    pub source_paths: Vec<PathBuf>,
    /// Errors for files that are sources but have no valid name.
    pub misnamed: Vec<Diagnostic>,
    /// The other files, each with the kind of its folder.
    others: Vec<(Kind, PathBuf)>,
}

impl Listing {
    /// `installed` says that an `.idl` beside a definition was generated from it.
    pub fn of_package(
        root: &Folder<'_>,
        excludes: &Excludes,
        installed: bool,
        log: &mut Log,
    ) -> Listing {
        let mut listing = Listing::default();
        for kind in Kind::ALL {
            let path = root.path.join(kind.as_str());
            match fs::metadata(&path) {
                // A package may itself be called `action`.
                Ok(metadata) if metadata.is_dir() && !path.join(PACKAGE_XML).exists() => {}
                Err(error) if path.is_symlink() => {
                    log.report(Diagnostic::io("follow this link", &path, &error));
                    continue;
                }
                _ => continue,
            }
            let Some(folder) = log.ok(Folder::open(&path)) else {
                continue;
            };
            log.depend_on(&path);
            let mut walk = Walk { kind, excludes, visited: HashSet::new(), listing: &mut listing };
            walk.folder(&folder, kind.as_str(), excludes.matches(kind.as_str()), log);
            listing.source_paths.push(folder.real);
        }
        listing.merge(installed);
        listing
    }

    /// The files beside one that is in no interface folder.
    pub fn of_loose_files(folder: &Folder<'_>, excludes: &Excludes, log: &mut Log) -> Listing {
        let mut listing = Listing::default();
        for entry in &log.ok(folder.entries()).unwrap_or_default() {
            let name = entry.name.to_string_lossy();
            let kind = FileName::parse(&name).map_or(Kind::Msg, |name| name.kind);
            let count = listing.sources.len();
            listing.add(kind, folder, entry, name.to_string(), excludes.matches(&name));
            if listing.sources.len() > count {
                listing.source_paths.push(folder.real.join(&entry.name));
            }
        }
        listing.merge(false);
        listing
    }

    /// Warns of each file that looks meant as a source but is none.
    pub fn warn_of_skipped(&self, log: &mut Log) {
        for (kind, path) in &self.others {
            if let Some(proper) = proper_name(*kind, path, log) {
                log.report(Place::path(path).warning(Problem::Skipped { proper }));
            }
        }
    }

    fn add(
        &mut self,
        kind: Kind,
        folder: &Folder<'_>,
        entry: &FolderEntry,
        relative: String,
        excluded: bool,
    ) {
        let path = folder.path.join(&entry.name);
        let file = entry.name.to_string_lossy();
        let (stem, format) = match (FileName::parse(&file), file.strip_suffix(".idl")) {
            (Some(name), _) if name.kind == kind => (name.stem, Format::Definition(name.markup)),
            (_, Some(stem)) => (stem, Format::Idl),
            _ if excluded => return,
            _ => return self.others.push((kind, path)),
        };
        // Handwritten IDL is copied, so it cannot take another name than the one it declares.
        let name = match format {
            Format::Idl if !Naming::Type.accepts(stem) => None,
            _ => type_of_stem(stem),
        };
        match name {
            Some(name) => {
                if let Some(Ok(real)) = entry.is_link.then(|| fs::canonicalize(&path)) {
                    self.source_paths.push(real);
                }
                let status = if excluded { Status::Excluded } else { Status::Known };
                self.sources.push(Source {
                    kind,
                    name,
                    path,
                    relative,
                    format,
                    status,
                    tangled_copy: None,
                    duplicates: Vec::new(),
                });
            }
            None if excluded => {}
            None => self
                .misnamed
                .push(Place::Path(path).error(Problem::BadName(Naming::Type, stem.into()))),
        }
    }

    /// Leaves one source for each type. The others become its tangled copy or its duplicates.
    fn merge(&mut self, installed: bool) {
        fn key(source: &Source) -> (Kind, &str, bool, u8) {
            let rank = match source.format {
                Format::Definition(Some(_)) => 0,
                Format::Definition(None) => 1,
                Format::Idl => 2,
            };
            (source.kind, &source.name, source.status == Status::Excluded, rank)
        }
        self.sources.sort_by(|a, b| key(a).cmp(&key(b)));
        self.sources.dedup_by(|other, kept| {
            if (other.kind, &other.name) != (kept.kind, &kept.name) {
                return false;
            }
            let beside = other.path.parent() == kept.path.parent();
            let path = std::mem::take(&mut other.path);
            match (kept.format, other.format) {
                _ if other.status == Status::Excluded => {}
                (Format::Definition(_), Format::Idl) if installed => {}
                (Format::Definition(Some(_)), Format::Definition(None))
                    if beside && kept.tangled_copy.is_none() =>
                {
                    kept.tangled_copy = Some(path);
                }
                _ => kept.duplicates.push(path),
            }
            true
        });
    }
}

struct Walk<'a> {
    kind: Kind,
    excludes: &'a Excludes,
    visited: HashSet<PathBuf>,
    listing: &'a mut Listing,
}

impl Walk<'_> {
    /// An excluded folder is listed for the names of its types, and its faults are passed over.
    fn folder(&mut self, folder: &Folder<'_>, relative: &str, excluded: bool, log: &mut Log) {
        let entries = match folder.entries() {
            Ok(entries) => entries,
            Err(_) if excluded => return,
            Err(error) => return log.report(error),
        };
        for entry in &entries {
            let relative = [relative, "/", &entry.name.to_string_lossy()].concat();
            let excluded = excluded || self.excludes.matches(&relative);
            if let Some(error) = entry.fault.as_ref().filter(|_| !excluded) {
                log.report(Diagnostic::io(
                    "follow this link",
                    &folder.path.join(&entry.name),
                    error,
                ));
            } else if !entry.is_folder {
                self.listing.add(self.kind, folder, entry, relative, excluded);
            } else {
                match folder.enter(entry, &mut self.visited) {
                    Ok(Some(child)) => {
                        self.folder(&child, &relative, excluded, log);
                        if entry.is_link {
                            self.listing.source_paths.push(child.real);
                        }
                    }
                    Err(error) if !excluded => log.report(error),
                    _ => {}
                }
            }
        }
    }
}

/// The path in the package that would make a source of this file, if it looks meant as one.
fn proper_name(folder: Kind, path: &Path, log: &mut Log) -> Option<String> {
    let name = path.file_name()?.to_string_lossy();
    let (stem, extensions) = name.split_once('.')?;
    let extensions = extensions.to_ascii_lowercase().replace("markdown", "md");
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
    let page = decode(path, &log.read(path).ok()?, &mut Vec::new()).ok()?;
    has_block(markup, &page.text, folder).then(|| format!("{folder}/{stem}.{folder}.{extensions}"))
}
