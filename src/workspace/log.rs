//! The diagnostics and the inputs of a run.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::disk::decode::decode;
use crate::diagnostic::Diagnostic;
use crate::text::SourceText;

#[derive(Clone, Default)]
pub(crate) struct Log {
    pub diagnostics: Vec<Diagnostic>,
    /// The files and folders that the result depends on. Each of them exists.
    pub inputs: Vec<PathBuf>,
    /// Missing paths that would change the result if they existed.
    pub absent: Vec<PathBuf>,
    /// The interfaces of the run's packages that are not read, each by its full name with the
    /// reason.
    pub left_out: Vec<(String, &'static str)>,
    /// Whether the result depends on `AMENT_PREFIX_PATH`.
    pub uses_ament: bool,
    /// The `include` folders that dependent crates inherit.
    pub includes: Vec<PathBuf>,
    /// The files, such as `COLCON_IGNORE`, that hid a folder from the search for packages.
    pub markers: Vec<PathBuf>,
}

impl Log {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Returns the value, or reports the error.
    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                self.report(error);
                None
            }
        }
    }

    pub fn append(&mut self, mut other: Log) {
        self.diagnostics.append(&mut other.diagnostics);
        self.inputs.append(&mut other.inputs);
        self.absent.append(&mut other.absent);
        self.includes.append(&mut other.includes);
        self.markers.append(&mut other.markers);
        self.left_out.append(&mut other.left_out);
        self.uses_ament |= other.uses_ament;
    }

    pub fn drop_warnings(&mut self) {
        self.diagnostics.retain(Diagnostic::is_error);
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn depend_on(&mut self, path: &Path) {
        self.inputs.push(path.to_owned());
    }

    pub fn depend_on_absent(&mut self, path: &Path) {
        self.absent.push(path.to_owned());
    }

    /// Reads a file that the result depends on.
    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        let bytes = super::disk::read(path);
        if bytes.is_ok() || path.exists() {
            self.depend_on(path);
        }
        bytes
    }

    /// Reads and decodes a file that the result depends on, and whose encoding needs no warning.
    pub fn read_text(&mut self, path: &Path) -> Result<Arc<SourceText>, Diagnostic> {
        decode(path, &self.read(path)?, &mut Vec::new())
    }
}
