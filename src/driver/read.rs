//! Reading, the step that every verb starts with: from the settings to the set of types.

use std::collections::HashSet;
use std::path::PathBuf;

use super::retry::{self, Attempt, Retries};
use super::run::{AMENT_PREFIX_PATH, Run};
use super::{Build, cargo, parse};
use crate::back::idl;
use crate::diagnostic::{self, Diagnostic, Place, Tag, problem};
use crate::link::{self, Requirements};
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::{
    Crate, Glob, Log, Lookup, SearchPath, Selected, Selection, Settings, disk, select_by_name,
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
    pub(super) fn read(&self, mut requirements: Requirements) -> Result<Run<'_>, Diagnostic> {
        let own = if self.build_script { cargo::manifest_dir() } else { None };
        let unset = problem::unset("CARGO_MANIFEST_DIR", "package_dir");
        let paths = match (&self.paths[..], &own) {
            ([], None) if self.interfaces.is_empty() => return Err(Place::Nowhere.report(unset)),
            ([], Some(own)) => std::slice::from_ref(own),
            (paths, _) => paths,
        };
        let mut retries = Retries::default();
        let of_crate = own.clone().map(|root| read_crate(root, paths, &mut retries.log));
        let mut settings = self.settings(&mut retries.log)?;
        if let Some(of_crate) = &of_crate {
            settings = of_crate.cargo.settings.clone().with(&settings);
        }
        loop {
            let selection = Selection {
                of_crate: of_crate.as_ref(),
                ..self.selection(paths, &settings, &retries.skipped)
            };
            let mut attempt = self.read_once(&selection, &mut requirements);
            if !retries.skips_more(&mut attempt, requirements) {
                retries.add_to(&mut attempt);
                return Ok(Run::new(self, attempt.set, attempt.log, attempt.search_path));
            }
        }
    }

    /// The pipeline: select, parse, link and check. A package that states an `interface` adds to
    /// the requirements.
    fn read_once(&self, selection: &Selection<'_>, requirements: &mut Requirements) -> Attempt {
        let mut log = Log::default();
        let Selected { packages, siblings, skipped_ros1, includes, interfaces, needs_dependencies } =
            self.select(selection, &mut log);
        requirements.dependencies |= needs_dependencies;

        let search_path = self.search_path(&includes);
        let mut lookup = Lookup::new(packages, &search_path, selection.settings, &mut log);
        let twins = retry::twins(&siblings, &mut lookup);
        for name in self.interfaces.iter().chain(&interfaces) {
            select_by_name(&mut lookup, name, &mut log);
        }

        let sources = parse::parse_all(&mut lookup, *requirements, self.prefer, &mut log);
        log.uses_ament |= lookup.reached_ament;
        let set = link::link(lookup.packages, sources, *requirements, &mut log.diagnostics);
        idl::check(&set, self.dialect, &mut log.diagnostics);
        diagnostic::sort(&mut log.diagnostics);
        Attempt { set, log, search_path, siblings, twins, skipped_ros1 }
    }

    /// The packages of the run, with what they and the crate state in Cargo.toml.
    fn select(&self, selection: &Selection<'_>, log: &mut Log) -> Selected {
        let mut selected = selection.packages(log);
        if let Some(Crate { cargo, .. }) = selection.of_crate {
            selected.includes.extend_from_slice(&cargo.includes);
            selected.interfaces.extend_from_slice(&cargo.interfaces);
            selected.needs_dependencies |= !cargo.interfaces.is_empty();
        }
        if self.skip_stated_interfaces {
            (selected.interfaces, selected.needs_dependencies) = (Vec::new(), false);
        }
        if self.paths.is_empty() && !self.interfaces.is_empty() {
            log.diagnostics.retain(|one| !matches!(one.tag(), Tag::NoSources));
        }
        selected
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
            #[cfg(feature = "load")]
            takes_computed: self.take_computed,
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

/// The settings of a crate that converts other folders than its own count as if its script gave
/// them.
fn read_crate(root: PathBuf, paths: &[PathBuf], log: &mut Log) -> Crate {
    let real = disk::real_path(&root);
    let is_package = paths.iter().any(|path| disk::real_path(path) == real);
    let cargo = if is_package { CargoToml::default() } else { CargoToml::of(&root, log) };
    Crate { root, name: cargo::crate_name(), cargo }
}
