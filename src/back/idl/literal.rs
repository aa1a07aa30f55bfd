//! IDL literals.

use std::borrow::Cow;

use super::python;
use crate::model::Value;
use crate::text::ends_in_splice;

/// Appends a string literal.
pub(super) type Quote = fn(&mut String, &str);

pub(super) fn value(value: &Value, quote: Quote) -> String {
    match value {
        Value::Bool(true) => "TRUE".to_owned(),
        Value::Bool(false) => "FALSE".to_owned(),
        Value::String(text) => {
            let mut literal = String::new();
            quote(&mut literal, text);
            literal
        }
        // IDL has no array literal, so ROS's generators evaluate a Python tuple held in a string.
        Value::Array(_) => {
            format!("\"{}\"", python::repr(value).replace('\\', "\\\\").replace('"', "\\\""))
        }
        Value::Integer(_) | Value::Float(_) => python::repr(value),
    }
}

/// A string that reads back unchanged, by the IDL standard and by `rosidl_parser` alike.
pub(super) fn ros_string(idl: &mut String, text: &str) {
    quote(idl, text, |c, after_backslash, idl| {
        // `rosidl_parser` unescapes twice, so it would lose a backslash that comes before a quote
        // or another backslash. It reads adjacent literals one by one, so the literal is split
        // there.
        if after_backslash {
            *idl += "\" \"";
        }
        idl.push('\\');
        idl.push(c);
    });
}

/// A string for DDS compilers. `fastddsgen` takes `\"` for the end of the literal.
pub(super) fn dds_string(idl: &mut String, text: &str) {
    quote(idl, text, |c, _, idl| *idl += &octal(c));
}

/// `special` writes a quote or a backslash, and is told whether a backslash came before it.
fn quote(idl: &mut String, mut text: &str, special: fn(char, bool, &mut String)) {
    idl.push('"');
    let mut after_backslash = false;
    while let Some(at) = first_special(text) {
        *idl += &text[..at];
        let c = char::from(text.as_bytes()[at]);
        match c {
            '"' | '\\' => special(c, after_backslash && at == 0, idl),
            _ => *idl += &control(c),
        }
        after_backslash = c == '\\';
        text = &text[at + 1..];
    }
    *idl += text;
    idl.push('"');
}

/// The first quote, backslash or control character.
fn first_special(text: &str) -> Option<usize> {
    let is_special = |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\') | (byte == 0x7f);
    // A test of a whole chunk, with no early exit, compiles to vector instructions.
    let mut start = 0;
    for chunk in text.as_bytes().chunks(32) {
        let mut has_special = false;
        for &byte in chunk {
            has_special |= is_special(byte);
        }
        if has_special {
            return chunk.iter().position(|&byte| is_special(byte)).map(|at| start + at);
        }
        start += chunk.len();
    }
    None
}

fn control(c: char) -> String {
    match c {
        '\n' => "\\n".to_owned(),
        '\r' => "\\r".to_owned(),
        '\t' => "\\t".to_owned(),
        _ => octal(c),
    }
}

/// Unlike a hexadecimal escape, three octal digits cannot run on into the text after them.
fn octal(c: char) -> String {
    format!("\\{:03o}", u32::from(c))
}

/// A documentation line that is safe in a `//` comment: ` #` follows a closing backslash.
pub(super) fn unspliced(line: &str) -> Cow<'_, str> {
    if ends_in_splice(line) { [line, " #"].concat().into() } else { line.into() }
}

/// Any text as one `//` comment, with no line feed.
pub(super) fn line_comment(text: &str) -> String {
    let mut comment = String::from(if text.is_empty() { "//" } else { "// " });
    let text = unspliced(text);
    if first_special(&text).is_none() {
        return comment + &text;
    }
    for c in text.chars() {
        if c.is_ascii_control() {
            comment += &control(c);
        } else {
            comment.push(c);
        }
    }
    comment
}
