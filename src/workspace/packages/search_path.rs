//! Finds other packages by name, touching as little of the disk as it can.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::builtin;
use super::candidate::Candidate;
use super::discover::{Outcome, search};
use crate::diagnostic::limits::MAX_SHOWN;
use crate::diagnostic::{Place, problem};
use crate::model::names::nearest_within;
use crate::workspace::config::package_xml::{self, Manifest, PACKAGE_XML};
use crate::workspace::disk::folder::{Folder, is_ignored};
use crate::workspace::{Log, Package, PackageId, Packages, Scope, Settings, disk};

/// A package of another crate, with the settings that its own build script uses.
pub(crate) struct Exported {
    pub name: String,
    pub root: PathBuf,
    pub settings: Settings,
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

/// The packages found so far. More are added as references are followed.
pub(crate) struct Lookup<'a> {
    pub packages: Packages,
    search_path: &'a SearchPath,
    /// The run's own, whose `prose` and `units` hold for a package that states none.
    settings: &'a Settings,
    known_names: Option<Vec<String>>,
    /// The packages that were looked for and not found.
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
        settings: &'a Settings,
        log: &mut Log,
    ) -> Lookup<'a> {
        for folder in search_path.includes.iter().filter(|folder| !folder.is_dir()) {
            log.report(Place::path(folder).report(problem::missing_include()));
        }
        let mut packages = Packages::default();
        for package in of_run {
            packages.add(package);
        }
        Lookup {
            packages,
            search_path,
            settings,
            known_names: None,
            absent: HashSet::new(),
            indexes: Vec::new(),
        }
    }

    pub fn find(&mut self, name: &str, log: &mut Log) -> Option<PackageId> {
        let known = self.packages.named(name);
        if known.is_some() || self.absent.contains(name) {
            return known;
        }
        let found = self.locate(name, log).or_else(|| builtin::package(name));
        if found.is_none() {
            self.absent.insert(name.to_owned());
            // A search for a neighbour costs a look at every name, so their number is bounded.
            if let Some(similar_package) = (self.absent.len() <= 10 * MAX_SHOWN)
                .then(|| self.similar_package(name, log))
                .flatten()
            {
                self.packages.similar.insert(name.to_owned(), similar_package);
            }
        }
        found.map(|package| self.packages.add(package))
    }

    fn locate(&mut self, name: &str, log: &mut Log) -> Option<Package> {
        let SearchPath { includes, crates, inherited_includes, ament_prefixes } = self.search_path;
        let mut among = |folders: &[PathBuf]| {
            folders.iter().find_map(|folder| in_include(folder, name, &mut self.indexes, log))
        };
        let none = Settings::default();
        let plain = |root| (root, &none);
        let (root, given) = among(includes)
            .map(plain)
            .or_else(|| {
                crates
                    .iter()
                    .find(|one| one.name == name)
                    .map(|one| (one.root.clone(), &one.settings))
            })
            .or_else(|| among(inherited_includes).map(plain))
            .or_else(|| {
                ament_prefixes.iter().find_map(|prefix| installed(prefix, name)).map(plain)
            })?;

        let mut own_log = Log::default();
        let found = log
            .ok(Folder::open(&root))
            .map(|root| Candidate::read(&root, Scope::Dependency, given, &[], &mut own_log));
        // Its warnings are not shown.
        own_log.diagnostics.retain(|diagnostic| diagnostic.is_error());
        log.append(own_log);
        let mut package = found?.into_package(name.to_owned());
        let own = &mut package.settings;
        (own.prose, own.units) =
            (own.prose.or(self.settings.prose), own.units.or(self.settings.units));
        Some(package)
    }

    /// The package on the search path whose name differs by a typo or two.
    fn similar_package(&mut self, name: &str, log: &mut Log) -> Option<PackageId> {
        let SearchPath { includes, crates, inherited_includes, ament_prefixes } = self.search_path;
        let names = self.known_names.get_or_insert_with(|| {
            let mut names: Vec<String> =
                self.packages.iter().map(|(_, package)| package.name.clone()).collect();
            names.extend(
                crates.iter().map(|exported| exported.name.clone()).chain(builtin::names()),
            );
            names.extend(self.indexes.iter().flat_map(|(_, roots)| roots.keys().cloned()));
            for folder in includes.iter().chain(inherited_includes).chain(ament_prefixes) {
                names.extend(
                    disk::names_in(folder).into_iter().chain(disk::names_in(&folder.join("share"))),
                );
            }
            names.sort();
            names
        });
        // `nav2_msgs` is not a typo for `nav_msgs`.
        let letters = |name: &str| name.replace(|c: char| c.is_ascii_digit(), "");
        let own = letters(name);
        let others: Vec<&str> =
            names.iter().map(String::as_str).filter(|other| letters(other) != own).collect();
        let near = nearest_within(name, &others, (name.len() / 6).min(2))?.to_owned();
        self.find(&near, log)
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
    let mut claim = |root: &Folder<'_>, log: &mut Log| {
        let has_manifest = root.path.join(PACKAGE_XML).exists();
        if has_manifest || root.path.join("msg").is_dir() {
            if let Some(name) = name_of(root, log) {
                roots.entry(name).or_insert_with(|| root.path.clone());
            }
        }
        // Any package may have another inside it.
        Outcome::Empty
    };
    // Errors in unrelated parts of the folder are not reported.
    let reported = log.diagnostics.len();
    if let Ok(folder) = Folder::open(folder) {
        search(&folder, &mut claim, log);
    }
    log.diagnostics.truncate(reported);
    roots
}

fn name_of(root: &Folder<'_>, log: &mut Log) -> Option<String> {
    let reported = log.diagnostics.len();
    let manifest = Manifest::of(&root.path, log);
    log.diagnostics.truncate(reported);
    package_xml::name(root, manifest.as_ref(), None, log).ok()
}
