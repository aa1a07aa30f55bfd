//! Finds the copies whose page is gone.

use super::named::is_installed;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::file_name::page_paths;
use crate::text::SourceText;
use crate::workspace::copy::Footer;
use crate::workspace::disk::folder::Folder;
use crate::workspace::{Format, Package, Source};

/// The warning for a plain source that is a copy whose page is gone.
pub(crate) fn orphaned_copy(
    package: &Package,
    source: &Source,
    text: &SourceText,
) -> Option<Diagnostic> {
    if source.format != Format::Definition(None) || Footer::of(&text.text).is_none() {
        return None;
    }
    // The page may exist and be excluded. An installation has no pages at all.
    let has_page = page_paths(&source.path).iter().any(|page| page.exists());
    let is_installed = Folder::open(&package.root).is_ok_and(|root| is_installed(&root));
    (!has_page && !is_installed).then(|| Place::path(&source.path).report(problem::orphaned_copy()))
}
