//! The files that configure a package: package.xml, CMakeLists.txt and Cargo.toml.

pub(crate) mod cargo_toml;
pub(crate) mod cmake;
pub(super) mod glob;
pub(crate) mod package_xml;
#[cfg(feature = "migrate")]
pub(crate) mod set_attribute;
pub(super) mod settings;
pub(crate) mod stated;

use std::path::Path;

use super::Log;

/// Whether the folder has a package.xml, or a Cargo.toml with settings for msg2idl.
pub(crate) fn states_settings(folder: &Path) -> bool {
    folder.join(package_xml::PACKAGE_XML).exists()
        || cargo_toml::CargoToml::of(folder, &mut Log::default()).has_settings
}

/// Whether the folder has a package.xml, a Cargo.toml, or a CMakeLists.txt that calls `project`.
pub(crate) fn has_manifest(folder: &Path, log: &mut Log) -> bool {
    folder.join(package_xml::PACKAGE_XML).exists()
        || folder.join(cargo_toml::CARGO_TOML).exists()
        || cmake::is_project(folder, log)
}
