//! A file's text, and the protocol's positions in it, whose columns count units of UTF-16.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{self as lsp, Position, TextDocumentContentChangeEvent as Change, Uri};

/// The text in the library's form: with line feeds only, and with no byte-order mark.
#[derive(Clone)]
pub struct Text {
    pub text: Arc<str>,
    /// How many byte-order marks the editor counts at the start of the first line.
    pub marks: usize,
    line_starts: Vec<usize>,
}

impl Text {
    pub fn new(text: &str) -> Text {
        let marks = text.chars().take_while(|&c| c == '\u{feff}').count();
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Text { text: text.into(), marks, line_starts }
    }

    pub fn changed(&self, change: Change) -> Text {
        match change {
            Change::TextDocumentContentChangeWholeDocument(whole) => Text::new(&whole.text),
            Change::TextDocumentContentChangePartial(part) => {
                let (start, end) = (self.offset(part.range.start), self.offset(part.range.end));
                let is_from_top =
                    part.range.start == Position::default() && part.range.end != part.range.start;
                let marks = "\u{feff}".repeat(if is_from_top { 0 } else { self.marks });
                Text::new(
                    &[&marks, &self.text[..start], &part.text, &self.text[end.max(start)..]]
                        .concat(),
                )
            }
        }
    }

    /// The line that holds an offset, without its line feed.
    pub fn line(&self, offset: usize) -> Range<usize> {
        let number = self.line_starts.partition_point(|&start| start <= offset);
        self.line_starts[number - 1]
            ..self.line_starts.get(number).map_or(self.text.len(), |next| next - 1)
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.line_starts.get(position.line as usize) else {
            return self.text.len();
        };
        let (line, mut units) = (self.line(start), if start == 0 { self.marks } else { 0 });
        for (at, c) in self.text[line.clone()].char_indices() {
            units += c.len_utf16();
            if units > position.character as usize {
                return start + at;
            }
        }
        line.end
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let before = self.text.get(self.line_starts[line]..offset).unwrap_or("");
        let units = before.encode_utf16().count() + if line == 0 { self.marks } else { 0 };
        Position { line: line as u32, character: units as u32 }
    }

    pub fn range(&self, range: Range<usize>) -> lsp::Range {
        lsp::Range { start: self.position(range.start), end: self.position(range.end) }
    }
}

/// The path of a `file:` URI.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    if uri.scheme() == "file" { uri.to_file_path().ok() } else { None }
}

pub fn uri_of(path: &Path) -> Option<Uri> {
    Uri::from_file_path(std::path::absolute(path).ok()?).ok()
}
