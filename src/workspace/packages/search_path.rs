//! Finds other packages by name.

use std::collections::HashSet;
use std::path::PathBuf;

use super::builtin;
use super::candidate::Candidate;
use super::include::{Found, Includes, installed};
use crate::diagnostic::limits::MAX_SHOWN;
use crate::diagnostic::{Place, problem};
use crate::model::names::nearest_within;
use crate::sort::sort_by;
use crate::text::without;
use crate::workspace::disk::folder::Folder;
use crate::workspace::{Log, Package, PackageId, Packages, Scope, Settings, disk};

/// A package of another crate, with the settings that its own build script uses.
#[derive(Clone)]
pub(crate) struct Exported {
    pub name: String,
    pub root: PathBuf,
    pub settings: Settings,
}

/// Where other packages may be, in the order of the search.
#[derive(Clone, Default)]
pub(crate) struct SearchPath {
    /// Packages whose folders are known already.
    pub known: Vec<(String, PathBuf)>,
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
    /// The run's own settings. Their `prose` and `units` also apply to a package that does not
    /// state its own.
    settings: &'a Settings,
    known_names: Option<Vec<String>>,
    /// The packages that were looked for and not found.
    absent: HashSet<String>,
    includes: Includes,
    /// The `include` folders that the packages on the search path state.
    further_includes: Vec<PathBuf>,
    /// Whether a search got as far as the ament prefixes, so that the result depends on them.
    pub reached_ament: bool,
}

impl<'a> Lookup<'a> {
    pub fn new(
        of_run: Vec<Package>,
        search_path: &'a SearchPath,
        settings: &'a Settings,
        log: &mut Log,
    ) -> Lookup<'a> {
        for folder in &search_path.includes {
            if !folder.is_dir() {
                log.report(Place::path(folder).report(problem::missing_include()));
            }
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
            includes: Includes::default(),
            further_includes: Vec::new(),
            reached_ament: false,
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
            if self.absent.len() <= 10 * MAX_SHOWN {
                if let Some(similar) = self.similar_package(name, log) {
                    self.packages.set_similar(name, similar);
                }
            }
        }
        found.map(|package| self.packages.add(package))
    }

    /// Whether the search path has a ROS 2 package with this name.
    pub fn has_ros2(&mut self, name: &str) -> bool {
        self.root_of(name, &mut Log::default()).is_some_and(|(found, _)| !found.is_ros1)
    }

    /// The first ROS 2 package with this name, or else the first ROS 1 package. The package of
    /// another crate comes with the settings of that crate's build script.
    fn root_of(&mut self, name: &str, log: &mut Log) -> Option<(Found, Option<&'a Settings>)> {
        let SearchPath { known, includes, crates, inherited_includes, ament_prefixes } =
            self.search_path;
        if let Some((_, root)) = known.iter().find(|(own, _)| own == name) {
            return Some((Found { root: root.clone(), is_ros1: false }, None));
        }
        let mut ros1 = None;
        let mut is_final = |found: Option<Found>| match found {
            Some(found) if found.is_ros1 => {
                ros1.get_or_insert(found);
                None
            }
            other => other,
        };
        for folder in includes {
            if let Some(found) = is_final(self.includes.find(folder, name, log)) {
                return Some((found, None));
            }
        }
        if let Some(exported) = crates.iter().find(|exported| exported.name == name) {
            return Some((
                Found { root: exported.root.clone(), is_ros1: false },
                Some(&exported.settings),
            ));
        }
        for folder in inherited_includes.iter().chain(&self.further_includes) {
            if let Some(found) = is_final(self.includes.find(folder, name, log)) {
                return Some((found, None));
            }
        }
        self.reached_ament = true;
        for prefix in ament_prefixes {
            if let Some(found) = is_final(installed(prefix, name)) {
                return Some((found, None));
            }
        }
        Some((ros1?, None))
    }

    fn locate(&mut self, name: &str, log: &mut Log) -> Option<Package> {
        let (Found { root, .. }, given) = self.root_of(name, log)?;
        let given = &Settings {
            unsaved: self.settings.unsaved.clone(),
            ..given.cloned().unwrap_or_default()
        };

        let mut own_log = Log::default();
        let found = log
            .ok(Folder::open(&root))
            .map(|root| Candidate::read(&root, Scope::Dependency, given, &[], &mut own_log));
        // Its warnings are not shown.
        own_log.drop_warnings();
        log.append(own_log);
        let found = found?;
        self.further_includes.extend_from_slice(&found.stated.cargo.includes);
        let mut package = found.into_package(name.to_owned());
        let own = &mut package.settings;
        (own.prose, own.units) =
            (own.prose.or(self.settings.prose), own.units.or(self.settings.units));
        Some(package)
    }

    /// The package on the search path whose name differs by a typo or two.
    fn similar_package(&mut self, name: &str, log: &mut Log) -> Option<PackageId> {
        let SearchPath { known, includes, crates, inherited_includes, ament_prefixes } =
            self.search_path;
        let names = self.known_names.get_or_insert_with(|| {
            let mut names = builtin::built_in_packages();
            self.includes.add_names(&mut names);
            for (_, package) in self.packages.iter() {
                names.push(package.name.clone());
            }
            for exported in crates {
                names.push(exported.name.clone());
            }
            for (name, _) in known {
                names.push(name.clone());
            }
            for folders in &[includes, inherited_includes, ament_prefixes] {
                for folder in *folders {
                    names.append(&mut disk::names_in(folder));
                    names.append(&mut disk::names_in(&folder.join("share")));
                }
            }
            sort_by(&mut names, Ord::cmp);
            names
        });
        // `nav2_msgs` is not a typo for `nav_msgs`.
        let letters = |name: &str| without(name, |c| c.is_ascii_digit());
        let own = letters(name);
        let mut others = Vec::new();
        for other in names {
            if letters(other) != own {
                others.push(other.as_str());
            }
        }
        let near = nearest_within(name, &others, (name.len() / 6).min(2))?.to_owned();
        self.find(&near, log)
    }
}
