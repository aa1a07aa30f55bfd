//! Parses the name of an interface file. Only this file spells the extensions of pages.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use super::Kind;
use super::names::type_of_stem;

/// The language of a literate file's page.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Markup {
    Markdown,
    Rst,
}

impl Markup {
    const ALL: [Markup; 2] = [Markup::Markdown, Markup::Rst];

    pub fn extension(self) -> &'static str {
        match self {
            Markup::Markdown => "md",
            Markup::Rst => "rst",
        }
    }

    pub fn with_extension(extension: &str) -> Option<Markup> {
        Markup::ALL.iter().find(|markup| markup.extension() == extension).copied()
    }

    /// The path of the page that takes the place of a plain file: `Wheel.msg.md` for `Wheel.msg`.
    pub fn page_path(self, plain: &Path) -> PathBuf {
        let mut path = plain.as_os_str().to_owned();
        path.push(".");
        path.push(self.extension());
        path.into()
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
pub struct FileName<'a> {
    pub(crate) stem: &'a str,
    pub(crate) kind: Kind,
    pub(crate) markup: Option<Markup>,
}

impl<'a> FileName<'a> {
    /// `None` if the name is not that of a plain file or a page.
    pub fn parse(name: &'a str) -> Option<FileName<'a>> {
        let (rest, last) = name.rsplit_once('.')?;
        let markup = Markup::with_extension(last);
        let (stem, kind) = if markup.is_some() { rest.rsplit_once('.')? } else { (rest, last) };
        Some(FileName { stem, kind: Kind::named(kind)?, markup })
    }

    /// Parses the last part of a path.
    pub fn of(path: &'a Path) -> Option<FileName<'a>> {
        FileName::parse(path.file_name()?.to_str()?)
    }

    /// Whether the file is literate.
    pub fn is_page(self) -> bool {
        self.markup.is_some()
    }
}

/// The name that ROS would give a source's plain file: `WheelState.msg` for
/// `msg/wheel_state.msg.md`.
pub fn plain_name(path: &Path) -> Option<String> {
    let name = FileName::of(path)?;
    Some(format!("{}.{}", type_of_stem(name.stem)?, name.kind))
}

/// The path without its `.md` or `.rst`. Any other path is returned as it is.
pub fn without_markup(path: &Path) -> PathBuf {
    match path.extension().and_then(|extension| Markup::with_extension(extension.to_str()?)) {
        Some(_) => path.with_extension(""),
        None => path.to_owned(),
    }
}

/// For each markup, the path of the page that would take the place of a plain file.
pub fn page_paths(plain: &Path) -> [PathBuf; Markup::ALL.len()] {
    Markup::ALL.map(|markup| markup.page_path(plain))
}

/// The path with `/` between its folders, on every system.
pub(crate) fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

/// The folder of a path that has `/` between its folders. It is empty for a bare name.
pub(crate) fn folder_of(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// A path as outputs spell it on every system. Of an absolute path, only the file's name is kept.
pub(crate) fn portable(path: &Path) -> String {
    match path.file_name() {
        Some(name) if path.has_root() => with_slashes(Path::new(name)),
        _ => with_slashes(path),
    }
}
