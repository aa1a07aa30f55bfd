//! The text of a paragraph, and the table that it may end in.

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use crate::front::literate::document::{Piece, Row, Table, TextLine};
use crate::sort::sort_by;
use crate::text::{Slice, Span, without};

pub(super) struct Paragraph<'a> {
    text: &'a str,
    span: Span,
    /// Replacements for markup that only works within the page, such as links by reference.
    edits: Vec<(Span, String)>,
    /// The end of the last event that has no other events inside it.
    covered: usize,
    open_images: usize,
    has_words: bool,
}

impl<'a> Paragraph<'a> {
    pub fn new(text: &'a str, mut span: Span) -> Paragraph<'a> {
        // The event for an escaped character leaves out its backslash.
        span.start -= usize::from(text[..span.start].ends_with('\\'));
        Paragraph {
            text,
            span,
            edits: Vec::new(),
            covered: span.start,
            open_images: 0,
            has_words: false,
        }
    }

    /// False for badges and lone images.
    pub fn has_words(&self) -> bool {
        self.has_words
    }

    pub fn add(&mut self, event: &Event<'_>, span: Span) {
        self.span.end = self.span.end.max(span.end);
        let typed = span.of(self.text);
        match event {
            Event::Start(
                tag @ (Tag::Link { link_type, dest_url, .. }
                | Tag::Image { link_type, dest_url, .. }),
            ) => {
                self.open_images += usize::from(matches!(tag, Tag::Image { .. }));
                self.write_inline(*link_type, dest_url, span);
                return;
            }
            Event::End(TagEnd::Image) => self.open_images -= 1,
            Event::Start(_) => return,
            Event::HardBreak if typed.starts_with('\\') => {
                self.edit(span.start, span.start + 1, "")
            }
            Event::Text(text) | Event::Code(text) => {
                self.has_words |= self.open_images == 0 && !text.trim().is_empty();
                let escaped = span.start > self.covered && self.text[..span.start].ends_with('\\');
                if escaped && typed.starts_with(['[', ']']) {
                    self.edit(span.start - 1, span.start, "");
                } else if typed == "&#32;" {
                    // `&#32;` is the only way for Markdown to end a line in a space. The comment of
                    // a message can end that way.
                    self.edit(span.start, span.end, " ");
                }
            }
            _ => {}
        }
        self.covered = span.end;
    }

    fn edit(&mut self, start: usize, end: usize, text: &str) {
        self.edits.push((Span::new(start, end), text.to_owned()));
    }

    /// Puts the target of a link by reference in place of its label.
    fn write_inline(&mut self, link_type: LinkType, url: &str, mut span: Span) {
        if link_type == LinkType::Collapsed && self.text[span.end..].starts_with("[]") {
            span.end += 2;
            self.span.end = self.span.end.max(span.end);
        }
        let label = match link_type {
            LinkType::Reference | LinkType::Collapsed => {
                span.of(self.text).rfind('[').map(|at| span.start + at)
            }
            LinkType::Shortcut => Some(span.end),
            _ => None,
        };
        // A footnote's text is not a URL.
        if span.of(self.text).starts_with("[^") {
            return;
        }
        if let Some(label) = label {
            let url = without(&url.replace(' ', "%20"), char::is_control);
            self.edit(label, span.end, &format!("({url})"));
        }
    }

    /// `column` measures an offset.
    pub fn lines(mut self, column: &mut dyn FnMut(usize) -> usize) -> Vec<TextLine> {
        sort_by(&mut self.edits, |(a, _), (b, _)| a.start.cmp(&b.start));
        let mut edits = self.edits.iter().peekable();
        let mut lines = Vec::new();
        let mut copied = 0;
        for line in Slice::new(self.span.of(self.text), self.span.start).lines() {
            // A `>` that starts a later line is a quote's mark: as text, it would end the
            // paragraph.
            let span = line.split(|c| !matches!(c, ' ' | '\t' | '>')).1.trim_end().span();
            let mut text = String::new();
            copied = copied.max(span.start);
            while let Some((old, new)) = edits.next_if(|(old, _)| old.start <= span.end) {
                text += self.text.get(copied..old.start).unwrap_or("");
                if new.is_empty() && old.end == span.end {
                    text.truncate(text.trim_end().len());
                }
                text += new;
                copied = copied.max(old.end);
            }
            text += self.text.get(copied..span.end).unwrap_or("");
            lines.push(TextLine { text, column: column(span.start), span });
        }
        lines
    }
}

/// Adds the paragraph, and the table that it may end in. CommonMark takes a table for text. Tables
/// are found here, and not by an extension of the parser, so that they cannot change what counts as
/// a code block.
pub(super) fn add_pieces(mut lines: Vec<TextLine>, pieces: &mut Vec<Piece>) {
    let is_rule = |text: &str| {
        text.contains('|') && text.contains('-') && text.chars().all(|c| "|-: \t".contains(c))
    };
    let mut top = Vec::new();
    if let Some(rule) = (1..lines.len()).find(|&at| is_rule(&lines[at].text)) {
        top = lines.split_off(rule - 1);
    }
    if !lines.is_empty() {
        pieces.push(Piece::Paragraph(lines));
    }
    if !top.is_empty() {
        let mut rows = Vec::new();
        for line in top.split_off(2) {
            rows.push(Row { cells: cells(&line.text), lines: vec![line] });
        }
        pieces.push(Piece::Table(Table { header: cells(&top[0].text), top, rows }));
    }
}

fn cells(row: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for piece in row.strip_prefix('|').unwrap_or(row).split_terminator('|') {
        match cells.last_mut() {
            Some(cell) if cell.ends_with('\\') => {
                cell.pop();
                cell.push('|');
                *cell += piece;
            }
            _ => cells.push(piece.to_owned()),
        }
    }
    for cell in &mut cells {
        *cell = cell.trim().to_owned();
    }
    cells
}
