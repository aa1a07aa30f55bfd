//! The builder: its settings, and the calls that drive the steps of a run.

#[cfg(feature = "ament")]
mod ament;
mod cargo;
#[cfg(feature = "check")]
pub(crate) mod check;
mod convert;
mod copies;
#[cfg(feature = "cyclonedds")]
mod cyclonedds;
mod leftovers;
mod load;
#[cfg(feature = "migrate")]
pub(crate) mod migrate;
mod result;
mod run;
#[cfg(feature = "rust")]
pub(crate) mod rust;
pub(crate) mod steps;

use std::path::{Path, PathBuf};

use convert::Conversion;
pub use result::{Generated, Output};

use crate::back::idl::Dialect;
use crate::diagnostic::Error;
use crate::model::options::Units;

/// Converts the interface files of a package. Its defaults suit a build script.
///
/// ```no_run
/// msg2idl::Build::new()
///     .prose(true)
///     .exclude("msg/drafts")
///     .include("vendor/common_interfaces")
///     .with_dependencies(true)
///     .generate();
/// ```
#[derive(Clone, Debug)]
pub struct Build {
    paths: Vec<PathBuf>,
    package: Option<String>,
    out_dir: Option<PathBuf>,
    excludes: Vec<String>,
    includes: Vec<PathBuf>,
    sources: Vec<String>,
    allowed: Vec<String>,
    prose: Option<bool>,
    units: Option<Units>,
    with_dependencies: bool,
    dialect: Dialect,
    cargo_metadata: bool,
    /// Whether Cargo's variables speak of this run.
    build_script: bool,
    tuning: Tuning,
}

/// The settings that only one command or feature has.
#[derive(Clone, Debug, Default)]
struct Tuning {
    /// Whether a path that is no source is passed over.
    skip_others: bool,
    /// Whether a plain file may differ from the page beside it, as after a migration that was cut short.
    unchecked_copies: bool,
    /// Whether the run goes on without the types that are missing, and hands back their errors.
    partial: bool,
    /// Whether an error ends the process, so that Cargo needs to be told nothing.
    exits: bool,
    /// Files that count as if CMakeLists.txt named them.
    listed: Vec<String>,
    #[cfg(feature = "ament")]
    portable: bool,
    rust: bool,
    #[cfg(feature = "rust")]
    rust_settings: crate::back::rust::Settings,
}

impl Default for Build {
    fn default() -> Build {
        Build::new()
    }
}

impl Build {
    /// A builder for a build script, which converts the crate's own package into `OUT_DIR`.
    pub fn new() -> Build {
        Build { cargo_metadata: true, build_script: true, ..Build::standalone() }
    }

    /// A builder for any other program. It reads none of Cargo's variables, prints no `cargo:`
    /// lines and writes no `<package>.rs`, so it needs [`package_dir`](Self::package_dir) and, to
    /// write, [`out_dir`](Self::out_dir).
    pub fn standalone() -> Build {
        Build {
            paths: Vec::new(),
            package: None,
            out_dir: None,
            excludes: Vec::new(),
            includes: Vec::new(),
            sources: Vec::new(),
            allowed: Vec::new(),
            prose: None,
            units: None,
            with_dependencies: false,
            dialect: Dialect::Ros,
            cargo_metadata: false,
            build_script: false,
            tuning: Tuning::default(),
        }
    }

    /// Adds a package, a folder of packages or one file to the run. With no call, the run
    /// converts the package in `CARGO_MANIFEST_DIR`.
    pub fn package_dir(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.paths.push(path.as_ref().to_owned());
        self
    }

    /// Sets the ROS package name. The default is `<name>` in package.xml, else the crate's name,
    /// else the folder's, with `_` for `-`.
    pub fn package(&mut self, name: impl AsRef<str>) -> &mut Build {
        self.package = Some(name.as_ref().to_owned());
        self
    }

    /// Sets the output root, which is the include root of the IDL. The default is `OUT_DIR`.
    pub fn out_dir(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Leaves out the files and folders that match a glob, relative to the package.
    ///
    /// `*` stops at a `/` and `**` does not. A pattern with no `/` matches a name at any depth.
    pub fn exclude(&mut self, pattern: impl AsRef<str>) -> &mut Build {
        self.excludes.push(pattern.as_ref().to_owned());
        self
    }

    /// Adds the interface files that match a glob, relative to the package, to its sources.
    ///
    /// A folder that matches adds all that is in it.
    pub fn source(&mut self, pattern: impl AsRef<str>) -> &mut Build {
        self.sources.push(pattern.as_ref().to_owned());
        self
    }

    /// Silences the warnings that have this [name](crate::Diagnostic::name).
    pub fn allow(&mut self, warning: impl AsRef<str>) -> &mut Build {
        self.allowed.push(warning.as_ref().to_owned());
        self
    }

    /// Sets which `[...]` in a comment becomes `@unit`. The default is what package.xml says, else
    /// [`Units::Strict`].
    pub fn units(&mut self, units: Units) -> &mut Build {
        self.units = Some(units);
        self
    }

    /// Adds a place to look for other packages: a package, a source tree, an install prefix or
    /// its `share` folder.
    pub fn include(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.includes.push(path.as_ref().to_owned());
        self
    }

    /// Also converts every type that is needed from other packages, which makes the output a
    /// complete include tree. A type that cannot be found is then an error. Off by default.
    pub fn with_dependencies(&mut self, enabled: bool) -> &mut Build {
        self.with_dependencies = enabled;
        self
    }

    /// Sets the flavour of IDL. The default is [`Dialect::Ros`].
    pub fn dialect(&mut self, dialect: Dialect) -> &mut Build {
        self.dialect = dialect;
        self
    }

    /// Turns the prose of literate files into documentation. The default is what package.xml says,
    /// else off.
    pub fn prose(&mut self, enabled: bool) -> &mut Build {
        self.prose = Some(enabled);
        self
    }

    /// Prints the `cargo:` lines that ask for reruns, show warnings and inform dependent crates.
    /// On by default.
    pub fn cargo_metadata(&mut self, enabled: bool) -> &mut Build {
        self.cargo_metadata = enabled;
        self
    }

    /// Converts the package and writes the result.
    ///
    /// On an error, this prints the diagnostics and ends the process with status 1, which fails
    /// the build. [`try_generate`](Self::try_generate) returns them instead.
    pub fn generate(&self) -> Output {
        self.or_exit(Build::try_generate)
    }

    /// Converts the package and writes the result.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, in which case nothing is written, or with the file
    /// operation that failed.
    pub fn try_generate(&self) -> Result<Output, Error> {
        let root = self.output_root()?;
        let finished = self.run(self.demand(), &mut |set, log| {
            let conversion = Conversion::new(self, set, &root).with_extras(self)?;
            conversion.store(self, log)?;
            Ok(conversion.interfaces())
        })?;
        Ok(finished.into())
    }
}
