//! Converts ROS 2 interface files to OMG IDL from a build script, with no Python and no ROS.
//!
//! In `build.rs`:
//!
//! ```no_run
//! msg2idl::Build::new().generate();
//! ```
//!
//! This finds the sources in the crate's `msg/`, `srv/` and `action/` folders, writes
//! `OUT_DIR/<package>/<kind>/<Name>.idl` for each, and tells Cargo when to run the script again.
//! [`Build`] has the settings. To embed the IDL in the crate:
//!
//! ```text
//! include!(concat!(env!("OUT_DIR"), "/my_robot_msgs.rs"));
//! // pub const INTERFACES: &[(&str, &str)], each type's name with its IDL
//! ```
//!
//! A source may be literate: a Markdown (`Name.msg.md`) or reStructuredText (`Name.msg.rst`) page
//! whose `msg` code blocks are the definition. Comments become `@verbatim`, and a unit in brackets
//! becomes `@unit`.
//!
//! # On strings
//!
//! [`tangle()`], [`parse()`] and [`write_idl`] need neither Cargo nor a disk:
//!
//! ```
//! use msg2idl::{Dialect, Options};
//!
//! let page = "# Wheel\n\nThe state of one wheel.\n\n~~~msg\nfloat32 speed  # [m/s]\n~~~\n";
//! let options = Options::new().prose(true);
//! let wheel = msg2idl::parse("rover_msgs", "msg/Wheel.msg.md", page, options)?.interface;
//! assert_eq!(wheel.messages[0].comment, ["The state of one wheel."]);
//!
//! let idl = msg2idl::write_idl(&wheel, Dialect::Ros);
//! assert!(idl.contains("@unit (value=\"m/s\")"));
//! # Ok::<(), msg2idl::Error>(())
//! ```
//!
//! # Features
//!
//! All are off by default, which keeps a build script quick to compile.
//!
//! - `rust` adds `Build::rust`, which also writes Rust types for the crate `msg2idl-runtime`.
//! - `hash` adds `Build::hash`. `rust` and `load` imply it.
//! - `bundle` adds `Build::bundle`, which also writes one file for Rust's IDL compilers.
//! - `plain-packages` adds `Build::plain_packages`, which also writes ordinary ROS packages.
//! - `cyclonedds` adds `Build::compile_cyclonedds`, which compiles and links C type support.
//! - `check` adds `Build::check`, `Build::dry_run` and `Build::compare`, which write nothing.
//! - `migrate` adds `Build::migrate`, which writes a package again as literate Markdown.
//! - `load` adds `Build::load` and the module `resolved`, for tools that read the linked types.
//! - `ament` adds what the CMake module needs: `Build::listed` and `Build::portable`.

// Shared code has a few helpers and fields that only some features use. With all of these features,
// dead code is still reported.
#![cfg_attr(
    not(all(
        feature = "ament",
        feature = "bundle",
        feature = "cyclonedds",
        feature = "load",
        feature = "migrate",
        feature = "plain-packages",
        feature = "rust"
    )),
    allow(dead_code)
)]

mod back;
#[cfg(feature = "load")]
#[doc(hidden)]
pub mod cli_support;
mod diagnostic;
mod driver;
mod front;
mod groups;
mod link;
#[cfg(feature = "check")]
mod lint;
pub mod model;
mod output;
#[cfg(feature = "load")]
pub mod resolved;
mod sort;
mod text;
mod workspace;

pub use back::idl::{Dialect, write_idl};
#[cfg(feature = "load")]
pub use diagnostic::fix::Edit;
pub use diagnostic::{Diagnostic, Error, Severity, render};
#[cfg(feature = "check")]
pub use driver::check::{Checked, Comparison};
#[cfg(feature = "hash")]
pub use driver::hash::Hashes;
#[cfg(feature = "load")]
pub use driver::load::FoundPackage;
#[cfg(feature = "migrate")]
pub use driver::migrate::{Migrated, Migration};
pub use driver::steps::{Parsed, Tangled, parse, tangle, tangle_file};
pub use driver::{Build, Generated, Output};
pub use model::Kind;
pub use model::options::{Options, Units};
#[cfg(feature = "check")]
pub use output::changes::Change;

/// Has `cargo test` compile the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../docs/build-script.md")]
#[doc = include_str!("../docs/packages.md")]
#[doc = include_str!("../docs/workspace.md")]
struct Manual;

#[cfg(all(doctest, feature = "load"))]
#[doc = include_str!("../docs/load.md")]
struct LoadManual;
