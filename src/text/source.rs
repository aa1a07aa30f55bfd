//! A file's text, and its lines and columns.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::Slice;

const BLOCK: usize = 1024;

/// A decoded file, with no byte-order mark and with line feeds only.
pub(crate) struct SourceText {
    pub path: PathBuf,
    pub text: String,
    /// Whether the file was saved in a code page that msg2idl cannot read. Only its ASCII is then
    /// right.
    pub is_garbled: bool,
    /// Only diagnostics need lines, so a clean file never pays for them.
    line_starts: OnceLock<Vec<usize>>,
    /// The number of characters before each block of `BLOCK` bytes, for columns in a long line.
    block_starts: OnceLock<Vec<usize>>,
}

impl SourceText {
    pub fn new(path: &Path, text: String) -> Arc<SourceText> {
        SourceText::decoded(path, text, false)
    }

    pub fn decoded(path: &Path, mut text: String, is_garbled: bool) -> Arc<SourceText> {
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Arc::new(SourceText {
            path: path.to_owned(),
            text,
            is_garbled,
            line_starts: OnceLock::new(),
            block_starts: OnceLock::new(),
        })
    }

    /// The number, from 1, and the text of the line that holds `offset`.
    pub fn line_at(&self, offset: usize) -> (usize, Slice<'_>) {
        let starts = self.line_starts.get_or_init(|| {
            let mut starts = vec![0];
            for (at, _) in self.text.match_indices('\n') {
                starts.push(at + 1);
            }
            starts
        });
        let number = starts.partition_point(|&start| start <= offset);
        let start = starts[number - 1];
        let end = starts.get(number).map_or(self.text.len(), |next| next - 1);
        (number, Slice::new(&self.text[start..end], start))
    }

    /// The column of `offset`, counted in characters from 1.
    pub fn column_at(&self, offset: usize) -> usize {
        let (_, line) = self.line_at(offset);
        if offset - line.start <= BLOCK {
            return self.text[line.start..offset].chars().count() + 1;
        }
        self.characters_before(offset) - self.characters_before(line.start) + 1
    }

    fn characters_before(&self, offset: usize) -> usize {
        // Every byte of UTF-8 that is not 10xxxxxx starts a character.
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        let bytes = self.text.as_bytes();
        let starts = self.block_starts.get_or_init(|| {
            let mut starts = vec![0];
            for block in bytes.chunks(BLOCK) {
                starts.push(starts[starts.len() - 1] + count(block));
            }
            starts
        });
        starts[offset / BLOCK] + count(&bytes[offset / BLOCK * BLOCK..offset])
    }
}
