//! All that is read from Cargo or said to it.

mod links;

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use links::{export, import};

use crate::diagnostic::{self, Diagnostic, Place, Problem};
use crate::workspace::Log;

pub(crate) fn manifest_dir() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

pub(crate) fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

pub(crate) fn crate_name() -> Option<String> {
    env::var("CARGO_PKG_NAME").ok()
}

/// Prints one instruction. It has one colon, which every Cargo reads.
fn say(key: &str, value: &str) {
    // With no one reading the output, there is no one to tell.
    let _ = writeln!(io::stdout(), "cargo:{key}={value}");
}

pub(crate) fn watch_variable(name: &str) {
    say("rerun-if-env-changed", name);
}

/// Asks for another run when an input changes, and warns of one that cannot be named.
pub(crate) fn watch_inputs(log: &mut Log) {
    let mut paths = std::mem::take(&mut log.inputs);
    for path in &mut paths {
        if let Ok(absolute) = std::path::absolute(&path) {
            *path = absolute;
        }
    }
    paths.sort();
    paths.dedup();
    let is_watched =
        |folder: &Path| paths.binary_search_by(|path| path.as_path().cmp(folder)).is_ok();
    let package = manifest_dir().unwrap_or_default();
    for path in &paths {
        // Cargo takes a relative path from the crate's root, whatever that is called.
        match one_line(path).or_else(|| one_line(path.strip_prefix(&package).ok()?)) {
            Some(text) => say("rerun-if-changed", text),
            // Cargo looks at everything below a folder.
            None if path.ancestors().skip(1).any(is_watched) => {}
            None => log.report(Place::path(path).warning(Problem::Unwatchable)),
        }
    }
}

/// The path, if Cargo would read it back whole: it reads lines of UTF-8, and trims them.
fn one_line(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| !text.contains(['\n', '\r']) && text.trim() == *text)
}

pub(crate) fn warn(warnings: &[Diagnostic]) {
    for line in diagnostic::render(warnings, false).lines().filter(|line| !line.is_empty()) {
        // Cargo puts its own "warning" before each line.
        say("warning", line.strip_prefix("warning: ").unwrap_or(line));
    }
}
