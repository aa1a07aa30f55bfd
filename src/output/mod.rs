//! Brings an output folder up to date, and touches nothing there that it did not write.

mod atomic;
mod overlap;
mod record;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

pub(crate) use overlap::Homes;
use record::Record;
pub(crate) use record::{RECORDS, fingerprint, folders_written_in};

use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::file_name::FileName;

/// A file that is not as a run would leave it. See [`Build::compare`](crate::Build::compare).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The file, under the output folder.
    pub path: PathBuf,
    /// What it holds, or `None` if it is missing.
    pub old: Option<Vec<u8>>,
    /// What it should hold, or `None` if its source is gone.
    pub new: Option<Vec<u8>>,
}

/// All that an output folder should hold for the packages of a run.
pub(crate) struct Plan<'a> {
    pub root: &'a Path,
    pub files: Vec<File>,
    pub owners: Vec<Owner<'a>>,
    pub homes: Homes,
}

pub(crate) struct File {
    /// Relative to the root, with `/` between folders.
    pub path: String,
    pub content: Vec<u8>,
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

        let listed = records.iter().flat_map(|records| records.old.0.iter().chain(&records.new.0));
        let folders: BTreeSet<&str> =
            listed.map(|(path, _)| folder_of(path)).chain([RECORDS]).collect();
        folders.into_iter().for_each(|folder| atomic::sweep(&self.root.join(folder)));

        // A file goes on record before it is written, and comes off after it is removed. Wherever
        // a run is killed, the next one therefore knows of every file.
        for Records { package, old, new } in &mut records {
            if !new.0.is_subset(&old.0) {
                old.0.extend(new.0.iter().cloned());
                old.write(self.root, package)?;
            }
        }
        for file in &self.files {
            atomic::update(&self.root.join(&file.path), &file.content)?;
        }
        for path in stale.keys() {
            self.remove(path)?;
        }
        let mut outdated = records.iter().filter(|records| records.old != records.new);
        outdated.try_for_each(|records| records.new.write(self.root, records.package))
    }

    /// What [`store`](Self::store) would change.
    pub fn changes(self) -> Result<Vec<Change>, Diagnostic> {
        let stale = self.stale(&self.records());
        self.check(&stale)?;
        let mut changes = Vec::new();
        for file in self.files {
            let path = self.root.join(&file.path);
            if !atomic::holds(&path, &file.content) {
                changes.push(Change { old: atomic::read(&path), new: Some(file.content), path });
            }
        }
        changes.extend(stale.into_iter().map(|(path, old)| Change {
            path: self.root.join(path),
            old: Some(old),
            new: None,
        }));
        Ok(changes)
    }

    fn records(&self) -> Vec<Records<'_>> {
        let entries: Vec<_> =
            self.files.iter().map(|file| (&file.path, fingerprint(&file.content))).collect();
        let mut all = Vec::new();
        for owner in &self.owners {
            let old = Record::read(self.root, owner.package);
            let own = owner.files.iter().map(|&file| (entries[file].0.clone(), entries[file].1));
            let mut new = Record(own.collect());
            if !owner.complete {
                let kept: Vec<_> =
                    old.0.iter().filter(|(path, _)| !new.lists(path)).cloned().collect();
                new.0.extend(kept);
            }
            all.push(Records { package: owner.package, old, new });
        }
        all
    }

    /// The files, with their content, that are as a run wrote them and that no package needs.
    fn stale(&self, records: &[Records<'_>]) -> BTreeMap<String, Vec<u8>> {
        let needed: HashSet<&str> = records
            .iter()
            .flat_map(|records| &records.new.0)
            .map(|(path, _)| path.as_str())
            .collect();
        let mut others = None;
        let mut stale = BTreeMap::new();
        for Records { package, old, .. } in records {
            for (path, written) in old.0.iter().filter(|(path, _)| !needed.contains(path.as_str()))
            {
                let others: &Vec<_> = others.get_or_insert_with(|| {
                    let all = Record::read_all(self.root).into_iter();
                    all.filter(|(other, _)| records.iter().all(|records| records.package != other))
                        .collect()
                });
                // A package has the last word on its own types, whoever else uses them.
                let own = path.split('/').next() == Some(package);
                if !own && others.iter().any(|(_, record)| record.lists(path)) {
                    continue;
                }
                let content = atomic::read(&self.root.join(path));
                stale.extend(
                    content
                        .filter(|content| fingerprint(content) == *written)
                        .map(|content| (path.clone(), content)),
                );
            }
        }
        stale
    }

    /// Refuses a plan that would harm a source, of this run or of any other.
    fn check(&self, stale: &BTreeMap<String, Vec<u8>>) -> Result<(), Diagnostic> {
        let written = self.files.iter().map(|file| file.path.as_str());
        self.homes.refuse(self.root, written.chain(stale.keys().map(String::as_str)))?;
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

fn folder_of(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}
