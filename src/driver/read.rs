//! Loading, the step that every verb starts with: from the settings to the set of types.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::run::{AMENT_PREFIX_PATH, Run};
use super::{Build, cargo, parse, unlisted};
use crate::back::idl;
use crate::diagnostic::{self, Diagnostic, Place, Tag, problem};
use crate::resolve::{self, Requirements};
use crate::sort::sort_by;
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::left_out::{self, Sibling};
use crate::workspace::{
    Crate, Glob, Log, Lookup, SearchPath, Selection, Settings, disk, select_by_name,
};

impl Build {
    pub(super) fn output_root(&self) -> Result<PathBuf, Diagnostic> {
        match (&self.out_dir, cargo::out_dir()) {
            (Some(root), _) => Ok(root.clone()),
            (None, Some(root)) if self.build_script => Ok(root),
            _ => Err(Place::Nowhere.report(problem::unset("OUT_DIR", "out_dir"))),
        }
    }

    /// What a conversion needs to have resolved.
    pub(super) fn requirements(&self) -> Requirements {
        let requirements = if self.bundle {
            idl::Dialect::Dds.requirements(true)
        } else {
            self.dialect.requirements(self.rust || self.needs_dependencies())
        };
        if self.rust { requirements.with_hashes() } else { requirements }
    }

    pub(super) fn needs_dependencies(&self) -> bool {
        self.with_dependencies || !self.interfaces.is_empty()
    }

    /// The settings that the methods gave.
    pub(super) fn settings(&self, log: &mut Log) -> Result<Settings, Diagnostic> {
        let (sources, excludes) =
            (Glob::given("source", &self.sources)?, Glob::given("exclude", &self.excludes)?);
        let mut settings = Settings {
            prose: self.prose,
            units: self.units,
            keep_optional: self.keep_optional,
            sources,
            excludes,
            allowed: Vec::new(),
            unsaved: self.unsaved.clone(),
        };
        for name in &self.allowed {
            settings.allow(name, Place::Nowhere, log);
        }
        Ok(settings)
    }

    /// Finds, parses and links the sources. It fails only if the settings give it nothing to do.
    ///
    /// A file that CMakeLists.txt leaves out is skipped if it has errors, and so is a ROS 1 package
    /// among ROS 2 packages. Loading then starts over.
    pub(super) fn read(&self, mut requirements: Requirements) -> Result<Run<'_>, Diagnostic> {
        let own = if self.build_script { cargo::manifest_dir() } else { None };
        let unset = problem::unset("CARGO_MANIFEST_DIR", "package_dir");
        let paths = match (&self.paths[..], &own) {
            ([], None) if self.interfaces.is_empty() => return Err(Place::Nowhere.report(unset)),
            ([], Some(own)) => std::slice::from_ref(own),
            (paths, _) => paths,
        };
        let (mut skipped, mut kept) = (HashSet::new(), Log::default());
        let of_crate = own.clone().map(|root| read_crate(root, paths, &mut kept));
        let mut settings = self.settings(&mut kept)?;
        if let Some(of_crate) = &of_crate {
            settings = of_crate.cargo.settings.clone().with(&settings);
        }
        let mut skipped_ros1 = Vec::new();
        loop {
            let mut log = Log::default();
            let selection = Selection {
                of_crate: of_crate.as_ref(),
                ..self.selection(paths, &settings, &skipped)
            };
            let mut selected = selection.packages(&mut log);
            if let Some(Crate { cargo, .. }) = &of_crate {
                selected.includes.extend_from_slice(&cargo.includes);
                selected.interfaces.extend_from_slice(&cargo.interfaces);
                selected.needs_dependencies |= !cargo.interfaces.is_empty();
            }
            if self.skip_stated_interfaces {
                (selected.interfaces, selected.needs_dependencies) = (Vec::new(), false);
            }
            requirements.dependencies |= selected.needs_dependencies;
            let search_path = self.search_path(&selected.includes);
            if self.paths.is_empty() && !self.interfaces.is_empty() {
                log.diagnostics.retain(|one| !matches!(one.tag(), Tag::NoSources));
            }
            let mut lookup = Lookup::new(selected.packages, &search_path, &settings, &mut log);
            let count = skipped.len();
            for Sibling { name, root, is_ros1, .. } in &selected.siblings {
                if *is_ros1 && lookup.has_ros2(name) && skipped.insert(root.clone()) {
                    skipped_ros1.push(left_out::skipped_ros1(name, root, left_out::HAS_TWIN));
                }
            }
            if skipped.len() > count {
                continue;
            }
            for name in self.interfaces.iter().chain(&selected.interfaces) {
                select_by_name(&mut lookup, name, &mut log);
            }
            let sources = parse::parse_all(&mut lookup, requirements, self.prefer, &mut log);
            log.uses_ament |= lookup.reached_ament;
            let set =
                resolve::resolve(lookup.packages, sources, requirements, &mut log.diagnostics);
            idl::check(&set, self.dialect, &mut log.diagnostics);
            diagnostic::sort(&mut log.diagnostics);
            let mut errors = Vec::new();
            for diagnostic in &mut log.diagnostics {
                if requirements.is_fatal(diagnostic) {
                    errors.push(diagnostic);
                }
            }
            for (path, warning) in unlisted::with_errors(&set, &errors) {
                kept.report(warning);
                skipped.insert(path);
            }
            if skipped.len() == count {
                for Sibling { name, root, is_ros1, .. } in
                    &with_errors(&selected.siblings, &mut errors)
                {
                    if *is_ros1 && skipped.insert(root.clone()) {
                        skipped_ros1.push(left_out::skipped_ros1(name, root, "it has errors"));
                    }
                }
            }
            if skipped.len() > count {
                // An edit may repair a file that is skipped, so every file that was read stays an
                // input.
                kept.inputs.append(&mut log.inputs);
                continue;
            }
            skipped_ros1.extend_from_slice(&selected.skipped_ros1);
            if !skipped_ros1.is_empty() {
                sort_by(&mut skipped_ros1, Ord::cmp);
                kept.report(Place::Nowhere.report(problem::skipped_ros1(&skipped_ros1)));
            }
            if !skipped.is_empty() {
                let mut known = HashSet::new();
                for path in &log.inputs {
                    known.insert(path.clone());
                }
                sort_by(&mut kept.inputs, Ord::cmp);
                kept.inputs.retain(|path| known.insert(path.clone()));
            }
            log.append(kept);
            return Ok(Run::new(self, set, log, search_path));
        }
    }

    pub(super) fn selection<'a>(
        &'a self,
        paths: &'a [PathBuf],
        settings: &'a Settings,
        skipped: &'a HashSet<PathBuf>,
    ) -> Selection<'a> {
        Selection {
            paths,
            search_below: !self.paths.is_empty(),
            name: self.package.as_deref(),
            of_crate: None,
            hidden: &self.hidden_folders,
            spellings: &self.spellings,
            settings,
            listed: &self.listed,
            includes: &self.includes,
            skipped,
            takes_manifests: self.take_manifests,
        }
    }

    /// `stated` are the include folders that the packages of the run state.
    fn search_path(&self, stated: &[PathBuf]) -> SearchPath {
        let mut search_path = SearchPath {
            known: self.known_packages.clone(),
            includes: self.includes.clone(),
            ..SearchPath::default()
        };
        for folder in stated {
            let is_hidden = self.hidden_folders.contains(&disk::real_path(folder));
            if !is_hidden && !search_path.includes.contains(folder) {
                search_path.includes.push(folder.clone());
            }
        }
        let prefixes = if self.skip_ament { None } else { std::env::var_os(AMENT_PREFIX_PATH) };
        let prefixes = prefixes.unwrap_or_default();
        for prefix in std::env::split_paths(&prefixes) {
            if !prefix.as_os_str().is_empty() {
                search_path.ament_prefixes.push(prefix);
            }
        }
        if self.build_script {
            cargo::import(&mut search_path);
        }
        search_path
    }
}

/// The settings of a crate that converts other folders than its own count as if its script gave them.
fn read_crate(root: PathBuf, paths: &[PathBuf], log: &mut Log) -> Crate {
    let real = disk::real_path(&root);
    let is_package = paths.iter().any(|path| disk::real_path(path) == real);
    let cargo = if is_package { CargoToml::default() } else { CargoToml::of(&root, log) };
    Crate { root, name: cargo::crate_name(), cargo }
}

/// The packages that have one of these errors. The first error of each gets the hint that the
/// package can be excluded.
fn with_errors<'a>(siblings: &'a [Sibling], errors: &mut [&mut Diagnostic]) -> Vec<&'a Sibling> {
    let mut by_root = HashMap::new();
    for (index, sibling) in siblings.iter().enumerate() {
        by_root.insert(std::path::absolute(&sibling.root).unwrap_or_default(), index);
    }
    let (mut broken, mut is_broken) = (Vec::new(), vec![false; siblings.len()]);
    for error in errors {
        let path = std::path::absolute(error.path().unwrap_or(Path::new(""))).unwrap_or_default();
        let Some(&index) = path.ancestors().find_map(|folder| by_root.get(folder)) else {
            continue;
        };
        if !is_broken[index] {
            is_broken[index] = true;
            if siblings[index].is_excludable {
                error.suggest_excluding(&siblings[index].name);
            }
            broken.push(&siblings[index]);
        }
    }
    broken
}
