//! Takes one file's text through tangling and parsing.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::model::Interface;
use crate::parse::{self, Spans, Units};
use crate::tangle::{self, Mapped, Markup};
use crate::text::SourceText;

/// How a source is read. [`Build`](crate::Build) has the same two settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) units: Units,
    pub(crate) prose: bool,
}

impl Options {
    /// Strict units, and no prose.
    pub fn new() -> Options {
        Options::default()
    }

    /// Sets which `[...]` in a comment becomes `@unit`.
    #[must_use]
    pub fn units(self, units: Units) -> Options {
        Options { units, ..self }
    }

    /// Sets whether a literate file's prose becomes documentation.
    #[must_use]
    pub fn prose(self, prose: bool) -> Options {
        Options { prose, ..self }
    }
}

/// All that is valid in one source, with the way back to its text.
pub(crate) struct Definition {
    pub interface: Interface,
    pub input: Mapped,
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
        let input = tangle::tangle(source, interface.kind, markup, options.prose, diagnostics)?;
        let spans = parse::parse(&input, &mut interface, options.units, diagnostics);
        Some(Definition { interface, input, spans })
    }
}
