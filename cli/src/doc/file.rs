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
