//! One message, service or action.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::path::Path;

use super::{Package, Page, Resolved, page};
use crate::back::idl;
use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::front::Tangle;
use crate::link::{Content, InterfaceId, ParsedSource, Role};
use crate::model::file_name::Markup;
use crate::model::{self, Kind};
use crate::text::Span;
use crate::workspace::config::cmake::Coverage;
use crate::workspace::{self, Origin, Source};

/// The language of a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A `.msg`, `.srv` or `.action` file.
    Plain,
    /// A Markdown page.
    Markdown,
    /// A reStructuredText page.
    Rst,
    /// Handwritten IDL.
    Idl,
}

/// A position in the file that the user wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// The byte offset in [`Interface::text`].
    pub offset: usize,
}

/// A message, service or action.
#[derive(Clone, Copy)]
pub struct Interface<'a> {
    pub(crate) resolved: &'a Resolved,
    pub(super) id: InterfaceId,
}

impl<'a> Interface<'a> {
    pub(super) fn parsed(self) -> &'a ParsedSource {
        &self.resolved.set[self.id].parsed
    }

    pub(super) fn source(self) -> &'a Source {
        self.resolved.set.origin(self.id).1
    }

    /// The package that defines it.
    pub fn package(self) -> Package<'a> {
        Package { resolved: self.resolved, id: self.parsed().package }
    }

    /// Message, service or action.
    pub fn kind(self) -> Kind {
        self.source().kind
    }

    /// The CamelCase name, such as `Imu`.
    pub fn name(self) -> &'a str {
        &self.source().name
    }

    /// The name with package and kind, such as `sensor_msgs/msg/Imu`.
    pub fn full_name(self) -> String {
        format!("{}/{}/{}", self.package().name(), self.kind(), self.name())
    }

    /// Whether it was loaded only because another type needs it.
    pub fn is_dependency(self) -> bool {
        self.parsed().role != Role::Selected
    }

    /// Whether msg2idl supplied it, because its package is not on the search path.
    pub fn is_built_in(self) -> bool {
        matches!(self.source().origin, Origin::BuiltIn(_))
    }

    /// The source file.
    pub fn path(self) -> &'a Path {
        &self.parsed().input().source.path
    }

    /// Whether the package's CMakeLists.txt makes ROS build this interface, or `None` if there is
    /// no CMakeLists.txt. The answer is `false` only where that is certain, as for a file that a
    /// literal list leaves out.
    pub fn is_built_by_cmake(self) -> Option<bool> {
        match self.package().inner().cmake {
            Coverage::Absent => None,
            Coverage::Listed => Some(self.source().origin == Origin::Listed),
            Coverage::Computed => Some(self.source().origin != Origin::Removed),
            Coverage::All => Some(true),
        }
    }

    /// Whether it is read from a plain copy, in place of its page. See
    /// [`Build::prefer_copies`](crate::Build::prefer_copies).
    pub fn is_from_copy(self) -> bool {
        self.source().tangled_copy.is_some() && self.format() == Format::Plain
    }

    /// The source's path within its package, with `/` between folders.
    pub fn relative_path(self) -> &'a str {
        &self.source().relative
    }

    /// The language of the source.
    pub fn format(self) -> Format {
        match self.source().format {
            workspace::Format::Definition(_) if !self.parsed().input().is_literate() => {
                Format::Plain
            }
            workspace::Format::Definition(None) => Format::Plain,
            workspace::Format::Definition(Some(Markup::Markdown)) => Format::Markdown,
            workspace::Format::Definition(Some(Markup::Rst)) => Format::Rst,
            workspace::Format::Idl => Format::Idl,
        }
    }

    /// The text of the source, decoded and with line feeds only.
    pub fn text(self) -> &'a str {
        &self.parsed().input().source.text
    }

    /// The definition as a plain file: the source itself, or the tangled text of a page.
    /// Handwritten IDL has none.
    pub fn definition(self) -> Option<String> {
        match &self.parsed().content {
            Content::Definition(definition) => Some(definition.tangle.plain_text()),
            Content::Handwritten(_) => None,
        }
    }

    /// The page, if the source is literate.
    pub fn page(self) -> Option<Page> {
        match (&self.parsed().content, self.source().format) {
            (Content::Definition(definition), workspace::Format::Definition(markup))
                if definition.tangle.input.is_literate() =>
            {
                Some(page::read(&definition.tangle, self.kind(), markup?))
            }
            _ => None,
        }
    }

    /// As [`page`](Self::page), but with its prose unless `prose` is turned off explicitly.
    pub fn page_with_prose(self) -> Option<Page> {
        match (self.tangle_with_prose(), self.source().format) {
            (Some(tangle), workspace::Format::Definition(Some(markup))) => {
                Some(page::read(&tangle, self.kind(), markup))
            }
            _ => self.page(),
        }
    }

    /// The page tangled again with its prose, if nothing says whether `prose` is on.
    pub(super) fn tangle_with_prose(self) -> Option<Tangle> {
        self.resolved.set.tangle_with_prose(self.id)
    }

    /// The parsed source. Handwritten IDL outside ROS's subset has no model.
    pub fn model(self) -> Option<&'a model::Interface> {
        self.parsed().interface()
    }

    /// The IDL that a conversion would write.
    pub fn idl(self) -> String {
        let files = [idl::file(&self.resolved.set, self.id, self.resolved.dialect)];
        idl::texts(&self.resolved.set, &files).into_iter().map(|(_, text)| text).collect()
    }

    /// The loaded interfaces that [use](Self::uses) it, sorted by package, kind and name.
    pub fn used_by(self) -> impl Iterator<Item = Interface<'a>> {
        self.resolved.users(self.id).iter().map(move |&id| Interface { id, ..self })
    }

    /// A tool's own warning about a range of [`text`](Self::text), to show with
    /// [`render`](crate::render). It is `None` if the settings allow `name`.
    pub fn warning(
        self,
        range: Range<usize>,
        name: &'static str,
        message: &str,
        help: Option<&str>,
    ) -> Option<Diagnostic> {
        let range = if self.text().get(range.clone()).is_some() { range } else { 0..0 };
        let place = Place::Text(self.parsed().input().source.clone(), range.into());
        self.unless_allowed(place.report(Problem::custom(name, message, help)))
    }

    pub(super) fn unless_allowed(self, warning: Diagnostic) -> Option<Diagnostic> {
        let mut allowed =
            self.resolved.findings.allowed.iter().chain(&self.package().inner().settings.allowed);
        (!allowed.any(|name| warning.name() == Some(name))).then_some(warning)
    }

    /// The position in the file of a span of the definition.
    pub(super) fn position(self, span: Span) -> Position {
        let input = self.parsed().input();
        let offset = input.source_span(span).start;
        Position {
            line: input.source.line_at(offset).0,
            column: input.source.column_at(offset),
            offset,
        }
    }
}

impl PartialEq for Interface<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.resolved, other.resolved) && self.id == other.id
    }
}

impl Eq for Interface<'_> {}

impl Hash for Interface<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for Interface<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.full_name())
    }
}
