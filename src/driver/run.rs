//! A run that has loaded its sources, and the way in which its diagnostics reach the caller and
//! Cargo.

use std::path::PathBuf;

use super::{Build, cargo};
use crate::diagnostic::{Diagnostic, Error, Severity, Tag};
use crate::resolve::{self, TypeSet};
use crate::sort::sort_unique;
use crate::workspace::{Log, Owners, SearchPath};

pub(super) const AMENT_PREFIX_PATH: &str = "AMENT_PREFIX_PATH";

pub(super) struct Run<'a> {
    pub build: &'a Build,
    pub set: TypeSet,
    pub log: Log,
    search_path: SearchPath,
}

/// What a run without errors has to report.
pub(super) struct Report {
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
    pub inputs: Vec<PathBuf>,
}

impl<'a> Run<'a> {
    pub fn new(build: &'a Build, set: TypeSet, log: Log, search_path: SearchPath) -> Run<'a> {
        let mut run = Run { build, set, log, search_path };
        run.drop_silenced();
        run
    }

    /// Runs a step unless the run has an error. After an error, whether from this step or from an
    /// earlier step, the result is `T::default()`. No caller sees that value, because
    /// [`finish`](Self::finish) then fails.
    pub fn if_valid<T: Default>(&mut self, step: &mut Step<'_, T>) -> T {
        if self.log.has_errors() {
            return T::default();
        }
        let result = step(&self.set, &mut self.log);
        self.log.ok(result).unwrap_or_default()
    }

    /// Tells Cargo what to watch, even after an error, since the script may go on.
    pub fn finish(&mut self) -> Result<Report, Error> {
        let inputs = self.log.inputs.clone();
        if self.build.cargo_metadata {
            if !self.build.watch_missing_paths {
                self.log.absent.clear();
            }
            if self.log.uses_ament {
                cargo::watch_variable(AMENT_PREFIX_PATH);
            }
            cargo::watch_inputs(self.set.packages(), &mut self.log);
            cargo::export(self.set.packages(), &self.search_path, &mut self.log);
        }
        let mut warnings = self.diagnostics()?;
        let notes =
            warnings.split_off(warnings.partition_point(|one| one.severity() != Severity::Note));
        if self.build.cargo_metadata {
            cargo::warn(&warnings);
        }
        Ok(Report { warnings, notes, inputs })
    }

    /// The diagnostics that are to be shown, in order. This fails if any of them is an error.
    pub fn diagnostics(&mut self) -> Result<Vec<Diagnostic>, Error> {
        self.drop_silenced();
        resolve::suggest(&mut self.log.diagnostics, self.set.packages());
        Error::check(std::mem::take(&mut self.log.diagnostics))
    }

    /// A package allows the warnings about its own files, and the warnings that have no file.
    fn drop_silenced(&mut self) {
        let (build, packages) = (self.build, self.set.packages());
        let mut of_packages = Vec::new();
        for (_, package) in packages.of_run() {
            of_packages.extend_from_slice(&package.settings.allowed);
        }
        sort_unique(&mut of_packages);
        let mut owners = None;
        self.log.diagnostics.retain(|diagnostic| {
            let Some(name) = diagnostic.name() else {
                return !(build.skip_other_files && matches!(diagnostic.tag(), Tag::NotASource));
            };
            let allows = |names: &[String]| names.iter().any(|allowed| allowed == name);
            if allows(&build.allowed) {
                return false;
            }
            match diagnostic.path() {
                _ if !allows(&of_packages) => true,
                Some(path) => {
                    let owner = owners.get_or_insert_with(|| Owners::new(packages)).of(path);
                    owner.is_none_or(|package| !allows(&package.settings.allowed))
                }
                None => false,
            }
        });
    }
}

pub(super) type Step<'a, T> = dyn FnMut(&TypeSet, &mut Log) -> Result<T, Diagnostic> + 'a;
