//! The record of the files that were written for a package. Only a file in a record is ever
//! removed.
//!
//! `OUT/.msg2idl/<package>.txt` has a header line, then a fingerprint and a path on each line. A
//! path can be listed twice while a run is replacing its file.

use std::path::{Path, PathBuf};

use super::disk;
use crate::sort::sort_unique;

pub(crate) const RECORDS: &str = ".msg2idl";

pub(crate) const HEADER: &str = "msg2idl outputs, format 1";

/// A path relative to the output root, and the fingerprint of what was written there.
pub(crate) type RecordedFile = (String, u64);

/// The files that a run wrote, each with its fingerprint.
#[derive(PartialEq)]
pub struct Record(Vec<RecordedFile>);

impl Record {
    /// The entries may come in any order, and may repeat.
    pub fn new(mut entries: Vec<RecordedFile>) -> Record {
        sort_unique(&mut entries);
        Record(entries)
    }

    /// A record that is missing or damaged lists less, which can only leave a file standing.
    pub fn read(path: &Path, header: &str) -> Record {
        let bytes = disk::content(path).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let mut lines = text.lines();
        if lines.next() != Some(header) {
            return Record(Vec::new());
        }
        let entry = |line: &str| {
            let (fingerprint, path) =
                line.split_once(' ').filter(|(_, path)| stays_inside(path))?;
            Some((path.to_owned(), u64::from_str_radix(fingerprint, 16).ok()?))
        };
        let mut entries = Vec::new();
        for line in lines {
            if let Some(entry) = entry(line) {
                entries.push(entry);
            }
        }
        Record::new(entries)
    }

    pub(crate) fn of_package(root: &Path, package: &str) -> Record {
        Record::read(&path(root, package), HEADER)
    }

    /// Every record in the root, with the name of its package.
    pub(crate) fn read_all(root: &Path) -> Vec<(String, Record)> {
        let mut all = Vec::new();
        for name in disk::names_in(&root.join(RECORDS)) {
            if let Some(package) = name.strip_suffix(".txt") {
                all.push((package.to_owned(), Record::of_package(root, package)));
            }
        }
        all
    }

    pub(crate) fn text(&self, header: &str) -> String {
        let mut text = format!("{header}\n");
        for (path, fingerprint) in &self.0 {
            text += &format!("{fingerprint:016x} {path}\n");
        }
        text
    }

    /// In the order of their paths.
    pub fn entries(&self) -> &[RecordedFile] {
        &self.0
    }

    /// Whether the record has an entry for this path.
    pub fn lists(&self, path: &str) -> bool {
        self.0.binary_search_by(|(listed, _)| listed.as_str().cmp(path)).is_ok()
    }
}

/// The names of the package folders that runs have written into `root`.
pub(crate) fn folders_written_in(root: &Path) -> Vec<String> {
    let mut folders = Vec::new();
    for (_, record) in &Record::read_all(root) {
        for (path, _) in &record.0 {
            if let Some((folder, _)) = path.split_once('/') {
                folders.push(folder.to_owned());
            }
        }
    }
    folders.dedup();
    folders
}

/// A hash that no release may change. It skips carriage returns, which Git may add to an output
/// that is committed.
pub fn fingerprint(content: &[u8]) -> u64 {
    if content.contains(&b'\r') {
        let mut content = content.to_vec();
        content.retain(|&byte| byte != b'\r');
        return fingerprint(&content);
    }
    let mut hash = content.len() as u64;
    let mut mix = |word| {
        hash =
            (hash.rotate_left(23) ^ u64::from_le_bytes(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    };
    let mut rest = content;
    while let Some((word, after)) = rest.split_first_chunk() {
        mix(*word);
        rest = after;
    }
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    mix(last);
    hash
}

pub(crate) fn path(root: &Path, package: &str) -> PathBuf {
    root.join(RECORDS).join(format!("{package}.txt"))
}

fn stays_inside(path: &str) -> bool {
    let plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-');
    path.split('/')
        .all(|name| !name.is_empty() && !name.starts_with('.') && name.chars().all(plain))
}
