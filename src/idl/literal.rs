//! IDL literals.

use super::python;
use crate::model::Value;

/// A value, with `string` deciding how text is quoted.
pub(super) fn value(value: &Value, string: fn(&str) -> String) -> String {
    match value {
        Value::Bool(true) => "TRUE".to_owned(),
        Value::Bool(false) => "FALSE".to_owned(),
        Value::String(text) => string(text),
        // IDL has no array literal, so ROS's generators evaluate a Python tuple held in a string.
        Value::Array(_) => {
            format!("\"{}\"", python::repr(value).replace('\\', "\\\\").replace('"', "\\\""))
        }
        Value::Integer(_) | Value::Float(_) => python::repr(value),
    }
}

/// A string that reads back unchanged, by the IDL standard and by `rosidl_parser` alike.
pub(super) fn ros_string(text: &str) -> String {
    quote(text, |c, previous, literal| {
        // `rosidl_parser` unescapes twice, which would eat a backslash before either of these.
        // It reads adjacent literals one by one, so the literal is split there.
        if previous == '\\' {
            *literal += "\" \"";
        }
        literal.push('\\');
        literal.push(c);
    })
}

/// A string for DDS compilers. `fastddsgen` takes `\"` for the end of the literal.
pub(super) fn dds_string(text: &str) -> String {
    quote(text, |c, _, literal| *literal += &octal(c))
}

/// `special` writes a quote or a backslash, given the character before it.
fn quote(text: &str, special: fn(char, char, &mut String)) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    let mut written = 0;
    let mut previous = 0;
    for (at, byte) in text.bytes().enumerate() {
        if matches!(byte, b'"' | b'\\' | ..b' ' | 0x7f) {
            literal += &text[written..at];
            written = at + 1;
            match byte {
                b'"' | b'\\' => special(byte.into(), char::from(previous), &mut literal),
                _ => literal += &control(byte.into()),
            }
        }
        previous = byte;
    }
    literal += &text[written..];
    literal.push('"');
    literal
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

/// A documentation line that is safe in a `//` comment, where a closing backslash would splice the
/// next line on. Compilers do that even when spaces follow the backslash.
pub(super) fn unspliced(line: &str) -> String {
    let suffix = if line.trim_end().ends_with('\\') { " #" } else { "" };
    [line, suffix].concat()
}

/// Any text as one `//` comment, with no line feed.
pub(super) fn line_comment(text: &str) -> String {
    let mut comment = String::from(if text.is_empty() { "//" } else { "// " });
    for c in unspliced(text).chars() {
        if c.is_ascii_control() {
            comment += &control(c);
        } else {
            comment.push(c);
        }
    }
    comment
}
