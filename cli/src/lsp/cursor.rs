//! Finds the word under the cursor. This looks only at the words of the line, so it works on a
//! half-typed line.

use std::ops::Range;
use std::path::PathBuf;

use gen_lsp_types::TextDocumentPositionParams;
use msg2idl::resolved::{BlockKind, Format, Interface, Resolved};

use super::document::is_page;
use super::text::Text;
use super::workspace::{Workspace, interface_of};

pub struct Cursor {
    pub path: PathBuf,
    pub text: Text,
    pub offset: usize,
    /// The file's interface, with the types that it needs.
    pub resolved: Resolved,
}

impl Cursor {
    pub fn at(workspace: &Workspace, params: &TextDocumentPositionParams) -> Option<Cursor> {
        let path = workspace.path(&params.text_document.uri)?;
        let (text, resolved) = (workspace.text(&path)?, workspace.load_file(&path)?);
        Some(Cursor { offset: text.offset(params.position), path, text, resolved })
    }

    pub fn interface(&self) -> Option<Interface<'_>> {
        interface_of(&self.resolved)
    }

    /// The range of the type's name, if the cursor is on the type of a definition. The range is
    /// empty where no type is typed yet.
    pub fn type_range(&self) -> Option<Range<usize>> {
        let range = type_on_line(&self.text, self.offset);
        let is_on_it = range.start <= self.offset && self.offset <= range.end;
        let line = self.text.line(self.offset);
        let is_blank =
            self.text.text[line.start..self.offset].trim_matches([' ', '\t', '>']).is_empty()
                && self.offset < range.start;
        let is_word =
            self.text.text[range.clone()].chars().all(|c| c.is_alphanumeric() || "_/".contains(c));
        match self.is_in_definition() {
            true if is_blank => Some(self.offset..self.offset),
            true if is_on_it && is_word => Some(range),
            _ => None,
        }
    }

    /// `package/Name`, if the cursor is on the name of a message.
    pub fn type_name(&self) -> Option<String> {
        let word = self.text.text[self.type_range()?].replace("/msg/", "/");
        match word.split_once('/') {
            Some(_) => Some(word),
            None if word.starts_with(char::is_uppercase) => {
                Some(format!("{}/{word}", self.interface()?.package().name()))
            }
            None => None,
        }
    }

    fn is_in_definition(&self) -> bool {
        let Some(interface) =
            self.interface().filter(|interface| interface.format() != Format::Idl)
        else {
            return false;
        };
        let (Some(true), Some(page)) = (is_page(&self.path), interface.page()) else {
            return true;
        };
        let (text, line) = (&self.text.text, self.text.line(self.offset));
        page.blocks.iter().any(|block| {
            let (start, end) = (block.range.start, block.range.end);
            // If no fence closes the block, a new line below its last line is still inside it.
            let is_closed = self.text.line(end).start > start && text[..end].ends_with(['`', '~']);
            let is_below = !is_closed && end <= line.start && text[end..line.start].trim().is_empty()
                && (interface.format() == Format::Markdown || text[line.clone()].starts_with([' ', '\t']));
            let is_inside = start < line.start && if is_closed { line.end < end } else { line.start < end };
            matches!(&block.kind, BlockKind::Code(language, _) if language == interface.kind().as_str()) && (is_inside || is_below)
        })
    }
}

/// The first word after any marks of quotes and any annotations, without its brackets and bound.
pub fn type_on_line(text: &Text, offset: usize) -> Range<usize> {
    let line = text.line(offset);
    let mut rest =
        text.text[line.clone()].trim_start_matches(|c: char| c.is_whitespace() || c == '>');
    while let Some((_, after)) =
        rest.strip_prefix('@').and_then(|rest| rest.split_once(char::is_whitespace))
    {
        rest = after.trim_start();
    }
    let start = line.end - rest.len();
    let length = rest.find(|c: char| c.is_whitespace() || "[<".contains(c)).unwrap_or(rest.len());
    start..start + length
}
