//! String values: quotes and escape sequences.

use super::line::quoted_length;
use super::{Reported, Reporter};
use crate::diagnostic::problem;
use crate::text::Slice;

/// A string that stands alone, quoted or not.
pub(super) fn single(value: Slice<'_>, reporter: &mut Reporter<'_>) -> Result<String, Reported> {
    let text = match (value.text.chars().next(), quoted_length(value.text)) {
        (_, Some(length)) if length == value.text.len() => &value.text[1..length - 1],
        (Some(quote), Some(length)) if value.text.ends_with(quote) => {
            return Err(
                reporter.report(value.skip(length - 1).take(1), problem::inner_quote(quote))
            );
        }
        (Some(quote @ ('"' | '\'')), None) if value.text[1..].ends_with(quote) => {
            return Err(reporter.report(value, problem::unclosed_quote()));
        }
        (Some('"' | '\''), _) => {
            // ROS takes such a value as it stands, so it cannot be an error.
            reporter.report(value.take(1), problem::stray_quote());
            value.text
        }
        _ => value.text,
    };
    Ok(unescape(&text.replace('\t', " "), false))
}

/// An element of an array. As in ROS, a backslash escapes the enclosing quote and nothing else.
pub(super) fn element(text: &str) -> String {
    let text = text.replace('\t', " ");
    if quoted_length(&text) != Some(text.len()) {
        return text;
    }
    let quote = &text[..1];
    text[1..text.len() - 1].replace(&format!("\\{quote}"), quote)
}

/// Reads C-style escapes. A backslash that starts no escape stays a backslash, as in `C:\users`.
///
/// IDL also has `\?`, and lets a hexadecimal escape be short.
pub(crate) fn unescape(mut text: &str, is_idl: bool) -> String {
    let mut value = String::with_capacity(text.len());
    while let Some((before, after)) = text.split_once('\\') {
        let (c, length) = escape(after, is_idl).unwrap_or(('\\', 0));
        value += before;
        value.push(c);
        text = &after[length..];
    }
    value + text
}

/// The character that `text` spells after a backslash, and how many bytes spell it.
fn escape(text: &str, is_idl: bool) -> Option<(char, usize)> {
    let code = |from: usize, to: usize, radix: u32| {
        let digits = text.get(from..to).filter(|digits| !digits.starts_with('+'))?;
        Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?)?, to))
    };
    let c = match text.chars().next()? {
        c @ ('\\' | '"' | '\'') => c,
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        '?' if is_idl => '?',
        'x' if is_idl => return (2..=3).rev().find_map(|end| code(1, end, 16)),
        'u' if is_idl => return (2..=5).rev().find_map(|end| code(1, end, 16)),
        'x' => return code(1, 3, 16),
        'u' => return code(1, 5, 16),
        'U' => return code(1, 9, 16),
        _ => return (1..=3).rev().find_map(|length| code(0, length, 8)),
    };
    Some((c, 1))
}
