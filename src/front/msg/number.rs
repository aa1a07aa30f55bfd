//! Numbers, in every spelling that ROS accepts.

/// A decimal, `0x`, `0o` or `0b` integer. A leading zero does not make it octal.
///
/// A number that is too large for `i128` saturates, which leaves it out of range for every type.
pub(crate) fn integer(text: &str) -> Option<i128> {
    let (sign, text) = split_sign(text);
    let radix = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return Some(sign * digits(text, 10)?),
    };
    let text = &text[2..];
    Some(sign * digits(text.strip_prefix('_').unwrap_or(text), radix)?)
}

pub(super) fn decimal(text: &str) -> Option<i128> {
    let (sign, text) = split_sign(text);
    Some(sign * digits(text, 10)?)
}

pub(crate) fn float(text: &str) -> Option<f64> {
    let bytes = text.as_bytes();
    let digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    if !text.match_indices('_').all(|(at, _)| at > 0 && digit(at - 1) && digit(at + 1)) {
        return None;
    }
    text.replace('_', "").parse().ok()
}

fn split_sign(text: &str) -> (i128, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Digits, with single underscores allowed between them.
fn digits(text: &str, radix: u32) -> Option<i128> {
    let mut value: i128 = 0;
    for group in text.split('_') {
        if group.is_empty() {
            return None;
        }
        for c in group.chars() {
            value = value.saturating_mul(radix.into()).saturating_add(c.to_digit(radix)?.into());
        }
    }
    Some(value)
}
