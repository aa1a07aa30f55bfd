//! A folder that changes, for whoever follows its links, when a path comes into being.

use std::path::{Path, PathBuf};

/// Makes a folder under `root` that holds a dangling link to each of `absent`, and looks old.
///
/// `None` if there is nothing to look out for, or if that cannot be done here.
#[cfg(unix)]
pub(crate) fn post(root: &Path, absent: &[PathBuf]) -> Option<PathBuf> {
    use std::fs;
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::time::{Duration, SystemTime};

    // A script may make several runs.
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let name = format!("absent-{}", RUNS.fetch_add(1, Ordering::Relaxed));
    let folder = root.join(crate::workspace::record::RECORDS).join(name);
    // It may well not be there, and if it cannot be removed, no link can be made either.
    let _ = fs::remove_dir_all(&folder);
    absent.first()?;
    fs::create_dir_all(&folder).ok()?;
    for (number, path) in absent.iter().enumerate() {
        std::os::unix::fs::symlink(path, folder.join(number.to_string())).ok()?;
    }
    fs::OpenOptions::new()
        .read(true)
        .open(&folder)
        .ok()?
        .set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(86_400))
        .ok()?;
    Some(folder)
}

#[cfg(not(unix))]
pub(crate) fn post(_root: &Path, _absent: &[PathBuf]) -> Option<PathBuf> {
    None
}
