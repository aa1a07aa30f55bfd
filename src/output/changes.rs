//! How an output folder differs from its plan.

use std::path::PathBuf;

use super::Plan;
use crate::diagnostic::Diagnostic;
use crate::workspace::disk;

/// A file that is not as a run would leave it. See [`Build::compare`](crate::Build::compare).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The file, under the output folder.
    pub path: PathBuf,
    /// The file's content now, or `None` if the file is missing.
    pub old: Option<Vec<u8>>,
    /// The content that the file should have, or `None` if its source is gone.
    pub new: Option<Vec<u8>>,
}

impl Plan<'_> {
    /// What [`store`](Self::store) would change.
    pub fn changes(self) -> Result<Vec<Change>, Diagnostic> {
        let stale = self.stale(&self.records());
        self.check(&stale)?;
        let mut changes = Vec::new();
        for file in self.files {
            let path = self.root.join(&file.path);
            if !disk::has_content(&path, &file.content) {
                changes.push(Change {
                    old: disk::content(&path),
                    new: Some(file.content.clone()),
                    path,
                });
            }
        }
        for path in stale {
            let path = self.root.join(path);
            changes.push(Change { old: disk::content(&path), new: None, path });
        }
        Ok(changes)
    }
}
