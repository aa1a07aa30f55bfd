//! Keeps outputs away from sources.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::package::Package;

/// The real paths where the sources of a run live.
#[derive(Default)]
pub(crate) struct Homes(HashSet<PathBuf>);

impl Homes {
    pub fn of(packages: &[Package]) -> Homes {
        let mut homes = HashSet::new();
        for package in packages {
            for home in &package.homes {
                homes.insert(home.clone());
            }
        }
        Homes(homes)
    }

    /// Refuses a file that is a source, or that the next run would take for one.
    ///
    /// The paths are relative to `root`, with `/` between folders.
    pub fn refuse<'a>(
        &self,
        root: &Path,
        paths: impl Iterator<Item = &'a str>,
    ) -> Result<(), Diagnostic> {
        let real_root = real_path(root);
        let root_exists = real_root.exists();
        let mut current: Option<(&str, PathBuf)> = None;
        for path in paths {
            let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
            let overlap = |home: &PathBuf| {
                Err(Place::Path(root.join(path)).error(Problem::Overlap { sources: home.clone() }))
            };
            // The files of one folder mostly come together.
            let real = match current.take() {
                Some((same, real)) if same == folder => real,
                _ => {
                    let real = real_root.join(folder);
                    let real = if root_exists { real_path(&real) } else { real };
                    if let Some(home) = real.ancestors().find_map(|holder| self.0.get(holder)) {
                        return overlap(home);
                    }
                    real
                }
            };
            if let Some(home) = self.0.get(&real.join(name)) {
                return overlap(home);
            }
            current = Some((folder, real));
        }
        Ok(())
    }
}

/// Where a path leads, although its last folders may not exist yet.
fn real_path(path: &Path) -> PathBuf {
    if let Ok(real) =
        fs::canonicalize(if path.as_os_str().is_empty() { Path::new(".") } else { path })
    {
        return real;
    }
    let mut parts = path.components();
    let real = match parts.next_back() {
        Some(Component::Normal(name)) => real_path(parts.as_path()).join(name),
        Some(Component::ParentDir) => {
            let inner = real_path(parts.as_path());
            inner.parent().map_or_else(|| inner.clone(), Path::to_owned)
        }
        _ => return path.to_owned(),
    };
    // After a `..`, the path may be back among folders and links that exist.
    fs::canonicalize(&real).unwrap_or(real)
}
