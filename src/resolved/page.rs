//! A literate source, as its front end reads it.

use std::ops::Range;

use crate::front::Tangle;
use crate::front::literate::document::{Piece, TextLine};
use crate::front::literate::{self};
use crate::model::Kind;
use crate::model::file_name::Markup;

/// The structure of a page. All ranges are bytes of [`Interface::text`](super::Interface::text).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Page {
    /// Where the text starts, after any front matter.
    pub body_start: usize,
    /// The blocks in reading order. Text that the front end does not read is not in any block.
    pub blocks: Vec<Block>,
    /// The lines that became documentation, in reading order. The list is empty with `prose` off.
    pub prose: Vec<Prose>,
}

/// One block of a page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block {
    /// The bytes of the page that the block takes.
    pub range: Range<usize>,
    /// The kind of block, with its content.
    pub kind: BlockKind,
}

/// The kinds of block. Inline markup stays as typed, except in a heading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockKind {
    /// A heading, with its level from 1.
    Heading(usize, String),
    /// A paragraph.
    Paragraph(String),
    /// A table: its header, which may be empty, and its rows.
    Table(Vec<String>, Vec<Vec<String>>),
    /// The start of a list item. Its range is the bullet, number or `:field:`; a term has none.
    ItemStart,
    /// The end of a list item.
    ItemEnd,
    /// A code block: its language in lower case, and its text.
    Code(String, String),
}

/// A line of a page that documents a part or a member.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prose {
    /// The bytes of the page that the line takes.
    pub range: Range<usize>,
    /// The index of the part.
    pub part: usize,
    /// The name of the field or constant, or `None` for the part itself.
    pub member: Option<String>,
}

pub(super) fn read(tangle: &Tangle, kind: Kind, markup: Markup) -> Page {
    let text = &tangle.input.source.text;
    let mut blocks: Vec<Block> = Vec::new();
    let document = literate::read(markup, text, kind);
    for piece in document.pieces {
        let end = blocks.last().map_or(0, |last| last.range.end);
        let extent = |first: Option<&TextLine>, last: Option<&TextLine>| {
            first.zip(last).map_or(end..end, |(first, last)| first.span.start..last.span.end)
        };
        let (range, kind) = match piece {
            Piece::Heading(heading) => (
                heading.span.start..heading.span.end,
                BlockKind::Heading(heading.level, heading.text),
            ),
            Piece::Paragraph(lines) => {
                let texts: Vec<&str> = lines.iter().map(|line| line.text.as_str()).collect();
                (extent(lines.first(), lines.last()), BlockKind::Paragraph(texts.join("\n")))
            }
            Piece::Table(table) => {
                let lines = || table.top.iter().chain(table.rows.iter().flat_map(|row| &row.lines));
                let range = extent(lines().next(), lines().next_back());
                let rows = table.rows.into_iter().map(|row| row.cells).collect();
                (range, BlockKind::Table(table.header, rows))
            }
            Piece::ItemStart(item) => (item.marker.start..item.marker.end, BlockKind::ItemStart),
            Piece::ItemEnd => (end..end, BlockKind::ItemEnd),
            Piece::Code(code) => {
                let lines =
                    code.lines.iter().map(|line| " ".repeat(line.pad) + line.span.of(text) + "\n");
                (code.span.start..code.span.end, BlockKind::Code(code.language, lines.collect()))
            }
        };
        blocks.push(Block { range, kind });
    }

    let mut prose = Vec::new();
    for (index, part) in tangle.parts().iter().enumerate() {
        let members =
            part.members.iter().map(|member| (Some(member.declaration.name.text), &member.prose));
        for (member, lines) in [(None, &part.prose)].into_iter().chain(members) {
            prose.extend(lines.iter().filter(|line| line.span.start < line.span.end).map(|line| {
                Prose {
                    range: line.span.start..line.span.end,
                    part: index,
                    member: member.map(str::to_owned),
                }
            }));
        }
    }
    prose.sort_by_key(|line| line.range.start);
    Page { body_start: document.body_start, blocks, prose }
}
