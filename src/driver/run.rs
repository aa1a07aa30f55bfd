//! A run that has loaded its sources, and the way in which its diagnostics reach the caller and
//! Cargo.

use std::path::PathBuf;

use super::{Build, Generated, Output, cargo};
use crate::diagnostic::{self, Diagnostic, Error, Severity, Tag};
use crate::link::{self, TypeSet};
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

/// What the caller does after an error.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OnError {
    /// The script may go on, so Cargo is told what to watch all the same.
    Return,
    /// Cargo always reruns a script that failed, so it is told nothing.
    Exit,
}

impl<'a> Run<'a> {
    pub fn new(build: &'a Build, set: TypeSet, log: Log, search_path: SearchPath) -> Run<'a> {
        let mut run = Run { build, set, log, search_path };
        run.drop_silenced();
        run
    }

    /// Takes the verb's own step unless the run has an error, and then reports.
    pub fn finish<T>(
        &mut self,
        on_error: OnError,
        step: &mut Step<'_, T>,
    ) -> Result<(T, Report), Error> {
        let mut value = None;
        if !self.log.has_errors() {
            let result = step(&self.set, &mut self.log);
            value = self.log.ok(result);
        }
        let inputs = self.log.inputs.clone();
        if !(on_error == OnError::Exit && self.log.has_errors()) {
            self.tell_cargo();
        }
        let Some(value) = value else { return Err(Error::new(self.diagnostics())) };
        let mut warnings = Error::check(self.diagnostics())?;
        let notes =
            warnings.split_off(warnings.partition_point(|one| one.severity() != Severity::Note));
        if self.build.cargo_metadata {
            cargo::warn(&warnings);
        }
        Ok((value, Report { warnings, notes, inputs }))
    }

    /// As [`finish`](Self::finish), for a step that converts.
    pub fn output(
        mut self,
        on_error: OnError,
        step: &mut Step<'_, Vec<Generated>>,
    ) -> Result<Output, Error> {
        let (interfaces, Report { warnings, notes, inputs }) = self.finish(on_error, step)?;
        Ok(Output { interfaces, warnings, notes, inputs })
    }

    fn tell_cargo(&mut self) {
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
    }

    /// Takes the diagnostics that are to be shown, in order.
    pub fn diagnostics(&mut self) -> Vec<Diagnostic> {
        self.drop_silenced();
        link::suggest(&mut self.log.diagnostics, self.set.packages());
        diagnostic::sort(&mut self.log.diagnostics);
        std::mem::take(&mut self.log.diagnostics)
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
