//! Updates the files in an output folder, together with the records that list them.
//!
//! A file is recorded before it is written, and stays recorded until it has been removed. So
//! wherever a run is killed, the next run knows of every file.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use super::atomic;
use crate::diagnostic::Diagnostic;
use crate::model::file_name::folder_of;
use crate::sort::sort_by;
use crate::workspace::record::{RECORDS, Record};
use crate::workspace::{disk, parallel};

/// A record before and after the run.
pub struct RecordChange {
    /// The record's file.
    pub path: PathBuf,
    /// The first line of that file, which names its format.
    pub header: &'static str,
    /// What the record lists now.
    pub old: Record,
    /// What the record is to list.
    pub new: Record,
}

/// A file operation that failed.
pub enum Failed {
    /// The file could not be written.
    Write(PathBuf, io::Error),
    /// The file could not be removed.
    Remove(PathBuf, io::Error),
}

impl fmt::Display for Failed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failed::Write(path, error) => write!(f, "cannot write {}: {error}", path.display()),
            Failed::Remove(path, error) => write!(f, "cannot remove {}: {error}", path.display()),
        }
    }
}

impl Failed {
    pub(super) fn into_diagnostic(self) -> Diagnostic {
        match self {
            Failed::Write(path, error) => Diagnostic::io("write this file", &path, &error),
            Failed::Remove(path, error) => Diagnostic::io("remove this file", &path, &error),
        }
    }
}

/// The paths in a record whose files no one has changed since they were written.
pub fn unchanged_files(root: &Path, record: &Record, fingerprint: fn(&[u8]) -> u64) -> Vec<String> {
    let mut paths = Vec::new();
    for (path, written) in record.entries() {
        if disk::content(&root.join(path)).is_some_and(|content| fingerprint(&content) == *written)
        {
            paths.push(path.clone());
        }
    }
    paths
}

/// Writes `files`, removes the `stale` ones and updates the records. A file that already has its
/// content keeps its mtime. All paths are relative to `root`, with `/` between folders.
pub fn update_folder(
    root: &Path,
    mut records: Vec<RecordChange>,
    mut files: Vec<(&str, &[u8])>,
    stale: &[String],
) -> Result<(), Failed> {
    let mut folders = HashSet::new();
    folders.insert(RECORDS);
    for record in &records {
        for (path, _) in record.old.entries() {
            folders.insert(folder_of(path));
        }
    }
    for (path, _) in &files {
        folders.insert(folder_of(path));
    }
    for folder in &folders {
        atomic::sweep(&root.join(folder));
    }

    let mut grown = Vec::new();
    for record in &mut records {
        let mut both = record.old.entries().to_vec();
        both.extend_from_slice(record.new.entries());
        let both = Record::new(both);
        if both != record.old {
            record.old = both;
            grown.push(&*record);
        }
    }
    run_all(grown.len(), &|index| grown[index].write(&grown[index].old))?;

    // Where the file system ignores case, the stale `GpsFix.idl` is the same file as the new
    // `GPSFix.idl`. So it is removed before the new file is written.
    let mut new_names = HashSet::new();
    if !stale.is_empty() {
        for (path, _) in &files {
            new_names.insert(path.to_ascii_lowercase());
        }
    }
    let mut remove_later = Vec::new();
    for path in stale {
        if new_names.contains(&path.to_ascii_lowercase()) {
            remove(root, path)?;
        } else {
            remove_later.push(path);
        }
    }

    sort_by(&mut files, |a, b| folder_of(a.0).cmp(folder_of(b.0)));
    let mut by_folder: Vec<_> = files.chunk_by(|a, b| folder_of(a.0) == folder_of(b.0)).collect();
    // With the largest folder first, the two threads end together.
    sort_by(&mut by_folder, |a, b| b.len().cmp(&a.len()));
    run_all(by_folder.len(), &|index| write_changed(root, by_folder[index]))?;

    for path in remove_later {
        remove(root, path)?;
    }
    for record in &records {
        if record.old != record.new {
            record.write(&record.new)?;
        }
    }
    Ok(())
}

impl RecordChange {
    fn write(&self, record: &Record) -> Result<(), Failed> {
        write(&self.path, record.text(self.header).as_bytes())
    }
}

/// `files` must not be empty, and must all be in the same folder.
fn write_changed(root: &Path, files: &[(&str, &[u8])]) -> Result<(), Failed> {
    let is_new_folder = !root.join(folder_of(files[0].0)).exists();
    for (path, content) in files {
        let path = root.join(path);
        if is_new_folder || !disk::has_content(&path, content) {
            write(&path, content)?;
        }
    }
    Ok(())
}

pub(super) fn write(path: &Path, content: &[u8]) -> Result<(), Failed> {
    atomic::replace(path, content).map_err(|error| Failed::Write(path.to_owned(), error))
}

/// Removes a file, and the folders that are then empty.
fn remove(root: &Path, path: &str) -> Result<(), Failed> {
    let file = root.join(path);
    match fs::remove_file(&file) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            return Err(Failed::Remove(file, error));
        }
        _ => {}
    }
    let mut folder = folder_of(path);
    while !folder.is_empty() {
        // A run that was killed may have removed only the inner folders.
        if fs::remove_dir(root.join(folder))
            .is_err_and(|error| error.kind() != io::ErrorKind::NotFound)
        {
            break;
        }
        folder = folder_of(folder);
    }
    Ok(())
}

/// Runs every job, and returns the first failure in the order of the jobs.
fn run_all(count: usize, job: &(dyn Fn(usize) -> Result<(), Failed> + Sync)) -> Result<(), Failed> {
    for result in parallel::map(count, job) {
        result?;
    }
    Ok(())
}
