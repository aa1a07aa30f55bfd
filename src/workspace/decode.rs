//! Turns bytes into text, in whatever encoding they were saved.

use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::text::{SourceText, Span};

/// What bytes 0x80 to 0x9F mean in Windows-1252. The other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub(crate) fn decode(
    path: &Path,
    bytes: &[u8],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Arc<SourceText>, Diagnostic> {
    // The first fault, and the text before it.
    let mut fault = None;
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes, &mut fault),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes, &mut fault),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => windows_1252(bytes, &mut fault),
        },
    };
    let source = SourceText::new(path, text);
    if let Some(at) = source.text.find('\0') {
        return Err(Place::Text(source, Span::new(at, at + 1)).error(Problem::Binary));
    }
    if let Some((problem, before)) = fault {
        // Line ends may have shrunk, so the position is measured on text treated alike.
        let at = SourceText::new(path, before).text.len();
        let place = Place::Text(source.clone(), Span::empty(at));
        match problem {
            Problem::BadUtf16 => return Err(place.error(problem)),
            _ => warnings.push(place.warning(problem)),
        }
    }
    Ok(source)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, fault: &mut Option<(Problem, String)>) -> String {
    let pairs = bytes.chunks_exact(2);
    let mut text = String::with_capacity(bytes.len());
    for c in char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))) {
        if c.is_err() && fault.is_none() {
            *fault = Some((Problem::BadUtf16, text.clone()));
        }
        text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if bytes.len() % 2 == 1 && fault.is_none() {
        *fault = Some((Problem::BadUtf16, text.clone()));
    }
    text
}

/// What is valid UTF-8 stays so: one pasted byte must not garble the rest of a file.
fn windows_1252(bytes: &[u8], fault: &mut Option<(Problem, String)>) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            fault.get_or_insert_with(|| (Problem::NotUtf8(byte), text.clone()));
            let special = (0x80..0xa0)
                .contains(&byte)
                .then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
            text.push(special.flatten().unwrap_or(char::from(byte)));
        }
    }
    text
}
