//! The back ends. Each is a pure function from the set of types to files.

#[cfg(feature = "hash")]
pub(crate) mod closure;
#[cfg(any(feature = "load", feature = "rust"))]
pub(crate) mod comment_markdown;
#[cfg(any(feature = "load", feature = "migrate", feature = "rust"))]
mod comment_shape;
#[cfg(feature = "hash")]
pub(crate) mod hash;
pub(crate) mod idl;
pub(crate) mod index;
#[cfg(any(feature = "load", feature = "rust"))]
pub(crate) mod licence;
#[cfg(feature = "migrate")]
pub(crate) mod page;
pub(crate) mod plain;
#[cfg(feature = "rust")]
pub(crate) mod rust;
#[cfg(any(feature = "bundle", feature = "rust"))]
mod rust_keywords;
pub(crate) mod tangled;
#[cfg(any(feature = "load", feature = "rust"))]
pub(crate) mod values;

use crate::link::{InterfaceId, TypeSet};
use crate::workspace::PackageId;

pub(crate) struct File {
    /// Relative to the output root, with `/` between folders.
    pub path: String,
    pub content: Vec<u8>,
    pub owner: Owner,
}

/// What a file was generated from. The file is kept as long as some package has or needs its owner.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    Interface(InterfaceId),
    Package(PackageId),
    /// All packages of the run.
    Run,
}

impl File {
    /// `<package>/<kind>/<Name>.<extension>`.
    pub fn of(
        set: &TypeSet,
        id: InterfaceId,
        extension: &str,
        content: impl Into<Vec<u8>>,
    ) -> File {
        File {
            path: path(set, id, extension),
            content: content.into(),
            owner: Owner::Interface(id),
        }
    }
}

pub(crate) fn path(set: &TypeSet, id: InterfaceId, extension: &str) -> String {
    let (package, source) = set.origin(id);
    [&package.name, "/", source.kind.as_str(), "/", &source.name, ".", extension].concat()
}
