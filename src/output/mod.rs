//! Brings an output folder up to date, and touches nothing there that it did not write. All
//! writing to the disk is here.

mod atomic;
#[cfg(feature = "check")]
mod changes;
#[cfg(feature = "migrate")]
pub(crate) mod fresh;
#[cfg(any(feature = "load", feature = "migrate"))]
pub(crate) mod in_place;
mod overlap;
#[cfg(feature = "cyclonedds")]
pub(crate) mod scratch;
pub(crate) mod watch_links;

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::{fs, io};

#[cfg(feature = "check")]
pub use changes::Change;

use crate::back::{File, Owner};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::file_name::FileName;
use crate::resolve::TypeSet;
use crate::workspace::record::{self, RECORDS, Record, fingerprint};
use crate::workspace::{Scope, disk, parallel};

/// All that an output folder should hold for the packages of a run.
pub(crate) struct Plan<'a> {
    pub root: &'a Path,
    pub set: &'a TypeSet,
    pub files: Vec<&'a File>,
}

/// A file that an earlier run wrote and that no package needs.
struct Stale {
    path: String,
    #[cfg_attr(not(feature = "check"), allow(dead_code))]
    content: Vec<u8>,
}

/// A package's record before and after the run.
struct Records<'a> {
    package: &'a str,
    old: Record,
    new: Record,
}

impl Plan<'_> {
    /// Returns the paths of the files that it removed.
    pub fn store(&self) -> Result<Vec<String>, Diagnostic> {
        let mut records = self.records();
        let stale = self.stale(&records);
        self.check(&stale)?;

        let mut folders = HashSet::from([RECORDS]);
        for Records { old, new, .. } in &records {
            for (path, _) in old.entries().iter().chain(new.entries()) {
                folders.insert(folder_of(path));
            }
        }
        for folder in folders {
            atomic::sweep(&self.root.join(folder));
        }

        // A file is recorded before it is written, and unrecorded after it is removed. Wherever
        // a run is killed, the next one therefore knows of every file.
        let mut grown = Vec::new();
        for Records { package, old, new } in &mut records {
            let both = Record::new([old.entries(), new.entries()].concat());
            if both != *old {
                *old = both;
                grown.push((*package, &*old));
            }
        }
        each(grown.len(), &|index| self.write_record(grown[index].0, grown[index].1))?;
        // Where the file system ignores case, the stale `GpsFix.idl` is the same file as the new
        // `GPSFix.idl`, so it is removed before that is written.
        let mut renamed: HashSet<String> = HashSet::new();
        if !stale.is_empty() {
            renamed.extend(self.files.iter().map(|file| file.path.to_ascii_lowercase()));
        }
        let is_renamed = |file: &&Stale| renamed.contains(&file.path.to_ascii_lowercase());
        for file in stale.iter().filter(is_renamed) {
            self.remove(&file.path)?;
        }
        let mut files = self.files.clone();
        files.sort_by_key(|file| folder_of(&file.path));
        let mut folders: Vec<_> =
            files.chunk_by(|a, b| folder_of(&a.path) == folder_of(&b.path)).collect();
        // With the largest first, the two threads end together.
        folders.sort_by_key(|files| std::cmp::Reverse(files.len()));
        each(folders.len(), &|index| atomic::update(self.root, folders[index]))?;
        for file in stale.iter().filter(|file| !is_renamed(file)) {
            self.remove(&file.path)?;
        }
        let mut outdated = records.iter().filter(|records| records.old != records.new);
        outdated.try_for_each(|records| self.write_record(records.package, &records.new))?;
        Ok(stale.into_iter().map(|file| file.path).collect())
    }

    /// A package's record lists the files that were written for it. Two can need the same file.
    fn records(&self) -> Vec<Records<'_>> {
        let mut by_owner: HashMap<Owner, Vec<(String, u64)>> = HashMap::new();
        for File { path, content, owner } in &self.files {
            by_owner.entry(*owner).or_default().push((path.clone(), fingerprint(content)));
        }
        let mut selected: HashMap<_, Vec<_>> = HashMap::new();
        for (id, resolved) in self.set.selected() {
            selected.entry(resolved.parsed.package).or_default().push(id);
        }
        let mut all = Vec::new();
        for (id, package) in self.set.packages().of_run() {
            let interfaces = self.set.with_needs(selected.remove(&id).unwrap_or_default());
            let owners = interfaces
                .into_iter()
                .map(Owner::Interface)
                .chain([Owner::Package(id), Owner::Run]);
            let mut new = Record::new(
                owners.filter_map(|owner| by_owner.get(&owner)).flatten().cloned().collect(),
            );
            let old = Record::read(self.root, &package.name);
            // A run on single files does not know which of the others are stale.
            if package.scope != Scope::Whole {
                let mut kept = old.entries().to_vec();
                kept.retain(|(path, _)| !new.lists(path));
                new = Record::new([new.entries(), &kept].concat());
            }
            all.push(Records { package: &package.name, old, new });
        }
        all
    }

    fn write_record(&self, package: &str, record: &Record) -> Result<(), Diagnostic> {
        atomic::replace(&record::path(self.root, package), record.text().as_bytes())
    }

    /// The files that are as a run wrote them and that no package needs.
    fn stale(&self, records: &[Records<'_>]) -> Vec<Stale> {
        let mut on_disk = None;
        let mut unneeded = Vec::new();
        for Records { package, old, new } in records {
            for (path, written) in old.entries() {
                if new.lists(path) || records.iter().any(|other| other.new.lists(path)) {
                    continue;
                }
                let on_disk: &Vec<_> = on_disk.get_or_insert_with(|| Record::read_all(self.root));
                let is_user = |(other, record): &(String, Record)| {
                    record.lists(path) && records.iter().all(|ours| ours.package != other)
                };
                // A package's own types are removed even if another package uses them.
                if path.split('/').next() != Some(package) && on_disk.iter().any(is_user) {
                    continue;
                }
                unneeded.push((path.clone(), *written));
            }
        }
        let mut stale = Vec::new();
        for (path, written) in Record::new(unneeded).entries() {
            let content = disk::content(&self.root.join(path));
            if let Some(content) = content.filter(|content| fingerprint(content) == *written) {
                stale.push(Stale { path: path.clone(), content });
            }
        }
        stale
    }

    /// Refuses a plan that would harm a source, of this run or of any other.
    fn check(&self, stale: &[Stale]) -> Result<(), Diagnostic> {
        let paths =
            self.files.iter().map(|file| &file.path).chain(stale.iter().map(|file| &file.path));
        overlap::refuse(self.set.packages(), self.root, paths.map(String::as_str))?;
        let mut records = None;
        for file in self.files.iter().filter(|file| FileName::parse(&file.path).is_some()) {
            let path = self.root.join(&file.path);
            if path.exists() && !disk::has_content(&path, &file.content) {
                let records: &Vec<_> = records.get_or_insert_with(|| Record::read_all(self.root));
                let is_stale = |old: &Stale| old.path.eq_ignore_ascii_case(&file.path);
                if !records.iter().any(|(_, record)| record.lists(&file.path))
                    && !stale.iter().any(is_stale)
                {
                    return Err(Place::Path(path).report(problem::foreign_definition()));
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
