//! Takes the definition out of a literate file.

mod document;
mod markdown;
mod prose;
mod rst;
mod weave;

use std::sync::Arc;

use document::{Code, Document, Piece};
pub(crate) use weave::weave;

use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::front::msg::layout::Part;
use crate::model::Kind;
use crate::model::file_name::Markup;
use crate::model::names::nearest;
use crate::text::{Mapped, SourceText, Span};

/// What a literate file holds around its definition.
pub(crate) struct Page {
    kind: Kind,
    document: Document,
    /// Where each block ends in the definition.
    block_ends: Vec<usize>,
}

impl Page {
    /// Gives the page's text to the parts and members that it documents.
    pub fn attach_prose(&self, input: &Mapped, parts: &mut [Part<'_>]) {
        prose::attach(self, &input.source.text, parts);
    }

    pub fn link_labels(&self) -> &[String] {
        &self.document.link_labels
    }
}

fn read(markup: Markup, text: &str, kind: Kind) -> Document {
    match markup {
        Markup::Markdown => markdown::read(text),
        Markup::Rst => rst::read(text, kind),
    }
}

pub(crate) fn has_block(markup: Markup, text: &str, kind: Kind) -> bool {
    code_blocks(&read(markup, text, kind)).any(|code| code.language == kind.as_str())
}

/// The blocks of a page joined, and the rest of it. `None` follows an error.
pub(crate) fn tangle(
    source: Arc<SourceText>,
    kind: Kind,
    markup: Markup,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Mapped, Page)> {
    let document = read(markup, &source.text, kind);
    let place = |span| Place::Text(source.clone(), span);
    for (span, problem) in &document.warnings {
        diagnostics.push(place(*span).warning(problem.clone()));
    }
    for (span, problem) in &document.errors {
        diagnostics.push(place(*span).error(problem.clone()));
    }
    if !document.errors.is_empty() {
        return None;
    }
    let mut blocks = Vec::new();
    for code in code_blocks(&document) {
        if code.language == kind.as_str() {
            blocks.push(code);
        } else if is_near_miss(&code.language, kind) {
            let problem = Problem::NearLanguage(code.language.as_str().into(), kind);
            diagnostics.push(place(code.language_span).warning(problem));
        }
    }
    let Some(first) = blocks.first() else {
        let at = code_blocks(&document).next().map_or(Span::empty(0), |code| code.language_span);
        diagnostics.push(place(at).error(Problem::NoBlock(kind, markup)));
        return None;
    };

    let mut input = Mapped::literate(source.clone(), first.language_span.start);
    let mut block_ends = Vec::with_capacity(blocks.len());
    for code in &blocks {
        for line in &code.lines {
            input.push_line(&" ".repeat(line.pad), line.span);
        }
        block_ends.push(input.text().len());
    }
    Some((input, Page { kind, document, block_ends }))
}

fn code_blocks(document: &Document) -> impl Iterator<Item = &Code> {
    document.pieces.iter().filter_map(|piece| match piece {
        Piece::Code(code) => Some(code),
        _ => None,
    })
}

/// Whether a language was probably meant as `kind`: `mgs`, `rosmsg`, `{.msg}` or `service`.
fn is_near_miss(language: &str, kind: Kind) -> bool {
    let spelt_out = match kind {
        Kind::Msg => "message",
        Kind::Srv => "service",
        Kind::Action => "actions",
    };
    language.split(|c: char| !c.is_alphanumeric()).any(|word| {
        let word = word.trim_start_matches("ros2").trim_start_matches("ros");
        word == spelt_out || nearest(word, &[kind.as_str()]).is_some()
    })
}
