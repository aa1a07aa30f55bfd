//! The globs that add files to a package or leave them out.

use ::glob::{MatchOptions, Pattern};

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::file_name::folder_of;

#[derive(Clone)]
pub(crate) struct Glob {
    pattern: Pattern,
    /// Where the pattern was stated.
    pub place: Place,
}

impl Glob {
    /// `setting` is `source` or `exclude`. On Windows, a `\` is a `/`.
    pub fn new(setting: &'static str, text: &str, place: Place) -> Result<Glob, Diagnostic> {
        let with_slashes = text.replace(std::path::MAIN_SEPARATOR, "/");
        match Pattern::new(with_slashes.trim_start_matches("./").trim_end_matches('/')) {
            Ok(pattern) => Ok(Glob { pattern, place }),
            Err(error) => Err(place.report(problem::bad_pattern(setting, text.into(), error.msg))),
        }
    }

    /// The globs that a method or a flag gave.
    pub fn given(setting: &'static str, texts: &[String]) -> Result<Vec<Glob>, Diagnostic> {
        let mut globs = Vec::new();
        for text in texts {
            globs.push(Glob::new(setting, text, Place::Nowhere)?);
        }
        Ok(globs)
    }

    pub fn text(&self) -> &str {
        self.pattern.as_str()
    }

    /// `*` stops at a `/`, and `**` does not.
    pub(crate) fn matches(&self, relative: &str) -> bool {
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        self.text() == relative || self.pattern.matches_with(relative, options)
    }

    /// As in `.gitignore`, a pattern with no `/` is tried on the last name.
    pub(crate) fn excludes(&self, relative: &str) -> bool {
        let anchored = self.text().contains('/');
        self.matches(if anchored {
            relative
        } else {
            relative.rsplit('/').next().unwrap_or(relative)
        })
    }

    /// The folders that the pattern starts with, up to the first wildcard.
    pub(crate) fn fixed_folder(&self) -> &str {
        let fixed = self.text().split(['*', '?', '[']).next().unwrap_or("");
        folder_of(fixed)
    }
}

/// The path, then each folder that holds it.
pub(crate) fn with_folders(relative: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(relative), |path| Some(path.rsplit_once('/')?.0))
}
