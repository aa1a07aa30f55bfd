//! CommonMark, as `pulldown-cmark` reads it.

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Parser, Tag, TagEnd};

use super::document::{Code, CodeLine, Document, Piece};
use crate::diagnostic::Problem;
use crate::diagnostic::limits::MAX_NESTED_LINES;
use crate::text::{Slice, Span};

pub(super) fn read(text: &str) -> Document {
    let mut reader = Reader { text, document: Document::default(), inline: None };
    if let Some(line) = overly_nested(text) {
        reader.document.errors.push((line.span(), Problem::NestedTooDeep));
        return reader.document;
    }
    let mut events = Parser::new(text).into_offset_iter();
    let mut labels = Vec::new();
    for (label, _) in events.reference_definitions().iter() {
        labels.push(label.to_lowercase());
    }
    labels.sort();
    reader.document.link_labels = labels;

    while let Some((event, range)) = events.next() {
        let span = Span::from(range);
        let piece = match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let body = events.by_ref().map_while(|(event, range)| match event {
                    Event::Text(text) => Some((text.len(), Span::from(range))),
                    _ => None,
                });
                Some(Piece::Code(reader.code(&kind, span, body)))
            }
            Event::Start(Tag::Heading { level, .. }) => {
                events.find(|(event, _)| matches!(event, Event::End(TagEnd::Heading(_))));
                Some(Piece::Heading { top: level == HeadingLevel::H1 })
            }
            Event::Start(Tag::Item) => {
                let item = reader.slice(span).trim_start();
                Some(Piece::ItemStart(item.split(char::is_whitespace).0.span()))
            }
            Event::End(TagEnd::Item) => Some(Piece::ItemEnd),
            Event::Start(Tag::BlockQuote(_)) | Event::Rule => Some(Piece::Other),
            Event::Start(Tag::Paragraph | Tag::List(_) | Tag::HtmlBlock)
            | Event::End(
                TagEnd::Paragraph | TagEnd::List(_) | TagEnd::HtmlBlock | TagEnd::BlockQuote(_),
            )
            | Event::Html(_) => None,
            // The text of a tight list item comes with no paragraph around it, so every paragraph
            // is put together from its inline events.
            Event::Text(_) if span.start == span.end => continue,
            _ => {
                let inline = reader.inline.get_or_insert(span);
                inline.end = inline.end.max(span.end);
                continue;
            }
        };
        reader.end_paragraph();
        if let Some(piece) = piece {
            reader.document.pieces.push(piece);
        }
    }
    reader.document
}

/// The line at which the file passes [`MAX_NESTED_LINES`].
///
/// The parser looks at every open container for each line, even one that is too short to repeat
/// their marks, and that alone can take quadratic time. The depth here is an upper bound.
fn overly_nested(text: &str) -> Option<Slice<'_>> {
    let (mut depth, mut total, mut after_empty) = (0, 0, false);
    Slice::new(text, 0).lines().find(|line| {
        if !line.is_empty() {
            let prefix = line.split(|c| !c.is_ascii_digit() && !" \t>-+*.)".contains(c)).0.text;
            let bullets =
                prefix.split_whitespace().filter(|word| word.ends_with(['-', '+', '*', '.', ')']));
            let marks = prefix.matches('>').count() + bullets.count();
            let opened = (depth + marks).min(2 * prefix.len());
            depth = if after_empty { opened } else { opened.max(depth) };
            total += depth.saturating_sub(prefix.len());
        }
        after_empty = line.is_empty();
        total > MAX_NESTED_LINES
    })
}

struct Reader<'a> {
    text: &'a str,
    document: Document,
    /// The paragraph that is being read.
    inline: Option<Span>,
}

impl<'a> Reader<'a> {
    fn slice(&self, span: Span) -> Slice<'a> {
        Slice::new(span.of(self.text), span.start)
    }

    fn end_paragraph(&mut self) {
        let Some(mut span) = self.inline.take() else {
            return;
        };
        // The event for an escaped character leaves out its backslash.
        span.start -= usize::from(self.text[..span.start].ends_with('\\'));
        // A `>` that starts a later line is a quote's mark: as text, it would end the paragraph.
        let mut lines = Vec::new();
        for line in self.slice(span).lines() {
            lines.push(line.split(|c| !matches!(c, ' ' | '\t' | '>')).1.trim_end().span());
        }
        self.document.pieces.push(Piece::Paragraph(lines));
    }

    /// `body` gives the length of each text event, and its place.
    fn code(
        &mut self,
        kind: &CodeBlockKind<'_>,
        block: Span,
        body: impl Iterator<Item = (usize, Span)>,
    ) -> Code {
        let (opening, rest) = self.slice(block).trim_start().split(|c| c == '\n');
        let mut code = Code { language_span: opening.span(), ..Code::default() };
        let mut body_end = rest.start;
        let mut pad = 0;
        for (length, span) in body {
            if span.start == span.end {
                pad = length;
            }
            for line in self.slice(span).lines() {
                code.lines.push(CodeLine { pad: std::mem::take(&mut pad), span: line.span() });
            }
            body_end = span.end;
        }
        let CodeBlockKind::Fenced(info) = kind else {
            return code;
        };
        let (fence, after) = opening.split(|c| c != '`' && c != '~');
        code.language = info.split_whitespace().next().unwrap_or("").to_lowercase();
        if !code.language.is_empty() {
            code.language_span = after.trim_start().split(char::is_whitespace).0.span();
        }
        // All that a block can hold after its body is the closing fence.
        if !self.text.get(body_end..block.end).is_some_and(|rest| rest.contains(['`', '~'])) {
            self.document.warnings.push((fence.span(), Problem::UnclosedFence));
        }
        code
    }
}
