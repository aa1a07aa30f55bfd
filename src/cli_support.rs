//! The helpers that the `msg2idl` command shares with this library.
//!
//! They are not part of the API, and may change in any release. The command depends on one exact
//! version of the library.

use std::path::Path;

use crate::diagnostic::{Diagnostic, Error, Tag};
use crate::driver::Build;
use crate::driver::load::{Interfaces, OnMistake};
use crate::model::file_name::with_slashes;
use crate::model::options::Units;
use crate::model::{self, Primitive};
use crate::output::in_place;
use crate::resolved::{Package, Resolved};
use crate::workspace::Log;
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::config::cmake::given;

pub use crate::front::msg::code_spans::fence_around;
pub use crate::front::msg::tags::{Tag as CommentTag, in_line as tags_in_line};
pub use crate::model::file_name::{FileName, page_paths, plain_name, without_markup};
pub use crate::model::names::word_starts;
pub use crate::output::folder::{RecordChange, unchanged_files, update_folder};
pub use crate::resolved::summary::without_label;
pub use crate::workspace::config::cmake::given::Listing;
pub use crate::workspace::disk::folder::{IGNORE_MARKERS, marker_in};
pub use crate::workspace::disk::{content, real_path};
pub use crate::workspace::packages::builtin::built_in_packages;
pub use crate::workspace::record::{Record, fingerprint};

/// The name of the one field that ROS gives an empty message.
pub const PLACEHOLDER: &str = model::PLACEHOLDER;
/// The primitive types that a `.msg` file can have.
pub const PRIMITIVES: &[Primitive] = &Primitive::ALL;
/// The most threads that a command uses. A build script uses two, since Cargo has other work too.
const MOST_THREADS: usize = 8;

/// The results of `job` for all items, in order. The jobs are shared between all cores.
pub fn parallel_map<T: Sync, R: Send + Sync>(items: &[T], job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    crate::workspace::parallel::map_on(MOST_THREADS, items.len(), &|index| job(&items[index]))
}

/// As `Build::load`, but without the types that `interface` names.
pub fn load_own_sources(build: &Build) -> Result<Resolved, Error> {
    build.resolve(OnMistake::Fail, Interfaces::Own)
}

/// Limits the search path to the folders and packages that the builder's methods add.
pub fn fix_search_path(build: &mut Build) {
    build.tools.search_path.is_fixed = true;
}

/// Keeps a folder out of the search for packages, and out of the `include` of Cargo.toml.
pub fn hide_folder(build: &mut Build, folder: &Path) {
    build.tools.hidden_folders.push(real_path(folder));
}

/// Has an `exclude` pattern see `spelt` in the place of a folder of the run.
pub fn spell_as(build: &mut Build, folder: &Path, spelt: &Path) {
    build.tools.spellings.push((folder.to_owned(), spelt.to_owned()));
}

/// Also takes the files that CMakeLists.txt gives to ROS's generator by a glob or a variable.
pub fn take_computed_files(build: &mut Build) {
    build.tools.take_computed = true;
}

/// The interfaces of the given packages that were not read, each by its full name with the reason.
pub fn left_out(resolved: &Resolved) -> &[(String, &'static str)] {
    &resolved.left_out
}

/// For each interface of the package, whether its CMakeLists.txt gives it to ROS's generator.
pub fn listings(package: Package<'_>) -> Vec<Listing> {
    let mut files = Vec::new();
    for interface in package.interfaces() {
        // CMake names the plain file that a page stands for, by the page's name or by the type's.
        let plain = without_markup(Path::new(interface.relative_path()));
        let of_type = plain_name(&plain).map_or(plain.clone(), |name| plain.with_file_name(name));
        files.extend([plain, of_type].map(|path| with_slashes(&path)));
    }
    let listings = given::listings(package.root(), &files);
    listings
        .chunks(2)
        .map(|pair| if pair[0] == Listing::NotGiven { pair[1] } else { pair[0] })
        .collect()
}

/// Whether the diagnostic says that a type or a package is not on the search path.
pub fn is_missing(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_missing_type() || matches!(diagnostic.tag(), Tag::MissingInterface)
}

/// Whether the diagnostic says that the source's own package lacks a type.
pub fn is_unknown_type(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.tag(), Tag::UnknownType(_))
}

/// Whether the diagnostic says that a path holds no sources.
pub fn finds_no_sources(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.tag(), Tag::NoSources | Tag::NotASource)
}

/// Whether a package can have this name.
pub fn is_package_name(name: &str) -> bool {
    crate::model::names::Naming::Package.accepts(name)
}

/// The settings of a folder's Cargo.toml that change its IDL, as the attributes of `<msg2idl>`.
pub fn stated_attributes(root: &Path) -> String {
    let settings = CargoToml::of(root, &mut Log::default()).settings;
    let mut attributes = String::new();
    if let Some(prose) = settings.prose {
        attributes += &format!(" prose=\"{prose}\"");
    }
    if settings.units == Some(Units::Rosidl) {
        attributes += " units=\"rosidl\"";
    }
    attributes
}

/// Replaces a user's file atomically. It keeps its owner and mode, and a link to it stays a link.
pub fn replace_file(path: &Path, content: &[u8]) -> Result<(), Error> {
    Ok(in_place::put(&real_path(path), content, path)?)
}
