//! The result of [`Build::load`](crate::Build::load): packages whose types are linked.
//!
//! [`Resolved`] owns the data. [`Package`], [`Interface`], [`Struct`], [`Field`] and [`Constant`]
//! borrow from it and are `Copy`. IDL, hashes and pages are worked out when they are asked for.
//!
//! ```no_run
//! let resolved = msg2idl::Build::standalone().package_dir("common_interfaces").load()?;
//! let imu = resolved.interface("sensor_msgs/msg/Imu").expect("it is in the folder");
//! for field in imu.parts().flat_map(|part| part.fields()) {
//!     if let Some(target) = field.target() {
//!         println!("{} is a {}", field.model().name, target.full_name());
//!     }
//! }
//! # Ok::<(), msg2idl::Error>(())
//! ```

mod copy;
mod interface;
mod manifest;
mod members;
mod merge;
mod outline;
mod page;
pub(crate) mod summary;
mod values;

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

pub use copy::{CopyState, PlainCopy};
pub use interface::{Format, Interface, Position};
pub use members::{Constant, Field, Struct};
pub use outline::{Item, Outline};
pub use page::{Block, BlockKind, Page, Prose};
pub use values::Values;

pub use crate::back::comment_markdown::leading_url;
pub use crate::back::licence::split_licence;

use crate::back::comment_markdown::{Marks, markdown};

use crate::back::idl::Dialect;
use crate::back::{closure, hash};
use crate::diagnostic::{Diagnostic, Error};
use crate::link::{InterfaceId, StructId, TypeSet};
use crate::model::Kind;
use crate::workspace::{PackageId, Scope};

/// The packages that were asked for, and the types that they need from others.
pub struct Resolved {
    pub(crate) set: TypeSet,
    dialect: Dialect,
    pub(crate) findings: Arc<Findings>,
    /// Sorted by package, kind and name.
    sorted: Vec<InterfaceId>,
    users: OnceLock<HashMap<InterfaceId, Vec<InterfaceId>>>,
    hashes: OnceLock<Result<HashMap<StructId, String>, Diagnostic>>,
}

/// What loading has reported.
pub(crate) struct Findings {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The names of the warnings that the run silences.
    pub allowed: Vec<String>,
    /// See `Log::left_out`.
    pub left_out: Vec<(String, &'static str)>,
}

impl Resolved {
    pub(crate) fn new(set: TypeSet, dialect: Dialect, findings: Arc<Findings>) -> Resolved {
        let mut sorted: Vec<InterfaceId> = set.iter().map(|(id, _)| id).collect();
        sorted.sort_by_key(|&id| key(&set, id));
        Resolved { set, dialect, findings, sorted, users: OnceLock::new(), hashes: OnceLock::new() }
    }

    /// The warnings from loading.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.findings.warnings
    }

    /// The mistakes that [`Build::load_partial`](crate::Build::load_partial) went past.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.findings.errors
    }

    /// The name (`pkg/kind/Name`) of each type whose source has an error. Such a type lacks its
    /// invalid members, or is not loaded at all if its source could not be read.
    pub fn broken(&self) -> Vec<String> {
        let paths: HashSet<&Path> = self.errors().iter().filter_map(Diagnostic::path).collect();
        let mut names = Vec::new();
        for (_, package) in self.set.packages().iter() {
            for source in &package.sources {
                if source.files().iter().any(|file| paths.contains(file.as_path())) {
                    names.push(format!("{}/{}/{}", package.name, source.kind, source.name));
                }
            }
        }
        names
    }

    /// The packages that have an interface here, sorted by name.
    pub fn packages(&self) -> impl Iterator<Item = Package<'_>> {
        let package = |id: &InterfaceId| self.set[*id].parsed.package;
        let runs = self.sorted.chunk_by(move |a, b| package(a) == package(b));
        runs.map(move |ids| Package { resolved: self, id: package(&ids[0]) })
    }

    /// All interfaces, sorted by package, kind and name.
    pub fn interfaces(&self) -> impl Iterator<Item = Interface<'_>> {
        self.sorted.iter().map(|&id| Interface { resolved: self, id })
    }

    /// The interface with this name: `pkg/kind/Name`, or `pkg/Name` for a message.
    pub fn interface(&self, name: &str) -> Option<Interface<'_>> {
        let wanted = match name.split('/').collect::<Vec<_>>()[..] {
            [package, name] => (package, Kind::Msg, name),
            [package, kind, name] => (package, Kind::named(kind)?, name),
            _ => return None,
        };
        let at = self.sorted.binary_search_by(|&id| key(&self.set, id).cmp(&wanted)).ok()?;
        Some(Interface { resolved: self, id: self.sorted[at] })
    }

    fn users(&self, id: InterfaceId) -> &[InterfaceId] {
        let users = self.users.get_or_init(|| {
            let mut users: HashMap<_, Vec<_>> = HashMap::new();
            for user in self.interfaces() {
                for used in user.uses() {
                    users.entry(used.id).or_default().push(user.id);
                }
            }
            users
        });
        users.get(&id).map_or(&[], Vec::as_slice)
    }

    fn hash(&self, id: StructId) -> Result<Option<&str>, Error> {
        let set = &self.set;
        let hashes = self
            .hashes
            .get_or_init(|| hash::hashes(set, &closure::complete(set, set.all_structs())));
        Ok(hashes.as_ref().map_err(Diagnostic::clone)?.get(&id).map(String::as_str))
    }
}

/// A comment as Markdown that keeps its lists and drawings, and has no markup by accident.
pub fn comment_markdown(comment: &[String]) -> String {
    markdown(comment, Marks::Emphasis).join("\n")
}

/// As [`comment_markdown`], but `*`, `_`, `$` and the numbers of a list stay as they are typed.
pub fn literal_markdown(comment: &[String]) -> String {
    markdown(comment, Marks::Text).join("\n")
}

fn key(set: &TypeSet, id: InterfaceId) -> (&str, Kind, &str) {
    let (package, source) = set.origin(id);
    (&package.name, source.kind, &source.name)
}

impl fmt::Debug for Resolved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.interfaces()).finish()
    }
}

/// A ROS package.
#[derive(Clone, Copy)]
pub struct Package<'a> {
    resolved: &'a Resolved,
    id: PackageId,
}

impl<'a> Package<'a> {
    pub(crate) fn inner(self) -> &'a crate::workspace::Package {
        &self.resolved.set.packages()[self.id]
    }

    /// The name, such as `sensor_msgs`.
    pub fn name(self) -> &'a str {
        &self.inner().name
    }

    /// The package's folder. The folder of a built-in package does not exist.
    pub fn root(self) -> &'a Path {
        &self.inner().root
    }

    /// Whether it was found on the search path, and not among the paths that were given.
    pub fn is_dependency(self) -> bool {
        self.inner().scope == Scope::Dependency
    }

    /// Whether only ROS 1's catkin builds it.
    pub fn is_ros1(self) -> bool {
        self.inner().is_ros1
    }

    /// Reads package.xml, and gives the text of each top-level element with this name, such as
    /// `version`, `description` or `license`.
    pub fn manifest(self, element: &str) -> Vec<String> {
        manifest::texts(self.root(), element)
    }

    /// Its interfaces that were loaded, sorted by kind and name.
    pub fn interfaces(self) -> impl Iterator<Item = Interface<'a>> {
        let Package { resolved, id: package } = self;
        let first = resolved.sorted.partition_point(|&id| key(&resolved.set, id).0 < self.name());
        let own = resolved.sorted[first..]
            .iter()
            .take_while(move |&&id| resolved.set[id].parsed.package == package);
        own.map(move |&id| Interface { resolved, id })
    }
}

impl fmt::Debug for Package<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
