//! Takes the definition out of a literate file.

mod document;
mod map;
mod markdown;
mod prose;
mod rst;

use std::sync::Arc;

use document::{Code, Document, Piece};
pub(crate) use map::Mapped;

use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::model::Kind;
use crate::names::nearest;
use crate::text::{SourceText, Span};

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

    fn read(self, text: &str, kind: Kind) -> Document {
        match self {
            Markup::Markdown => markdown::read(text),
            Markup::Rst => rst::read(text, kind),
        }
    }

    pub fn has_block(self, text: &str, kind: Kind) -> bool {
        code_blocks(&self.read(text, kind)).any(|code| code.language == kind.as_str())
    }
}

/// The definition in a file, which is all of it unless it has a markup. `None` follows an error.
pub(crate) fn tangle(
    source: Arc<SourceText>,
    kind: Kind,
    markup: Option<Markup>,
    with_prose: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Mapped> {
    let Some(markup) = markup else {
        return Some(Mapped::plain(source));
    };
    let document = markup.read(&source.text, kind);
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

    let start = || Mapped::literate(source.clone(), first.language_span.start);
    let mut plain = start();
    let mut block_ends = Vec::with_capacity(blocks.len());
    for code in &blocks {
        for line in &code.lines {
            plain.push_line(&" ".repeat(line.pad), line.span);
        }
        block_ends.push(plain.text().len());
    }
    if !with_prose {
        return Some(plain);
    }
    let mut woven = start();
    let comments = prose::comments(&document.pieces, kind, &plain, &block_ends);
    prose::weave(&blocks, &comments, &mut woven);
    woven.link_labels = document.link_labels;
    Some(woven)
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
