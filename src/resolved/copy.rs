//! The plain copy that can stand beside a page.

use std::path::PathBuf;

use super::{Interface, merge};
use crate::back::plain;
use crate::diagnostic::{Diagnostic, Error};
use crate::link::Content;
use crate::output::in_place;
use crate::workspace::copy::Footer;
use crate::workspace::sources::orphan::orphaned_copy;
use crate::workspace::{Format, disk};

/// A page as a plain file in ROS's own syntax. See [`Interface::plain_copy`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlainCopy {
    /// The path of the copy, which is beside the page.
    pub path: PathBuf,
    /// The text that the copy should have, with the footer that marks it as a copy.
    pub text: String,
    /// What is at `path` now, decoded and with line feeds only.
    pub current: Option<String>,
    /// How the two compare.
    pub state: CopyState,
    /// A warning for each thing in the page that ROS's syntax cannot hold.
    pub warnings: Vec<Diagnostic>,
    page: PathBuf,
}

/// What is at a copy's path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CopyState {
    /// There is no file.
    Missing,
    /// The copy is up to date, apart from line ends and trailing spaces.
    Current,
    /// The file can be replaced without losing anything. It is an older copy that no one edited,
    /// the page's tangled text, or git's merge of two copies.
    Stale,
    /// A copy that someone edited.
    Edited,
    /// Some other file.
    Foreign,
}

impl PlainCopy {
    /// Writes the copy atomically, whatever is at its path. It keeps that file's owner, permissions
    /// and CRLF line ends.
    ///
    /// # Errors
    ///
    /// With the file operation that failed.
    pub fn write(&self) -> Result<(), Error> {
        let is_crlf = disk::content(&self.path).is_some_and(|old| old.ends_with(b"\r\n"));
        let text = if is_crlf { self.text.replace('\n', "\r\n") } else { self.text.clone() };
        let like = if self.current.is_some() { &self.path } else { &self.page };
        Ok(in_place::put(&self.path, text.as_bytes(), like)?)
    }

    /// Whether git has marked a conflict between two fingerprints in the file.
    pub fn has_conflict(&self) -> bool {
        self.current.as_deref().and_then(Footer::of).is_some_and(|footer| footer.has_conflict)
    }

    /// Sets [`state`](Self::state) for a file with a merge conflict. `versions` are our and their
    /// version, and then their common ancestor if it is known. The copy is stale if no one edited
    /// either version or their merge. Otherwise it counts as edited.
    pub fn judge_by_merge(&mut self, versions: &[String]) {
        let current = self.current.as_deref().unwrap_or("");
        let is_merge = match versions {
            [ours, theirs, base @ ..] => {
                let base = base.first().map(String::as_str);
                merge::is_merge_of(current, &self.text, [ours, theirs], base)
            }
            _ => false,
        };
        let is_stale = is_merge || merge::is_untouched(current, &self.text);
        self.state = if is_stale { CopyState::Stale } else { CopyState::Edited };
    }

    /// Removes the temporary files that a killed run left in the copy's folder.
    pub fn clean_folder(&self) {
        in_place::tidy(self.path.parent().unwrap_or(&self.path));
    }
}

impl Interface<'_> {
    /// The plain copy of a page, or `None` if the source is not a page. The copy has the page's
    /// prose as comments, unless `prose` is turned off explicitly.
    ///
    /// # Errors
    ///
    /// If the file at the copy's path cannot be read.
    pub fn plain_copy(self) -> Result<Option<PlainCopy>, Error> {
        let source = self.source();
        let (Content::Definition(page), Format::Definition(Some(_))) =
            (&self.parsed().content, source.format)
        else {
            return Ok(None);
        };
        let with_prose = self.tangle_with_prose();
        let tangle = with_prose.as_ref().unwrap_or(&page.tangle);
        let page_name = source.relative.rsplit('/').next().unwrap_or("");
        let keeps_optional = self.package().inner().settings.keeps_optional();
        let (text, warnings) = plain::copy::write(tangle, page_name, keeps_optional);

        let beside = || source.path.with_file_name(format!("{}.{}", source.name, source.kind));
        let path = source.tangled_copy.clone().unwrap_or_else(beside);
        let mut current = None;
        if path.symlink_metadata().is_ok() {
            current = Some(disk::read_text(&path)?.text.clone());
        }
        let state = match current.as_deref().map(|current| (current, Footer::of(current))) {
            None => CopyState::Missing,
            Some((current, _))
                if current.trim_end().lines().map(str::trim_end).eq(text.lines()) =>
            {
                CopyState::Current
            }
            Some((_, Some(footer))) if !footer.is_edited => CopyState::Stale,
            Some((current, _))
                if current == tangle.input.text() || current == tangle.plain_text() =>
            {
                CopyState::Stale
            }
            Some((current, Some(_))) if merge::is_untouched(current, &text) => CopyState::Stale,
            Some((_, Some(_))) => CopyState::Edited,
            Some((_, None)) => CopyState::Foreign,
        };
        let warnings =
            warnings.into_iter().filter_map(|warning| self.unless_allowed(warning)).collect();
        Ok(Some(PlainCopy { path, text, current, state, warnings, page: source.path.clone() }))
    }

    /// If this source is a copy whose page is gone, the warning that says so.
    pub fn orphan_warning(self) -> Option<Diagnostic> {
        self.unless_allowed(orphaned_copy(
            self.package().inner(),
            self.source(),
            &self.parsed().input().source,
        )?)
    }
}
