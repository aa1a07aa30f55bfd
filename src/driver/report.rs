//! The last step of every verb, which passes the diagnostics to the caller and to Cargo.

use std::io::{self, Write};
use std::path::PathBuf;

use super::config::Config;
use super::silence::silence;
use super::{Generated, Output, cargo};
use crate::diagnostic::{self, Diagnostic, Error, Severity};
use crate::link::TypeSet;
use crate::workspace::Log;

/// What a run without errors has to report.
pub(super) struct Report {
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
    pub inputs: Vec<PathBuf>,
}

/// What the caller does after an error.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OnError {
    /// The script may go on, so Cargo is told what to watch all the same.
    Return,
    /// Cargo always reruns a script that failed, so it is told nothing.
    Exit,
}

/// Prints the `cargo:` lines, and fails if the log has an error.
pub(super) fn report(
    config: &Config,
    sets: &[&TypeSet],
    mut log: Log,
    on_error: OnError,
) -> Result<Report, Error> {
    let inputs = log.inputs.clone();
    if config.cargo.prints_metadata && !(on_error == OnError::Exit && log.has_errors()) {
        if !config.cargo.watches_missing_paths {
            log.absent.clear();
        }
        if log.uses_ament {
            cargo::watch_variable(cargo::AMENT_PREFIX_PATH);
        }
        for set in sets {
            cargo::watch_inputs(set.packages(), &mut log);
            cargo::export(set.packages(), &mut log);
        }
    }
    silence(config, sets, &mut log.diagnostics);
    let mut warnings = Error::check(log.diagnostics)?;
    let notes =
        warnings.split_off(warnings.partition_point(|one| one.severity() != Severity::Note));
    if config.cargo.prints_metadata {
        cargo::warn(&warnings);
    }
    Ok(Report { warnings, notes, inputs })
}

impl Report {
    pub fn into_output(self, interfaces: Vec<Generated>) -> Output {
        Output { interfaces, warnings: self.warnings, notes: self.notes, inputs: self.inputs }
    }
}

/// Ends the process on an error. Otherwise it shows the warnings, unless Cargo does.
pub(super) fn or_exit(cargo: cargo::Settings, result: Result<Output, Error>) -> Output {
    // There is nowhere else to report that standard error is closed.
    let output = result.unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "{error}");
        std::process::exit(1)
    });
    if !cargo.prints_metadata {
        let _ = write!(io::stderr(), "{}", diagnostic::render(&output.warnings, false));
    }
    output
}
