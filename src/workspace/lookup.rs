//! Finds other packages by name, touching as little of the disk as it can.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::listing::Listing;
use super::manifest::{self, PACKAGE_XML};
use super::search::{is_ignored, search};
use super::walk::Folder;
use super::{Excludes, Package, PackageId, Packages, Scope};
use crate::diagnostic::{Place, Problem};
use crate::model::options::Options;
use crate::workspace::Log;

/// A package of another crate, with the settings that its own build script uses.
pub(crate) struct Exported {
    pub name: String,
    pub root: PathBuf,
    pub options: Options,
    pub excludes: Excludes,
}

/// Where other packages may be, in the order of the search.
#[derive(Default)]
pub(crate) struct SearchPath {
    pub includes: Vec<PathBuf>,
    pub crates: Vec<Exported>,
    /// The include folders of those crates.
    pub inherited_includes: Vec<PathBuf>,
    pub ament_prefixes: Vec<PathBuf>,
}

/// The packages in view, which grow as references are followed.
pub(crate) struct Lookup<'a> {
    pub packages: Packages,
    search_path: &'a SearchPath,
    options: Options,
    /// The packages that were sought and are nowhere.
    absent: HashSet<String>,
    /// The packages of each include folder that had to be searched.
    indexes: Vec<FolderIndex>,
}

/// An include folder, and the roots of its packages by name.
type FolderIndex = (PathBuf, HashMap<String, PathBuf>);

impl<'a> Lookup<'a> {
    pub fn new(
        of_run: Vec<Package>,
        search_path: &'a SearchPath,
        options: Options,
        log: &mut Log,
    ) -> Lookup<'a> {
        for folder in search_path.includes.iter().filter(|folder| !folder.is_dir()) {
            log.report(Place::path(folder).warning(Problem::MissingInclude));
        }
        let mut packages = Packages::default();
        for package in of_run {
            packages.add(package);
        }
        Lookup { packages, search_path, options, absent: HashSet::new(), indexes: Vec::new() }
    }

    pub fn find(&mut self, name: &str, log: &mut Log) -> Option<PackageId> {
        let known = self.packages.named(name);
        if known.is_some() || self.absent.contains(name) {
            return known;
        }
        let found =
            self.locate(name, log).and_then(|Exported { name, root, options, excludes }| {
                let folder = log.ok(Folder::open(&root))?;
                let Listing { sources, source_paths, .. } =
                    Listing::of_package(&folder, &excludes, true, log);
                let scope = Scope::Dependency;
                Some(self.packages.add(Package {
                    name,
                    root,
                    scope,
                    options,
                    excludes,
                    sources,
                    source_paths,
                }))
            });
        if found.is_none() {
            self.absent.insert(name.to_owned());
        }
        found
    }

    fn locate(&mut self, name: &str, log: &mut Log) -> Option<Exported> {
        let SearchPath { includes, crates, inherited_includes, ament_prefixes } = self.search_path;
        let at =
            |root, options, excludes| Exported { name: name.to_owned(), root, options, excludes };
        let plain = |root| at(root, self.options, Excludes::default());
        let mut among = |folders: &[PathBuf]| {
            folders
                .iter()
                .find_map(|folder| in_include(folder, name, &mut self.indexes, log))
                .map(plain)
        };
        among(includes)
            .or_else(|| {
                let found = crates.iter().find(|exported| exported.name == name)?;
                Some(at(found.root.clone(), found.options, found.excludes.clone()))
            })
            .or_else(|| among(inherited_includes))
            .or_else(|| ament_prefixes.iter().find_map(|prefix| installed(prefix, name)).map(plain))
    }
}

fn installed(prefix: &Path, name: &str) -> Option<PathBuf> {
    Some(prefix.join("share").join(name)).filter(|root| root.is_dir())
}

/// Tries the places where a package usually is before it searches the whole folder.
fn in_include(
    folder: &Path,
    name: &str,
    indexes: &mut Vec<FolderIndex>,
    log: &mut Log,
) -> Option<PathBuf> {
    let child = folder.join(name);
    if let Some(root) = installed(folder, name).or_else(|| installed(&child, name)) {
        return Some(root);
    }
    let is_package =
        (child.join(PACKAGE_XML).exists() || child.join("msg").is_dir()) && !is_ignored(&child);
    if is_package
        && Folder::open(&child).is_ok_and(|root| name_of(&root, log).is_none_or(|own| own == name))
    {
        return Some(child);
    }
    // An installation names each package's folder after it, so a search could find no more.
    if folder.join("ament_index").is_dir() || installed(folder, "ament_index").is_some() {
        return None;
    }
    let known = indexes.iter().position(|(searched, _)| searched == folder).unwrap_or_else(|| {
        indexes.push((folder.to_owned(), index(folder, log)));
        indexes.len() - 1
    });
    indexes[known].1.get(name).cloned()
}

fn index(folder: &Path, log: &mut Log) -> HashMap<String, PathBuf> {
    let mut roots = HashMap::new();
    let mut claim = |root: &Folder<'_>, has_manifest: bool, log: &mut Log| {
        let is_package = has_manifest || root.path.join("msg").is_dir();
        if let Some(name) = is_package.then(|| name_of(root, log)).flatten() {
            roots.entry(name).or_insert_with(|| root.path.clone());
        }
        is_package
    };
    // A fault in some other corner of the folder is not this run's concern.
    let reported = log.diagnostics.len();
    if let Ok(folder) = Folder::open(folder) {
        search(&folder, &mut claim, log);
    }
    log.diagnostics.truncate(reported);
    roots
}

fn name_of(root: &Folder<'_>, log: &mut Log) -> Option<String> {
    manifest::name(root, None, log).ok()
}
