//! The verb that only hashes.

use super::run::{OnError, Run};
use super::{Build, copies};
use crate::back::{closure, hash};
use crate::diagnostic::{Diagnostic, Error};
use crate::link;

/// The result of [`Build::hash`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hashes {
    /// Each type's name (`pkg/srv/Name_Request`) and its hash (`RIHS01_...`), in the order of the
    /// names.
    pub types: Vec<(String, String)>,
    /// An error for each message that is needed and not found. A type that holds such a message has
    /// no hash.
    pub missing: Vec<Diagnostic>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
}

/// # Type hashes
impl Build {
    /// Gives the hash of each type of the package, including the types that its services and
    /// actions imply. Nothing is written. This needs the `hash` feature, which `rust` implies.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources. A missing type from another package is not such a
    /// mistake: see [`Hashes::missing`].
    pub fn hash(&self) -> Result<Hashes, Error> {
        let mut run = self.read(self.dialect.requirements(true).with_hashes())?;
        copies::check_all(&run.set, copies::OldComments::Warn, &mut run.log);
        closure::require_models(&run.set, &mut run.log.diagnostics);
        let mut missing = run.take_missing_types();
        if run.log.has_errors() {
            run.log.diagnostics.append(&mut missing);
        }
        let (types, report) = run.finish(OnError::Return, &mut |set, _| {
            let ids = set.selected().flat_map(|(id, _)| set.structs(id)).map(|(id, _)| id);
            let hashes = hash::hashes(set, &closure::complete(set, ids.collect()))?.into_iter();
            let mut types: Vec<_> =
                hashes.map(|(id, hash)| (closure::full_name(set, id), hash)).collect();
            types.sort();
            Ok(types)
        })?;
        Ok(Hashes { types, missing, warnings: report.warnings })
    }
}

impl Run<'_> {
    /// Takes out the errors about types that are not on the search path.
    pub(super) fn take_missing_types(&mut self) -> Vec<Diagnostic> {
        let is_missing = |one: &Diagnostic| one.is_error() && one.is_missing_type();
        let mut missing;
        (missing, self.log.diagnostics) = self.log.diagnostics.drain(..).partition(is_missing);
        link::suggest(&mut missing, self.set.packages());
        missing
    }
}
