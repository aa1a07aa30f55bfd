//! The front ends, which parse one file's text into the model without reading any other.

pub(crate) mod idl;
pub(crate) mod literate;
pub(crate) mod msg;

use std::sync::Arc;

use literate::Page;
use msg::Spans;
use msg::layout::{Part, layout};

use crate::diagnostic::Diagnostic;
use crate::model::file_name::Markup;
use crate::model::options::Options;
use crate::model::{Interface, Kind};
use crate::text::{Mapped, SourceText, Span};

/// The text of a definition, and its page if `prose` is on.
pub(crate) struct Tangle {
    pub input: Mapped,
    pub page: Option<Page>,
    /// Where the headings of a page say that a `---` is missing.
    next_part: Option<Span>,
}

impl Tangle {
    /// A file with no markup is its own definition. `None` means that an error was reported.
    pub fn of(
        source: Arc<SourceText>,
        kind: Kind,
        markup: Option<Markup>,
        prose: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Tangle> {
        let Some(markup) = markup else {
            return Some(Tangle { input: Mapped::plain(source), page: None, next_part: None });
        };
        let (input, page) = literate::tangle(source, kind, markup, diagnostics)?;
        Some(Tangle { input, next_part: page.next_part, page: prose.then_some(page) })
    }

    /// The parts and their members, each with its comments and its prose.
    pub fn parts(&self) -> Vec<Part<'_>> {
        let mut parts = layout(self.input.text());
        if let Some(page) = &self.page {
            page.attach_prose(&self.input, &mut parts);
        }
        parts
    }

    /// The equivalent plain file.
    pub fn plain_text(&self) -> String {
        literate::weave(self.input.text(), &self.parts())
    }
}

/// The valid part of one source, with its spans.
pub(crate) struct Definition {
    pub interface: Interface,
    pub tangle: Tangle,
    pub spans: Spans,
}

impl Definition {
    /// Fills in the messages of `interface`. `None` means that there was nothing to parse.
    pub fn read(
        source: Arc<SourceText>,
        markup: Option<Markup>,
        mut interface: Interface,
        options: Options,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Definition> {
        let tangle = Tangle::of(source, interface.kind, markup, options.prose, diagnostics)?;
        let (input, parts) = (&tangle.input, tangle.parts());
        if let Some(error) = msg::check_separators(input, &parts, interface.kind, tangle.next_part)
        {
            diagnostics.push(error);
        }
        let spans = msg::parse(input, &parts, &mut interface, options.units, diagnostics);
        Some(Definition { interface, tangle, spans })
    }
}
