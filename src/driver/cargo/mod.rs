//! Reads Cargo's environment variables, and prints its instructions.

mod links;
mod runs;
#[cfg(feature = "rust")]
pub(crate) mod rust_types;
mod watch;

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;

pub(crate) use links::{export, import};
pub(crate) use runs::note_outputs;
pub(crate) use watch::watch_inputs;

use crate::diagnostic::{self, Diagnostic};

pub(crate) const AMENT_PREFIX_PATH: &str = "AMENT_PREFIX_PATH";

/// How a run works with Cargo.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Whether to read Cargo's environment variables.
    pub is_build_script: bool,
    /// Whether to print `cargo:` lines.
    pub prints_metadata: bool,
    pub watches_missing_paths: bool,
}

/// The installations that `AMENT_PREFIX_PATH` lists, in order.
pub fn ament_prefixes() -> Vec<PathBuf> {
    let mut prefixes = Vec::new();
    for prefix in env::split_paths(&env::var_os(AMENT_PREFIX_PATH).unwrap_or_default()) {
        if !prefix.as_os_str().is_empty() {
            prefixes.push(prefix);
        }
    }
    prefixes
}

pub(crate) fn manifest_dir() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

pub(crate) fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

pub(crate) fn crate_name() -> Option<String> {
    env::var("CARGO_PKG_NAME").ok()
}

/// Prints an instruction. It starts with `cargo:` and not `cargo::`, so that every version of Cargo
/// reads it.
fn say(key: &str, value: &str) {
    // If standard output is closed, the error cannot be reported.
    let _ = writeln!(io::stdout(), "cargo:{key}={value}");
}

pub(crate) fn watch_variable(name: &str) {
    say("rerun-if-env-changed", name);
}

pub(crate) fn warn(warnings: &[Diagnostic]) {
    for line in diagnostic::render(warnings, false).lines() {
        if line.is_empty() {
            continue;
        }
        // Cargo puts its own "warning" before each line.
        say("warning", line.strip_prefix("warning: ").unwrap_or(line));
    }
}
