//! The builder and its verbs.
//!
//! Every verb first merges the settings into a `Config`, and loads the sources into a `TypeSet`. It
//! then does its own work, and ends with `report`. `generate.rs` shows these steps.

// Rustdoc lists the methods of `Build` in the order of these modules.
mod constructors;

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
pub(crate) mod cargo;
#[cfg(all(feature = "check", feature = "load"))]
mod check_crates;
mod config;
mod convert;
mod copies;
mod parse;
mod read;
mod report;
mod result;
mod retry;
#[cfg(feature = "rust")]
mod rust_file;
mod silence;
#[cfg(feature = "load")]
mod substitute;
#[cfg(feature = "load")]
mod survey;
#[cfg(any(feature = "ament", feature = "check", feature = "load"))]
mod tools;
mod unlisted;

use std::path::PathBuf;

pub use result::{Generated, Output};

use crate::model::options::Units;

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
    interfaces: Vec<String>,
    excludes: Vec<String>,
    includes: Vec<PathBuf>,
    sources: Vec<String>,
    allowed: Vec<String>,
    prose: Option<bool>,
    units: Option<Units>,
    with_dependencies: bool,
    outputs: config::Outputs,
    cargo: cargo::Settings,
    #[cfg(any(feature = "ament", feature = "check", feature = "load"))]
    pub(crate) tools: tools::Tools,
}
