//! Text that stands in for files, such as an editor's unsaved text. Only the `load` feature can add
//! such text.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Log;
use crate::diagnostic::Diagnostic;

/// Each text with the absolute path of its file, which need not exist.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unsaved(pub Vec<(PathBuf, Arc<str>)>);

impl Unsaved {
    pub fn text(&self, path: &Path) -> Option<&str> {
        for (file, text) in &self.0 {
            if std::path::absolute(path).is_ok_and(|path| path == *file) {
                return Some(text);
            }
        }
        None
    }

    /// The text that stands in for a file, or else the file's own bytes.
    pub fn read(&self, path: &Path, log: &mut Log) -> Result<Vec<u8>, Diagnostic> {
        match self.text(path) {
            Some(text) => super::disk::check_size(path, text.len() as u64).map(|()| text.into()),
            None => log.read(path),
        }
    }

    /// The unsaved files below `folder` that are not on disk, as paths relative to `folder`.
    pub fn new_files(&self, folder: &Path) -> Vec<String> {
        let mut files = Vec::new();
        for (file, _) in &self.0 {
            let folder = std::path::absolute(folder).unwrap_or_default();
            if let (Ok(relative), false) = (file.strip_prefix(folder), file.exists()) {
                files.push(crate::model::file_name::portable(relative));
            }
        }
        files
    }
}
