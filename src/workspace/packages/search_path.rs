//! The ordered list of places where other packages are looked for.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::include::Found;
use crate::sort::sort_unique;
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::{Log, Packages, disk};

/// Why a location is on the search path. The variants are in the order of the search, and the
/// built-in types come after all of them.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Rank {
    /// Packages that count as part of the run, although they are not converted.
    Known,
    /// `Build::include` and `-I`.
    Include,
    /// `include` in the Cargo.toml of a package of the run.
    PackageInclude,
    /// `include` in the Cargo.toml of a crate whose build script converts another folder.
    CrateInclude,
    /// The packages of the crates that this crate depends on.
    Dependency,
    /// `include` in the Cargo.toml of those crates, and of any other package that is used.
    DependencyInclude,
    /// `AMENT_PREFIX_PATH`.
    Prefix,
}

#[derive(Clone)]
pub(crate) enum Location {
    /// Packages whose folders are already known, by name.
    Packages(Arc<HashMap<String, Found>>),
    /// A package, a source tree or an installation. `real` is `path` with all links resolved.
    Folder { path: PathBuf, real: PathBuf },
    /// An install prefix.
    Prefix(PathBuf),
}

#[derive(Clone, Default)]
pub(crate) struct SearchPath {
    /// Sorted by rank, and within a rank in the order in which they were added.
    locations: Vec<(Rank, Location)>,
    /// The real paths of the folders that an `include` in a Cargo.toml must not add.
    pub hidden: Vec<PathBuf>,
    /// Whether the caller has chosen the locations, so that the run's packages add none.
    pub is_fixed: bool,
}

impl SearchPath {
    pub fn locations(&self) -> &[(Rank, Location)] {
        &self.locations
    }

    pub fn add(&mut self, rank: Rank, location: Location) {
        let index = self.locations.partition_point(|(other, _)| *other <= rank);
        self.locations.insert(index, (rank, location));
    }

    /// Adds a folder, unless the search would already have visited it. Returns whether the folder
    /// was added.
    pub fn add_folder(&mut self, rank: Rank, path: &Path) -> bool {
        let real = disk::real_path(path);
        if rank != Rank::Include && self.hidden.contains(&real) {
            return false;
        }
        for (earlier, location) in &self.locations {
            if *earlier <= rank
                && matches!(location, Location::Folder { real: other, .. } if *other == real)
            {
                return false;
            }
        }
        self.add(rank, Location::Folder { path: path.to_owned(), real });
        true
    }

    /// The include folders of the run itself, without the folders that it inherits.
    pub fn own_folders(&self) -> Vec<PathBuf> {
        let mut folders = Vec::new();
        for (rank, location) in &self.locations {
            if let (Location::Folder { path, .. }, true) = (location, *rank < Rank::Dependency) {
                folders.push(path.clone());
            }
        }
        folders
    }

    /// For each folder that is itself a crate, adds the `include` folders of that crate.
    pub fn add_includes_of_folders(&mut self, log: &mut Log) {
        // A new folder is inserted after the current one, so the loop visits it too.
        let mut index = 0;
        while let Some((_, location)) = self.locations.get(index) {
            index += 1;
            let Location::Folder { path, .. } = location else { continue };
            // The warnings about another crate's manifest are not shown.
            let mut own_log = Log::default();
            for folder in &CargoToml::of(path, &mut own_log).settings.includes {
                self.add_folder(Rank::DependencyInclude, folder);
            }
            log.inputs.append(&mut own_log.inputs);
        }
    }

    /// Adds the `include` folders of the packages that were found on the search path. Returns
    /// whether any folder is new.
    pub fn add_includes_of_packages(&mut self, packages: &Packages) -> bool {
        let mut names = Vec::new();
        for (_, package) in packages.iter() {
            if !package.scope.is_given() && !package.settings.includes.is_empty() {
                names.push(package.name.clone());
            }
        }
        // The packages were found in the order of the fields, which must not affect the result.
        sort_unique(&mut names);
        let mut is_any_new = false;
        for name in &names {
            let Some(id) = packages.named(name) else { continue };
            for folder in &packages[id].settings.includes {
                is_any_new |= self.add_folder(Rank::DependencyInclude, folder);
            }
        }
        is_any_new
    }
}

#[cfg(feature = "load")]
impl std::fmt::Debug for SearchPath {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut paths = Vec::new();
        for (_, location) in &self.locations {
            match location {
                Location::Packages(by_name) => {
                    paths.extend(by_name.values().map(|found| &found.root));
                }
                Location::Folder { path, .. } | Location::Prefix(path) => paths.push(path),
            }
        }
        f.debug_list().entries(paths).finish()
    }
}
