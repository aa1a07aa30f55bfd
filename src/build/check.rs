//! Runs that write nothing.

use super::Build;
use super::{Conversion, Output};
use crate::diagnostic::{Diagnostic, Error, Severity};
use crate::lint;
use crate::output::Change;

/// The result of [`Build::compare`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The files that a run would write or remove. There are none if the output is up to date.
    pub changes: Vec<Change>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
}

impl Build {
    /// Converts the package in memory, and adds [notes](Output::notes) on its comments.
    ///
    /// Nothing is written. With no output root, the paths in the result are relative to one.
    /// This needs the `check` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources.
    pub fn check(&self) -> Result<Output, Error> {
        let root = self.output_root().unwrap_or_default();
        let (interfaces, mut warnings) = self.run(&mut |set, log| {
            lint::report(set, &mut log.diagnostics);
            Ok(Conversion::new(self, set, &root).interfaces())
        })?;
        let notes = warnings
            .split_off(warnings.partition_point(|warning| warning.severity() != Severity::Note));
        Ok(Output { interfaces, warnings, notes })
    }

    /// Tells what [`try_generate`](Self::try_generate) would change, and writes nothing. This needs
    /// the `check` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources.
    pub fn compare(&self) -> Result<Comparison, Error> {
        let root = self.output_root()?;
        let (changes, warnings) = self.run(&mut |set, _| {
            Conversion::new(self, set, &root).with_index(self.build_script).plan().changes()
        })?;
        Ok(Comparison { changes, warnings })
    }
}
