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
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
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
    /// The other packages that a command or the editor was given.
    #[cfg(feature = "load")]
    OtherPackage,
    /// The rest of the colcon workspace that the editor is in.
    #[cfg(feature = "load")]
    Neighbour,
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

#[cfg(feature = "load")]
impl Location {
    /// Each package is a name, a folder and whether it is a ROS 1 package. Of two packages with one
    /// name, the first is used.
    pub fn of_packages<'a>(
        packages: impl IntoIterator<Item = (&'a str, &'a Path, bool)>,
    ) -> Location {
        let mut by_name = HashMap::new();
        for (name, root, is_ros1) in packages {
            let found = Found { root: root.to_owned(), is_ros1, settings: None };
            by_name.entry(name.to_owned()).or_insert(found);
        }
        Location::Packages(Arc::new(by_name))
    }
}

#[derive(Clone, Default)]
pub(crate) struct SearchPath {
    /// Sorted by rank, and within a rank in the order in which they were added.
    locations: Vec<(Rank, Location)>,
    /// The real paths of the folders that an `include` in a Cargo.toml must not add.
    pub hidden: Vec<PathBuf>,
    /// Whether the caller has chosen the locations, so that the run's packages add none.
    pub is_fixed: bool,
    /// Whether to write `a/../b` as `b`. An editor would take the two for different folders.
    #[cfg(feature = "load")]
    pub normalizes_paths: bool,
    /// The packages that a command was given, by the real path of their folder. If the search
    /// leads to such a folder, that package is used, so that the command's flags apply to it.
    #[cfg(feature = "load")]
    pub given: Arc<HashMap<PathBuf, crate::workspace::Package>>,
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
        let path = path.to_owned();
        #[cfg(feature = "load")]
        let path = match disk::normalize(&path) {
            normal if self.normalizes_paths && disk::real_path(&normal) == real => normal,
            _ => path,
        };
        self.add(rank, Location::Folder { path, real });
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
impl std::fmt::Debug for Location {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Location::Packages(by_name) => {
                f.debug_list().entries(by_name.values().map(|found| &found.root)).finish()
            }
            Location::Folder { path, .. } | Location::Prefix(path) => path.fmt(f),
        }
    }
}

#[cfg(feature = "load")]
impl std::fmt::Debug for SearchPath {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.locations.fmt(f)
    }
}
