//! The helpers that the `msg2idl` command shares with this library.
//!
//! They are not part of the API, and may change in any release. The command depends on one exact
//! version of the library.

#[cfg(all(feature = "migrate", feature = "plain-packages"))]
pub mod vendor;

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error, Tag};
use crate::driver::Build;
use crate::driver::load::FoundPackage;
use crate::driver::load::{Interfaces, OnMistake};
use crate::model::file_name::with_slashes;
use crate::model::{self, Primitive};
use crate::resolved::{Interface, Package, Resolved};
use crate::workspace::config::cmake::given;
use crate::workspace::config::stated::Stated;
use crate::workspace::{Location, Log, Rank, Scope};

pub use crate::driver::cargo::ament_prefixes;
pub use crate::driver::load::LoadedGroup;
pub use crate::front::msg::code_spans::fence_around;
pub use crate::front::msg::tags::{Tag as CommentTag, in_line as tags_in_line};
pub use crate::groups::crates::Crate;
pub use crate::model::file_name::{FileName, page_paths, plain_name, without_markup};
pub use crate::model::names::word_starts;
pub use crate::output::folder::{RecordChange, unchanged_files, update_folder};
pub use crate::resolved::summary::without_label;
pub use crate::workspace::config::cmake::given::Listing;
pub use crate::workspace::disk::folder::{IGNORE_MARKERS, marker_in};
pub use crate::workspace::disk::{content, normalize, real_path};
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

/// A builder that resolves each crate among its paths separately, as the crate's build script does.
pub fn command_build() -> Build {
    let mut build = Build::standalone();
    build.tools.splitting = Some(Default::default());
    build
}

/// As `Build::load_partial`, with a result for each group of packages. There is at least one group.
pub fn load_groups(build: &Build) -> Result<Vec<LoadedGroup>, Error> {
    build.load_groups()
}

/// The crates among the paths that are resolved separately, each with the folders of its packages.
pub fn separate_crates(build: &Build) -> Vec<(Crate, Vec<PathBuf>)> {
    build.separate_crates()
}

/// Uses the search path of the crate in `root` for all paths, wherever they are.
pub fn resolve_in_crate(build: &mut Build, root: &Path) {
    build.tools.splitting.get_or_insert_default().in_crate = Some(root.to_owned());
}

/// Makes the packages of the editor's `workspace` count as given, without reading them. The
/// `neighbours` are searched after them, and after the `include` folders.
pub fn set_workspace(build: &mut Build, workspace: &[FoundPackage], neighbours: &[FoundPackage]) {
    let location = |packages: &[FoundPackage]| {
        Location::of_packages(packages.iter().map(|one| (&*one.name, &*one.root, one.is_ros1)))
    };
    build.tools.splitting.get_or_insert_default().workspace = Some(location(workspace));
    build.tools.search_path.add(Rank::Neighbour, location(neighbours));
}

/// The package and the name of each message that a source at the builder's path can use.
pub fn available_messages(build: &Build) -> Vec<(String, String)> {
    build.available_messages()
}

/// The types that were loaded together with this interface.
pub fn resolved_of(interface: Interface<'_>) -> &Resolved {
    interface.resolved
}

/// Whether the package is in the run only because `interface` names it.
pub fn is_named_by_interface(package: Package<'_>) -> bool {
    package.inner().scope == Scope::Named
}

/// Whether a package takes its name from its folder, because no manifest names it.
pub fn is_named_after_folder(root: &Path) -> bool {
    let stated = Stated::of(root, &mut Log::default());
    stated.manifest.is_none()
        && stated.settings.package.is_none()
        && stated.cargo.crate_name.is_none()
}

/// What `interface` names, if the diagnostic says that it was not found.
pub fn missing_interface(diagnostic: &Diagnostic) -> Option<&str> {
    match diagnostic.tag() {
        Tag::MissingInterface { name, .. } => Some(name),
        _ => None,
    }
}

/// As `Build::load`, but without the types that `interface` names.
pub fn load_own_sources(build: &Build) -> Result<Resolved, Error> {
    build.load_merged(OnMistake::Fail, Interfaces::Own)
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
    &resolved.findings.left_out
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
