//! Symlinks that let Cargo watch missing paths.

use std::path::{Path, PathBuf};

/// Makes a folder under `root` with a dangling link to each of `absent`, and an old mtime.
///
/// `None` if no path is absent, or if the links cannot be made.
#[cfg(unix)]
pub(crate) fn create(root: &Path, absent: &[PathBuf]) -> Option<PathBuf> {
    use std::fs;
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::time::{Duration, SystemTime};

    // The year 2000, in seconds. Zip cannot store a time before 1980.
    const OLD: u64 = 946_684_800;
    // A script may make several runs.
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let name = format!("absent-{}", RUNS.fetch_add(1, Ordering::Relaxed));
    let folder = root.join(crate::workspace::record::RECORDS).join(name);
    // The folder may not exist. If it cannot be removed, making the links fails below.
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
        .set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(OLD))
        .ok()?;
    Some(folder)
}

#[cfg(not(unix))]
pub(crate) fn create(_root: &Path, _absent: &[PathBuf]) -> Option<PathBuf> {
    None
}
