//! The files that configure a package: package.xml, CMakeLists.txt and Cargo.toml.

mod cargo_toml;
pub(crate) mod cmake;
pub(super) mod glob;
pub(crate) mod package_xml;
pub(super) mod settings;
#[cfg(feature = "migrate")]
pub(crate) mod turn_on;

use std::path::Path;

use super::Log;

/// Whether the folder has a package.xml, a Cargo.toml, or a CMakeLists.txt that calls `project`.
pub(crate) fn has_manifest(folder: &Path, log: &mut Log) -> bool {
    folder.join(package_xml::PACKAGE_XML).exists()
        || folder.join("Cargo.toml").exists()
        || cmake::is_project(folder, log)
}
