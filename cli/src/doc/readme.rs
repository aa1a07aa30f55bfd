//! Finds and reads the README of a folder.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const LARGEST: u64 = 4 << 20;
const NAMES: &str =
    "README.md Readme.md readme.md ReadMe.md README.markdown README.rst README.txt README";

pub struct Readme {
    pub path: PathBuf,
    pub real_path: PathBuf,
    pub text: String,
    /// The anchors of its headings, found when a link first needs them.
    pub anchors: OnceLock<HashSet<String>>,
}

impl Readme {
    /// The file must be in one of `allowed`, which are real paths.
    pub fn of(folder: &Path, allowed: &[PathBuf]) -> Option<Readme> {
        let path = NAMES.split(' ').map(|name| folder.join(name)).find(|path| path.is_file())?;
        let real_path = fs::canonicalize(&path).ok()?;
        if !allowed.iter().any(|folder| real_path.starts_with(folder))
            || real_path.metadata().ok()?.len() > LARGEST
        {
            return None;
        }
        let bytes = fs::read(&real_path).ok()?;
        let text = String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned();
        Some(Readme { path, real_path, text, anchors: OnceLock::new() })
    }

    pub fn is_markdown(&self) -> bool {
        self.path.extension().is_some_and(|extension| extension == "md" || extension == "markdown")
    }
}
