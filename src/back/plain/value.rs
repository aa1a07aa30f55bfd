//! Types and values, in the spellings that ROS's converter reads back unchanged.

use crate::front::msg::line::{Declaration, quoted_length};
use crate::front::msg::string::unescape;

/// Python also takes each of these characters for the end of a line.
pub(super) const LINE_ENDS: [char; 8] =
    ['\u{b}', '\u{c}', '\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'];

/// The type, with `pkg/Name` for `pkg/msg/Name`.
pub(super) fn short_type(declaration: &Declaration<'_>) -> String {
    declaration.ty.text.replacen("/msg/", "/", 1)
}

/// `None` for a default that ROS has no spelling for. Defaults do not affect a type on the wire.
pub(super) fn spell(declaration: &Declaration<'_>) -> Option<String> {
    let (ty, text) = (declaration.ty.text, declaration.value.text);
    // To ROS, a `#` always starts a comment and the first `=` makes a constant.
    let is_special = |c: char| c == '#' || (c == '=' && !declaration.constant);
    if ty.ends_with(']') && text.starts_with('[') {
        let elements = text[1..].strip_suffix(']')?.trim().trim_end_matches(',').trim_end();
        let is_readable = !ty.contains("string")
            || (!elements.contains(is_special) && are_plain_strings(elements));
        return is_readable.then(|| format!("[{}]", elements.replace(char::is_whitespace, " ")));
    }
    if !text.contains(|c| is_special(c) || c == '\\' || LINE_ENDS.contains(&c)) {
        return Some(text.to_owned());
    }
    let is_quoted = quoted_length(text) == Some(text.len());
    let value = unescape(
        &text[usize::from(is_quoted)..text.len() - usize::from(is_quoted)].replace('\t', " "),
        false,
    );
    let mut spelt = String::new();
    for c in value.chars() {
        match c {
            _ if is_special(c) => spelt += &format!("\\u{:04x}", u32::from(c)),
            // The converter decodes one backslash, and the IDL parser the other.
            '\\' | '"' | '\0'..='\u{1f}' => spelt += &format!("\\\\x{:02x}", u32::from(c)),
            _ if LINE_ENDS.contains(&c) && !declaration.constant => return None,
            _ => spelt.push(c),
        }
    }
    // ROS checks a string's bound before it reads the escapes.
    let bound = ty.split_once("<=").and_then(|(_, bound)| bound.parse().ok()).unwrap_or(usize::MAX);
    (spelt.chars().count() <= bound).then(|| format!("\"{spelt}\""))
}

/// ROS trims the elements of an array of strings, misreads escapes in them, and fails on any that
/// is not ASCII.
fn are_plain_strings(elements: &str) -> bool {
    let mut rest = elements;
    while let Some(start) = rest.find(['"', '\'']) {
        let Some(length) = quoted_length(&rest[start..]) else {
            break;
        };
        let inside = &rest[start + 1..start + length - 1];
        if inside.trim() != inside {
            return false;
        }
        rest = &rest[start + length..];
    }
    elements.is_ascii() && elements.matches("\\\"").count() + elements.matches("\\'").count() <= 1
}
