//! The pages and the package.xml that a migration writes.

use std::path::{Path, PathBuf};

use crate::back::page::{self, Page};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{Content, InterfaceId, TypeSet};
use crate::workspace::config::set_attribute::set_attribute;
use crate::workspace::{PackageId, disk};

/// One plain definition, written again as a page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Migrated {
    /// The plain file.
    pub source: PathBuf,
    /// The Markdown file.
    pub path: PathBuf,
    /// Whether any comment became prose.
    pub has_prose: bool,
}

/// The page for a source that is a plain definition. See [`page::verified`] for `for_copy`.
pub(super) fn page_of(
    set: &TypeSet,
    id: InterfaceId,
    for_copy: bool,
) -> Result<Option<Page>, Diagnostic> {
    match &set[id].parsed.content {
        Content::Definition(definition) if !definition.tangle.input.is_literate() => {
            let original = &definition.tangle.input.source;
            page::verified(&definition.interface, original, for_copy).map(Some)
        }
        _ => Ok(None),
    }
}

/// The packages in which a plain definition has `@optional`. Their ROS reads it, so their copies
/// must keep it.
pub(super) fn with_optional(set: &TypeSet) -> Vec<PackageId> {
    let mut packages = Vec::new();
    for (_, linked) in set.selected() {
        let Content::Definition(definition) = &linked.parsed.content else { continue };
        let has_optional = definition.interface.messages.iter().any(|message| {
            message.fields.iter().any(|field| field.optional)
                || message.constants.iter().any(|constant| constant.optional)
        });
        if has_optional && !definition.tangle.input.is_literate() {
            packages.push(linked.parsed.package);
        }
    }
    packages.dedup();
    packages
}

/// The content of a package.xml, with these settings turned on.
pub(super) fn manifest_with(settings: &[&str], path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let mut content = disk::read(path)?;
    for setting in settings {
        content = set_attribute(setting, "true", &content).ok_or_else(|| {
            Place::path(path).report(problem::bad_manifest("the XML is malformed".to_owned()))
        })?;
    }
    Ok(content)
}
