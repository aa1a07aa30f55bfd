//! The block structure of reStructuredText, as docutils reads it.

mod code;
mod inline;
mod syntax;
mod table;

use std::ops::Range;

pub(super) use syntax::resembles_code_directive;

use super::document::{Document, Heading, Item, Piece, TextLine, bare};
use crate::diagnostic::problem;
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
    /// The index of the first line after the container.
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
    /// How many of the containers are list items.
    depth: usize,
    /// The adornment of each level of heading, and whether it has an overline.
    levels: Vec<(u8, bool)>,
    links: inline::Links,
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
    let links = inline::Links::of(&lines, text.len());
    let mut reader = Reader {
        lines,
        kind,
        at: 0,
        open: vec![file],
        depth: 0,
        levels: Vec::new(),
        links,
        document: Document::default(),
    };
    while let Some(container) = reader.open.last() {
        if reader.at < container.end {
            reader.block(container.indent, container.end);
        } else if reader.open.pop().is_some_and(|container| container.is_item) {
            reader.depth -= 1;
            reader.document.pieces.push(Piece::ItemEnd);
        }
    }
    reader.document
}

/// The column after `text`, with a tab stop every eight.
fn advance(mut column: usize, text: &str) -> usize {
    for c in text.chars() {
        column = if c == '\t' { column / 8 * 8 + 8 } else { column + 1 };
    }
    column
}

impl<'a> Reader<'a> {
    /// Reads the block that starts at the next line, or opens the container that does.
    fn block(&mut self, indent: usize, end: usize) {
        let line = self.lines[self.at];
        let text = line.text.text;
        let next =
            self.lines[self.at + 1..end].first().copied().filter(|next| next.blanks_before == 0);
        // A sentence may start with `A.`, and then goes on in its next line.
        let may_be_numbered = next.is_none_or(|next| {
            next.indent > indent || syntax::enumerator(next.text.text).is_some()
        });
        let number = if may_be_numbered { syntax::enumerator(text) } else { None };

        if line.indent > indent {
            self.enter(self.run(self.at, end, |line| line.indent > indent), false);
        } else if let Some(marker) = syntax::bullet(text).or(number) {
            self.list_item(marker, indent, end);
        } else if let Some(marker) = syntax::field_marker(text) {
            self.start_item(line.text.take(marker));
            self.enter_after(line.text.skip(marker).trim_start(), self.hanging(indent, end), true);
        } else if let Some(marker) = syntax::word(text, "..") {
            self.explicit_markup(line.text.skip(marker).trim_start(), indent, end);
        } else if [">>>", "|", "__"].iter().any(|marker| syntax::word(text, marker).is_some())
            || text.starts_with("+-")
        {
            let lines = self.at..self.run(self.at + 1, end, |line| line.blanks_before == 0).end;
            self.warn_in_table(lines.clone());
            match text.as_bytes()[0] {
                b'+' => self.grid_table(lines.clone()),
                b'>' => self.literal(lines.clone(), "pycon"),
                b'|' => self.line_block(lines.clone()),
                _ => {}
            }
            self.at = lines.end;
        } else if syntax::is_simple_table_border(text) {
            self.simple_table(end);
        } else if let Some(length) = self.title_length(end) {
            self.heading(length);
        } else if next.is_none() && text.len() >= 4 && syntax::is_adornment(text) {
            self.at += 1;
        } else if next.is_some_and(|next| next.indent > indent) {
            // A term and its definition, which make a list item with no marker.
            self.start_item(line.text.take(0));
            self.push_paragraph(self.at..self.at + 1);
            self.enter(self.run(self.at, end, |line| line.indent > indent), true);
        } else {
            self.paragraph(indent, end);
        }
    }

    fn start_item(&mut self, marker: Slice<'a>) {
        let column = 2 * self.depth;
        self.document.pieces.push(Piece::ItemStart(Item {
            marker: marker.span(),
            column,
            content_column: column + 2,
        }));
        self.depth += 1;
    }

    /// The title that takes the next `length` lines. Adornments rank in the order of their first
    /// use.
    fn heading(&mut self, length: usize) {
        let (title, under) =
            (self.lines[self.at + length - 2].text, self.lines[self.at + length - 1].text);
        let style = (under.text.as_bytes()[0], length == 3);
        let level = self.levels.iter().position(|known| *known == style).unwrap_or_else(|| {
            self.levels.push(style);
            self.levels.len() - 1
        });
        let is_code = title.text.starts_with('`');
        self.document.pieces.push(Piece::Heading(Heading {
            level: level + 1,
            text: bare(title.text),
            is_code,
            span: title.span(),
        }));
        self.at += length;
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
        let mut margin = if lines.is_empty() { 0 } else { usize::MAX };
        for line in &self.lines[lines] {
            margin = margin.min(line.indent);
        }
        margin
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
        self.start_item(line.take(marker));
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
            Some((name, rest)) if syntax::VERBATIM_DIRECTIVES.contains(&name) => {
                self.verbatim_directive(name, rest, head, body.clone());
                self.at = body.end;
            }
            Some(("list-table", _)) if self.list_table(head.clone(), head.end..body.end) => {
                self.at = body.end
            }
            Some((name, rest)) if syntax::ADMONITIONS.contains(&name) => {
                let options = self.lines[head.clone()]
                    .first()
                    .and_then(|line| syntax::field_marker(line.text.text));
                let start =
                    if rest.is_empty() && options.is_some() { head.end } else { body.start };
                self.enter_after(rest, start..body.end, false);
            }
            Some(("rubric", rest)) if body.is_empty() => {
                let (level, is_code) = (Heading::LOWEST, rest.text.starts_with('`'));
                let heading = Heading { level, text: bare(rest.text), is_code, span: rest.span() };
                self.document.pieces.push(Piece::Heading(heading));
                self.at += 1;
            }
            // Its argument is a term, and its content the definition.
            Some((name, rest)) if syntax::describes_object(name) && !rest.is_empty() => {
                self.start_item(rest.take(0));
                let term = self.text_line(rest);
                self.document.pieces.push(Piece::Paragraph(vec![term]));
                self.enter(head.end..body.end, true);
            }
            Some(_) => {
                self.warn_if_meant(
                    self.at,
                    "the directives for code are `code-block`, `code` and `sourcecode`",
                );
                self.enter(head.end..body.end, false);
            }
            None if text.text.starts_with('[')
                && text.split(char::is_whitespace).0.text.ends_with(']') =>
            {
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

    /// If a section title starts at the next line, the number of lines that it takes.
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
        // As docutils shows it, the paragraph ends in one colon or none.
        if let Some(Piece::Paragraph(lines)) = self.document.pieces.last_mut() {
            if let Some(line) = lines.last_mut() {
                let text = line.text.strip_suffix("::").unwrap_or(&line.text);
                line.text = if text.ends_with(|c: char| !c.is_whitespace()) {
                    format!("{text}:")
                } else {
                    text.trim_end().to_owned()
                };
            }
            lines.retain(|line| !line.text.is_empty());
            if lines.is_empty() {
                self.document.pieces.pop();
            }
        }
        self.literal(self.at..literal.end, "");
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
        self.warn_of_loose_code(lines.clone());
        // Substitutions alone are badges.
        let is_badge = |word: &str| {
            word.len() > 2 && word.starts_with('|') && word.trim_end_matches('_').ends_with('|')
        };
        if !self.lines[lines.clone()]
            .iter()
            .all(|line| line.text.text.split_whitespace().all(is_badge))
        {
            let mut paragraph = Vec::new();
            for at in lines {
                paragraph.push(self.text_line(self.lines[at].text));
            }
            self.document.pieces.push(Piece::Paragraph(paragraph));
        }
    }

    /// Lines that each start with `|`.
    fn line_block(&mut self, lines: Range<usize>) {
        let mut paragraph = Vec::new();
        for at in lines {
            let line = self.lines[at].text;
            paragraph.push(
                self.text_line(line.skip(usize::from(line.text.starts_with('|'))).trim_start()),
            );
        }
        self.document.pieces.push(Piece::Paragraph(paragraph));
    }

    fn text_line(&mut self, line: Slice<'_>) -> TextLine {
        TextLine {
            text: self.links.written_inline(line.text),
            column: 2 * self.depth,
            span: line.span(),
        }
    }

    fn warn_if_meant(&mut self, at: usize, fix: &'static str) {
        let text = self.lines[at].text;
        if syntax::resembles_code_directive(text.text, self.kind) {
            self.document.warnings.push((text.span(), problem::bad_directive(fix)));
        }
    }
}
