//! Gives a page's text to the parts and members that it documents.

use super::Page;
use super::document::Piece;
use crate::front::msg::layout::{Part, ProseLine};
use crate::model::Kind;
use crate::text::{Slice, Span};

struct Paragraph<'a> {
    /// Its index among the document's pieces.
    piece: usize,
    lines: &'a [Span],
    /// How many list items hold it.
    depth: usize,
    /// The bullet or number, if it starts an item.
    marker: Option<Span>,
}

/// Some paragraphs, and the list depth of the code block that they lead up to.
#[derive(Default)]
struct Passage<'a> {
    paragraphs: Vec<Paragraph<'a>>,
    depth: usize,
}

pub(super) fn attach(page: &Page, source: &str, parts: &mut [Part<'_>]) {
    let (summary, leads) = passages(&page.document.pieces, page.kind);
    let mut previous_block = None;
    for part in parts.iter_mut() {
        let has_summary = part.separator.is_none() && !summary.paragraphs.is_empty();
        for index in 0..part.members.len() {
            let at = part.members[index].declaration.ty.start;
            let block = page.block_ends.partition_point(|&end| end <= at);
            if previous_block.replace(block) == Some(block) {
                continue;
            }
            let lead = &leads[block];
            if index == 0 && (has_summary || !lead.paragraphs.is_empty()) {
                hand_down(part, block.checked_sub(1).map_or(0, |before| page.block_ends[before]));
            }
            let member = &mut part.members[index];
            member.prose = lead.comment_lines(source, is_unspaced(&member.comments));
        }
        if has_summary {
            part.prose = summary.comment_lines(source, is_unspaced(&part.opening));
        }
    }
}

/// Once prose comes before them, the comment lines that stand right above a part's first
/// definition, in its block, no longer open the part. They document that definition.
fn hand_down(part: &mut Part<'_>, block_start: usize) {
    let first = &mut part.members[0];
    if part.opening.last().is_some_and(|last| last.end() + 1 == first.start) {
        let kept = part.opening.partition_point(|line| line.start < block_start);
        first.above += part.opening.len() - kept;
        first.comments.splice(0..0, part.opening.drain(kept..).map(Slice::trim_end));
    }
}

/// Whether some comment has its text right after the `#`.
fn is_unspaced(comments: &[Slice<'_>]) -> bool {
    comments
        .iter()
        .any(|line| line.text.trim_start_matches('#').starts_with(|c| c != ' ' && c != '\t'))
}

/// The paragraphs under the title, and the text that leads up to each block of this kind.
fn passages(pieces: &[Piece], kind: Kind) -> (Passage<'_>, Vec<Passage<'_>>) {
    let ours = |piece: &Piece| matches!(piece, Piece::Code(code) if code.language == kind.as_str());
    let front = &pieces[..pieces.iter().position(ours).unwrap_or(0)];
    let title = front.iter().position(|piece| matches!(piece, Piece::Heading { top: true }));
    let title =
        title.or_else(|| front.iter().position(|piece| matches!(piece, Piece::Heading { .. })));

    let mut summary = Passage::default();
    let mut under_title = false;
    let mut leads = Vec::new();
    // The paragraphs since the last block or heading.
    let mut pending: Vec<Paragraph<'_>> = Vec::new();
    let mut items = Vec::new();
    let mut marker = None;
    for (index, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Paragraph(lines) if under_title => {
                summary.paragraphs.push(Paragraph { piece: index, lines, depth: 0, marker: None });
                continue;
            }
            Piece::Paragraph(lines) => {
                pending.push(Paragraph {
                    piece: index,
                    lines,
                    depth: items.len(),
                    marker: marker.take(),
                });
            }
            Piece::ItemStart(span) => {
                items.push(index);
                marker = Some(*span);
            }
            Piece::ItemEnd => {
                items.pop();
                marker = None;
            }
            Piece::Code(_) if ours(piece) => {
                let item = items.last().copied().unwrap_or(0);
                let mut paragraphs = std::mem::take(&mut pending);
                paragraphs.retain(|paragraph| paragraph.piece >= item);
                leads.push(Passage { paragraphs, depth: items.len() });
            }
            Piece::Heading { .. } | Piece::Code(_) => pending.clear(),
            Piece::Other => {}
        }
        under_title = title == Some(index);
    }
    (summary, leads)
}

impl Passage<'_> {
    /// The text as `#` lines, with the same margin as the `#` comments that it will join.
    fn comment_lines(&self, source: &str, unspaced: bool) -> Vec<ProseLine> {
        const DEEPEST: usize = 8;
        let mut comment = Vec::new();
        let mut previous_end = None;
        for paragraph in &self.paragraphs {
            let depth = paragraph.depth.saturating_sub(self.depth).min(DEEPEST);
            let mut marker = paragraph.marker.filter(|_| depth > 0);
            for (index, &line) in paragraph.lines.iter().enumerate() {
                if let (0, Some(end)) = (index, previous_end) {
                    let next_line = source[end..line.start].matches('\n').nth(1).is_none();
                    if !(next_line && marker.is_some()) {
                        comment.push(ProseLine { text: String::new() });
                    }
                }
                let indent = match marker.take() {
                    Some(marker) => format!("{}{} ", "  ".repeat(depth - 1), marker.of(source)),
                    None => "  ".repeat(depth),
                };
                // Without a space, a `#` that starts the text would be taken for a comment mark.
                let tight =
                    unspaced && !indent.starts_with('#') && !line.of(source).starts_with('#');
                let text = [if tight { "" } else { " " }, &indent, line.of(source)].concat();
                comment.push(ProseLine { text });
                previous_end = Some(line.end);
            }
        }
        comment
    }
}
