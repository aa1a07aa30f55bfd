//! Lists the sources of one package, without reading them.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::named::{NamedFiles, is_installed};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::Kind;
use crate::model::file_name::FileName;
use crate::model::names::{Naming, type_of_stem};
use crate::sort::sort_by;
use crate::workspace::config::glob::with_folders;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::disk::folder::{Folder, marker_in};
use crate::workspace::{Format, Log, Origin, Settings, Source, Status, disk};

#[derive(Default)]
pub(crate) struct SourceList {
    pub settings: Settings,
    /// A source for each type, sorted by kind and name.
    pub sources: Vec<Source>,
    /// The real paths of the interface folders, and of the sources that are elsewhere.
    pub source_paths: HashSet<PathBuf>,
    /// For the files that are sources but have no valid name.
    pub misnamed: Vec<Diagnostic>,
    /// The other files in the interface folders, each with the kind of its folder.
    pub others: Vec<(Kind, PathBuf)>,
    /// The files that lost to a listed file for the same type, as paths within the package.
    pub superseded: Vec<String>,
    /// The interfaces that are meant and not read, as `kind/Name`, each with the reason.
    pub left_out: Vec<(String, &'static str)>,
    /// The packages inside its interface folders.
    pub nested: Vec<PathBuf>,
    /// The patterns that matched something.
    pub matched: HashSet<String>,
    pub named: NamedFiles,
    /// All files of the lists above, sorted by path. This index is made when a path is first looked
    /// up.
    by_path: Option<Vec<(PathBuf, Entry)>>,
}

/// A file, as an index in one of the lists of a [`SourceList`].
#[derive(Clone, Copy)]
pub(crate) enum Entry {
    Source(usize),
    Misnamed(usize),
    Other(usize),
}

impl SourceList {
    /// `listed` are further files that count as if CMakeLists.txt named them.
    pub fn of_package(
        root: &Folder<'_>,
        settings: Settings,
        listed: &[String],
        log: &mut Log,
    ) -> SourceList {
        let mut named = NamedFiles::default();
        if is_installed(root) {
            named.add_installed(root, log);
        } else {
            named.add_cmake_lists(&root.path, log);
        }
        for relative in listed {
            named.add_listed(&root.path, relative);
        }
        for glob in &settings.sources {
            named.add_matching(root, glob, log);
        }
        let matched = std::mem::take(&mut named.matched);
        let mut listing = SourceList { settings, matched, named, ..SourceList::default() };
        for kind in Kind::ALL {
            listing.interface_folder(root, kind, log);
            for file in listing.settings.unsaved.new_files(&root.path.join(kind.as_str())) {
                let relative = format!("{kind}/{file}");
                let excluded = with_folders(&relative).any(|path| listing.is_excluded(path));
                listing.add(kind, root.path.join(&relative), relative, excluded);
            }
        }
        let mut elsewhere = Vec::new();
        for relative in listing.named.files.keys() {
            elsewhere.push(relative.clone());
        }
        sort_by(&mut elsewhere, Ord::cmp);
        for relative in elsewhere {
            let mut excluded = false;
            for path in with_folders(&relative) {
                excluded |= listing.is_excluded(path);
            }
            let path = root.path.join(&relative);
            // A pattern cannot take a file away from a package that is nested in this package. Only
            // a listed file is taken.
            if listing.nested.iter().any(|nested| path.starts_with(nested))
                && listing.named.files[&relative] != Origin::Listed
            {
                continue;
            }
            let kind = relative.rsplit('/').nth(1).and_then(Kind::named).unwrap_or(Kind::Msg);
            listing.source_paths.insert(disk::real_path(&path));
            listing.add(kind, path, relative, excluded);
        }
        listing
    }

    /// Lists the sources in a folder that is not an interface folder. This is for a run that is
    /// given a single file there, such as `/tmp/Wheel.msg`. The file may use the types beside it.
    pub fn of_loose_files(folder: &Folder<'_>, settings: Settings, log: &mut Log) -> SourceList {
        let mut listing = SourceList { settings, ..SourceList::default() };
        for entry in &log.ok(folder.entries()).unwrap_or_default() {
            let (name, path) = (entry.name.to_string_lossy(), folder.path.join(&entry.name));
            let kind = FileName::parse(&name).map_or(Kind::Msg, |name| name.kind);
            let (count, excluded) = (listing.sources.len(), listing.is_excluded(&name));
            listing.add(kind, path.clone(), name.to_string(), excluded);
            if listing.sources.len() > count {
                listing.source_paths.insert(folder.real.join(&entry.name));
                listing.source_paths.insert(disk::real_path(&path));
            }
        }
        listing.others.clear();
        listing
    }

    /// Whether the file with this real path is in an interface folder, or is a source elsewhere.
    pub fn has(&self, real: &Path) -> bool {
        let is_known =
            |path: &Path| path.ancestors().any(|holder| self.source_paths.contains(holder));
        is_known(real) || is_known(&disk::real_path(real))
    }

    /// The source of the type that a file with this name or path defines. The list must be merged.
    pub fn source_like(&self, path: &str) -> Option<&Source> {
        let file = FileName::parse(path.rsplit('/').next()?)?;
        let name = type_of_stem(file.stem)?;
        let at = self
            .sources
            .binary_search_by(|source| (source.kind, &source.name).cmp(&(file.kind, &name)));
        Some(&self.sources[at.ok()?])
    }

    /// The files at or below a path. A source is also found by its copy and its duplicates.
    pub fn entries_at(&mut self, path: &Path) -> Vec<Entry> {
        let by_path = self.by_path.get_or_insert_with(|| {
            let mut all = Vec::new();
            for (index, source) in self.sources.iter().enumerate() {
                for path in source.files() {
                    all.push((path.clone(), Entry::Source(index)));
                }
            }
            for (index, error) in self.misnamed.iter().enumerate() {
                all.push((
                    error.path().unwrap_or(Path::new("")).to_owned(),
                    Entry::Misnamed(index),
                ));
            }
            for (index, (_, path)) in self.others.iter().enumerate() {
                all.push((path.clone(), Entry::Other(index)));
            }
            sort_by(&mut all, |a, b| a.0.cmp(&b.0));
            all
        });
        let mut entries = Vec::new();
        for (file, entry) in &by_path[by_path.partition_point(|(file, _)| file.as_path() < path)..]
        {
            if !file.starts_with(path) {
                break;
            }
            entries.push(*entry);
        }
        entries
    }

    /// Whether a pattern matches this very file or folder.
    pub fn is_excluded(&mut self, relative: &str) -> bool {
        let mut excluded = false;
        for glob in &self.settings.excludes {
            if glob.excludes(relative) {
                self.matched.insert(glob.text().to_owned());
                excluded = true;
            }
        }
        excluded
    }

    fn interface_folder(&mut self, root: &Folder<'_>, kind: Kind, log: &mut Log) {
        let path = root.path.join(kind.as_str());
        let own = fs::symlink_metadata(&path);
        let is_link = own.as_ref().is_ok_and(fs::Metadata::is_symlink);
        match if is_link { fs::metadata(&path) } else { own } {
            // A package may itself be called `action`.
            Ok(_) if path.join(PACKAGE_XML).exists() => {
                if !self.is_excluded(kind.as_str()) {
                    self.add_nested(path, log);
                }
            }
            Ok(metadata) if !metadata.is_dir() => {}
            Ok(_) => {
                // Where case does not count, only the disk knows how the name is spelt.
                let is_known = !is_link && cfg!(target_os = "linux");
                let folder =
                    if is_known { Ok(root.child(kind.as_str())) } else { Folder::open(&path) };
                if let Some(folder) = log.ok(folder) {
                    log.depend_on(&path);
                    let excluded = self.is_excluded(kind.as_str());
                    self.walk(kind, &folder, (kind.as_str(), excluded), &mut HashSet::new(), log);
                    self.source_paths.insert(folder.real);
                }
            }
            Err(error) if is_link => log.report(Diagnostic::io("follow this link", &path, &error)),
            Err(_) => log.depend_on_absent(&path),
        }
    }

    fn add_nested(&mut self, package: PathBuf, log: &mut Log) {
        match marker_in(&package) {
            Some(marker) => log.markers.push(marker),
            None => self.nested.push(package),
        }
    }

    /// An excluded folder is listed for the names of its types, and its errors are ignored.
    fn walk(
        &mut self,
        kind: Kind,
        folder: &Folder<'_>,
        (relative, excluded): (&str, bool),
        visited: &mut HashSet<PathBuf>,
        log: &mut Log,
    ) {
        let entries = match folder.entries() {
            Ok(entries) => entries,
            Err(_) if excluded => return,
            Err(error) => return log.report(error),
        };
        for entry in &entries {
            let relative = [relative, "/", &entry.name.to_string_lossy()].concat();
            let excluded = self.is_excluded(&relative) || excluded;
            let path = folder.path.join(&entry.name);
            if entry.is_link && entry.link_error.is_none() {
                if let Ok(real) = fs::canonicalize(&path) {
                    if !folder.real.starts_with(&real) {
                        self.source_paths.insert(real);
                    }
                }
            }
            if let (Some(error), false) = (&entry.link_error, excluded) {
                log.report(Diagnostic::io("follow this link", &path, error));
            } else if !entry.is_folder {
                self.add(kind, path, relative, excluded);
            } else {
                match folder.enter(entry, visited) {
                    Ok(Some(child)) if !path.join(PACKAGE_XML).exists() => {
                        self.walk(kind, &child, (&relative, excluded), visited, log)
                    }
                    Ok(Some(_)) if !excluded => self.add_nested(path, log),
                    Err(error) if !excluded => log.report(error),
                    _ => {}
                }
            }
        }
    }

    /// `folder` is the kind that the file's place suggests.
    fn add(&mut self, folder: Kind, path: PathBuf, relative: String, excluded: bool) {
        let named = self.named.files.remove(&relative);
        let file = relative.rsplit('/').next().unwrap_or("");
        let (kind, stem, format) = match (FileName::parse(file), file.strip_suffix(".idl")) {
            (Some(name), _) if name.kind == folder || named.is_some() => {
                (name.kind, name.stem, Format::Definition(name.markup))
            }
            (_, Some(stem)) => (folder, stem, Format::Idl),
            _ if excluded => return,
            _ => return self.others.push((folder, path)),
        };
        let plain = match format {
            Format::Definition(Some(markup)) => {
                &relative[..relative.len() - markup.extension().len() - 1]
            }
            _ => &relative,
        };
        let origin = named.unwrap_or(match format {
            _ if self.named.removed.contains(plain) => Origin::Removed,
            Format::Definition(None) if self.named.is_complete => Origin::Unlisted,
            _ => Origin::Folder,
        });
        // Handwritten IDL is copied unchanged, so `wheel.idl` cannot be renamed to `Wheel` as
        // `wheel.msg` is.
        let is_misnamed_idl = format == Format::Idl && !Naming::Type.accepts(stem);
        let (Some(name), false) = (type_of_stem(stem), is_misnamed_idl) else {
            let error = Place::path(&path).report(problem::bad_name(Naming::Type, stem.into()));
            if !excluded {
                self.left_out.push((format!("{kind}/{stem}"), "its file name is not a type's"));
                self.misnamed.push(if origin.is_unbuilt() { error.into_skipped() } else { error });
            }
            return;
        };
        let status = if excluded { Status::Excluded } else { Status::Known };
        self.sources.push(Source {
            kind,
            name,
            path,
            relative,
            format,
            origin,
            status,
            tangled_copy: None,
            duplicates: Vec::new(),
        });
    }

    /// Keeps a single source for each type. Any other file for that type becomes the source's
    /// tangled copy, or one of its duplicates.
    ///
    /// With `trusting`, any `.idl` beside a definition is taken to be generated from it.
    pub fn merged(mut self, trusting: bool) -> SourceList {
        fn key(source: &Source) -> (Kind, &str, bool, u8, u8) {
            let rank = match source.format {
                Format::Definition(Some(_)) => 0,
                Format::Definition(None) => 1,
                Format::Idl => 2,
            };
            (
                source.kind,
                &source.name,
                source.status == Status::Excluded,
                source.origin.precedence(),
                rank,
            )
        }
        sort_by(&mut self.sources, |a, b| key(a).cmp(&key(b)));
        self.sources.dedup_by(|other, kept| {
            if (other.kind, &other.name) != (kept.kind, &kept.name) {
                return false;
            }
            let beside = other.path.parent() == kept.path.parent();
            let path = std::mem::take(&mut other.path);
            match (kept.format, other.format) {
                _ if other.status == Status::Excluded => {}
                (Format::Definition(_), Format::Idl) if trusting || is_generated(&path) => {}
                (Format::Definition(Some(_)), Format::Definition(None))
                    if beside && kept.tangled_copy.is_none() =>
                {
                    kept.tangled_copy = Some(path);
                }
                _ if kept.origin.precedence() < other.origin.precedence() => {
                    if disk::real_path(&path) != disk::real_path(&kept.path) {
                        self.superseded.push(other.relative.clone());
                    }
                }
                _ => kept.duplicates.push(path),
            }
            true
        });
        self
    }
}

/// Whether ROS's converter or msg2idl wrote the file.
pub(crate) fn is_generated(idl: &Path) -> bool {
    let openings = ["// generated from rosidl_adapter", "// generated by msg2idl"];
    let bytes = disk::content(idl).unwrap_or_default();
    openings.iter().any(|opening| bytes.starts_with(opening.as_bytes()))
}
