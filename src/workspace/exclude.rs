//! The patterns that leave files out.

use glob::{MatchOptions, Pattern};

use crate::diagnostic::{Diagnostic, Place, Problem};

#[derive(Clone, Default)]
pub(crate) struct Excludes(Vec<Pattern>);

impl Excludes {
    pub fn new(patterns: &[String]) -> Result<Excludes, Diagnostic> {
        let mut compiled = Vec::new();
        for text in patterns {
            let pattern = Pattern::new(text.trim_start_matches("./").trim_end_matches('/'));
            compiled.push(pattern.map_err(|error| {
                Place::Nowhere
                    .error(Problem::BadPattern { pattern: text.as_str().into(), reason: error.msg })
            })?);
        }
        Ok(Excludes(compiled))
    }

    pub fn patterns(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(Pattern::as_str)
    }

    /// As in `.gitignore`, `*` stops at a `/`, and a pattern with no `/` is tried on the last name.
    pub(super) fn matches(&self, relative: &str) -> bool {
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        self.0.iter().any(|pattern| {
            let anchored = pattern.as_str().contains('/');
            let text =
                if anchored { relative } else { relative.rsplit('/').next().unwrap_or(relative) };
            pattern.as_str() == text || pattern.matches_with(text, options)
        })
    }
}
