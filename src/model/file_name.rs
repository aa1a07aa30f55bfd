//! Parses the name of an interface file.

use std::path::Path;

use super::Kind;

/// The language of a literate file's page.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Markup {
    Markdown,
    Rst,
}

impl Markup {
    pub fn with_extension(extension: &str) -> Option<Markup> {
        match extension {
            "md" => Some(Markup::Markdown),
            "rst" => Some(Markup::Rst),
            _ => None,
        }
    }

    /// What comes before the language where a code block starts.
    pub fn block_opener(self) -> &'static str {
        match self {
            Markup::Markdown => "```",
            Markup::Rst => ".. code-block:: ",
        }
    }
}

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

/// A relative path as outputs spell it on every system. Of an absolute one, only the name is kept.
pub(crate) fn portable(path: &Path) -> String {
    let path = path.file_name().filter(|_| path.has_root()).map_or(path, Path::new);
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
