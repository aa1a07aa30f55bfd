//! Values as Python's `repr` spells them, which is how ROS writes floats and array defaults.

use crate::model::Value;

pub(super) fn repr(value: &Value) -> String {
    match value {
        Value::Bool(true) => "True".to_owned(),
        Value::Bool(false) => "False".to_owned(),
        Value::Integer(value) => value.to_string(),
        Value::Float(value) => float(*value),
        Value::String(text) => string(text),
        Value::Array(values) => {
            let mut elements = Vec::new();
            for value in values {
                elements.push(repr(value));
            }
            format!("({}{})", elements.join(", "), if values.len() == 1 { "," } else { "" })
        }
    }
}

fn float(value: f64) -> String {
    if !value.is_finite() {
        return value.to_string().to_ascii_lowercase();
    }
    let sign = if value.is_sign_negative() { "-" } else { "" };
    let scientific = shortest(value.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: isize = exponent.parse().unwrap_or(0);
    let digits = mantissa.replace('.', "");
    let places = exponent.unsigned_abs();
    match exponent {
        -4..0 => format!("{sign}0.{}{digits}", "0".repeat(places - 1)),
        0..16 => {
            let padded = format!("{digits:0<width$}", width = places + 2);
            let (whole, fraction) = padded.split_at(places + 1);
            format!("{sign}{whole}.{fraction}")
        }
        _ => format!("{sign}{mantissa}e{exponent:+03}"),
    }
}

/// The fewest digits that read back as `value`. Where two spellings are equally near, Rust's
/// shortest form rounds up and Python rounds to even, as Rust does when given a precision.
fn shortest(value: f64) -> String {
    let shortest = format!("{value:e}");
    let decimals = shortest.find('e').unwrap_or(0).saturating_sub("0.".len());
    let even = format!("{value:.decimals$e}");
    if even.parse() == Ok(value) { even } else { shortest }
}

fn string(text: &str) -> String {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    let mut repr = String::from(quote);
    for c in text.chars() {
        match u32::from(c) {
            _ if c == quote || c == '\\' => repr += &format!("\\{c}"),
            _ if matches!(c, '\n' | '\r' | '\t') => repr.extend(c.escape_default()),
            _ if is_printable(c) => repr.push(c),
            code @ ..=0xff => repr += &format!("\\x{code:02x}"),
            code @ ..=0xffff => repr += &format!("\\u{code:04x}"),
            code => repr += &format!("\\U{code:08x}"),
        }
    }
    repr.push(quote);
    repr
}

/// Rust and Python agree on which characters print. Rust also escapes a combining mark that
/// starts a string, so the character is tried after a letter.
fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    format!("a{c}").escape_debug().count() == 2
}
