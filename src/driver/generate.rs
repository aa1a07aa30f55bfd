//! The verb of a build script, which converts the sources and writes the result.

use super::convert::Conversion;
use super::read;
use super::report::{OnError, or_exit, report};
use super::{Build, Output};
use crate::diagnostic::Error;

/// # Converting a package
impl Build {
    /// Converts the package and writes the result.
    ///
    /// On an error, this prints the diagnostics and ends the process with status 1, which fails
    /// the build. [`try_generate`](Self::try_generate) returns them instead.
    pub fn generate(&self) -> Output {
        or_exit(self.cargo, self.convert(OnError::Exit))
    }

    /// Converts the package and writes the result.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, in which case nothing is written, or with the file
    /// operation that failed.
    pub fn try_generate(&self) -> Result<Output, Error> {
        self.convert(OnError::Return)
    }

    fn convert(&self, on_error: OnError) -> Result<Output, Error> {
        let config = self.configure()?;
        let root = config.output_root()?;
        let (set, mut log) = read::for_writing(&config);
        let mut interfaces = Vec::new();
        if let Some(conversion) = Conversion::render(&config, &set, root, &mut log) {
            let stored = conversion.store(&config, &mut log);
            log.ok(stored);
            interfaces = conversion.interfaces();
        }
        Ok(report(&config, &[&set], log, on_error)?.into_output(interfaces))
    }
}
