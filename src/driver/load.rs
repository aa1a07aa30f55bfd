//! The verb that hands the resolved types to another tool.

use super::Build;
use crate::diagnostic::{Diagnostic, Error};
use crate::resolved::Resolved;

impl Build {
    /// Reads the sources and gives the resolved packages. Nothing is written. This needs the `load`
    /// feature.
    ///
    /// The types that are needed from other packages are loaded too, as far as they are on the
    /// search path. A page is the source of its type, so a plain file beside it is not checked.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources. A type from another package that is not found is one only
    /// [`with_dependencies`](Self::with_dependencies).
    pub fn load(&self) -> Result<Resolved, Error> {
        let mut requirements = self.dialect.requirements(true).with_hashes();
        requirements.tolerates_missing = !self.needs_dependencies();
        let mut run = self.read(requirements)?;
        if requirements.tolerates_missing {
            let missing = run.take_missing_types();
            run.log.diagnostics.extend(missing.into_iter().filter_map(Diagnostic::into_warning));
        }
        let warnings = run.finish()?.warnings;
        Ok(Resolved::new(run.set, self.dialect, self.allowed.clone(), warnings))
    }
}
