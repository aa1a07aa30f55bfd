//! Replaces a file so that a reader sees either the whole old file or the whole new file.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::workspace::disk::names_in;

const PREFIX: &str = ".msg2idl-";
const SUFFIX: &str = ".tmp";
/// An earlier release gave the site's temporary files this prefix, and no suffix.
const OLD_SITE_PREFIX: &str = ".msg2idl-site-";

/// Another run can make an attempt fail by cleaning the folder at that moment. Each run cleans a
/// folder only once.
const ATTEMPTS: usize = 100;

/// Creates the file's folder if need be.
pub(super) fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut result = attempt(folder, path, content);
    for _ in 1..ATTEMPTS {
        match result.as_ref().map_err(io::Error::kind) {
            Err(ErrorKind::NotFound | ErrorKind::AlreadyExists) => {
                result = fs::create_dir_all(folder).and_then(|()| attempt(folder, path, content));
            }
            _ => break,
        }
    }
    result
}

fn attempt(folder: &Path, path: &Path, content: &[u8]) -> io::Result<()> {
    let temporary = folder.join(temporary_name());
    let written = File::create_new(&temporary)?.write_all(content);
    written.and_then(|()| fs::rename(&temporary, path)).inspect_err(|_| {
        // The first error is the error to report. If the temporary file stays, a later sweep
        // removes it.
        let _ = fs::remove_file(&temporary);
    })
}

/// A name that no other run or thread uses.
pub(super) fn temporary_name() -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    static PROCESS: LazyLock<u32> = LazyLock::new(std::process::id);
    format!("{PREFIX}{}-{}{SUFFIX}", *PROCESS, COUNT.fetch_add(1, Ordering::Relaxed))
}

/// Removes the temporary files of killed runs. If this removes the file of a live run, that run
/// writes the file again.
pub(super) fn sweep(folder: &Path) {
    for name in names_in(folder) {
        if (name.starts_with(PREFIX) && name.ends_with(SUFFIX)) || name.starts_with(OLD_SITE_PREFIX)
        {
            let _ = fs::remove_file(folder.join(name));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn temporary_names_differ_and_a_sweep_knows_them() {
        let folder = tempfile::tempdir().unwrap();
        for _ in 0..2 {
            File::create_new(folder.path().join(temporary_name())).unwrap();
        }
        File::create_new(folder.path().join(".msg2idl-site-12-00ff")).unwrap();
        sweep(folder.path());
        assert!(names_in(folder.path()).is_empty());
    }
}
