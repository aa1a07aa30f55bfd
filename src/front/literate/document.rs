//! What tangling needs to know of a literate file, whatever its markup.

use crate::diagnostic::Problem;
use crate::model::Kind;
use crate::text::Span;

/// The language name that syntax highlighters know for all three kinds.
pub(crate) const ROSMSG: &str = "rosmsg";

/// Whether a block in this language can be part of a definition of this kind.
pub(crate) fn is_definition_language(language: &str, kind: Kind) -> bool {
    language.eq_ignore_ascii_case(kind.as_str()) || language.eq_ignore_ascii_case(ROSMSG)
}

/// A file's blocks in reading order. All spans are in the file's text.
#[derive(Default)]
pub(crate) struct Document {
    pub pieces: Vec<Piece>,
    /// The end of the front matter.
    pub body_start: usize,
    /// Whether its front matter has a title.
    pub has_title: bool,
    /// Text that a reader sees and that is not taken for prose, such as HTML.
    pub unread: Vec<Span>,
    pub warnings: Vec<(Span, Problem)>,
    pub errors: Vec<(Span, Problem)>,
}

pub(crate) enum Piece {
    Heading(Heading),
    /// At least one line, without the marks of its containers.
    Paragraph(Vec<TextLine>),
    Table(Table),
    ItemStart(Item),
    ItemEnd,
    Code(Code),
}

pub(crate) struct Heading {
    /// From 1, which is the highest.
    pub level: usize,
    /// Without its inline markup.
    pub text: String,
    pub is_code: bool,
    pub span: Span,
}

impl Heading {
    /// The level of a rubric, or of a bold line that serves as a heading.
    pub const LOWEST: usize = 100;
}

/// A line of prose, with its links written inline and its brackets unescaped.
#[derive(Clone)]
pub(crate) struct TextLine {
    pub text: String,
    /// Where it starts, not counting the marks of quotes.
    pub column: usize,
    pub span: Span,
}

pub(crate) struct Item {
    /// The bullet or number. In reStructuredText it can be `:name:`, and a term has none.
    pub marker: Span,
    pub column: usize,
    pub content_column: usize,
}

pub(crate) struct Table {
    /// The lines above the first row.
    pub top: Vec<TextLine>,
    /// The cells of the header row. The list is empty if the table has no header.
    pub header: Vec<String>,
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    pub cells: Vec<String>,
    pub lines: Vec<TextLine>,
}

#[derive(Default)]
pub(crate) struct Code {
    /// In lower case, and empty if the block names none. A block of the definition has the file's
    /// kind here, even if it is spelt `rosmsg`.
    pub language: String,
    pub language_span: Span,
    /// The opening fence with all that follows it on its line. Only Markdown has one.
    pub opening: Option<Span>,
    pub lines: Vec<CodeLine>,
    pub column: usize,
    /// All of the block.
    pub span: Span,
    /// A mistake in its opening, which is an error if the block is part of the definition.
    pub error: Option<(Span, Problem)>,
}

/// A line of code without its line feed or its container's indentation.
#[derive(Clone, Copy)]
pub(crate) struct CodeLine {
    /// The number of spaces to put before the text. They are not in the file as spaces, but come
    /// from a tab, for example.
    pub pad: usize,
    pub span: Span,
}

impl Document {
    /// Settles which blocks are the definition: those of the file's kind, or else the `rosmsg`
    /// blocks.
    pub(super) fn choose_blocks(&mut self, kind: Kind) {
        let has_own = self.code_blocks().any(|code| code.language == kind.as_str());
        for piece in &mut self.pieces {
            let Piece::Code(code) = piece else { continue };
            if !has_own && code.language == ROSMSG {
                code.language = kind.as_str().to_owned();
            }
            if code.language == kind.as_str() {
                if let Some(error) = code.error.take() {
                    self.errors.push(error);
                }
            }
        }
    }
    pub fn code_blocks(&self) -> impl Iterator<Item = &Code> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Code(code) => Some(code),
            _ => None,
        })
    }
}

/// The name in a heading or a cell, without the marks of code and emphasis around it.
pub(crate) fn bare(text: &str) -> String {
    text.trim().trim_matches(['`', '*', '_']).replace("\\_", "_")
}
