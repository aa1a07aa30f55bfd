//! Turns the paths that a run was given into packages, with the sources to convert marked.

mod file;
pub(crate) mod left_out;
mod names;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Place, Tag, problem};
use crate::model::Kind;
use crate::model::file_name::with_slashes;
use crate::model::names::Naming;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::disk::folder::Folder;
use crate::workspace::packages::candidate::Candidate;
use crate::workspace::packages::discover::{Outcome, search, search_nested};
use crate::workspace::sources::named::is_installed;
use crate::workspace::sources::unconverted;
use crate::workspace::{Log, Package, Scope, Settings, Status, disk};

use file::Indexes;
pub(crate) use file::settings_around;
use left_out::Sibling;

/// The paths of a run, and the settings that decide which of their files are sources.
#[derive(Clone, Default)]
pub(crate) struct Selection {
    pub paths: Vec<PathBuf>,
    /// Whether a path that is not a package is searched for packages.
    pub search_below: bool,
    /// Whether the paths may have no sources.
    pub may_be_empty: bool,
    /// The run's settings, which apply on top of each package's own.
    pub settings: Settings,
    /// In a build script, the name for a single package that does not state a name.
    pub default_name: Option<String>,
    /// The folder of the build script's crate, if `default_name` is only the crate's name.
    pub naming_crate: Option<PathBuf>,
    /// Files that count as if CMakeLists.txt named them.
    pub listed: Vec<String>,
    /// The real paths of the folders that are not searched.
    pub hidden: Vec<PathBuf>,
    /// See [`left_out::remove_excluded`].
    pub spellings: Vec<(PathBuf, PathBuf)>,
    /// The sources, and the folders of the packages, that are left out for their errors.
    pub skipped: HashSet<PathBuf>,
    /// Whether a package.xml, a CMakeLists.txt or a Cargo.toml among the paths stands for its
    /// package's sources.
    pub takes_manifests: bool,
    /// Whether a file is a source if the generator is given it by a computed path.
    #[cfg(feature = "load")]
    pub takes_computed: bool,
}

#[derive(Default)]
pub(crate) struct Selected {
    /// A package that has lost all its sources is here too, so that its outputs can go.
    pub packages: Vec<Package>,
    /// The folders that have a Cargo.toml. A crate without sources is here, but not in `packages`.
    pub crates: Vec<CrateRoot>,
    pub siblings: Vec<Sibling>,
    /// The ROS 1 packages that lost to a ROS 2 package, as the warning names them.
    pub skipped_ros1: Vec<String>,
}

/// A crate among the paths of a run.
#[cfg_attr(feature = "load", derive(Clone))]
pub(crate) struct CrateRoot {
    pub path: PathBuf,
    /// The settings of its manifests, without the run's.
    pub settings: Settings,
    /// Whether the run was given the whole crate, and not only some of its files.
    pub is_whole: bool,
}

type Candidates = Vec<Candidate>;

fn count_sources(all: &[Candidate]) -> usize {
    let mut count = 0;
    for found in all {
        count += found.listing.sources.len();
    }
    count
}

impl Selection {
    pub fn packages(&self, log: &mut Log) -> Selected {
        let mut selected = Selected::default();
        if let Some(name) =
            self.settings.package.as_deref().filter(|name| !Naming::Package.accepts(name))
        {
            log.report(Place::Nowhere.report(problem::bad_package_option(name.into())));
            return selected;
        }
        let mut found = self.candidates(log);
        let total = count_sources(&found);
        let mut used = HashSet::new();
        for candidate in &found {
            for pattern in &candidate.listing.matched {
                used.insert(pattern.clone());
            }
        }
        left_out::remove_excluded(&mut found, &self.settings.excludes, &self.spellings, &mut used);
        let in_excluded_packages = total - count_sources(&found);
        self.note_left_out(&found, log);
        found.retain(|found| !self.skipped.contains(&found.root.path));
        left_out::remove_ros1_twins(&mut found, &mut selected.skipped_ros1);
        let mut may_be_empty = self.may_be_empty;
        for candidate in &mut found {
            log.diagnostics.append(&mut candidate.diagnostics);
            let (stated, is_whole) = (&candidate.stated, candidate.scope == Scope::Whole);
            may_be_empty |= is_whole && !stated.settings.interfaces.is_empty();
            if stated.cargo.is_crate() {
                let (path, settings) = (candidate.root.path.clone(), stated.settings.clone());
                selected.crates.push(CrateRoot { path, settings, is_whole });
            }
        }
        self.warn_of_unmatched(&found, &used, log);
        let (mut active, mut idle) = (Vec::new(), Vec::new());
        for candidate in found {
            if candidate.is_active() {
                active.push(candidate);
            } else {
                idle.push(candidate);
            }
        }
        if active.is_empty() && !may_be_empty {
            self.report_no_sources(&idle, in_excluded_packages, log);
        }
        let siblings = Sibling::all(&active);
        match self.name_all(active, idle, log) {
            Ok(packages) => (selected.packages, selected.siblings) = (packages, siblings),
            Err(error) => log.report(error),
        }
        selected
    }

    fn note_left_out(&self, all: &[Candidate], log: &mut Log) {
        for found in all {
            let mut left_out = found.listing.left_out.clone();
            if self.skipped.contains(&found.root.path) {
                for source in &found.listing.sources {
                    if source.status == Status::Selected {
                        left_out.push((
                            source.name_with_kind(),
                            "its package is ROS 1's, and is skipped",
                        ));
                    }
                }
            }
            for (name, why) in left_out {
                log.left_out.push((format!("{}/{name}", found.label()), why));
            }
        }
    }

    /// Reports that the paths hold no sources, unless another error explains why.
    /// `excluded` counts the sources of the packages that were excluded as a whole.
    fn report_no_sources(&self, idle: &[Candidate], mut excluded: usize, log: &mut Log) {
        let mut refused = HashSet::new();
        for diagnostic in &log.diagnostics {
            if diagnostic.is_error() {
                if !matches!(diagnostic.tag(), Tag::NotASource) {
                    return;
                }
                if let Some(path) = diagnostic.path() {
                    refused.insert(path.to_owned());
                }
            }
        }
        let mut searched_below = self.search_below;
        for found in idle {
            searched_below &= !found.found_at.is_empty();
            for source in &found.listing.sources {
                excluded += usize::from(source.status == Status::Excluded);
            }
        }
        for path in &self.paths {
            if !refused.contains(path) {
                let tag = if path.is_dir() { Tag::NoSources } else { Tag::NotASource };
                let mut markers = Vec::new();
                for marker in &log.markers {
                    if marker.starts_with(path) {
                        markers.push(marker.display().to_string());
                    }
                }
                let problem = problem::no_sources(searched_below, excluded, &markers);
                log.report(Place::path(path).report(problem.tagged(tag)));
            }
        }
    }

    /// Every package that the paths lead to, before any package is left out.
    pub fn candidates(&self, log: &mut Log) -> Vec<Candidate> {
        let (mut found, mut seen) = (Candidates::new(), HashSet::new());
        let mut within = Vec::new();
        for path in &self.paths {
            if !path.is_dir() || !self.add_folder(path, &mut found, &mut seen, log) {
                within.push(path);
            }
        }
        let mut indexes = Indexes::default();
        for (index, candidate) in found.iter().enumerate() {
            indexes.packages.insert(candidate.root.real.clone(), index);
        }
        for path in within {
            let added = self.add_within(path, &mut found, &mut indexes, log);
            log.ok(added);
        }
        found
    }

    /// Returns whether the folder is a package or holds one.
    fn add_folder(
        &self,
        path: &Path,
        all: &mut Candidates,
        seen: &mut HashSet<PathBuf>,
        log: &mut Log,
    ) -> bool {
        let Some(top) = log.ok(Folder::open(path)) else {
            return true;
        };
        let mut includes = Vec::new();
        for folder in &self.settings.includes {
            includes.push(disk::real_path(folder));
        }
        let before = all.len();
        let mut is_known = false;
        // A crate's own `include` folders hold what it needs, and not packages of the run.
        let mut hidden = self.hidden.clone();
        let mut claim = |folder: &Folder<'_>, log: &mut Log| {
            if hidden.iter().any(|hidden| folder.real.starts_with(hidden)) {
                return Outcome::Package(Vec::new());
            }
            if seen.contains(&folder.real) {
                is_known = true;
                return Outcome::Package(Vec::new());
            }
            let reported = log.diagnostics.len();
            let mut found =
                Candidate::read(folder, Scope::Whole, &self.settings, &self.listed, log);
            #[cfg(feature = "load")]
            if self.takes_computed && found.stated.manifest.is_some() {
                found.take_computed(&self.settings, &self.listed, &includes);
            }
            let has_sources =
                !found.listing.sources.is_empty() || !found.listing.misnamed.is_empty();
            let outcome = if has_sources {
                Outcome::Package(found.listing.nested.clone())
            } else {
                Outcome::Empty
            };
            for (kind, path) in &found.listing.others {
                unconverted::warn_if_meant(*kind, path, log);
            }
            for include in &found.stated.settings.includes {
                let include = disk::real_path(include);
                if include.starts_with(&folder.real) && include != folder.real {
                    hidden.push(include.clone());
                }
                includes.push(include);
            }
            if has_sources || found.stated.is_package() {
                self.select_all(&mut found, &includes, log);
                seen.insert(folder.real.clone());
                let found_at = folder.path.strip_prefix(&top.path).unwrap_or(&folder.path);
                found.found_at = with_slashes(found_at);
                found.diagnostics = log.diagnostics.split_off(reported);
                all.push(found);
            }
            outcome
        };
        // With patterns or a list, a folder can be a package although nothing in it says so.
        let is_named = !self.settings.sources.is_empty() || !self.listed.is_empty();
        if self.search_below {
            let mut claimed = false;
            search(
                &top,
                &mut |folder, log| {
                    let outcome = claim(folder, log);
                    claimed |= matches!(outcome, Outcome::Package(_))
                        || folder.path.join(PACKAGE_XML).exists();
                    outcome
                },
                log,
            );
            if !claimed && is_named {
                claim(&top, log);
            }
        } else if let Outcome::Package(nested) = claim(&top, log) {
            search_nested(&nested, &mut HashSet::new(), &mut claim, log);
        }
        // A path such as `pkg/msg` also selects the sources of `pkg`, even if there are packages
        // inside that folder.
        let is_interface_folder = !top.path.join(PACKAGE_XML).exists()
            && top.real.ancestors().take_while(|folder| !folder.join(PACKAGE_XML).exists()).any(
                |folder| {
                    folder.file_name().and_then(|name| Kind::named(name.to_str()?)).is_some()
                        && folder.with_file_name(PACKAGE_XML).exists()
                },
            );
        !self.search_below || ((is_known || all.len() > before) && !is_interface_folder)
    }

    /// Selects all sources of a package, and warns of the files that are left out.
    fn select_all(&self, found: &mut Candidate, includes: &[PathBuf], log: &mut Log) {
        let listing = &mut found.listing;
        let mut files = std::mem::take(&mut listing.superseded);
        if found.stated.manifest.is_some() {
            files.append(&mut unconverted::files(&found.root, listing, includes));
        }
        unconverted::warn_of_files(&found.root, listing, files, log);
        unconverted::warn_of_generated(listing, log);
        unconverted::warn_of_listed_idl(&found.root, listing, log);
        log.diagnostics.extend_from_slice(&listing.misnamed);
        listing.sources.retain(|source| {
            let is_skipped = self.skipped.contains(&source.path);
            if is_skipped {
                listing
                    .left_out
                    .push((source.name_with_kind(), "it has errors, and ROS does not build it"));
            }
            !is_skipped
        });
        for source in &mut listing.sources {
            if source.status == Status::Known {
                source.status = Status::Selected;
            }
        }
    }

    /// Warns of each pattern that matches nothing. A pattern of the run may be meant for any of its
    /// packages, and a pattern that a package states only for that package. `used` has the patterns
    /// that matched a file in any package, or that named a package.
    fn warn_of_unmatched(&self, all: &Candidates, used: &HashSet<String>, log: &mut Log) {
        let mut whole = Vec::new();
        for found in all {
            if found.scope == Scope::Whole {
                whole.push(found);
            }
        }
        let mut warn = |settings: &Settings, packages: &[&Candidate]| {
            for (setting, globs) in [("source", &settings.sources), ("exclude", &settings.excludes)]
            {
                for glob in globs {
                    let matches = |found: &&Candidate| {
                        found.listing.matched.contains(glob.text())
                            || (setting == "exclude" && found.root.path.join(glob.text()).exists())
                    };
                    let is_used =
                        matches!(glob.place, Place::Nowhere) && used.contains(glob.text());
                    if !is_used && !packages.is_empty() && !packages.iter().any(matches) {
                        log.report(
                            glob.place
                                .clone()
                                .report(problem::unmatched(setting, glob.text().into())),
                        );
                    }
                }
            }
        };
        warn(&self.settings, &whole);
        for &found in &whole {
            if found.stated.is_package() && !is_installed(&found.root) {
                warn(&found.stated.settings, &[found]);
            }
        }
    }
}
