//! reStructuredText's four kinds of table. Code blocks are not looked for inside a simple table or
//! a grid table.

use std::ops::Range;

use super::{Reader, syntax};
use crate::diagnostic::problem;
use crate::front::literate::document::{Piece, Row, Table, TextLine};

/// Collects a table line by line.
#[derive(Default)]
struct Rows {
    /// The lines before the first row.
    border: Vec<TextLine>,
    rows: Vec<Row>,
    /// How many of the rows are the header.
    header_rows: usize,
}

impl Rows {
    fn start_row(&mut self) {
        self.rows.push(Row { cells: Vec::new(), lines: Vec::new() });
    }

    /// Adds a line to the last row. Each of `cells` is added to its column, from `first_column` on.
    fn push(&mut self, line: TextLine, first_column: usize, cells: &[String]) {
        let Some(row) = self.rows.last_mut() else {
            return self.border.push(line);
        };
        row.lines.push(line);
        for (offset, text) in cells.iter().enumerate() {
            let index = first_column + offset;
            row.cells.resize(row.cells.len().max(index + 1), String::new());
            let cell = &mut row.cells[index];
            if !text.trim().is_empty() {
                if !cell.is_empty() {
                    cell.push('\n');
                }
                *cell += text.trim();
            }
        }
    }

    fn finish(mut self) -> Piece {
        let rows = self.rows.split_off(self.header_rows.min(self.rows.len()));
        let mut header = Vec::new();
        for row in &mut self.rows {
            header = std::mem::take(&mut row.cells);
            self.border.append(&mut row.lines);
        }
        Piece::Table(Table { top: self.border, header, rows })
    }
}

impl Reader<'_> {
    /// A line of a table as it is typed. It keeps any indentation beyond `margin`.
    fn table_line(&self, at: usize, margin: usize) -> TextLine {
        let line = self.lines[at];
        let text = " ".repeat(line.indent.saturating_sub(margin)) + line.text.text;
        TextLine { text, column: 2 * self.depth, span: line.text.span() }
    }

    pub(super) fn warn_in_table(&mut self, lines: Range<usize>) {
        for line in &self.lines[lines] {
            let cells = line.text.text.replace("  ", "|");
            if cells.split('|').any(|cell| syntax::resembles_code_directive(cell.trim(), self.kind))
            {
                self.document
                    .warnings
                    .push((line.text.span(), problem::bad_directive("move it out of the table")));
            }
        }
    }

    /// A simple table ends at its third border, or at its second border if a blank line follows
    /// that.
    pub(super) fn simple_table(&mut self, end: usize) {
        let is_border = |&at: &usize| syntax::is_simple_table_border(self.lines[at].text.text);
        let closes = |at: usize| at + 1 == end || self.lines[at + 1].blanks_before > 0;
        let mut borders = (self.at + 1..end).filter(is_border);
        let last = borders.next().and_then(|at| if closes(at) { Some(at) } else { borders.next() });
        let lines = self.at..last.map_or(end, |at| at + 1);
        self.warn_in_table(lines.clone());

        let top = self.lines[self.at];
        let mut starts = Vec::new();
        for (at, _) in top.text.text.match_indices(" =") {
            starts.push(at + 1);
        }
        let mut rows = Rows::default();
        for at in lines.clone() {
            let line = self.table_line(at, top.indent);
            if line.text.chars().all(|c| "=- ".contains(c)) {
                if line.text.starts_with('=') && at + 1 < lines.end {
                    rows.header_rows = rows.rows.len();
                }
                rows.push(line, 0, &[]);
                continue;
            }
            if !line.text.starts_with(' ') {
                rows.start_row();
            }
            let (mut cells, mut start) = (Vec::new(), 0);
            for (column, (offset, _)) in line.text.char_indices().enumerate() {
                if starts.get(cells.len()) == Some(&column) {
                    cells.push(self.links.written_inline(&line.text[start..offset]));
                    start = offset;
                }
            }
            cells.push(self.links.written_inline(&line.text[start..]));
            rows.push(line, 0, &cells);
        }
        self.document.pieces.push(rows.finish());
        self.at = lines.end;
    }

    pub(super) fn grid_table(&mut self, lines: Range<usize>) {
        let (mut rows, mut after_border) = (Rows::default(), false);
        for at in lines.clone() {
            let line = self.table_line(at, self.lines[lines.start].indent);
            let is_border = line.text.starts_with('+');
            if line.text.starts_with("+=") {
                rows.header_rows = rows.rows.len();
            } else if after_border && !is_border {
                rows.start_row();
            }
            after_border = is_border;
            let mut cells = Vec::new();
            if let Some((_, inside)) = line.text.split_once('|') {
                for text in inside.split_terminator('|') {
                    cells.push(self.links.written_inline(text));
                }
            }
            rows.push(line, 0, &cells);
        }
        self.document.pieces.push(rows.finish());
    }

    fn option(&self, options: Range<usize>, name: &str) -> Option<usize> {
        options.into_iter().find(|&at| self.lines[at].text.text.starts_with(name))
    }

    fn header_rows(&self, options: Range<usize>) -> usize {
        let line = self.option(options, ":header-rows:").map(|at| self.lines[at].text.text);
        line.and_then(|line| line.rsplit(':').next()?.trim().parse().ok()).unwrap_or(0)
    }

    /// Reads a `list-table`. If the table holds a directive, this returns `false`, and the table is
    /// read as nested lists.
    pub(super) fn list_table(&mut self, options: Range<usize>, content: Range<usize>) -> bool {
        if self.lines[content.clone()]
            .iter()
            .any(|line| line.text.text.contains("..") && line.text.text.contains(':'))
        {
            return false;
        }
        let margin = self.margin(content.clone());
        let mut rows = Rows { header_rows: self.header_rows(options), ..Rows::default() };
        let (mut cell, mut cell_indent) = (None, 0);
        for at in content {
            let (mut text, mut indent) = (self.lines[at].text.text, self.lines[at].indent);
            if let (Some(marker), true) = (syntax::bullet(text), indent == margin) {
                rows.start_row();
                let rest = text[marker..].trim_start();
                indent += text.len() - rest.len();
                (text, cell) = (rest, None);
            }
            let may_open_cell = cell.is_none() || indent == cell_indent;
            if let (Some(marker), true) = (syntax::bullet(text), may_open_cell) {
                (text, cell, cell_indent) =
                    (&text[marker..], Some(cell.map_or(0, |index| index + 1)), indent);
            }
            let text = self.links.written_inline(text);
            let cells = if cell.is_some() { vec![text] } else { Vec::new() };
            rows.push(self.table_line(at, margin), cell.unwrap_or(0), &cells);
        }
        self.document.pieces.push(rows.finish());
        true
    }

    fn csv_cell(&mut self, value: &str) -> String {
        self.links.written_inline(value.trim().trim_matches('"'))
    }

    pub(super) fn csv_table(&mut self, options: Range<usize>, content: Range<usize>) {
        let header = self.option(options.clone(), ":header:");
        let header_rows = self.header_rows(options) + usize::from(header.is_some());
        let mut rows = Rows { header_rows, ..Rows::default() };
        for at in header.into_iter().chain(content) {
            let mut line = self.table_line(at, usize::MAX);
            line.text = line.text.trim_start_matches(":header:").trim_start().to_owned();
            let (mut cells, mut start, mut quoted) = (Vec::new(), 0, false);
            for (at, c) in line.text.char_indices() {
                quoted ^= c == '"';
                if c == ',' && !quoted {
                    cells.push(self.csv_cell(&line.text[start..at]));
                    start = at + 1;
                }
            }
            cells.push(self.csv_cell(&line.text[start..]));
            rows.start_row();
            rows.push(line, 0, &cells);
        }
        self.document.pieces.push(rows.finish());
    }
}
