//! Turns the paths that a run was given into packages, with the sources to convert marked.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::found::Found;
use super::search::search;
use super::walk::Folder;
use super::{Log, Package, Scope, Settings, Status, disk, strays};
use crate::diagnostic::{Place, Problem};
use crate::model::names::Naming;

pub(crate) struct Selection<'a> {
    pub paths: &'a [PathBuf],
    /// Whether a path that is not a package is searched for packages.
    pub search_below: bool,
    /// Whether a path that is no source is passed over, and is no error.
    pub skip_others: bool,
    pub name: Option<&'a str>,
    /// What Cargo calls the crate whose build script this is.
    pub crate_name: Option<&'a str>,
    pub settings: &'a Settings,
    /// Files that count as if CMakeLists.txt named them.
    pub listed: &'a [String],
    /// The folders that hold other packages.
    pub includes: &'a [PathBuf],
    /// Sources that are left out for their errors.
    pub skipped: &'a HashSet<PathBuf>,
}

/// The packages found so far, each with whether a path led to it without a search.
pub(super) type Findings = Vec<(Found, bool)>;

impl Selection<'_> {
    /// A package that has lost all its sources is returned too, so that its outputs can go.
    pub fn packages(&self, log: &mut Log) -> Vec<Package> {
        if let Some(name) = self.name.filter(|name| !Naming::Package.accepts(name)) {
            log.report(Place::Nowhere.error(Problem::BadPackageOption(name.into())));
            return Vec::new();
        }
        let (mut found, mut seen) = (Findings::new(), HashSet::new());
        let mut within = Vec::new();
        for path in self.paths {
            if !path.is_dir() || !self.add_folder(path, &mut found, &mut seen, log) {
                within.push(path);
            }
        }
        for path in within {
            let added = self.add_within(path, &mut found, log);
            log.ok(added);
        }
        self.warn_of_unmatched(&found, log);

        let (active, idle): (Findings, _) =
            found.into_iter().partition(|(found, _)| found.is_active());
        if active.is_empty() && !log.has_errors() {
            let sources = idle.iter().flat_map(|(found, _)| &found.listing.sources);
            let excluded = sources.filter(|source| source.status == Status::Excluded).count();
            let searched_below = self.search_below && !idle.iter().any(|(_, direct)| *direct);
            for path in self.paths.iter().filter(|path| !self.skip_others || path.is_dir()) {
                log.report(
                    Place::path(path).error(Problem::NoSources { searched_below, excluded }),
                );
            }
        }
        if self.name.is_some() && active.len() > 1 {
            log.report(Place::Nowhere.error(Problem::OneNameForManyPackages(active.len())));
            return Vec::new();
        }
        self.name_all(active, idle, log)
    }

    fn name_all(&self, active: Findings, idle: Findings, log: &mut Log) -> Vec<Package> {
        let mut packages: Vec<Package> = Vec::new();
        let mut roots: HashMap<String, PathBuf> = HashMap::new();
        let alone = active.len() == 1;
        for (found, direct) in active {
            let crate_name = self.crate_name.filter(|_| alone && direct);
            let name =
                self.name.map_or_else(|| found.name(crate_name, log), |name| Ok(name.to_owned()));
            let Some(name) = log.ok(name) else {
                continue;
            };
            match roots.insert(name.clone(), found.root.path.clone()) {
                Some(other) => log.report(
                    Place::Path(found.root.path).error(Problem::TwoPackages { name, other }),
                ),
                None => packages.push(found.into_package(name)),
            }
        }
        for (found, _) in idle {
            let name = found.manifest.as_ref().and_then(|manifest| manifest.name.clone().ok());
            if let Some(name) =
                name.filter(|name| roots.insert(name.clone(), PathBuf::new()).is_none())
            {
                packages.push(found.into_package(name));
            }
        }
        packages
    }

    /// Returns whether the folder is a package or holds one.
    fn add_folder(
        &self,
        path: &Path,
        all: &mut Findings,
        seen: &mut HashSet<PathBuf>,
        log: &mut Log,
    ) -> bool {
        let Some(top) = log.ok(Folder::open(path)) else {
            return true;
        };
        let includes: Vec<PathBuf> =
            self.includes.iter().map(|folder| disk::real_path(folder)).collect();
        let mut any = false;
        let mut claim = |folder: &Folder<'_>, log: &mut Log| {
            if !seen.contains(&folder.real) {
                let mut found = Found::read(folder, Scope::Whole, self.settings, self.listed, log);
                let listing = &mut found.listing;
                for (kind, path) in &listing.others {
                    strays::warn_if_meant(*kind, path, log);
                }
                if found.manifest.is_some() {
                    strays::warn_of_unconverted(folder, listing, &includes, log);
                } else if listing.sources.is_empty() && listing.misnamed.is_empty() {
                    return false;
                } else if !listing.superseded.is_empty() {
                    log.report(
                        Place::path(&folder.path)
                            .warning(Problem::Unconverted(listing.superseded.clone())),
                    );
                }
                log.diagnostics.extend_from_slice(&listing.misnamed);
                listing.sources.retain(|source| !self.skipped.contains(&source.path));
                for source in
                    listing.sources.iter_mut().filter(|source| source.status == Status::Known)
                {
                    source.status = Status::Selected;
                }
                seen.insert(folder.real.clone());
                all.push((found, folder.real == top.real));
            }
            any = true;
            true
        };
        // With patterns or a list, a folder can be a package although nothing in it says so.
        let is_named = !self.settings.sources.is_empty() || !self.listed.is_empty();
        if !self.search_below || (!search(&top, &mut claim, log) && is_named) {
            claim(&top, log);
        }
        any || !self.search_below
    }

    /// A pattern of the run may be meant for any of its packages, and one in a package.xml for that one.
    fn warn_of_unmatched(&self, all: &Findings, log: &mut Log) {
        let whole =
            || all.iter().map(|(found, _)| found).filter(|found| found.scope == Scope::Whole);
        let mut warn = |settings: &Settings, packages: &[&Found]| {
            for (setting, globs) in [("source", &settings.sources), ("exclude", &settings.excludes)]
            {
                for glob in globs {
                    let matches = |found: &&Found| {
                        found.listing.matched.contains(glob.text())
                            || (setting == "exclude" && found.root.path.join(glob.text()).exists())
                    };
                    if !packages.is_empty() && !packages.iter().any(matches) {
                        log.report(
                            glob.place.clone().warning(Problem::Unmatched {
                                setting,
                                pattern: glob.text().into(),
                            }),
                        );
                    }
                }
            }
        };
        warn(self.settings, &whole().collect::<Vec<_>>());
        for found in whole().filter(|found| !super::extra::is_installed(&found.root)) {
            if let Some(manifest) = &found.manifest {
                warn(&manifest.settings, &[found]);
            }
        }
    }
}
