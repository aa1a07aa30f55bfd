//! A file of the site, in memory.

use askama::Template;

use crate::Failure;

pub struct File {
    /// Relative to the site's root, with `/` between folders.
    pub path: String,
    pub content: Vec<u8>,
}

impl File {
    pub fn new(path: impl Into<String>, content: impl Into<Vec<u8>>) -> File {
        File { path: path.into(), content: content.into() }
    }

    pub fn render(path: &str, page: &impl Template) -> Result<File, Failure> {
        let html = page.render().map_err(|error| format!("cannot render {path}: {error}"))?;
        Ok(File::new(path, html))
    }
}

/// FNV-1a, without the carriage returns that git may add. The site's record and the names of its
/// images hold this hash, so no release may change it.
pub fn fingerprint(content: &[u8]) -> u64 {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for &byte in content {
        if byte != b'\r' {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    hash
}
