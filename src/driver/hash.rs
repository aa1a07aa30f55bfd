//! The verb that only hashes.

use super::report::{OnError, report};
use super::{Build, copies, read};
use crate::back::{closure, hash};
use crate::diagnostic::{Diagnostic, Error};
use crate::groups;
use crate::link::TypeSet;
use crate::workspace::Log;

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
        let config = self.configure()?;
        let requirements = config.outputs.dialect.requirements(true).with_hashes();
        let (groups, mut log) = read::read(&config, requirements);
        let sets = groups::sets(&groups);
        for set in &sets {
            copies::check_all(set, copies::OldComments::Warn, &mut log);
            closure::require_models(set, &mut log.diagnostics);
        }
        let mut missing = take_missing_types(&mut log);
        let mut types = Vec::new();
        if log.has_errors() {
            log.diagnostics.append(&mut missing);
        } else {
            for set in &sets {
                types.append(&mut log.ok(selected_hashes(set)).unwrap_or_default());
            }
        }
        types.sort();
        // Several crates may name the same type with `interface`.
        types.dedup();
        let warnings = report(&config, &sets, log, OnError::Return)?.warnings;
        Ok(Hashes { types, missing, warnings })
    }
}

fn selected_hashes(set: &TypeSet) -> Result<Vec<(String, String)>, Diagnostic> {
    let ids = set.selected().flat_map(|(id, _)| set.structs(id)).map(|(id, _)| id);
    let hashes = hash::hashes(set, &closure::complete(set, ids.collect()))?;
    Ok(hashes.into_iter().map(|(id, hash)| (closure::full_name(set, id), hash)).collect())
}

/// Takes out the errors about types that are not on the search path.
pub(super) fn take_missing_types(log: &mut Log) -> Vec<Diagnostic> {
    let is_missing = |one: &Diagnostic| one.is_error() && one.is_missing_type();
    let missing;
    (missing, log.diagnostics) = log.diagnostics.drain(..).partition(is_missing);
    missing
}
