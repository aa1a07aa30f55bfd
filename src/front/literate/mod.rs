//! Takes the definition out of a literate file.

mod conflict;
pub(crate) mod document;
mod left_out;
mod markdown;
pub(crate) mod prose;
mod rst;
mod weave;

use std::sync::Arc;

use document::Document;
pub(crate) use weave::weave;

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::front::msg::layout::Part;
use crate::model::Kind;
use crate::model::file_name::Markup;
use crate::text::{Mapped, SourceText, Span};

/// The text and structure of a literate file.
pub(crate) struct Page {
    kind: Kind,
    pub markup: Markup,
    pub document: Document,
    /// Where each block ends in the definition.
    block_ends: Vec<usize>,
    /// If a `---` is missing and headings name the parts, the first definition of the next part.
    pub next_part: Option<Span>,
}

impl Page {
    /// Gives the page's text to the parts and members that it documents.
    pub fn attach_prose(&self, input: &Mapped, parts: &mut [Part<'_>]) {
        prose::attach(self, input, parts);
    }
}

pub(crate) fn read(markup: Markup, text: &str, kind: Kind) -> Document {
    let mut document = match markup {
        Markup::Markdown => markdown::read(text, kind),
        Markup::Rst => rst::read(text, kind),
    };
    document.choose_blocks(kind);
    document
}

pub(crate) fn has_block(markup: Markup, text: &str, kind: Kind) -> bool {
    read(markup, text, kind).code_blocks().any(|code| code.language == kind.as_str())
}

/// Joins the blocks of a page, and also gives the page's structure. `None` means that an error was
/// reported.
pub(crate) fn tangle(
    source: Arc<SourceText>,
    kind: Kind,
    markup: Markup,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Mapped, Page)> {
    let mut document = read(markup, &source.text, kind);
    let place = |span| Place::Text(source.clone(), span);
    if let Some(marker) = conflict::first(&document, &source.text, kind) {
        diagnostics.push(place(marker).report(problem::conflict()));
        return None;
    }
    for (span, problem) in std::mem::take(&mut document.warnings) {
        diagnostics.push(place(span).report(problem));
    }
    if !document.errors.is_empty() {
        for (span, problem) in document.errors {
            diagnostics.push(place(span).report(problem));
        }
        return None;
    }
    let (mut input, mut block_ends) = (None, Vec::new());
    for code in document.code_blocks() {
        if code.language != kind.as_str() {
            continue;
        }
        let input =
            input.get_or_insert_with(|| Mapped::literate(source.clone(), code.language_span.start));
        for line in &code.lines {
            input.push_line(&" ".repeat(line.pad), line.span);
        }
        block_ends.push(input.text().len());
    }
    for (span, problem) in left_out::blocks(&document, &source.text, kind, input.as_ref()) {
        diagnostics.push(place(span).report(problem));
    }
    let Some(input) = input else {
        let at = document.code_blocks().next().map_or(Span::empty(0), |code| code.language_span);
        diagnostics.push(place(at).report(problem::no_block(kind, markup)));
        return None;
    };
    let page = Page { kind, markup, document, block_ends, next_part: None };
    let mismatches = prose::sections::check(&page, &input);
    for (span, problem) in mismatches.warnings {
        diagnostics.push(place(span).report(problem));
    }
    Some((input, Page { next_part: mismatches.next_part, ..page }))
}
