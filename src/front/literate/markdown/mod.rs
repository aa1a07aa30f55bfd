//! CommonMark, as `pulldown-cmark` reads it.

mod front_matter;
mod paragraph;
mod swallowed;

use paragraph::Paragraph;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::document::{Code, CodeLine, Document, Heading, Item, Piece};
use crate::diagnostic::limits::MAX_NESTED_LINES;
use crate::diagnostic::problem;
use crate::model::Kind;
use crate::text::{Slice, Span};

pub(super) fn read(text: &str, kind: Kind) -> Document {
    let mut reader = Reader {
        text,
        kind,
        document: Document { body_start: front_matter::length(text), ..Document::default() },
        paragraph: None,
        columns: Columns::default(),
    };
    reader.document.has_title = front_matter::has_title(&text[..reader.document.body_start]);
    if let Some(line) = overly_nested(text) {
        reader.document.errors.push((line.span(), problem::nested_too_deep()));
        return reader.document;
    }
    let mut events =
        Parser::new(text).into_offset_iter().map(|(event, range)| (event, Span::from(range)));
    while let Some((event, span)) = events.next() {
        if is_inline(&event) {
            // The text of a tight list item comes with no paragraph around it, so every paragraph
            // is put together from its inline events.
            if span.start < span.end {
                reader
                    .paragraph
                    .get_or_insert_with(|| Paragraph::new(text, span))
                    .add(&event, span);
            }
            continue;
        }
        reader.end_paragraph();
        let piece = match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let mut body = Vec::new();
                while let Some((Event::Text(text), span)) = events.next() {
                    body.push((text.len(), span));
                }
                reader.code(&kind, span, &body).map(Piece::Code)
            }
            Event::Start(Tag::Heading { level, .. }) => {
                let mut heading =
                    Heading { level: level as usize, text: String::new(), is_code: false, span };
                for (event, _) in events.by_ref() {
                    match event {
                        Event::End(TagEnd::Heading(_)) => break,
                        Event::Text(text) => heading.text += &text,
                        Event::Code(text) => {
                            heading.is_code = heading.text.is_empty();
                            heading.text += &text;
                        }
                        _ => {}
                    }
                }
                (span.end > reader.document.body_start).then_some(Piece::Heading(heading))
            }
            Event::Start(Tag::Item) => Some(Piece::ItemStart(reader.item(span))),
            Event::End(TagEnd::Item) => Some(Piece::ItemEnd),
            Event::Start(Tag::HtmlBlock) if span.start >= reader.document.body_start => {
                swallowed::in_html(reader.slice(span), kind, &mut reader.document);
                None
            }
            _ => None,
        };
        if let Some(piece) = piece {
            reader.document.pieces.push(piece);
        }
    }
    reader.document
}

fn is_inline(event: &Event<'_>) -> bool {
    let is_span = |tag: TagEnd| {
        matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link | TagEnd::Image)
    };
    match event {
        Event::Start(tag) => is_span(tag.to_end()),
        Event::End(tag) => is_span(*tag),
        other => !matches!(other, Event::Html(_) | Event::Rule),
    }
}

/// The line at which the file passes [`MAX_NESTED_LINES`].
///
/// For each line, the parser looks at every open list and quote, even if the line is too short to
/// repeat their marks. That alone can take quadratic time. The depth that is counted here is an
/// upper bound.
fn overly_nested(text: &str) -> Option<Slice<'_>> {
    let (mut depth, mut total, mut after_empty) = (0, 0, false);
    for line in Slice::new(text, 0).lines() {
        if !line.is_empty() {
            let prefix = line.split(|c| !c.is_ascii_digit() && !" \t>-+*.)".contains(c)).0.text;
            let mut marks = prefix.matches('>').count();
            for word in prefix.split_whitespace() {
                if word.ends_with(['-', '+', '*', '.', ')']) {
                    marks += 1;
                }
            }
            let opened = (depth + marks).min(2 * prefix.len());
            depth = if after_empty { opened } else { opened.max(depth) };
            total += depth.saturating_sub(prefix.len());
        }
        after_empty = line.is_empty();
        if total > MAX_NESTED_LINES {
            return Some(line);
        }
    }
    None
}

/// Measures indentation. Offsets come in increasing order, so the text is scanned once.
#[derive(Default)]
struct Columns {
    offset: usize,
    column: usize,
}

impl Columns {
    /// The column of `offset`, not counting the marks of quotes.
    fn at(&mut self, text: &str, offset: usize) -> usize {
        let bytes = text.as_bytes();
        for at in self.offset..offset {
            self.column = match bytes[at] {
                b'\n' => 0,
                b'\t' => self.column / 4 * 4 + 4,
                b'>' => self.column,
                b' ' if at > 0 && bytes[at - 1] == b'>' => self.column,
                _ => self.column + 1,
            };
        }
        self.offset = self.offset.max(offset);
        self.column
    }
}

struct Reader<'a> {
    text: &'a str,
    kind: Kind,
    document: Document,
    paragraph: Option<Paragraph<'a>>,
    columns: Columns,
}

impl<'a> Reader<'a> {
    fn slice(&self, span: Span) -> Slice<'a> {
        Slice::new(span.of(self.text), span.start)
    }

    fn item(&mut self, span: Span) -> Item {
        let (marker, rest) = self.slice(span).trim_start().split(char::is_whitespace);
        let gap = rest.split(|c| c != ' ' && c != '\t').0;
        let column = self.columns.at(self.text, marker.start);
        let width = self.columns.at(self.text, gap.end()).max(column + marker.text.len() + 1);
        Item { marker: marker.span(), column, content_column: width }
    }

    fn end_paragraph(&mut self) {
        let Some(paragraph) = self.paragraph.take().filter(Paragraph::has_words) else {
            return;
        };
        let mut lines = paragraph.lines(&mut |offset| self.columns.at(self.text, offset));
        lines.retain(|line| line.span.start >= self.document.body_start);
        for line in &lines {
            swallowed::in_paragraph(self.slice(line.span), self.kind, &mut self.document);
        }
        paragraph::add_pieces(lines, &mut self.document.pieces);
    }

    /// `body` gives the length of each text event, and its place.
    fn code(
        &mut self,
        kind: &CodeBlockKind<'_>,
        block: Span,
        body: &[(usize, Span)],
    ) -> Option<Code> {
        let whole = self.slice(block).trim();
        let (opening, rest) = whole.split(|c| c == '\n');
        let column = self.columns.at(self.text, opening.start);
        let mut code =
            Code { language_span: opening.span(), column, span: whole.span(), ..Code::default() };
        let mut body_end = rest.start;
        let mut pad = 0;
        for &(length, span) in body {
            if span.start == span.end {
                pad = length;
            }
            for line in self.slice(span).lines() {
                code.lines.push(CodeLine { pad: std::mem::take(&mut pad), span: line.span() });
            }
            body_end = span.end;
        }
        if let CodeBlockKind::Fenced(info) = kind {
            let (fence, after) = opening.split(|c| c != '`' && c != '~');
            code.opening = Some(opening.trim_end().span());
            code.language = info.split_whitespace().next().unwrap_or("").to_lowercase();
            if !code.language.is_empty() {
                code.language_span = after.trim_start().split(char::is_whitespace).0.span();
            }
            // After the body of a block, only its closing fence can follow.
            if !self.text.get(body_end..block.end).is_some_and(|rest| rest.contains(['`', '~'])) {
                self.document.warnings.push((fence.span(), problem::unclosed_fence()));
            }
        }
        if code.language == self.kind.as_str() {
            return Some(code);
        }
        let is_prose = block.start >= self.document.body_start;
        if is_prose {
            swallowed::in_code(&code, self.text, self.kind, &mut self.document);
        }
        is_prose.then_some(code)
    }
}
