//! The builder and its verbs.
//!
//! Every verb starts with `Build::read`, which gives a `Run`: the set of types and its
//! diagnostics. The verb then decides what is fatal and what to write.

#[cfg(feature = "ament")]
mod ament;
mod cargo;
#[cfg(feature = "check")]
pub(crate) mod check;
#[cfg(any(feature = "bundle", feature = "plain-packages"))]
mod consumers;
mod convert;
mod copies;
#[cfg(feature = "cyclonedds")]
mod cyclonedds;
mod generate;
#[cfg(feature = "hash")]
pub(crate) mod hash;
#[cfg(feature = "load")]
pub(crate) mod load;
#[cfg(feature = "migrate")]
pub(crate) mod migrate;
mod parse;
mod read;
mod result;
mod run;
#[cfg_attr(not(feature = "rust"), path = "without_rust.rs")]
mod rust;
pub(crate) mod steps;
mod unlisted;

use std::path::{Path, PathBuf};

pub use result::{Generated, Output};

use crate::back::File;
use crate::back::idl::Dialect;
use crate::diagnostic::Error;
use crate::model::options::Units;
use crate::resolve::TypeSet;
use crate::workspace::Unsaved;

/// Converts the interface files of a package. A build script needs [`new`](Self::new) and
/// [`generate`](Self::generate):
///
/// ```no_run
/// msg2idl::Build::new().generate();
/// ```
///
/// The settings go between the two:
///
/// ```no_run
/// msg2idl::Build::new()
///     .prose(true)
///     .exclude("msg/drafts")
///     .include("vendor/common_interfaces")
///     .with_dependencies(true)
///     .generate();
/// ```
///
/// Any other program starts from [`standalone`](Self::standalone). The methods that only such
/// programs need are behind [features](crate#features).
#[derive(Clone, Debug)]
pub struct Build {
    paths: Vec<PathBuf>,
    package: Option<String>,
    out_dir: Option<PathBuf>,
    interfaces: Vec<String>,
    excludes: Vec<String>,
    includes: Vec<PathBuf>,
    sources: Vec<String>,
    allowed: Vec<String>,
    prose: Option<bool>,
    units: Option<Units>,
    keep_optional: Option<bool>,
    /// Whether a migration is followed by plain copies.
    keep_plain: bool,
    with_dependencies: bool,
    dialect: Dialect,
    cargo_metadata: bool,
    watch_missing_paths: bool,
    /// Whether to read Cargo's environment variables.
    build_script: bool,
    /// Files that count as if CMakeLists.txt named them.
    listed: Vec<String>,
    /// Whether to silence the error for a given file that is not a source.
    skip_other_files: bool,
    take_manifests: bool,
    prefer: copies::Prefer,
    unsaved: Unsaved,
    known_packages: Vec<(String, PathBuf)>,
    /// Whether to ignore the `interface` setting of Cargo.toml.
    pub(crate) skip_stated_interfaces: bool,
    /// Whether to ignore `AMENT_PREFIX_PATH`.
    pub(crate) skip_ament: bool,
    /// The real paths of folders that hold no package of the run, and that no Cargo.toml includes.
    pub(crate) hidden_folders: Vec<PathBuf>,
    /// For folders of the run, the path that an `exclude` pattern sees in their place.
    pub(crate) spellings: Vec<(PathBuf, PathBuf)>,
    bundle: bool,
    plain_packages: bool,
    /// The back end that `portable` turns on.
    portable: Option<fn(&TypeSet) -> Vec<File>>,
    rust: bool,
    rust_settings: rust::Settings,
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

    /// Converts the package and writes the result.
    ///
    /// On an error, this prints the diagnostics and ends the process with status 1, which fails
    /// the build. [`try_generate`](Self::try_generate) returns them instead.
    pub fn generate(&self) -> Output {
        generate::or_exit(self.convert())
    }

    /// Converts the package and writes the result.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, in which case nothing is written, or with the file
    /// operation that failed.
    pub fn try_generate(&self) -> Result<Output, Error> {
        generate::output(self.convert()?)
    }

    /// Adds a package, a folder of packages or one file to the run. With no call, the run
    /// converts the package in `CARGO_MANIFEST_DIR`.
    pub fn package_dir(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.paths.push(path.as_ref().to_owned());
        self
    }

    /// Adds an interface from the search path or the built-in types to the run, with all that it
    /// needs: `geometry_msgs/Twist`, `std_srvs/srv/SetBool`, or `nav_msgs` for a whole package.
    ///
    /// This implies [`with_dependencies`](Self::with_dependencies), and the crate then needs no
    /// sources of its own. A migration leaves such interfaces alone.
    pub fn interface(&mut self, name: impl AsRef<str>) -> &mut Build {
        self.interfaces.push(name.as_ref().to_owned());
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
    /// `*` stops at a `/` and `**` does not. A pattern with no `/` matches a name at any depth. In a folder of
    /// packages, a pattern can also name a package, by its name or its folder.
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

    /// Silences the warnings or notes that have this [name](crate::Diagnostic::name).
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

    /// Reruns the script when the package gets its first `srv/`, `action/` or package.xml, through
    /// dangling symlinks in `OUT_DIR`. Turn it off if a tool that follows links copies `OUT_DIR`.
    /// On by default, and without effect off Unix.
    pub fn watch_missing_paths(&mut self, enabled: bool) -> &mut Build {
        self.watch_missing_paths = enabled;
        self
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
            spellings: Vec::new(),
            unsaved: Unsaved::default(),
            known_packages: Vec::new(),
            skip_stated_interfaces: false,
            skip_ament: false,
            hidden_folders: Vec::new(),
            bundle: false,
            plain_packages: false,
            portable: None,
            rust: false,
            rust_settings: rust::Settings::default(),
        }
    }
}
