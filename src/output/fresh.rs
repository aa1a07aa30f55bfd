//! Adds files to a folder, and overwrites none.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::overlap;
use crate::back::File;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::workspace::{Log, Packages};

/// Adds all of the files, or none of them. Each existing file that is in the way is reported to
/// `log`.
pub(crate) fn add(
    packages: &Packages,
    root: &Path,
    files: &[File],
    log: &mut Log,
) -> Result<(), Diagnostic> {
    overlap::refuse(
        packages,
        root,
        &files.iter().map(|file| file.path.as_str()).collect::<Vec<_>>(),
    )?;
    let paths: Vec<PathBuf> = files.iter().map(|file| root.join(&file.path)).collect();
    let taken = paths.iter().filter(|path| path.symlink_metadata().is_ok());
    log.diagnostics.extend(taken.map(|path| Place::path(path).report(problem::in_the_way())));
    if log.has_errors() {
        return Ok(());
    }
    let mut created = Vec::new();
    for (path, File { content, .. }) in paths.iter().zip(files) {
        let opened = path
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::File::create_new(path));
        let written =
            opened.inspect(|_| created.push(path)).and_then(|mut file| file.write_all(content));
        if let Err(error) = written {
            // Any file that stayed would be in the way of the next attempt.
            for path in created {
                let _ = fs::remove_file(path);
            }
            return Err(Diagnostic::io("write this file", path, &error));
        }
    }
    Ok(())
}
