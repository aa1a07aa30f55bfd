//! The block structure of reStructuredText, as docutils reads it.

mod code;
mod syntax;

use std::ops::Range;

use super::document::{Code, Document, Piece};
use crate::diagnostic::Problem;
use crate::model::Kind;
use crate::text::Slice;

/// A line that is not blank. Blank lines are only counted, so that deep nesting, which looks at a
/// line once for each container, stays linear in the file's size.
#[derive(Clone, Copy)]
struct Line<'a> {
    indent: usize,
    text: Slice<'a>,
    blanks_before: usize,
}

/// A container that is open: a list item, a quote, a directive or the file.
struct Container {
    /// The index of the line after it.
    end: usize,
    indent: usize,
    is_item: bool,
}

struct Reader<'a> {
    lines: Vec<Line<'a>>,
    kind: Kind,
    /// The index of the next line to read.
    at: usize,
    open: Vec<Container>,
    document: Document,
}

pub(super) fn read(text: &str, kind: Kind) -> Document {
    let mut lines = Vec::new();
    let mut blanks = 0;
    for whole in Slice::new(text, 0).lines() {
        let (indent, text) = whole.trim_end().split(|c| c != ' ' && c != '\t');
        if text.is_empty() {
            blanks += 1;
        } else {
            lines.push(Line {
                indent: advance(0, indent.text),
                text,
                blanks_before: std::mem::take(&mut blanks),
            });
        }
    }
    let file = Container { end: lines.len(), indent: 0, is_item: false };
    let mut reader = Reader { lines, kind, at: 0, open: vec![file], document: Document::default() };
    while let Some(container) = reader.open.last() {
        if reader.at < container.end {
            reader.block(container.indent, container.end);
        } else if reader.open.pop().is_some_and(|container| container.is_item) {
            reader.document.pieces.push(Piece::ItemEnd);
        }
    }
    reader.document
}

/// The column after `text`, with a tab stop every eight.
fn advance(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, c| if c == '\t' { column / 8 * 8 + 8 } else { column + 1 })
}

impl<'a> Reader<'a> {
    /// Reads the block that starts at the next line, or opens the container that does.
    fn block(&mut self, indent: usize, end: usize) {
        let line = self.lines[self.at];
        let text = line.text.text;
        let next =
            self.lines[self.at + 1..end].first().copied().filter(|next| next.blanks_before == 0);
        let numbers_an_item = |_: &usize| {
            next.is_none_or(|next| {
                next.indent > indent || syntax::enumerator(next.text.text).is_some()
            })
        };

        if line.indent > indent {
            self.document.pieces.push(Piece::Other);
            self.enter(self.run(self.at, end, |line| line.indent > indent), false);
        } else if let Some(marker) =
            syntax::bullet(text).or_else(|| syntax::enumerator(text).filter(numbers_an_item))
        {
            self.list_item(marker, indent, end);
        } else if let Some(marker) = syntax::field_marker(text) {
            self.document.pieces.push(Piece::ItemStart(line.text.take(marker).span()));
            self.enter_after(line.text.skip(marker).trim_start(), self.hanging(indent, end), true);
        } else if let Some(marker) = syntax::word(text, "..") {
            self.explicit_markup(line.text.skip(marker).trim_start(), indent, end);
        } else if [">>>", "|", "__"].iter().any(|marker| syntax::word(text, marker).is_some())
            || text.starts_with("+-")
        {
            self.skip_visible(self.run(self.at + 1, end, |line| line.blanks_before == 0).end);
        } else if syntax::is_simple_table_border(text) {
            self.simple_table(end);
        } else if let Some(length) = self.title_length(end) {
            self.document.pieces.push(Piece::Heading { top: false });
            self.at += length;
        } else if next.is_none() && text.len() >= 4 && syntax::is_adornment(text) {
            self.skip_visible(self.at + 1);
        } else if next.is_some_and(|next| next.indent > indent) {
            // A term and its definition, which make a list item with no marker.
            self.document.pieces.push(Piece::ItemStart(line.text.take(0).span()));
            self.push_paragraph(self.at..self.at + 1);
            self.enter(self.run(self.at, end, |line| line.indent > indent), true);
        } else {
            self.paragraph(indent, end);
        }
    }

    /// The lines from `start` on for which `holds` is true.
    fn run(&self, start: usize, end: usize, holds: impl Fn(&Line<'a>) -> bool) -> Range<usize> {
        let mut stop = start;
        while stop < end && holds(&self.lines[stop]) {
            stop += 1;
        }
        start..stop
    }

    /// The indented lines after the next line.
    fn hanging(&self, indent: usize, end: usize) -> Range<usize> {
        self.run(self.at + 1, end, |line| line.indent > indent)
    }

    fn margin(&self, lines: Range<usize>) -> usize {
        self.lines[lines].iter().map(|line| line.indent).min().unwrap_or(0)
    }

    fn enter(&mut self, lines: Range<usize>, is_item: bool) {
        self.at = lines.start;
        self.open.push(Container { end: lines.end, indent: self.margin(lines), is_item });
    }

    /// Enters a container whose content is `first`, the rest of the next line, and then `others`.
    fn enter_after(&mut self, first: Slice<'a>, others: Range<usize>, is_item: bool) {
        if first.is_empty() {
            return self.enter(others, is_item);
        }
        let indent = self.margin(others.clone());
        self.lines[self.at] = Line { indent, text: first, blanks_before: 0 };
        self.open.push(Container { end: others.end, indent, is_item });
    }

    fn list_item(&mut self, marker: usize, indent: usize, end: usize) {
        let line = self.lines[self.at].text;
        self.document.pieces.push(Piece::ItemStart(line.take(marker).span()));
        let text = line.skip(marker).trim_start();
        if text.is_empty() {
            return self.enter(self.hanging(indent, end), true);
        }
        let indent = advance(indent, line.take(text.start - line.start).text);
        let end = self.run(self.at + 1, end, |line| line.indent >= indent).end;
        self.lines[self.at] = Line { indent, text, blanks_before: 0 };
        self.open.push(Container { end, indent, is_item: true });
    }

    /// A directive, a footnote, a link target or a comment. `text` is what follows the `..`.
    fn explicit_markup(&mut self, text: Slice<'a>, indent: usize, end: usize) {
        let body = self.hanging(indent, end);
        let head = self.run(body.start, body.end, |line| line.blanks_before == 0);
        let directive = syntax::directive(text);
        match directive.as_ref().map(|(name, rest)| (name.as_str(), *rest)) {
            Some((name, rest)) if syntax::CODE_DIRECTIVES.contains(&name) => {
                self.code_directive(rest, head, body.clone());
                self.at = body.end;
            }
            Some((name, _)) if syntax::VERBATIM_DIRECTIVES.contains(&name) => self.at = body.end,
            Some((name, rest)) if syntax::ADMONITIONS.contains(&name) => {
                self.document.pieces.push(Piece::Other);
                let options = self.lines[head.clone()]
                    .first()
                    .and_then(|line| syntax::field_marker(line.text.text));
                let start =
                    if rest.is_empty() && options.is_some() { head.end } else { body.start };
                self.enter_after(rest, start..body.end, false);
            }
            Some(_) => {
                self.warn_if_meant(
                    self.at,
                    "the directives for code are `code-block`, `code` and `sourcecode`",
                );
                self.document.pieces.push(Piece::Other);
                self.enter(head.end..body.end, false);
            }
            None if text.text.starts_with('[')
                && text.split(char::is_whitespace).0.text.ends_with(']') =>
            {
                self.document.pieces.push(Piece::Other);
                self.enter_after(text.split(char::is_whitespace).1.trim_start(), body, false);
            }
            // An empty comment and a link target both end at a blank line.
            None if (text.is_empty() && head.is_empty()) || text.text.starts_with('_') => {
                self.at = head.end
            }
            None => {
                self.warn_if_meant(
                    self.at,
                    "a directive's name is followed by two colons and a space",
                );
                self.at = body.end;
            }
        }
    }

    /// How many lines the section title that starts at the next line takes, if one does.
    fn title_length(&self, end: usize) -> Option<usize> {
        let adorns = |line: &Line<'_>, title: &Line<'_>| {
            let text = line.text.text;
            syntax::is_adornment(text)
                && (text.len() >= 4 || text.len() >= title.text.text.chars().count())
        };
        let touching = self.run(self.at + 1, end.min(self.at + 3), |line| line.blanks_before == 0);
        match &self.lines[self.at..touching.end] {
            [over, title, under] if adorns(over, title) && over.text.text == under.text.text => {
                Some(3)
            }
            [title, under, ..] if under.indent == title.indent && adorns(under, title) => Some(2),
            _ => None,
        }
    }

    /// A simple table ends at its third border, or at an earlier one that a blank line follows.
    fn simple_table(&mut self, end: usize) {
        let is_border = |&at: &usize| syntax::is_simple_table_border(self.lines[at].text.text);
        let closes = |at: usize| at + 1 == end || self.lines[at + 1].blanks_before > 0;
        let mut borders = (self.at + 1..end).filter(is_border);
        let last = borders.next().and_then(|at| if closes(at) { Some(at) } else { borders.next() });
        self.skip_visible(last.map_or(end, |at| at + 1));
    }

    /// Passes over a table or the like, in which a code block is not looked for.
    fn skip_visible(&mut self, end: usize) {
        for line in &self.lines[self.at..end] {
            let cells = line.text.text.replace("  ", "|");
            if cells.split('|').any(|cell| syntax::resembles_code_directive(cell.trim(), self.kind))
            {
                self.document
                    .warnings
                    .push((line.text.span(), Problem::BadDirective("move it out of the table")));
            }
        }
        self.document.pieces.push(Piece::Other);
        self.at = end;
    }

    fn paragraph(&mut self, indent: usize, end: usize) {
        let rest =
            self.run(self.at + 1, end, |line| line.blanks_before == 0 && line.indent == indent);
        self.push_paragraph(self.at..rest.end);
        if self.at == end || !self.lines[self.at - 1].text.text.ends_with("::") {
            return;
        }
        // A literal block follows: indented, or else with one punctuation mark starting each line.
        let first = self.lines[self.at];
        let mark = first.text.text.as_bytes()[0];
        let literal = if first.indent > indent {
            self.run(self.at, end, |line| line.indent > indent)
        } else if mark.is_ascii_punctuation() {
            self.warn_if_meant(
                self.at,
                "the `::` above makes it literal text; write one colon there",
            );
            self.run(self.at + 1, end, |line| {
                line.blanks_before == 0
                    && line.indent == indent
                    && line.text.text.as_bytes()[0] == mark
            })
        } else {
            return;
        };
        let code = Code { language_span: first.text.span(), ..Code::default() };
        self.document.pieces.push(Piece::Code(code));
        self.at = literal.end;
    }

    fn push_paragraph(&mut self, lines: Range<usize>) {
        for at in lines.clone() {
            self.warn_if_meant(
                at,
                "a directive needs a blank line above it, and a space after the `..`",
            );
        }
        self.at = lines.end;
        let mut spans = Vec::new();
        for line in &self.lines[lines] {
            spans.push(line.text.span());
        }
        self.document.pieces.push(Piece::Paragraph(spans));
    }

    fn warn_if_meant(&mut self, at: usize, fix: &'static str) {
        let text = self.lines[at].text;
        if syntax::resembles_code_directive(text.text, self.kind) {
            self.document.warnings.push((text.span(), Problem::BadDirective(fix)));
        }
    }
}
