//! Looks at the disk: for the colcon workspace around a path, and for changes. Not every editor
//! reports those.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use msg2idl::cli_support::marker_in;

/// The most folders that are watched for a new package, nearest first.
const MOST_FOLDERS: usize = 5000;

/// The `src` folders of the colcon workspace around a path: the nearest, and any other that has
/// been built. A path in `build` or `install` belongs to the `src` beside it.
pub fn source_folders(path: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for folder in path.ancestors() {
        let source = folder.with_file_name("src");
        let is_built = || {
            ["build", "install", "log"]
                .iter()
                .any(|name| folder.with_file_name(name).join("COLCON_IGNORE").exists())
        };
        let is_output = folder.ends_with("build") || folder.ends_with("install");
        if (folder.ends_with("src") || (is_output && source.is_dir()))
            && (found.is_empty() || is_built())
        {
            found.push(source);
        }
    }
    found
}

/// How far a file's time of change may lag behind the clock.
const TICK: Duration = Duration::from_millis(20);

pub struct Stamps {
    /// For each path, its time of change and its length, if it exists.
    all: Vec<(PathBuf, Option<(SystemTime, u64)>)>,
    /// When the check began that the stamps stand for.
    start: SystemTime,
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Default for Stamps {
    fn default() -> Stamps {
        Stamps { all: Vec::new(), start: SystemTime::now() }
    }
}

impl Stamps {
    pub fn add(&mut self, paths: impl IntoIterator<Item = PathBuf>) {
        for path in paths {
            // The check may have missed a change during it, so such a path counts as changed.
            let is_settled = |(time, _): &(SystemTime, u64)| {
                !(self.start - TICK..=SystemTime::now()).contains(time)
            };
            self.all.push((path.clone(), stamp(&path).filter(is_settled)));
        }
    }

    /// Adds each folder in which a package could appear, and each marker that hides one.
    pub fn add_trees(&mut self, roots: impl IntoIterator<Item = PathBuf>) {
        let mut queue = VecDeque::from_iter(roots);
        for _ in 0..MOST_FOLDERS {
            let Some(folder) = queue.pop_front() else { break };
            if let Some(marker) = marker_in(&folder) {
                self.add([marker]);
                continue;
            }
            self.add([folder.clone()]);
            if folder.join("package.xml").exists() {
                self.add(["msg", "srv", "action", "package.xml"].map(|name| folder.join(name)));
                continue;
            }
            for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
                let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
                if !is_hidden && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    queue.push_back(entry.path());
                }
            }
        }
    }

    pub fn have_changed(&self) -> bool {
        self.all.iter().any(|(path, old)| stamp(path) != *old)
    }
}
