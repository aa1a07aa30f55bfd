//! Runs that write nothing.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::convert::Conversion;
use super::copies::OldComments;
use super::read;
use super::report::{OnError, report};
use super::silence::silence;
use super::{Build, Output};
use crate::diagnostic::{self, Diagnostic, Error, Place, problem};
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
        let config = match self.configure() {
            Ok(config) => config,
            Err(error) => return Checked { diagnostics: vec![error], inputs: Vec::new() },
        };
        let (set, mut log, _) = load(&config);
        add_notes(&set, &mut log);
        silence(&config, &[&set], &mut log.diagnostics);
        diagnostic::sort(&mut log.diagnostics);
        Checked { diagnostics: log.diagnostics, inputs: [log.inputs, log.absent].concat() }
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
        let config = self.configure()?;
        let (set, mut log, last_note) = load(&config);
        if !log.has_errors() {
            add_notes(&set, &mut log);
        }
        let mut output = convert_in_memory(&config, &set, log)?;
        output.notes.extend(last_note);
        Ok(output)
    }

    /// Gives what [`try_generate`](Self::try_generate) would, and writes nothing. This needs the
    /// `check` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources.
    pub fn dry_run(&self) -> Result<Output, Error> {
        let config = self.configure()?;
        let (set, log) = read::for_writing(&config);
        convert_in_memory(&config, &set, log)
    }

    /// Tells what [`try_generate`](Self::try_generate) would change, and writes nothing. This needs
    /// the `check` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources.
    pub fn compare(&self) -> Result<Comparison, Error> {
        let config = self.configure()?;
        let root = config.output_root()?;
        let (set, mut log) = read::for_writing(&config);
        let mut changes = Vec::new();
        if let Some(conversion) = Conversion::render(&config, &set, root, &mut log) {
            changes = log.ok(conversion.plan().changes()).unwrap_or_default();
        }
        let warnings = report(&config, &[&set], log, OnError::Return)?.warnings;
        Ok(Comparison { changes, warnings })
    }

    /// Ignores each file given to [`package_dir`](Self::package_dir) that is not a source, because
    /// a commit hook passes such files too. By default such a file is an error. This needs the
    /// `check` feature.
    pub fn skip_other_files(&mut self, enabled: bool) -> &mut Build {
        self.tools.skip_other_files = enabled;
        self
    }

    /// Has a package.xml, CMakeLists.txt or Cargo.toml that is given to
    /// [`package_dir`](Self::package_dir) stand for all the sources of its package. Off by default.
    /// This needs the `check` feature.
    pub fn take_manifests(&mut self, enabled: bool) -> &mut Build {
        self.tools.take_manifests = enabled;
        self
    }
}

/// Loads the sources with the checks that only `check` makes. For a command, it also returns the
/// note about the packages that were not found.
fn load(config: &Config) -> (TypeSet, Log, Option<Diagnostic>) {
    let (groups, mut log) = read::for_conversion(config, OldComments::Refuse);
    #[cfg(feature = "load")]
    let note = super::check_crates::check(config, &groups, &mut log);
    #[cfg(not(feature = "load"))]
    let note = None;
    let set = read::into_one_set(groups, &mut log);
    check_copies_exist(&set, &mut log);
    (set, log, note)
}

fn convert_in_memory(config: &Config, set: &TypeSet, mut log: Log) -> Result<Output, Error> {
    let root = config.output_root().unwrap_or(Path::new(""));
    let mut interfaces = Vec::new();
    if let Some(conversion) = Conversion::render(config, set, root, &mut log) {
        interfaces = conversion.interfaces();
    }
    Ok(report(config, &[set], log, OnError::Return)?.into_output(interfaces))
}

fn add_notes(set: &TypeSet, log: &mut Log) {
    lint::report(set, &mut log.diagnostics);
    lint::report_unset_prose(set, &mut log.diagnostics);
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
