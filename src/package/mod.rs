//! Finds packages and their sources on disk.

mod decode;
mod exclude;
mod listing;
mod lookup;
mod manifest;
mod search;
mod select;
mod walk;

use std::path::PathBuf;

pub(crate) use decode::{decode, read};
pub(crate) use exclude::Excludes;
pub(crate) use lookup::{Exported, Packages, SearchPath};
#[cfg(feature = "migrate")]
pub(crate) use manifest::PACKAGE_XML;
pub(crate) use select::Selection;

use crate::definition::Options;
use crate::model::Kind;
use crate::tangle::Markup;

pub(crate) struct Package {
    pub name: String,
    pub root: PathBuf,
    pub scope: Scope,
    pub options: Options,
    pub excludes: Excludes,
    /// One for each type, sorted by kind and name.
    pub sources: Vec<Source>,
    /// The real paths of the folders and files where the sources live.
    pub homes: Vec<PathBuf>,
}

/// How much of a package the run was asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    Whole,
    /// Files that were named one by one.
    Files,
    /// Nothing: it was looked up for a type.
    Dependency,
}

pub(crate) struct Source {
    pub kind: Kind,
    pub name: String,
    pub path: PathBuf,
    /// The path within the package, with `/` between folders.
    pub relative: String,
    pub format: Format,
    pub status: Status,
    /// A plain file beside a literate one, which must equal its tangled text.
    pub twin: Option<PathBuf>,
    /// Other files that define the same type.
    pub rivals: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Definition(Option<Markup>),
    Idl,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Status {
    /// The run was asked to convert it.
    Selected,
    /// Other types may refer to it.
    Known,
    Excluded,
}

impl Package {
    /// The index in `sources` of the message with this name.
    pub fn message(&self, name: &str) -> Option<usize> {
        self.sources
            .binary_search_by(|source| (source.kind, source.name.as_str()).cmp(&(Kind::Msg, name)))
            .ok()
    }

    pub fn message_names(&self) -> impl Iterator<Item = &str> {
        self.sources
            .iter()
            .filter(|source| source.kind == Kind::Msg)
            .map(|source| source.name.as_str())
    }
}
