//! What a file's name says about it.

use std::path::Path;

use crate::diagnostic::Problem;
use crate::model::Kind;
use crate::names::{self, Naming};
use crate::tangle::Markup;

/// The name of a file that holds a definition: `Stem.kind`, with a markup extension if literate.
#[derive(Clone, Copy)]
pub(crate) struct FileName<'a> {
    pub stem: &'a str,
    pub kind: Kind,
    pub markup: Option<Markup>,
}

impl<'a> FileName<'a> {
    pub fn parse(name: &'a str) -> Option<FileName<'a>> {
        let (rest, last) = name.rsplit_once('.')?;
        let markup = Markup::with_extension(last);
        let (stem, kind) = if markup.is_some() { rest.rsplit_once('.')? } else { (rest, last) };
        Some(FileName { stem, kind: Kind::named(kind)?, markup })
    }
}

/// The type that a file with this stem defines.
pub(crate) fn type_name(stem: &str) -> Result<String, Problem> {
    names::type_of_stem(stem).ok_or_else(|| Problem::BadName(Naming::Type, stem.into()))
}

/// A relative path as outputs spell it on every system. Of an absolute one, only the name is kept.
pub(crate) fn portable(path: &Path) -> String {
    let path = path.file_name().filter(|_| path.has_root()).map_or(path, Path::new);
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
