//! Turns the paths that a run was given into packages, with the sources to convert marked.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::listing::Listing;
use super::manifest::{self, PACKAGE_XML};
use super::search::search;
use super::walk::Folder;
use super::{Excludes, Package, Scope, Status};
use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::model::Kind;
use crate::model::file_name::FileName;
use crate::model::names::Naming;
use crate::model::options::Options;
use crate::workspace::Log;

pub(crate) struct Selection<'a> {
    pub paths: &'a [PathBuf],
    /// Whether a path that is not a package is searched for packages.
    pub search_below: bool,
    pub name: Option<&'a str>,
    /// What Cargo calls the crate whose build script this is.
    pub crate_name: Option<&'a str>,
    pub options: Options,
    pub excludes: Excludes,
}

/// A package that has no name yet.
struct Found {
    root: Folder<'static>,
    listing: Listing,
    scope: Scope,
    /// Whether a path led to it without a search.
    direct: bool,
}

impl Found {
    /// Whether there is anything to convert or to refuse.
    fn is_active(&self) -> bool {
        let selected = self.listing.sources.iter().any(|source| source.status == Status::Selected);
        selected || (self.scope == Scope::Whole && !self.listing.misnamed.is_empty())
    }
}

impl Selection<'_> {
    /// A package that has lost all its sources is returned too, so that its outputs can go.
    pub fn packages(&self, log: &mut Log) -> Vec<Package> {
        if let Some(name) = self.name.filter(|name| !Naming::Package.accepts(name)) {
            log.report(Place::Nowhere.error(Problem::BadPackageOption(name.into())));
            return Vec::new();
        }
        let mut found = Vec::new();
        let mut seen = HashSet::new();
        for path in self.paths.iter().filter(|path| path.is_dir()) {
            self.add_folder(path, &mut found, &mut seen, log);
        }
        for path in self.paths.iter().filter(|path| !path.is_dir()) {
            let added = self.add_file(path, &mut found, log);
            log.ok(added);
        }

        let (active, idle): (Vec<Found>, _) = found.into_iter().partition(Found::is_active);
        if active.is_empty() && !log.has_errors() {
            let mut excluded = 0;
            for found in &idle {
                for source in &found.listing.sources {
                    excluded += usize::from(source.status == Status::Excluded);
                }
            }
            for path in self.paths {
                let searched_below = self.search_below && !idle.iter().any(|found| found.direct);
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

    fn name_all(&self, active: Vec<Found>, idle: Vec<Found>, log: &mut Log) -> Vec<Package> {
        let mut packages: Vec<Package> = Vec::new();
        let mut roots: HashMap<String, PathBuf> = HashMap::new();
        let alone = active.len() == 1;
        for found in active {
            let crate_name = self.crate_name.filter(|_| alone && found.direct);
            let name = self.name.map_or_else(
                || manifest::name(&found.root, crate_name, log),
                |name| Ok(name.to_owned()),
            );
            let Some(name) = log.ok(name) else {
                continue;
            };
            match roots.insert(name.clone(), found.root.path.clone()) {
                Some(other) => log.report(
                    Place::Path(found.root.path).error(Problem::TwoPackages { name, other }),
                ),
                None => packages.push(self.package(name, found)),
            }
        }
        for found in idle.into_iter().filter(|found| found.root.path.join(PACKAGE_XML).exists()) {
            let name = manifest::name(&found.root, None, log).ok();
            let name = name.filter(|name| roots.insert(name.clone(), PathBuf::new()).is_none());
            if let Some(name) = name {
                packages.push(self.package(name, found));
            }
        }
        packages
    }

    fn package(&self, name: String, found: Found) -> Package {
        let Found { root, listing: Listing { sources, source_paths, .. }, scope, .. } = found;
        Package {
            name,
            root: root.path,
            scope,
            options: self.options,
            excludes: self.excludes.clone(),
            sources,
            source_paths,
        }
    }

    fn add_folder(
        &self,
        path: &Path,
        found: &mut Vec<Found>,
        seen: &mut HashSet<PathBuf>,
        log: &mut Log,
    ) {
        let Some(top) = log.ok(Folder::open(path)) else {
            return;
        };
        let mut claim = |folder: &Folder<'_>, has_manifest: bool, log: &mut Log| {
            if seen.contains(&folder.real) {
                return true;
            }
            let mut listing = Listing::of_package(folder, &self.excludes, false, log);
            listing.warn_of_skipped(log);
            if !has_manifest && listing.sources.is_empty() && listing.misnamed.is_empty() {
                return false;
            }
            log.diagnostics.extend_from_slice(&listing.misnamed);
            for source in listing.sources.iter_mut().filter(|source| source.status == Status::Known)
            {
                source.status = Status::Selected;
            }
            seen.insert(folder.real.clone());
            found.push(Found {
                root: folder.detached(),
                listing,
                scope: Scope::Whole,
                direct: folder.real == top.real,
            });
            true
        };
        if self.search_below {
            search(&top, &mut claim, log);
        } else {
            claim(&top, false, log);
        }
    }

    fn add_file(
        &self,
        path: &Path,
        found: &mut Vec<Found>,
        log: &mut Log,
    ) -> Result<(), Diagnostic> {
        let failed = |error| Diagnostic::io("open this path", path, &error);
        fs::metadata(path).map_err(failed)?;
        let name = path.file_name().unwrap_or_default();
        let mut folder = std::path::absolute(path).map_err(failed)?;
        folder.pop();
        if folder.components().any(|part| part == Component::ParentDir) {
            folder = fs::canonicalize(folder).map_err(failed)?;
        }
        let kind = FileName::parse(&name.to_string_lossy()).map(|name| name.kind);
        let package = package_around(&folder, kind);
        let root = Folder::open(package.unwrap_or(&folder))?;
        let within = folder.strip_prefix(&root.path).unwrap_or(&folder).join(name);

        let holds = |found: &Found| {
            found.root.real == root.real && (package.is_some() || found.scope == Scope::Files)
        };
        let index = found.iter().position(holds).unwrap_or_else(|| {
            let listing = match package {
                Some(_) => Listing::of_package(&root, &self.excludes, false, log),
                None => Listing::of_loose_files(&root, &self.excludes, log),
            };
            found.push(Found { root, listing, scope: Scope::Files, direct: true });
            found.len() - 1
        });
        let Found { root, listing, scope, .. } = &mut found[index];
        let listed = root.path.join(within);
        let is_it = |spelling: &PathBuf| *spelling == listed || spelling == path;
        for source in &mut listing.sources {
            if is_it(&source.path)
                || source.tangled_copy.as_ref().is_some_and(is_it)
                || source.duplicates.iter().any(is_it)
            {
                if source.status == Status::Known {
                    source.status = Status::Selected;
                }
                if is_it(&source.path) {
                    source.path = path.to_owned();
                }
                return Ok(());
            }
        }
        match listing.misnamed.iter().find(|error| error.path() == Some(&listed)) {
            Some(_) if *scope == Scope::Whole => Ok(()),
            Some(error) => Err(error.clone()),
            None => Err(Place::path(path).error(Problem::NotASource)),
        }
    }
}

/// The root of the package whose interface folder holds `folder`. Handwritten IDL has no `kind`.
fn package_around(folder: &Path, kind: Option<Kind>) -> Option<&Path> {
    let fits = |name: Kind| kind.is_none_or(|kind| kind == name);
    let is_interface_folder = |path: &&Path| {
        path.file_name().and_then(|name| Kind::named(name.to_str()?)).is_some_and(fits)
    };
    let roots = || folder.ancestors().filter(is_interface_folder).filter_map(Path::parent);
    // The system's `/srv` is no package's.
    roots()
        .find(|root| root.join(PACKAGE_XML).exists())
        .or_else(|| roots().find(|root| root.parent().is_some()))
}
