//! The steps that every run shares: from the settings to the set of types, and the report to Cargo.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::result::Finished;
use super::{Build, Output, cargo, copies, leftovers, load};
use crate::back::idl;
use crate::diagnostic::{self, Diagnostic, Error, Place, Problem, Severity};
use crate::resolve::{self, Demand, TypeSet};
use crate::workspace::{Glob, Log, Lookup, Packages, SearchPath, Selection, Settings};

const AMENT_PREFIX_PATH: &str = "AMENT_PREFIX_PATH";

impl Build {
    /// Makes a run that ends the process on an error.
    pub(super) fn or_exit(&self, run: fn(&Build) -> Result<Output, Error>) -> Output {
        let mut build = self.clone();
        build.tuning.exits = true;
        // There is nowhere else to report that standard error is closed.
        match run(&build) {
            Ok(output) if self.cargo_metadata => output,
            Ok(output) => {
                let _ = write!(io::stderr(), "{}", diagnostic::render(&output.warnings, false));
                output
            }
            Err(error) => {
                let _ = writeln!(io::stderr(), "{error}");
                std::process::exit(1)
            }
        }
    }

    pub(super) fn output_root(&self) -> Result<PathBuf, Diagnostic> {
        let root = self.out_dir.clone().or_else(|| cargo::out_dir().filter(|_| self.build_script));
        root.ok_or_else(|| {
            Place::Nowhere.error(Problem::Unset { variable: "OUT_DIR", method: "out_dir" })
        })
    }

    /// What a conversion needs to have resolved.
    pub(super) fn demand(&self) -> Demand {
        let whole_types = self.tuning.rust;
        Demand { whole_types, ..self.dialect.demand(self.with_dependencies || whole_types) }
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

    /// Reads the sources, calls `finish` if all are valid, and tells Cargo either way.
    pub(super) fn run<T>(
        &self,
        demand: Demand,
        finish: &mut Finish<'_, T>,
    ) -> Result<Finished<T>, Error> {
        let search_path = self.search_path();
        let (set, mut log) = self.resolve(&search_path, demand)?;
        let is_fatal =
            |one: &Diagnostic| one.is_error() && !(self.tuning.partial && one.is_missing_type());
        let value = (!log.diagnostics.iter().any(is_fatal))
            .then(|| finish(&set, &mut log))
            .and_then(|result| log.ok(result));
        let inputs = log.inputs.clone();
        let failed = log.diagnostics.iter().any(is_fatal);
        if self.cargo_metadata && !(failed && self.tuning.exits) {
            cargo::watch_variable(AMENT_PREFIX_PATH);
            cargo::watch_inputs(set.packages(), &mut log);
            cargo::export(set.packages(), &search_path, &mut log);
        }
        self.drop_allowed(set.packages(), &mut log.diagnostics);
        resolve::suggest(&mut log.diagnostics, set.packages());
        let Some(value) = value.filter(|_| !failed) else {
            return Err(Error::new(log.diagnostics));
        };
        // They are in order by now, with the errors first and the notes last.
        let mut missing = log.diagnostics;
        let notes =
            missing.split_off(missing.partition_point(|one| one.severity() != Severity::Note));
        let warnings = missing.split_off(missing.partition_point(Diagnostic::is_error));
        if self.cargo_metadata {
            cargo::warn(&warnings);
        }
        Ok(Finished { value, warnings, notes, inputs, missing })
    }

    /// Starts over for as long as there are faulty files to skip.
    fn resolve(
        &self,
        search_path: &SearchPath,
        demand: Demand,
    ) -> Result<(TypeSet, Log), Diagnostic> {
        let own = cargo::manifest_dir().filter(|_| self.build_script);
        let unset = Problem::Unset { variable: "CARGO_MANIFEST_DIR", method: "package_dir" };
        let paths = match (&self.paths[..], &own) {
            ([], None) => return Err(Place::Nowhere.error(unset)),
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
                skip_others: self.tuning.skip_others,
                name: self.package.as_deref(),
                crate_name: crate_name.as_deref(),
                settings: &settings,
                listed: &self.tuning.listed,
                includes: &self.includes,
                skipped: &skipped,
            };
            let mut lookup =
                Lookup::new(selection.packages(&mut log), search_path, &settings, &mut log);
            let units = load::load(&mut lookup, demand, &mut log);
            let set = resolve::resolve(lookup.packages, units, demand, &mut log.diagnostics);
            for (id, _) in set.converted().filter(|_| !self.tuning.unchecked_copies) {
                let checked = copies::check(&set, id, &mut log);
                log.ok(checked);
            }
            idl::check(&set, self.dialect, &mut log.diagnostics);
            #[cfg(feature = "rust")]
            if demand.whole_types {
                crate::back::whole::check(&set, &mut log.diagnostics);
            }
            let faulty = leftovers::faulty(&set, &log.diagnostics);
            if faulty.is_empty() {
                log.append(kept);
                return Ok((set, log));
            }
            for (path, warning) in faulty {
                kept.depend_on(&path);
                kept.report(warning);
                skipped.insert(path);
            }
        }
    }

    /// A package.xml allows the warnings about its own package, and those about no file at all.
    fn drop_allowed(&self, packages: &Packages, diagnostics: &mut Vec<Diagnostic>) {
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or_default();
        diagnostics.retain(|diagnostic| {
            let allows =
                |names: &[String]| names.iter().any(|name| diagnostic.name() == Some(name));
            let mut allowing = packages
                .of_run()
                .map(|(_, package)| package)
                .filter(|package| allows(&package.settings.allowed));
            !allows(&self.allowed)
                && !allowing.any(|package| {
                    diagnostic.path().is_none_or(|path| {
                        absolute(path).starts_with(absolute(&package.root))
                            || package.sources.iter().any(|source| source.path == path)
                    })
                })
        });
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

/// What a run does once its sources are known to be valid.
type Finish<'a, T> = dyn FnMut(&TypeSet, &mut Log) -> Result<T, Diagnostic> + 'a;
