//! Detects two runs in one build script that overwrite each other's files.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use crate::diagnostic::{Place, problem};
use crate::output::Plan;
use crate::sort::sort_by;
use crate::workspace::record::fingerprint;
use crate::workspace::{Log, disk};

/// For each file that this process has written, the fingerprints of its content and of the run's
/// settings.
static WRITTEN: Mutex<Option<HashMap<PathBuf, (u64, u64)>>> = Mutex::new(None);

/// Warns if the run has replaced or removed what a run with other settings wrote. `run` is the
/// fingerprint of this run's settings.
pub(crate) fn note_outputs(run: u64, plan: &Plan<'_>, removed: &[String], log: &mut Log) {
    let root = disk::real_path(plan.root);
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    let written = written.get_or_insert_default();
    let mut undone = Vec::new();
    for file in &plan.files {
        let (path, content) = (root.join(&file.path), fingerprint(&file.content));
        if matches!(written.insert(path.clone(), (content, run)), Some((old, by)) if by != run && old != content)
        {
            undone.push(path);
        }
    }
    for path in removed {
        let path = root.join(path);
        if matches!(written.remove(&path), Some((_, by)) if by != run) {
            undone.push(path);
        }
    }
    sort_by(&mut undone, Ord::cmp);
    if let Some(first) = undone.first() {
        log.report(Place::path(first).report(problem::overwritten(undone.len())));
    }
}
