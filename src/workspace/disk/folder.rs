//! Lists folders in sorted order, safely: with a depth limit, and without following a symlink loop.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::diagnostic::limits::MAX_FOLDER_DEPTH;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::sort::sort_by;

/// A folder that has one of these files is not searched.
pub const IGNORE_MARKERS: [&str; 4] =
    ["COLCON_IGNORE", "AMENT_IGNORE", "CATKIN_IGNORE", "CACHEDIR.TAG"];

/// The file that marks the folder as ignored, if it has one.
pub fn marker_in(folder: &Path) -> Option<PathBuf> {
    IGNORE_MARKERS.iter().map(|marker| folder.join(marker)).find(|path| path.exists())
}

pub(crate) struct Folder<'a> {
    /// The path as the user would spell it.
    pub path: PathBuf,
    /// With every link resolved.
    pub real: PathBuf,
    depth: usize,
    parent: Option<&'a Folder<'a>>,
}

pub(crate) struct FolderEntry {
    pub name: OsString,
    /// Whether it is a folder, or a link to one.
    pub is_folder: bool,
    pub is_link: bool,
    /// Why a link that does not merely dangle cannot be followed.
    pub link_error: Option<io::Error>,
}

impl Folder<'_> {
    pub fn open(path: &Path) -> Result<Folder<'static>, Diagnostic> {
        // The parent of a bare file name is the empty path.
        let real =
            fs::canonicalize(if path.as_os_str().is_empty() { Path::new(".") } else { path });
        let real = real.map_err(|error| Diagnostic::io("open this folder", path, &error))?;
        Ok(Folder { path: path.to_owned(), real, depth: 0, parent: None })
    }

    /// A subfolder that is no link, as the start of a walk of its own.
    pub fn child(&self, name: &str) -> Folder<'static> {
        Folder { path: self.path.join(name), real: self.real.join(name), depth: 0, parent: None }
    }

    /// Its own name, also if its path is `.` or `..`.
    pub fn name(&self) -> String {
        let name = self.path.file_name().or(self.real.file_name()).unwrap_or_default();
        name.to_string_lossy().into_owned()
    }

    /// The same folder as the start of a walk of its own.
    pub fn detached(&self) -> Folder<'static> {
        Folder { path: self.path.clone(), real: self.real.clone(), depth: 0, parent: None }
    }

    /// The entries in sorted order, without the hidden files and folders.
    pub fn entries(&self) -> Result<Vec<FolderEntry>, Diagnostic> {
        let failed = |error| Diagnostic::io("list this folder", &self.path, &error);
        let mut entries = Vec::new();
        for entry in fs::read_dir(&self.real).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let name = entry.file_name();
            if name.as_encoded_bytes().starts_with(b".") {
                continue;
            }
            let file_type = entry.file_type().map_err(failed)?;
            let (mut is_folder, mut link_error) = (file_type.is_dir(), None);
            if file_type.is_symlink() {
                match fs::metadata(entry.path()) {
                    Ok(target) => is_folder = target.is_dir(),
                    Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                    Err(error) => link_error = Some(error),
                }
            }
            entries.push(FolderEntry {
                name,
                is_folder,
                is_link: file_type.is_symlink(),
                link_error,
            });
        }
        sort_by(&mut entries, |a, b| a.name.cmp(&b.name));
        Ok(entries)
    }

    /// Whether the entry is a link to this folder, or to a folder that holds this folder.
    pub fn is_loop(&self, entry: &FolderEntry) -> bool {
        if !entry.is_link {
            return false;
        }
        let target = fs::canonicalize(self.real.join(&entry.name));
        let mut holders = std::iter::successors(Some(self), |folder| folder.parent);
        target.is_ok_and(|target| holders.any(|holder| holder.real.starts_with(&target)))
    }

    /// Opens the subfolder. It gives `None` if the walk has already reached that folder by another
    /// path.
    pub fn enter(
        &self,
        entry: &FolderEntry,
        visited: &mut HashSet<PathBuf>,
    ) -> Result<Option<Folder<'_>>, Diagnostic> {
        let path = self.path.join(&entry.name);
        if self.depth >= MAX_FOLDER_DEPTH {
            return Err(Place::Path(path).report(problem::too_deep()));
        }
        let real =
            if entry.is_link { Folder::open(&path)?.real } else { self.real.join(&entry.name) };
        if self.is_loop(entry) {
            return Err(Place::Path(path).report(problem::symlink_loop()));
        }
        let fresh = visited.insert(real.clone());
        Ok(fresh.then_some(Folder { path, real, depth: self.depth + 1, parent: Some(self) }))
    }
}
