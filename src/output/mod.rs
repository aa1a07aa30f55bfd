//! Brings an output folder up to date, and touches nothing there that it did not write.

mod atomic;
#[cfg(feature = "check")]
mod changes;
mod overlap;
mod record;

use std::borrow::Cow;
use std::path::Path;
use std::{fs, io};

#[cfg(feature = "check")]
pub use changes::Change;
pub(crate) use overlap::Homes;
use record::Record;
pub(crate) use record::{RECORDS, fingerprint, folders_written_in};

use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::file_name::FileName;
use crate::parallel;
use crate::sort::{sort_by, sorted_set};

/// All that an output folder should hold for the packages of a run.
pub(crate) struct Plan<'a> {
    pub root: &'a Path,
    pub files: Vec<File<'a>>,
    pub owners: Vec<Owner<'a>>,
    pub homes: Homes,
}

pub(crate) struct File<'a> {
    /// Relative to the root, with `/` between folders.
    pub path: String,
    pub content: Cow<'a, [u8]>,
}

impl File<'_> {
    fn folder(&self) -> &str {
        folder_of(&self.path)
    }
}

/// A package, and the files that are there for its sake. Two packages can need the same file.
pub(crate) struct Owner<'a> {
    pub package: &'a str,
    /// Indexes into the plan's files.
    pub files: Vec<usize>,
    /// Whether these are all its files, so that any others are stale.
    pub complete: bool,
}

/// An owner's record before and after the run.
struct Records<'a> {
    package: &'a str,
    old: Record,
    new: Record,
}

impl Plan<'_> {
    pub fn store(&self) -> Result<(), Diagnostic> {
        let mut records = self.records();
        let stale = self.stale(&records);
        self.check(&stale)?;

        let mut folders = vec![RECORDS];
        for Records { old, new, .. } in &records {
            for (path, _) in old.entries().iter().chain(new.entries()) {
                if folders.last() != Some(&folder_of(path)) {
                    folders.push(folder_of(path));
                }
            }
        }
        for folder in sorted_set(folders) {
            atomic::sweep(&self.root.join(folder));
        }

        // A file goes on record before it is written, and comes off after it is removed. Wherever
        // a run is killed, the next one therefore knows of every file.
        let mut grown = Vec::new();
        for Records { package, old, new } in &mut records {
            let both = Record::new([old.entries(), new.entries()].concat());
            if both != *old {
                *old = both;
                grown.push((*package, &*old));
            }
        }
        each(grown.len(), &|index| grown[index].1.write(self.root, grown[index].0))?;
        let mut files: Vec<&File<'_>> = self.files.iter().collect();
        sort_by(&mut files, |a, b| a.folder().cmp(b.folder()));
        let mut folders: Vec<_> = files.chunk_by(|a, b| a.folder() == b.folder()).collect();
        // With the largest first, the two threads end together.
        sort_by(&mut folders, |a, b| b.len().cmp(&a.len()));
        each(folders.len(), &|index| atomic::update(self.root, folders[index]))?;
        for file in &stale {
            self.remove(&file.path)?;
        }
        let mut outdated = records.iter().filter(|records| records.old != records.new);
        outdated.try_for_each(|records| records.new.write(self.root, records.package))
    }

    fn records(&self) -> Vec<Records<'_>> {
        let mut all = Vec::new();
        for owner in &self.owners {
            let old = Record::read(self.root, owner.package);
            let mut entries = Vec::new();
            for &file in &owner.files {
                let File { path, content } = &self.files[file];
                entries.push((path.clone(), fingerprint(content)));
            }
            let mut new = Record::new(entries);
            if !owner.complete {
                let mut kept = old.entries().to_vec();
                kept.retain(|(path, _)| !new.lists(path));
                new = Record::new([new.entries(), &kept].concat());
            }
            all.push(Records { package: owner.package, old, new });
        }
        all
    }

    /// The files that are as a run wrote them and that no package needs.
    fn stale(&self, records: &[Records<'_>]) -> Vec<File<'static>> {
        let mut on_disk = None;
        let mut stale = Vec::new();
        for Records { package, old, new } in records {
            for (path, written) in old.entries() {
                if new.lists(path) || records.iter().any(|other| other.new.lists(path)) {
                    continue;
                }
                let on_disk: &Vec<_> = on_disk.get_or_insert_with(|| Record::read_all(self.root));
                let is_user = |(other, record): &(String, Record)| {
                    record.lists(path) && records.iter().all(|ours| ours.package != other)
                };
                // A package has the last word on its own types, whoever else uses them.
                if path.split('/').next() != Some(package) && on_disk.iter().any(is_user) {
                    continue;
                }
                let content = atomic::read(&self.root.join(path));
                if let Some(content) = content.filter(|content| fingerprint(content) == *written) {
                    stale.push(File { path: path.clone(), content: content.into() });
                }
            }
        }
        sort_by(&mut stale, |a, b| a.path.cmp(&b.path));
        stale.dedup_by(|a, b| a.path == b.path);
        stale
    }

    /// Refuses a plan that would harm a source, of this run or of any other.
    fn check(&self, stale: &[File<'_>]) -> Result<(), Diagnostic> {
        self.homes
            .refuse(self.root, self.files.iter().chain(stale).map(|file| file.path.as_str()))?;
        let mut records = None;
        for file in self.files.iter().filter(|file| FileName::parse(&file.path).is_some()) {
            let path = self.root.join(&file.path);
            if path.exists() && !atomic::holds(&path, &file.content) {
                let records: &Vec<_> = records.get_or_insert_with(|| Record::read_all(self.root));
                if !records.iter().any(|(_, record)| record.lists(&file.path)) {
                    return Err(Place::Path(path).error(Problem::ForeignDefinition));
                }
            }
        }
        Ok(())
    }

    /// Removes a file, and the folders that this leaves empty.
    fn remove(&self, path: &str) -> Result<(), Diagnostic> {
        let file = self.root.join(path);
        if let Some(error) =
            fs::remove_file(&file).err().filter(|error| error.kind() != io::ErrorKind::NotFound)
        {
            return Err(Diagnostic::io("remove this file", &file, &error));
        }
        let mut folder = folder_of(path);
        while !folder.is_empty() && fs::remove_dir(self.root.join(folder)).is_ok() {
            folder = folder_of(folder);
        }
        Ok(())
    }
}

/// Does every job, and returns the first failure in their order.
fn each(
    count: usize,
    job: &(dyn Fn(usize) -> Result<(), Diagnostic> + Sync),
) -> Result<(), Diagnostic> {
    parallel::map(count, job).into_iter().try_for_each(|result| result)
}

fn folder_of(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}
