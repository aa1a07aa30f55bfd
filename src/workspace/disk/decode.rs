//! Turns bytes into text, in whatever encoding they were saved.

use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::text::{SourceText, Span};

/// What bytes 0x80 to 0x9F mean in Windows-1252. The other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// What is wrong with an encoding.
enum Invalid {
    Utf16,
    Utf8(u8),
}

pub(crate) fn decode(
    path: &Path,
    bytes: &[u8],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Arc<SourceText>, Diagnostic> {
    // The first error, and the text before it.
    let mut invalid = None;
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes, &mut invalid),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes, &mut invalid),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => windows_1252(bytes, &mut invalid),
        },
    };
    let is_garbled = matches!(invalid, Some((Invalid::Utf8(_), _))) && is_not_western(bytes);
    let source = SourceText::decoded(path, text, is_garbled);
    if let Some(at) = source.text.find('\0') {
        return Err(Place::Text(source, Span::new(at, at + 1)).report(problem::binary()));
    }
    if let Some((problem, before)) = invalid {
        // Line ends may have shrunk, so the position is measured on text treated alike.
        let at = SourceText::new(path, before).text.len();
        let place = Place::Text(source.clone(), Span::empty(at));
        match problem {
            Invalid::Utf16 => return Err(place.report(problem::bad_utf16())),
            Invalid::Utf8(_) if is_garbled => {
                warnings.push(place.report(problem::other_code_page()))
            }
            Invalid::Utf8(byte) => warnings.push(place.report(problem::not_utf8(byte))),
        }
    }
    Ok(source)
}

fn utf16(
    bytes: &[u8],
    unit: fn([u8; 2]) -> u16,
    invalid: &mut Option<(Invalid, String)>,
) -> String {
    let pairs = bytes.chunks_exact(2);
    let mut text = String::with_capacity(bytes.len());
    for c in char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))) {
        if c.is_err() && invalid.is_none() {
            *invalid = Some((Invalid::Utf16, text.clone()));
        }
        text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if bytes.len() % 2 == 1 && invalid.is_none() {
        *invalid = Some((Invalid::Utf16, text.clone()));
    }
    text
}

/// Decodes only the invalid bytes as Windows-1252, so that a single pasted byte does not garble the
/// rest of a UTF-8 file.
fn windows_1252(bytes: &[u8], invalid: &mut Option<(Invalid, String)>) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            invalid.get_or_insert_with(|| (Invalid::Utf8(byte), text.clone()));
            text.push(match byte {
                0x80..0xa0 => {
                    WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or_default()
                }
                _ => char::from(byte),
            });
        }
    }
    text
}

/// Whether the bytes look like a code page other than Windows-1252. Western text has a letter
/// outside ASCII here and there, but other scripts have whole words of such letters.
fn is_not_western(bytes: &[u8]) -> bool {
    let is_word = |run: &[u8]| {
        let (mut strays, mut letters, mut is_rule) = (0, 0, true);
        for chunk in run.utf8_chunks() {
            for byte in chunk.invalid() {
                // Windows-1252 does not assign these bytes.
                if matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d) {
                    return true;
                }
                strays += 1;
            }
        }
        for byte in run {
            // Quotes, dashes and no-break spaces may well stand around a Western letter.
            if !matches!(byte, 0x84 | 0x85 | 0x91..=0x97 | 0xa0 | 0xab | 0xbb) {
                letters += 1;
            }
            is_rule &= *byte == run[0];
        }
        run.len() >= 4 && letters >= 3 && strays >= 2 && !is_rule
    };
    // The second byte of a Shift-JIS character can be ASCII. These first bytes start no Western
    // word.
    let is_lead = |byte: u8| matches!(byte, 0x82 | 0x83 | 0x88 | 0x89 | 0x8b | 0x95 | 0x98 | 0x9b);
    let is_shift_jis = |four: &[u8]| {
        let pairs = matches!(four, [0x81..0xa0, 0x40..=0xff, 0x81..0xa0, 0x40..=0xff]);
        pairs
            && (four[1].is_ascii() || four[3].is_ascii())
            && (is_lead(four[0]) || is_lead(four[2]))
    };
    for line in bytes.split(|&byte| byte == b'\n') {
        if std::str::from_utf8(line).is_err()
            && (line.split(u8::is_ascii).any(is_word) || line.windows(4).any(is_shift_jis))
        {
            return true;
        }
    }
    false
}
