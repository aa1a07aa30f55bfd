//! Packages and their sources, once they have been found.

use std::collections::{HashMap, HashSet};
use std::ops::Index;
use std::path::PathBuf;

use super::Settings;
use super::config::cmake::Coverage;
use crate::model::Kind;
use crate::model::file_name::Markup;

/// A package in [`Packages`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PackageId(usize);

/// A source within its package.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SourceIndex(usize);

/// The packages of the run, followed by the packages that were found on the search path.
#[derive(Default)]
pub(crate) struct Packages {
    list: Vec<Package>,
    /// The index in `list` for each name.
    by_name: HashMap<String, usize>,
    /// For a name that no package has, the index of the package whose name it may misspell.
    similar: HashMap<String, usize>,
}

impl Packages {
    pub fn add(&mut self, package: Package) -> PackageId {
        let id = PackageId(self.list.len());
        self.by_name.insert(package.name.clone(), id.0);
        self.list.push(package);
        id
    }

    /// Returns the packages of the run, without the packages that were found on the search path.
    pub fn into_given(mut self) -> Vec<Package> {
        self.list.retain(|package| package.scope.is_given());
        self.list
    }

    pub(super) fn get_mut(&mut self, id: PackageId) -> &mut Package {
        &mut self.list[id.0]
    }

    pub fn named(&self, name: &str) -> Option<PackageId> {
        Some(PackageId(*self.by_name.get(name)?))
    }

    pub fn similar_to(&self, absent: &str) -> Option<&Package> {
        Some(&self.list[*self.similar.get(absent)?])
    }

    pub(super) fn set_similar(&mut self, absent: &str, id: PackageId) {
        self.similar.insert(absent.to_owned(), id.0);
    }

    pub fn iter(&self) -> impl Iterator<Item = (PackageId, &Package)> {
        self.list.iter().enumerate().map(|(index, package)| (PackageId(index), package))
    }

    /// The packages that the run was asked for.
    pub fn of_run(&self) -> impl Iterator<Item = (PackageId, &Package)> {
        self.iter().filter(|(_, package)| package.scope != Scope::Dependency)
    }
}

#[cfg(feature = "load")]
impl Packages {
    pub fn into_list(self) -> Vec<Package> {
        self.list
    }
}

impl Index<PackageId> for Packages {
    type Output = Package;

    fn index(&self, id: PackageId) -> &Package {
        &self.list[id.0]
    }
}

#[cfg_attr(feature = "load", derive(Clone))]
pub(crate) struct Package {
    pub name: String,
    pub root: PathBuf,
    pub scope: Scope,
    pub settings: Settings,
    /// The packages that its package.xml names.
    pub depends: Vec<String>,
    /// A source for each type, sorted by kind and name.
    pub sources: Vec<Source>,
    /// The real paths of the folders and files where the sources live.
    pub source_paths: HashSet<PathBuf>,
    /// Whether this is a built-in package that has only some of the real package's types.
    pub is_partial: bool,
    /// Whether catkin builds the package, and ROS 2's tools do not.
    pub is_ros1: bool,
    pub cmake: Coverage,
}

/// How much of a package the run was asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    Whole,
    /// Files that were named one by one.
    Files,
    /// Types that `interface` names, in a package from the search path.
    Named,
    /// The run was not asked for the package, which was found on the search path.
    Dependency,
}

impl Scope {
    /// Whether the package is among the run's paths, and was not found on the search path.
    pub fn is_given(self) -> bool {
        matches!(self, Scope::Whole | Scope::Files)
    }
}

#[cfg_attr(feature = "load", derive(Clone))]
pub(crate) struct Source {
    pub kind: Kind,
    pub name: String,
    pub path: PathBuf,
    /// The path within the package, with `/` between folders.
    pub relative: String,
    pub format: Format,
    pub origin: Origin,
    pub status: Status,
    /// A plain file beside the page. It must be the page's tangled text, or a copy that `sync`
    /// wrote.
    pub tangled_copy: Option<PathBuf>,
    /// Other files that define the same type.
    pub duplicates: Vec<PathBuf>,
}

impl Source {
    /// Such as `msg/Imu`.
    pub fn name_with_kind(&self) -> String {
        format!("{}/{}", self.kind, self.name)
    }

    /// All files that define this type: the source itself, its copy and its duplicates.
    pub fn files(&self) -> Vec<&PathBuf> {
        let mut files = vec![&self.path];
        if let Some(copy) = &self.tangled_copy {
            files.push(copy);
        }
        for duplicate in &self.duplicates {
            files.push(duplicate);
        }
        files
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Definition(Option<Markup>),
    Idl,
}

/// Why a file is a source.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// The file is in an interface folder.
    Folder,
    /// The file is a plain file in an interface folder, and CMakeLists.txt does not list it.
    Unlisted,
    /// The file is in an interface folder, and CMakeLists.txt removes it from its list.
    Removed,
    /// A `source` pattern matches the file.
    Pattern,
    /// CMakeLists.txt or an installation's index names the file.
    Listed,
    /// The type is built in, with this text.
    BuiltIn(&'static str),
}

impl Origin {
    /// Whether ROS is known not to build the file. If it has errors, it is skipped.
    pub fn is_unbuilt(self) -> bool {
        matches!(self, Origin::Unlisted | Origin::Removed)
    }

    /// If two files define the same type, the file with the lower number wins.
    pub(super) fn precedence(self) -> u8 {
        match self {
            Origin::Listed => 0,
            Origin::Removed => 2,
            _ => 1,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Status {
    /// The run was asked to convert the source.
    Selected,
    /// The source is not converted, but other types may refer to it.
    Known,
    Excluded,
}

impl Index<SourceIndex> for Package {
    type Output = Source;

    fn index(&self, index: SourceIndex) -> &Source {
        &self.sources[index.0]
    }
}

impl Package {
    /// The sources that the run was asked to convert.
    pub fn selected(&self) -> impl Iterator<Item = SourceIndex> {
        (0..self.sources.len()).map(SourceIndex).filter(|&at| self[at].status == Status::Selected)
    }

    pub fn message(&self, name: &str) -> Option<SourceIndex> {
        self.source(Kind::Msg, name)
    }

    pub fn source(&self, kind: Kind, name: &str) -> Option<SourceIndex> {
        self.sources
            .binary_search_by(|source| (source.kind, source.name.as_str()).cmp(&(kind, name)))
            .ok()
            .map(SourceIndex)
    }

    pub fn message_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for source in &self.sources {
            if source.kind == Kind::Msg {
                names.push(source.name.as_str());
            }
        }
        names
    }
}
