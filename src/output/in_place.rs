//! Changes a user's own files. Each step is on disk before the next one starts.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::atomic;
use crate::diagnostic::Diagnostic;

/// Writes `path` atomically, with the owner and the permissions of `like`.
pub(crate) fn put(path: &Path, content: &[u8], like: &Path) -> Result<(), Diagnostic> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let temporary = folder.join(atomic::temporary_name());
    let write = || -> io::Result<()> {
        let mut file = fs::File::create_new(&temporary)?;
        file.write_all(content)?;
        let like = like.metadata()?;
        #[cfg(unix)]
        take_owner(&file, &like);
        file.set_permissions(like.permissions())?;
        file.sync_all()?;
        fs::rename(&temporary, path)?;
        // On Unix a rename is durable only once its folder is synced.
        if cfg!(unix) { fs::OpenOptions::new().read(true).open(folder)?.sync_all() } else { Ok(()) }
    };
    write().map_err(|error| {
        let _ = fs::remove_file(&temporary);
        Diagnostic::io("write this file", path, &error)
    })
}

/// Only root can give a file away. Any other user can at most keep its group.
#[cfg(unix)]
fn take_owner(file: &fs::File, like: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    if fchown(file, Some(like.uid()), Some(like.gid())).is_err() {
        let _ = fchown(file, None, Some(like.gid()));
    }
}

pub(crate) fn remove(path: &Path) -> Result<(), Diagnostic> {
    fs::remove_file(path).map_err(|error| Diagnostic::io("remove this file", path, &error))
}

/// Removes what a killed run left half written in a folder.
pub(crate) fn tidy(folder: &Path) {
    atomic::sweep(&folder.join("."));
}
