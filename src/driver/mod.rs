//! The builder and its verbs.
//!
//! Every verb starts with `Build::read`, which gives a `Run`: the set of types and its
//! diagnostics. The verb then decides what is fatal and what to write.

// Rustdoc lists the methods of `Build` in the order of these modules.
mod generate;

mod settings;

#[cfg(feature = "rust")]
mod rust;

#[cfg(any(feature = "bundle", feature = "plain-packages"))]
mod consumers;
#[cfg(feature = "cyclonedds")]
mod cyclonedds;

#[cfg(feature = "check")]
pub(crate) mod check;
#[cfg(feature = "hash")]
pub(crate) mod hash;
#[cfg(feature = "load")]
pub(crate) mod load;
#[cfg(feature = "migrate")]
pub(crate) mod migrate;
pub(crate) mod steps;

#[cfg(feature = "ament")]
mod ament;
mod cargo;
mod convert;
mod copies;
mod parse;
mod read;
mod result;
mod retry;
mod run;
mod unlisted;

use std::path::PathBuf;

pub use result::{Generated, Output};

use crate::back::idl::Dialect;
use crate::model::options::Units;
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
    /// Whether a file is a source if ROS's generator is given it by a computed path.
    #[cfg(feature = "load")]
    pub(crate) take_computed: bool,
    bundle: bool,
    plain_packages: bool,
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
