//! Runs that write nothing.

use std::collections::HashMap;
use std::path::PathBuf;

use super::convert::Conversion;
use super::copies::OldComments;
use super::run::{OnError, Run};
use super::{Build, Output};
use crate::diagnostic::{Diagnostic, Error, Place, problem};
use crate::link::TypeSet;
use crate::lint;
use crate::output::changes::Change;
use crate::workspace::copy::Footer;
use crate::workspace::sources::orphan::orphaned_copy;
use crate::workspace::{Log, Package, disk};

/// The result of [`Build::compare`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The files that a run would write or remove. There are none if the output is up to date.
    pub changes: Vec<Change>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
}

/// The result of [`Build::check_partial`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Checked {
    /// The errors, the warnings and the notes.
    pub diagnostics: Vec<Diagnostic>,
    /// The files and folders that were read or looked for.
    pub inputs: Vec<PathBuf>,
}

/// # Checking without writing
impl Build {
    /// As [`check`](Self::check), but the files without errors still get their notes when another
    /// file has an error. This needs the `check` feature.
    pub fn check_partial(&self) -> Checked {
        let mut run = match self.read_with_copies(OldComments::Refuse) {
            Ok(run) => run,
            Err(error) => return Checked { diagnostics: vec![error], inputs: Vec::new() },
        };
        check_copies_exist(&run.set, &mut run.log);
        lint::report(&run.set, &mut run.log.diagnostics);
        lint::report_unset_prose(&run.set, &mut run.log.diagnostics);
        let diagnostics = run.diagnostics();
        Checked { diagnostics, inputs: [run.log.inputs, run.log.absent].concat() }
    }

    /// Converts the package in memory, and adds [notes](Output::notes) on its comments.
    ///
    /// Nothing is written. If no output root is set, the paths in the result are relative. This
    /// needs the `check` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources. If some pages of a package have a plain copy, a page
    /// without a copy is a mistake too, and so is a copy whose comments are out of date.
    pub fn check(&self) -> Result<Output, Error> {
        let mut run = self.read_with_copies(OldComments::Refuse)?;
        check_copies_exist(&run.set, &mut run.log);
        if !run.log.has_errors() {
            lint::report(&run.set, &mut run.log.diagnostics);
            lint::report_unset_prose(&run.set, &mut run.log.diagnostics);
        }
        self.convert_in_memory(run)
    }

    /// Gives what [`try_generate`](Self::try_generate) would, and writes nothing. This needs the
    /// `check` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources.
    pub fn dry_run(&self) -> Result<Output, Error> {
        self.convert_in_memory(self.read_for_conversion()?)
    }

    fn convert_in_memory(&self, run: Run<'_>) -> Result<Output, Error> {
        let root = self.output_root().unwrap_or_default();
        run.output(OnError::Return, &mut |set, log| {
            Ok(Conversion::new(self, set, &root).with_extras(self, log)?.interfaces())
        })
    }

    /// Tells what [`try_generate`](Self::try_generate) would change, and writes nothing. This needs
    /// the `check` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources.
    pub fn compare(&self) -> Result<Comparison, Error> {
        let root = self.output_root()?;
        let mut run = self.read_for_conversion()?;
        let (changes, report) = run.finish(OnError::Return, &mut |set, log| {
            Conversion::new(self, set, &root).with_extras(self, log)?.plan().changes()
        })?;
        Ok(Comparison { changes, warnings: report.warnings })
    }

    /// Ignores each file given to [`package_dir`](Self::package_dir) that is not a source, because
    /// a commit hook passes such files too. By default such a file is an error. This needs the
    /// `check` feature.
    pub fn skip_other_files(&mut self, enabled: bool) -> &mut Build {
        self.skip_other_files = enabled;
        self
    }

    /// Has a package.xml, CMakeLists.txt or Cargo.toml that is given to
    /// [`package_dir`](Self::package_dir) stand for all the sources of its package. Off by default.
    /// This needs the `check` feature.
    pub fn take_manifests(&mut self, enabled: bool) -> &mut Build {
        self.take_manifests = enabled;
        self
    }
}

/// Reports each copy whose page is gone, and each page without a copy in a package that has copies.
fn check_copies_exist(set: &TypeSet, log: &mut Log) {
    let mut by_package = HashMap::new();
    for (id, linked) in set.selected() {
        let ((package, source), input) = (set.origin(id), linked.parsed.input());
        log.diagnostics.extend(orphaned_copy(package, source, &input.source));
        if input.is_literate()
            && source.tangled_copy.is_none()
            && *by_package.entry(linked.parsed.package).or_insert_with(|| has_copies(package))
        {
            log.report(Place::path(&source.path).report(problem::missing_copy()));
        }
    }
}

/// Whether `sync` wrote a copy for any page of the package.
fn has_copies(package: &Package) -> bool {
    let mut paths = package.sources.iter().flat_map(|source| &source.tangled_copy);
    paths.any(|path| disk::read_text(path).is_ok_and(|copy| Footer::of(&copy.text).is_some()))
}
