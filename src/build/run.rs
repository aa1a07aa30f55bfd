//! The steps that every run shares: from the settings to the set of types, and the report to Cargo.

use std::io::{self, Write};
use std::path::PathBuf;

use super::{Build, Output, cargo, load};
use crate::back::idl;
use crate::diagnostic::{self, Diagnostic, Error, Place, Problem};
use crate::resolve::{self, TypeSet};
use crate::workspace::{Excludes, Log, Lookup, SearchPath, Selection};

const AMENT_PREFIX_PATH: &str = "AMENT_PREFIX_PATH";

impl Build {
    pub(super) fn or_exit(&self, result: Result<Output, Error>) -> Output {
        // There is nowhere else to report that standard error is closed.
        match result {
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

    /// Reads the sources, calls `finish` if all are valid, and tells Cargo either way.
    pub(super) fn run<T>(&self, finish: &mut Finish<'_, T>) -> Result<(T, Vec<Diagnostic>), Error> {
        let mut log = Log::default();
        let search_path = self.search_path();
        let set = self.resolve(&search_path, &mut log)?;
        let result =
            (!log.has_errors()).then(|| finish(&set, &mut log)).and_then(|result| log.ok(result));
        if self.cargo_metadata {
            cargo::watch_variable(AMENT_PREFIX_PATH);
            cargo::watch_inputs(&mut log);
            cargo::export(set.packages(), &search_path, &mut log);
        }
        let Some(result) = result else {
            return Err(Error::new(log.diagnostics));
        };
        let warnings = Error::check(log.diagnostics)?;
        if self.cargo_metadata {
            cargo::warn(&warnings);
        }
        Ok((result, warnings))
    }

    fn resolve(&self, search_path: &SearchPath, log: &mut Log) -> Result<TypeSet, Diagnostic> {
        let own = cargo::manifest_dir().filter(|_| self.build_script);
        let unset = Problem::Unset { variable: "CARGO_MANIFEST_DIR", method: "package_dir" };
        let paths = match (&self.paths[..], &own) {
            ([], None) => return Err(Place::Nowhere.error(unset)),
            ([], Some(own)) => std::slice::from_ref(own),
            (paths, _) => paths,
        };
        let crate_name = cargo::crate_name().filter(|_| self.build_script);
        let selection = Selection {
            paths,
            search_below: !self.paths.is_empty(),
            name: self.package.as_deref(),
            crate_name: crate_name.as_deref(),
            options: self.options,
            excludes: Excludes::new(&self.excludes)?,
        };
        let mut lookup = Lookup::new(selection.packages(log), search_path, self.options, log);
        let demand = self.dialect.demand(self.with_dependencies);
        let units = load::load(&mut lookup, demand, log);
        let set = resolve::resolve(lookup.packages, units, demand, &mut log.diagnostics);
        idl::check(&set, self.dialect, &mut log.diagnostics);
        resolve::suggest(&mut log.diagnostics, set.packages());
        Ok(set)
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
