//! Keeps outputs away from sources.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::workspace::Packages;
use crate::workspace::disk::real_path;

/// Refuses to write a file that is a source, or that the next run would take for a source.
///
/// The paths are relative to `root`, with `/` between folders.
pub(super) fn refuse(packages: &Packages, root: &Path, paths: &[&str]) -> Result<(), Diagnostic> {
    let mut sources = HashSet::new();
    for (_, package) in packages.iter() {
        for path in &package.source_paths {
            sources.insert(path.clone());
        }
    }
    let real_root = real_path(root);
    let root_exists = real_root.exists();
    let mut current: Option<(&str, PathBuf)> = None;
    for path in paths {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let overlap = |source: &Path| {
            Err(Place::Path(root.join(path)).report(problem::overlap(source.to_owned())))
        };
        // The files of one folder mostly come together.
        let real = match current.take() {
            Some((same, real)) if same == folder => real,
            _ => {
                let real = real_root.join(folder);
                let real = if root_exists { real_path(&real) } else { real };
                if let Some(source) = real.ancestors().find_map(|holder| sources.get(holder)) {
                    return overlap(source);
                }
                real
            }
        };
        if let Some(source) = sources.get(real.join(name).as_path()) {
            return overlap(source);
        }
        current = Some((folder, real));
    }
    Ok(())
}
