//! The helpers that only `msg2idl vendor` needs.

use std::path::{Path, PathBuf};

use crate::back::plain::packages::manifest;
use crate::diagnostic::{Diagnostic, Error, Tag};
use crate::driver::Build;
use crate::groups::crates::{Crate, CrateReader};
use crate::model::options::Units;
use crate::output::in_place;
use crate::resolved::{Interface, Resolved};
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::config::set_attribute::set_attribute;
use crate::workspace::disk::real_path;
use crate::workspace::packages::builtin;
use crate::workspace::{Location, Log, Rank, SearchPath};

/// An entry of a search path.
#[derive(Clone)]
pub enum Place {
    /// The package with this name, in this folder.
    Package(String, PathBuf),
    /// A package, a source tree or an installation, as for `-I`.
    Folder(PathBuf),
    /// An entry of `AMENT_PREFIX_PATH`.
    Prefix(PathBuf),
}

/// Replaces the whole search path. The `include` setting of the builder's own packages and
/// `AMENT_PREFIX_PATH` are then ignored.
pub fn set_search_path(build: &mut Build, places: &[Place]) {
    let mut search_path = SearchPath::default();
    search_path.is_fixed = true;
    for place in places {
        match place {
            Place::Package(name, root) => {
                search_path.add(Rank::Include, Location::of_packages([(&**name, &**root, false)]));
            }
            Place::Folder(folder) => {
                search_path.add_folder(Rank::Include, folder);
            }
            Place::Prefix(prefix) => {
                search_path.add(Rank::Prefix, Location::Prefix(prefix.clone()))
            }
        }
    }
    build.tools.search_path = search_path;
}

/// Reads the Cargo.toml in a folder, and the manifests of its `path` dependencies.
pub fn read_crate(root: &Path) -> Crate {
    CrateReader::default().read(root)
}

/// Returns the root and the members of the Cargo workspace that a folder belongs to.
pub fn workspace_around(folder: &Path) -> Option<(PathBuf, Vec<PathBuf>)> {
    let mut reader = CrateReader::default();
    let root = reader.workspace_root(folder)?;
    let members = reader.members(&root);
    Some((root, members))
}

/// Whether the crate's Cargo.toml names any `interface`.
pub fn names_interfaces(root: &Path) -> bool {
    !CargoToml::of(root, &mut Log::default()).settings.interfaces.is_empty()
}

/// Whether the diagnostic says that a type or a package is not on the search path.
pub fn is_missing(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_missing_type() || matches!(diagnostic.tag(), Tag::MissingInterface { .. })
}

/// The package, if the diagnostic says that a package was not found.
pub fn missing_package(diagnostic: &Diagnostic) -> Option<&str> {
    diagnostic.missing_package()
}

/// The name and the folder of the package, if the diagnostic says that a package lacks a type.
pub fn lacking_package<'a>(
    resolved: &'a Resolved,
    diagnostic: &Diagnostic,
) -> Option<(&'a str, &'a Path)> {
    let name = match diagnostic.tag() {
        Tag::AbsentType(ty) => &ty.package,
        Tag::MissingInterface { name, is_package_found: true } => name.split('/').next()?,
        _ => return None,
    };
    let packages = resolved.set.packages();
    let package = &packages[packages.named(name)?];
    Some((&package.name, &package.root))
}

/// Whether msg2idl has a built-in type with the interface's name.
pub fn has_built_in(interface: Interface<'_>) -> bool {
    let package = builtin::package(interface.package().name());
    package.is_some_and(|package| package.source(interface.kind(), interface.name()).is_some())
}

/// The package.xml for a copy of the package in `root`, which has that package's settings.
///
/// The settings of Cargo.toml move into it, because `cargo package` leaves out any folder that has
/// a Cargo.toml. Returns `None` if that is needed and `original` is not XML.
pub fn manifest_for_copy(root: &Path, name: &str, original: Option<Vec<u8>>) -> Option<Vec<u8>> {
    let mut xml = original.unwrap_or_else(|| manifest(name, &Default::default()).into_bytes());
    let settings = CargoToml::of(root, &mut Log::default()).settings;
    let truth = |value: bool| if value { "true" } else { "false" };
    let units = |units: Units| if units == Units::Rosidl { "rosidl" } else { "strict" };
    for (key, value) in [
        ("prose", settings.prose.map(truth)),
        ("units", settings.units.map(units)),
        ("keep_optional", settings.keep_optional.map(truth)),
    ] {
        if let Some(value) = value {
            xml = set_attribute(key, value, &xml)?;
        }
    }
    Some(xml)
}

/// Replaces a user's file atomically. It keeps its owner and mode, and a link to it stays a link.
/// This also removes the temporary file of an earlier call that was killed.
pub fn replace_file(path: &Path, content: &[u8]) -> Result<(), Error> {
    let real = real_path(path);
    in_place::tidy(real.parent().unwrap_or(&real));
    Ok(in_place::put(&real, content, path)?)
}
