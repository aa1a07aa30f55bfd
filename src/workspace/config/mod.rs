//! The files that configure a package: package.xml, CMakeLists.txt and Cargo.toml.

mod cargo_toml;
pub(crate) mod cmake;
#[cfg(feature = "migrate")]
pub(crate) mod enable_prose;
pub(super) mod glob;
pub(crate) mod package_xml;
pub(super) mod settings;
