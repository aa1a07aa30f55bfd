//! Finds other packages by name, touching as little of the disk as it can.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::listing::Listing;
use super::manifest::{self, PACKAGE_XML};
use super::search::{is_ignored, search};
use super::walk::Folder;
use super::{Excludes, Package, Scope};
use crate::definition::Options;
use crate::diagnostic::{Place, Problem};
use crate::log::Log;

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

/// The packages of the run, followed by those looked up so far.
pub(crate) struct Packages {
    pub list: Vec<Package>,
    pub search_path: SearchPath,
    options: Options,
    /// `None` for a package that is nowhere.
    by_name: HashMap<String, Option<usize>>,
    /// The packages of each include folder that had to be searched.
    indexes: Vec<Index>,
}

/// An include folder, and the roots of its packages by name.
type Index = (PathBuf, HashMap<String, PathBuf>);

impl Packages {
    pub fn new(
        list: Vec<Package>,
        search_path: SearchPath,
        options: Options,
        log: &mut Log,
    ) -> Packages {
        for folder in search_path.includes.iter().filter(|folder| !folder.is_dir()) {
            log.report(Place::path(folder).warning(Problem::MissingInclude));
        }
        let mut by_name = HashMap::new();
        for (index, package) in list.iter().enumerate() {
            by_name.insert(package.name.clone(), Some(index));
        }
        Packages { list, search_path, options, by_name, indexes: Vec::new() }
    }

    /// The index in `list` of the package with this name.
    pub fn find(&mut self, name: &str, log: &mut Log) -> Option<usize> {
        if let Some(&known) = self.by_name.get(name) {
            return known;
        }
        let index =
            self.locate(name, log).and_then(|Exported { name, root, options, excludes }| {
                let folder = log.ok(Folder::open(&root))?;
                let Listing { sources, homes, .. } =
                    Listing::of_package(&folder, &excludes, true, log);
                self.list.push(Package {
                    name,
                    root,
                    scope: Scope::Dependency,
                    options,
                    excludes,
                    sources,
                    homes,
                });
                Some(self.list.len() - 1)
            });
        self.by_name.insert(name.to_owned(), index);
        index
    }

    fn locate(&mut self, name: &str, log: &mut Log) -> Option<Exported> {
        let SearchPath { includes, crates, inherited_includes, ament_prefixes } = &self.search_path;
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
    indexes: &mut Vec<Index>,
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
