//! Finds packages by name on a search path.

use std::collections::HashSet;

use super::builtin;
use super::candidate::Candidate;
use super::include::{Found, Includes, installed};
use super::search_path::{Location, Rank, SearchPath};
use crate::diagnostic::limits::MAX_SHOWN;
use crate::model::names::nearest_within;
use crate::sort::sort_unique;
use crate::text::without;
use crate::workspace::disk::folder::Folder;
use crate::workspace::{Log, Package, PackageId, Packages, Scope, Selection, disk};

/// The packages found so far. More are added as references are followed.
///
/// The search path cannot change during a lookup, so the order of the calls does not affect which
/// package is found.
pub(crate) struct Lookup<'a> {
    pub packages: Packages,
    search_path: &'a SearchPath,
    /// The run's `prose` and `units` also apply to a package that does not state its own, and the
    /// sources that the run skips are left out.
    selection: &'a Selection,
    /// The result of [`names`](Self::names), once a package has not been found.
    names: Vec<String>,
    /// The packages that were looked for and not found.
    absent: HashSet<String>,
    includes: Includes,
    /// Whether a search got as far as the ament prefixes, so that the result depends on them.
    pub reached_ament: bool,
}

impl<'a> Lookup<'a> {
    pub fn new(
        of_run: Vec<Package>,
        search_path: &'a SearchPath,
        selection: &'a Selection,
    ) -> Lookup<'a> {
        let mut packages = Packages::default();
        for package in of_run {
            packages.add(package);
        }
        Lookup {
            packages,
            search_path,
            selection,
            names: Vec::new(),
            absent: HashSet::new(),
            includes: Includes::default(),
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
        self.search(name, &mut Log::default()).is_some_and(|found| !found.is_ros1)
    }

    /// Returns the first ROS 2 package with this name, or else the first ROS 1 package.
    fn search(&mut self, name: &str, log: &mut Log) -> Option<Found> {
        let mut ros1 = None;
        for (rank, location) in self.search_path.locations() {
            self.reached_ament |= *rank == Rank::Prefix;
            let found = match location {
                Location::Packages(by_name) => by_name.get(name).cloned(),
                Location::Folder { path, .. } => self.includes.find(path, name, log),
                Location::Prefix(prefix) => installed(prefix, name),
            };
            match found {
                Some(found) if !found.is_ros1 => return Some(found),
                found => ros1 = ros1.or(found),
            }
        }
        // Setting the variable could change the result, even if it is not set now.
        self.reached_ament = true;
        ros1
    }

    /// Finds a package on the search path, and lists its sources.
    fn locate(&mut self, name: &str, log: &mut Log) -> Option<Package> {
        let found = self.search(name, log)?;
        let root = log.ok(Folder::open(&found.root))?;
        #[cfg(feature = "load")]
        if let Some(given) = self.search_path.given.get(&root.real) {
            if given.name == name {
                return Some(given.clone());
            }
        }
        let mut settings = *found.settings.unwrap_or_default();
        settings.unsaved = self.selection.settings.unsaved.clone();

        let mut own_log = Log::default();
        let candidate = Candidate::read(&root, Scope::Dependency, &settings, &[], &mut own_log);
        // The user cannot fix another package, so its warnings are dropped.
        own_log.drop_warnings();
        log.append(own_log);
        let mut package = candidate.into_package(name.to_owned());
        package.sources.retain(|source| !self.selection.skipped.contains(&source.path));
        package.settings.prose = package.settings.prose.or(self.selection.settings.prose);
        package.settings.units = package.settings.units.or(self.selection.settings.units);
        Some(package)
    }

    /// Returns every package that [`find`](Self::find) can find.
    #[cfg(feature = "load")]
    pub fn into_all_packages(mut self) -> Packages {
        let mut log = Log::default();
        // No package has this name, so the search visits every folder.
        self.search("-", &mut log);
        for name in self.names() {
            if self.packages.named(&name).is_none() {
                if let Some(package) =
                    self.locate(&name, &mut log).or_else(|| builtin::package(&name))
                {
                    self.packages.add(package);
                }
            }
        }
        self.packages
    }

    /// The names that packages on the search path may have, sorted. The list is complete only after
    /// a search that found nothing, because such a search has visited every folder.
    fn names(&self) -> Vec<String> {
        let mut names = builtin::built_in_packages();
        self.includes.add_names(&mut names);
        for (_, package) in self.packages.iter() {
            names.push(package.name.clone());
        }
        for (_, location) in self.search_path.locations() {
            match location {
                Location::Packages(by_name) => {
                    for name in by_name.keys() {
                        names.push(name.clone());
                    }
                }
                Location::Folder { path, .. } | Location::Prefix(path) => {
                    names.append(&mut disk::names_in(path));
                    names.append(&mut disk::names_in(&path.join("share")));
                }
            }
        }
        sort_unique(&mut names);
        names
    }

    /// The package on the search path whose name differs by a typo or two.
    fn similar_package(&mut self, name: &str, log: &mut Log) -> Option<PackageId> {
        if self.names.is_empty() {
            self.names = self.names();
        }
        // `nav2_msgs` is not a typo for `nav_msgs`.
        let letters = |name: &str| without(name, |c| c.is_ascii_digit());
        let own = letters(name);
        let mut others = Vec::new();
        for other in &self.names {
            if letters(other) != own {
                others.push(other.as_str());
            }
        }
        let near = nearest_within(name, &others, (name.len() / 6).min(2))?.to_owned();
        self.find(&near, log)
    }
}
