//! Carries a literate file's prose into its definition, as comments.

use super::document::{Code, Piece};
use super::map::Mapped;
use crate::model::Kind;
use crate::parse::layout::{Entry, Part, layout};
use crate::text::{Slice, Span};

/// A line to add to the plain tangled text: a prefix, and a span of the source.
type Added = (String, Span);

/// The lines to add, in order, with the offset that they go before.
pub(super) type Comments = Vec<(usize, Vec<Added>)>;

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

/// Works out where the prose goes. `block_ends` are the ends of the blocks in `plain`.
pub(super) fn comments(
    pieces: &[Piece],
    kind: Kind,
    plain: &Mapped,
    block_ends: &[usize],
) -> Comments {
    let (summary, leads) = passages(pieces, kind);
    let source = &plain.source.text;
    let parts = layout(plain.text());
    let has_summary = !summary.paragraphs.is_empty();
    let mut comments = Comments::new();
    let mut previous_block = None;
    for part in &parts {
        for (index, entry) in part.entries.iter().enumerate() {
            let block = block_ends.partition_point(|&end| end <= entry.definition.ty.start);
            if previous_block.replace(block) == Some(block) {
                continue;
            }
            let block_start = block.checked_sub(1).map_or(0, |before| block_ends[before]);
            let lead = &leads[block];
            let touching = if index == 0 { touching(part, entry, block_start) } else { &[] };
            let below_summary = has_summary && part.separator.is_none() && !touching.is_empty();
            if lead.paragraphs.is_empty() && !below_summary {
                continue;
            }
            let at = touching.first().map_or(entry.top(), |comment| comment.start);
            // The empty line ends the message's own comment, if that is still open.
            let mut lines =
                vec![(String::new(), Span::empty(plain.source_span(Span::empty(at)).start))];
            let unspaced = is_unspaced(touching) || is_unspaced(&entry.comments);
            lines.append(&mut lead.comment_lines(source, unspaced));
            comments.push((at, lines));
        }
    }
    if let Some(last) = summary.paragraphs.last().and_then(|paragraph| paragraph.lines.last()) {
        let end = comments.first().map_or(usize::MAX, |(at, _)| *at);
        let opening = &parts[0].opening;
        let opening = &opening[..opening.partition_point(|line| line.start < end)];
        let mut lines = summary.comment_lines(source, is_unspaced(opening));
        if opening.is_empty() && end > 0 {
            lines.push((String::new(), Span::empty(last.end)));
        }
        comments.insert(0, (0, lines));
    }
    comments
}

/// The opening comment lines that stand right above a part's first definition, in its block.
/// Once prose comes before them they no longer open the file, and so document that definition.
fn touching<'a, 'b>(part: &'b Part<'a>, first: &Entry<'a>, block_start: usize) -> &'b [Slice<'a>] {
    if part.opening.last().is_none_or(|last| last.end() + 1 != first.start) {
        return &[];
    }
    &part.opening[part.opening.partition_point(|line| line.start < block_start)..]
}

/// Writes the blocks with the comments between their lines.
pub(super) fn weave(blocks: &[&Code], comments: &Comments, woven: &mut Mapped) {
    let mut comments = comments.iter().peekable();
    let mut add = |at: usize, woven: &mut Mapped| {
        while let Some((_, lines)) = comments.next_if(|(before, _)| *before <= at) {
            for (prefix, span) in lines {
                woven.push_line(prefix, *span);
            }
        }
    };
    let mut at = 0;
    for code in blocks {
        for line in &code.lines {
            add(at, woven);
            woven.push_line(&" ".repeat(line.pad), line.span);
            at += line.pad + (line.span.end - line.span.start) + 1;
        }
    }
    add(at, woven);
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
    fn comment_lines(&self, source: &str, unspaced: bool) -> Vec<Added> {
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
                        comment.push(("#".to_owned(), Span::empty(end)));
                    }
                }
                let indent = match marker.take() {
                    Some(marker) => format!("{}{} ", "  ".repeat(depth - 1), marker.of(source)),
                    None => "  ".repeat(depth),
                };
                // Without a space, a `#` that starts the text would be taken for a comment mark.
                let tight =
                    unspaced && !indent.starts_with('#') && !line.of(source).starts_with('#');
                comment.push((format!("#{}{indent}", if tight { "" } else { " " }), line));
                previous_end = Some(line.end);
            }
        }
        comment
    }
}
