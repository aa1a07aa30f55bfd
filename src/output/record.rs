//! The list of the files written for a package, without which none is ever removed.
//!
//! `OUT/.msg2idl/<package>.txt` has a header line, then a fingerprint and a path on each line. A
//! path can be listed twice while a run is replacing its file.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::atomic;
use crate::diagnostic::Diagnostic;

pub(crate) const RECORDS: &str = ".msg2idl";

const HEADER: &str = "msg2idl outputs, format 1";

/// Paths relative to the output root, each with the fingerprint of what was written there.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Record(pub BTreeSet<(String, u64)>);

impl Record {
    /// A record that is missing or damaged lists less, which can only leave a file standing.
    pub fn read(root: &Path, package: &str) -> Record {
        let bytes = atomic::read(&path(root, package)).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let mut lines = text.lines();
        if lines.next() != Some(HEADER) {
            return Record::default();
        }
        let entry = |line: &str| {
            let (fingerprint, path) =
                line.split_once(' ').filter(|(_, path)| stays_inside(path))?;
            Some((path.to_owned(), u64::from_str_radix(fingerprint, 16).ok()?))
        };
        Record(lines.filter_map(entry).collect())
    }

    /// Every record in the root, with the name of its package.
    pub fn read_all(root: &Path) -> Vec<(String, Record)> {
        let files = fs::read_dir(root.join(RECORDS)).into_iter().flatten().flatten();
        let packages = files
            .filter_map(|file| Some(file.file_name().to_str()?.strip_suffix(".txt")?.to_owned()));
        packages.map(|package| (package.clone(), Record::read(root, &package))).collect()
    }

    pub fn write(&self, root: &Path, package: &str) -> Result<(), Diagnostic> {
        let mut text = format!("{HEADER}\n");
        for (path, fingerprint) in &self.0 {
            text += &format!("{fingerprint:016x} {path}\n");
        }
        atomic::replace(&path(root, package), text.as_bytes())
    }

    pub fn lists(&self, path: &str) -> bool {
        self.0.range((path.to_owned(), 0)..).next().is_some_and(|(listed, _)| listed == path)
    }
}

/// The names of the package folders that runs have written into `root`.
pub(crate) fn folders_written_in(root: &Path) -> Vec<String> {
    let entries = Record::read_all(root).into_iter().flat_map(|(_, record)| record.0);
    let folders: BTreeSet<String> =
        entries.filter_map(|(path, _)| Some(path.split_once('/')?.0.to_owned())).collect();
    folders.into_iter().collect()
}

/// 64-bit FNV-1a. It skips carriage returns, which Git may add to an output that is committed.
pub(crate) fn fingerprint(content: &[u8]) -> u64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for &byte in content {
        if byte != b'\r' {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    hash
}

fn path(root: &Path, package: &str) -> PathBuf {
    root.join(RECORDS).join(format!("{package}.txt"))
}

fn stays_inside(path: &str) -> bool {
    let plain = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    path.split('/')
        .all(|name| !name.is_empty() && !name.starts_with('.') && name.chars().all(plain))
}
