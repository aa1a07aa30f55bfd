//! Loading, the step that every verb starts with: from the settings to the set of types.

use std::collections::HashSet;
use std::path::PathBuf;

use super::run::{AMENT_PREFIX_PATH, Run};
use super::{Build, cargo, parse, unlisted};
use crate::back::idl;
use crate::diagnostic::{Diagnostic, Place, Tag, problem};
use crate::resolve::{self, Requirements};
use crate::workspace::{Glob, Log, Lookup, SearchPath, Selection, Settings, select_by_name};

impl Build {
    pub(super) fn output_root(&self) -> Result<PathBuf, Diagnostic> {
        let root = self.out_dir.clone().or_else(|| cargo::out_dir().filter(|_| self.build_script));
        root.ok_or_else(|| Place::Nowhere.report(problem::unset("OUT_DIR", "out_dir")))
    }

    /// What a conversion needs to have resolved.
    pub(super) fn requirements(&self) -> Requirements {
        #[cfg(feature = "rust")]
        if self.rust {
            return self.dialect.requirements(true).with_hashes();
        }
        self.dialect.requirements(self.needs_dependencies())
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
            sources,
            excludes,
            allowed: Vec::new(),
        };
        self.allowed.iter().for_each(|name| settings.allow(name, Place::Nowhere, log));
        Ok(settings)
    }

    /// Finds, parses and links the sources. It fails only if the settings give it nothing to do.
    ///
    /// A file that CMakeLists.txt leaves out is skipped if it has errors, and loading starts over.
    pub(super) fn read(&self, requirements: Requirements) -> Result<Run<'_>, Diagnostic> {
        let search_path = self.search_path();
        let own = cargo::manifest_dir().filter(|_| self.build_script);
        let unset = problem::unset("CARGO_MANIFEST_DIR", "package_dir");
        let paths = match (&self.paths[..], &own) {
            ([], None) if self.interfaces.is_empty() => return Err(Place::Nowhere.report(unset)),
            ([], Some(own)) => std::slice::from_ref(own),
            (paths, _) => paths,
        };
        let crate_name = cargo::crate_name().filter(|_| self.build_script);
        let (mut skipped, mut kept) = (HashSet::new(), Log::default());
        let settings = self.settings(&mut kept)?;
        loop {
            let mut log = Log::default();
            let selection = Selection {
                paths,
                search_below: !self.paths.is_empty(),
                name: self.package.as_deref(),
                crate_name: crate_name.as_deref(),
                settings: &settings,
                listed: &self.listed,
                includes: &self.includes,
                skipped: &skipped,
            };
            let packages = selection.packages(&mut log);
            if self.paths.is_empty() && !self.interfaces.is_empty() {
                log.diagnostics.retain(|one| !matches!(one.tag(), Tag::NoSources));
            }
            let mut lookup = Lookup::new(packages, &search_path, &settings, &mut log);
            for name in &self.interfaces {
                select_by_name(&mut lookup, name, &mut log);
            }
            let sources = parse::parse_all(&mut lookup, requirements, &mut log);
            let set =
                resolve::resolve(lookup.packages, sources, requirements, &mut log.diagnostics);
            idl::check(&set, self.dialect, &mut log.diagnostics);
            let broken = unlisted::with_errors(&set, &log.diagnostics);
            if broken.is_empty() {
                log.append(kept);
                return Ok(Run::new(self, set, log, search_path));
            }
            for (path, warning) in broken {
                kept.depend_on(&path);
                kept.report(warning);
                skipped.insert(path);
            }
        }
    }

    fn search_path(&self) -> SearchPath {
        let prefixes = std::env::var_os(AMENT_PREFIX_PATH).unwrap_or_default();
        let mut search_path =
            SearchPath { includes: self.includes.clone(), ..SearchPath::default() };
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
