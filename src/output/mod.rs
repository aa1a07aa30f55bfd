//! Brings an output folder up to date, and touches nothing there that it did not write. All
//! writing to the disk is here.

mod atomic;
#[cfg(feature = "check")]
pub(crate) mod changes;
pub(crate) mod folder;
mod foreign;
#[cfg(feature = "migrate")]
pub(crate) mod fresh;
#[cfg(any(feature = "load", feature = "migrate"))]
pub(crate) mod in_place;
mod overlap;
#[cfg(feature = "cyclonedds")]
pub(crate) mod scratch;
pub(crate) mod watch_links;

use std::collections::HashMap;
use std::path::Path;

use folder::{Failed, RecordChange, unchanged_files, update_folder};

use crate::back::{File, Owner};
use crate::diagnostic::Diagnostic;
use crate::link::TypeSet;
use crate::workspace::Scope;
use crate::workspace::record::{self, Record, fingerprint};

/// All the files that an output folder should hold for the packages of a run.
pub(crate) struct Plan<'a> {
    pub root: &'a Path,
    pub set: &'a TypeSet,
    pub files: Vec<&'a File>,
}

impl Plan<'_> {
    /// Returns the paths of the files that it removed.
    pub fn store(&self) -> Result<Vec<String>, Diagnostic> {
        let records = self.records();
        let stale = self.stale(&records);
        self.check(&stale)?;
        let mut files = Vec::with_capacity(self.files.len());
        for file in &self.files {
            files.push((file.path.as_str(), file.content.as_slice()));
        }
        update_folder(self.root, records, files, &stale).map_err(Failed::into_diagnostic)?;
        Ok(stale)
    }

    /// The record of each package of the run, in their order. A record lists the files that were
    /// written for its package. Two packages can need the same file.
    fn records(&self) -> Vec<RecordChange> {
        let mut by_owner: HashMap<Owner, Vec<(String, u64)>> = HashMap::new();
        for File { path, content, owner } in &self.files {
            by_owner.entry(*owner).or_default().push((path.clone(), fingerprint(content)));
        }
        // The selected interfaces come in the order of their packages.
        let mut selected = self.set.selected().peekable();
        let mut all = Vec::new();
        for (id, package) in self.set.packages().of_run() {
            let mut own = Vec::new();
            while let Some((interface, _)) = selected.next_if(|(_, one)| one.parsed.package == id) {
                own.push(interface);
            }
            let interfaces = self.set.with_needs(own);
            let mut owners = vec![Owner::Package(id), Owner::Run];
            for &interface in &interfaces {
                owners.push(Owner::Interface(interface));
            }
            let mut entries = Vec::new();
            for owner in &owners {
                if let Some(files) = by_owner.get(owner) {
                    entries.extend_from_slice(files);
                }
            }
            let mut new = Record::new(entries);
            let old = Record::of_package(self.root, &package.name);
            // A run on single files does not know which of the package's other outputs are stale.
            if package.scope != Scope::Whole {
                let mut entries = new.entries().to_vec();
                for entry in old.entries() {
                    if !new.lists(&entry.0) {
                        entries.push(entry.clone());
                    }
                }
                new = Record::new(entries);
            }
            let path = record::path(self.root, &package.name);
            all.push(RecordChange { path, header: record::HEADER, old, new });
        }
        all
    }

    /// The files that an earlier run wrote, that no one has changed, and that no package needs.
    fn stale(&self, records: &[RecordChange]) -> Vec<String> {
        let mut on_disk = Vec::new();
        let mut unneeded = Vec::new();
        let packages = self.set.packages();
        for ((_, package), RecordChange { old, new, .. }) in packages.of_run().zip(records) {
            for (path, written) in old.entries() {
                if new.lists(path) || records.iter().any(|other| other.new.lists(path)) {
                    continue;
                }
                if on_disk.is_empty() {
                    on_disk = Record::read_all(self.root);
                }
                let is_user = |(other, record): &(String, Record)| {
                    record.lists(path) && packages.of_run().all(|(_, ours)| ours.name != *other)
                };
                // A package's own types are removed even if another package uses them.
                if path.split('/').next() != Some(&package.name) && on_disk.iter().any(is_user) {
                    continue;
                }
                unneeded.push((path.clone(), *written));
            }
        }
        unchanged_files(self.root, &Record::new(unneeded), fingerprint)
    }

    /// Refuses a plan that would harm a source, of this run or of any other.
    fn check(&self, stale: &[String]) -> Result<(), Diagnostic> {
        let mut paths = Vec::new();
        for file in &self.files {
            paths.push(file.path.as_str());
        }
        for path in stale {
            paths.push(path);
        }
        overlap::refuse(self.set.packages(), self.root, &paths)?;
        foreign::refuse(self.root, &self.files, stale)
    }
}
