//! Takes the sources of a revision out of git, without touching the work tree or the index.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use msg2idl::cli_support::{page_paths, real_path, without_markup};
use tempfile::TempDir;

use crate::git::{Entry, Repository, Said, path_of};
use crate::git_files::is_read;

/// The interface files and configuration of a repository, in a temporary folder.
pub struct Snapshot {
    /// The text that replaces `root` in the paths that are shown, such as `HEAD:`.
    label: String,
    /// The repository's top folder, and its twin in the temporary folder. A package may take its
    /// name from that folder, so the two have the same name.
    pub top: PathBuf,
    pub root: PathBuf,
    /// The submodules that could not be read.
    pub gaps: Vec<Gap>,
    _folder: TempDir,
}

pub struct Gap {
    /// In the work tree.
    pub path: PathBuf,
    /// Whether the work tree no longer has a submodule there.
    pub is_gone: bool,
    pub message: String,
}

impl Snapshot {
    /// Extracts the revision. In a sparse checkout, it also gives a copy of the work tree with the
    /// files that the checkout leaves out.
    pub fn of(repository: &Repository, revision: &str) -> Said<(Snapshot, Option<Snapshot>)> {
        let commit = repository.commit(revision)?;
        let failed = |said| format!("git cannot read {revision}: {said}; try `git fetch`");
        let (tree, index) = (repository.tree(&commit).map_err(failed)?, repository.index()?);
        let mut left_out = wanted(&index);
        left_out.retain(|entry| {
            entry.is_sparse && repository.folder.join(&entry.path).symlink_metadata().is_err()
        });
        repository.prefetch(&[&commit, "HEAD"], &[wanted(&tree), left_out.clone()].concat());

        let mut old = Snapshot::empty(repository, format!("{revision}:"))?;
        old.extract(repository, &commit, (&tree, &index), Path::new("")).map_err(failed)?;
        if left_out.is_empty() {
            return Ok((old, None));
        }
        let new = Snapshot::empty(repository, String::new())?;
        new.write(repository, &left_out, Path::new(""))?;
        new.copy_work_tree(Path::new("")).map_err(cannot_write)?;
        Ok((old, Some(new)))
    }

    fn empty(repository: &Repository, label: String) -> Said<Snapshot> {
        let folder = tempfile::Builder::new().prefix("msg2idl").tempdir().map_err(cannot_write)?;
        let top = repository.folder.clone();
        let root =
            real_path(folder.path()).join(top.file_name().unwrap_or(OsStr::new("repository")));
        fs::create_dir(&root).map_err(cannot_write)?;
        Ok(Snapshot { label, top, root, gaps: Vec::new(), _folder: folder })
    }

    /// The snapshot's version of a path, if there is such a version. For `Wheel.msg.md`, that may
    /// be `Wheel.msg`, and the other way round.
    pub fn find(&self, path: &Path) -> Option<PathBuf> {
        // If the path is a link, the snapshot's own link says where it led.
        let absolute = std::path::absolute(path).ok()?;
        let as_link = absolute
            .parent()
            .zip(absolute.file_name())
            .map(|(folder, name)| real_path(folder).join(name));
        for path in as_link.into_iter().chain([real_path(path)]) {
            let Ok(relative) = path.strip_prefix(&self.top) else { continue };
            let same: PathBuf = self.root.join(relative).components().collect();
            let plain = without_markup(&same);
            for found in [same].into_iter().chain(page_paths(&plain)).chain([plain]) {
                if found.exists() {
                    return Some(found);
                }
            }
        }
        None
    }

    /// The text with `REV:` in place of the temporary folder.
    pub fn shown(&self, text: &str) -> String {
        let text = text.replace(&*self.root.join("").to_string_lossy(), &self.label);
        text.replace(&*self.root.to_string_lossy(), &format!("{}.", self.label))
    }

    /// Writes the files of a commit and of its submodules at `folder`. `tree` lists the commit, and
    /// `index` lists today's index.
    fn extract(
        &mut self,
        repository: &Repository,
        commit: &str,
        (tree, index): (&[Entry], &[Entry]),
        folder: &Path,
    ) -> Said<()> {
        self.write(repository, &wanted(tree), folder)?;
        for entry in tree.iter().filter(|entry| entry.is_submodule()) {
            let (relative, now) =
                (folder.join(&entry.path), index.iter().find(|now| now.path == entry.path));
            let path = self.top.join(&relative);
            let submodule = if path.join(".git").exists() {
                Ok(Repository::at(&path))
            } else if now.is_some_and(|now| now.id == entry.id) {
                // The submodule has not changed and is not checked out, so both sides leave it out.
                continue;
            } else if now.is_some_and(Entry::is_submodule) {
                Err("it has changed, and is not checked out".to_owned())
            } else {
                former_submodule(repository, commit, &entry.path)
            };
            let extracted = submodule.and_then(|submodule| {
                let tree = submodule.tree(&entry.id)?;
                submodule.prefetch(&[&entry.id], &wanted(&tree));
                self.extract(
                    &submodule,
                    &entry.id,
                    (&tree, &submodule.index().unwrap_or_default()),
                    &relative,
                )
            });
            if let Err(said) = extracted {
                let (shown, id) = (relative.display(), &entry.id);
                let message = format!(
                    "the commit {id} of the submodule {shown} cannot be read: {said}; check the submodule out, and run `git fetch origin {id}` in it"
                );
                self.gaps.push(Gap { path, is_gone: now.is_none(), message });
            }
        }
        Ok(())
    }

    fn write(&self, repository: &Repository, files: &[&Entry], folder: &Path) -> Said<()> {
        let mut links = Vec::new();
        for (file, content) in files.iter().zip(repository.contents(files)?) {
            let relative = folder.join(&file.path);
            fs::create_dir_all(self.root.join(&relative).with_file_name(""))
                .map_err(cannot_write)?;
            if file.is_link() {
                links.push((relative, path_of(&content)));
            } else {
                fs::write(self.root.join(relative), content).map_err(cannot_write)?;
            }
        }
        // Links are made last, so that no file is written through a link.
        for (relative, target) in links {
            self.link(&relative, &target).map_err(cannot_write)?;
        }
        Ok(())
    }

    /// Makes a link. A target inside the repository is redirected into the snapshot. A target
    /// outside it stays as it is.
    fn link(&self, relative: &Path, target: &Path) -> io::Result<()> {
        let mut absolute = PathBuf::new();
        for part in self.top.join(relative).with_file_name(target).components() {
            if part == Component::ParentDir {
                absolute.pop();
            } else {
                absolute.push(part);
            }
        }
        let target = absolute
            .strip_prefix(&self.top)
            .map_or(absolute.clone(), |within| self.root.join(within));
        symlink(&target, &self.root.join(relative))
    }

    fn copy_work_tree(&self, folder: &Path) -> io::Result<()> {
        for entry in fs::read_dir(self.top.join(folder))? {
            let entry = entry?;
            let (relative, file_type) = (folder.join(entry.file_name()), entry.file_type()?);
            if file_type.is_dir() && entry.file_name() != ".git" {
                self.copy_work_tree(&relative)?;
            } else if file_type.is_symlink() {
                fs::create_dir_all(self.root.join(folder))?;
                self.link(&relative, &fs::read_link(entry.path())?)?;
            } else if file_type.is_file() && is_read(&relative) {
                fs::create_dir_all(self.root.join(folder))?;
                fs::copy(entry.path(), self.root.join(relative))?;
            }
        }
        Ok(())
    }
}

/// Git keeps the repository of a submodule that was removed or moved, under the submodule's name.
fn former_submodule(repository: &Repository, commit: &str, path: &Path) -> Said<Repository> {
    let blob = format!("{commit}:.gitmodules");
    let paths = repository
        .line(&["config", "--blob", &blob, "--get-regexp", r"^submodule\..*\.path$"])
        .unwrap_or_default();
    for line in paths.lines() {
        if let Some((key, _)) =
            line.split_once(".path ").filter(|(_, value)| Path::new(value) == path)
        {
            let name = key.replacen("submodule.", "modules/", 1);
            let folder = repository.path(&["rev-parse", "--git-path", &name])?;
            if folder.is_dir() {
                return Ok(Repository::bare(folder));
            }
        }
    }
    Err("it was removed, and this clone does not have it".to_owned())
}

fn wanted(entries: &[Entry]) -> Vec<&Entry> {
    entries
        .iter()
        .filter(|entry| !entry.is_submodule() && (entry.is_link() || is_read(&entry.path)))
        .collect()
}

fn cannot_write(error: io::Error) -> String {
    format!("cannot write the revision's files to a temporary folder: {error}")
}

#[cfg(unix)]
fn symlink(target: &Path, path: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, path)
}

/// Git does not make links there either, by default.
#[cfg(not(unix))]
fn symlink(_target: &Path, _path: &Path) -> io::Result<()> {
    Ok(())
}
