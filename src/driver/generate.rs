//! The verb of a build script: convert, and write.

use std::io::{self, Write};

use super::convert::Conversion;
use super::copies::OldComments;
use super::run::{OnError, Run};
use super::{Build, Output, copies};
use crate::back::idl::Dialect;
use crate::diagnostic::{self, Diagnostic, Error};
use crate::workspace::Unsaved;

/// # Converting a package
impl Build {
    /// A builder for a build script, which converts the crate's own package into `OUT_DIR`.
    pub fn new() -> Build {
        Build { cargo_metadata: true, build_script: true, ..Build::standalone() }
    }

    /// Converts the package and writes the result.
    ///
    /// On an error, this prints the diagnostics and ends the process with status 1, which fails
    /// the build. [`try_generate`](Self::try_generate) returns them instead.
    pub fn generate(&self) -> Output {
        self.or_exit(self.convert(OnError::Exit))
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

    /// A builder for any other program. It reads none of Cargo's variables, prints no `cargo:`
    /// lines and writes no `<package>.rs`, so it needs [`package_dir`](Self::package_dir) and, to
    /// write, [`out_dir`](Self::out_dir).
    pub fn standalone() -> Build {
        Build {
            paths: Vec::new(),
            package: None,
            out_dir: None,
            interfaces: Vec::new(),
            excludes: Vec::new(),
            includes: Vec::new(),
            sources: Vec::new(),
            allowed: Vec::new(),
            prose: None,
            units: None,
            keep_optional: None,
            keep_plain: false,
            with_dependencies: false,
            dialect: Dialect::Ros,
            cargo_metadata: false,
            watch_missing_paths: true,
            build_script: false,
            listed: Vec::new(),
            skip_other_files: false,
            take_manifests: false,
            prefer: copies::Prefer::Pages,
            unsaved: Unsaved::default(),
            known_packages: Vec::new(),
            skip_stated_interfaces: false,
            skip_ament: false,
            hidden_folders: Vec::new(),
            spellings: Vec::new(),
            #[cfg(feature = "load")]
            take_computed: false,
            bundle: false,
            plain_packages: false,
            portable: false,
            rust: false,
            #[cfg(feature = "rust")]
            rust_settings: crate::back::rust::Settings::default(),
        }
    }

    fn convert(&self, on_error: OnError) -> Result<Output, Error> {
        let root = self.output_root()?;
        self.read_for_conversion()?.output(on_error, &mut |set, log| {
            let conversion = Conversion::new(self, set, &root).with_extras(self, log)?;
            conversion.store(self, log)?;
            Ok(conversion.interfaces())
        })
    }

    /// Ends the process on an error. Otherwise it shows the warnings, unless Cargo does.
    pub(super) fn or_exit(&self, result: Result<Output, Error>) -> Output {
        // There is nowhere else to report that standard error is closed.
        let output = result.unwrap_or_else(|error| {
            let _ = writeln!(io::stderr(), "{error}");
            std::process::exit(1)
        });
        if !self.cargo_metadata {
            let _ = write!(io::stderr(), "{}", diagnostic::render(&output.warnings, false));
        }
        output
    }

    /// Reads the sources, and makes the checks that every conversion needs.
    pub(super) fn read_for_conversion(&self) -> Result<Run<'_>, Diagnostic> {
        self.read_with_copies(OldComments::Warn)
    }

    pub(super) fn read_with_copies(
        &self,
        old_comments: OldComments,
    ) -> Result<Run<'_>, Diagnostic> {
        let mut run = self.read(self.requirements())?;
        copies::check_all(&run.set, old_comments, &mut run.log);
        #[cfg(feature = "rust")]
        self.check_for_rust(&mut run);
        Ok(run)
    }
}
