//! What tangling needs to know of a literate file, whatever its markup.

use crate::diagnostic::Problem;
use crate::text::Span;

/// A file's blocks in reading order. All spans are in the file's text.
#[derive(Default)]
pub(super) struct Document {
    pub pieces: Vec<Piece>,
    /// The labels that the file defines links for, sorted and in lower case.
    pub link_labels: Vec<String>,
    pub warnings: Vec<(Span, Problem)>,
    pub errors: Vec<(Span, Problem)>,
}

pub(super) enum Piece {
    /// `top` marks a heading of the highest level.
    Heading {
        top: bool,
    },
    /// The lines of a paragraph, without the marks of its containers.
    Paragraph(Vec<Span>),
    /// The start of a list item, with its bullet or number.
    ItemStart(Span),
    ItemEnd,
    Code(Code),
    /// Anything else that a reader sees, such as a rule or the start of a quote.
    Other,
}

#[derive(Default)]
pub(super) struct Code {
    /// In lower case, and empty if the block names none.
    pub language: String,
    pub language_span: Span,
    pub lines: Vec<CodeLine>,
}

/// A line of code without its line feed or its container's indentation.
#[derive(Clone, Copy)]
pub(super) struct CodeLine {
    /// Spaces before the text that the file does not hold as such, like the rest of a tab.
    pub pad: usize,
    pub span: Span,
}
