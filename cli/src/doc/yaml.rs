//! A message with its defaults, as the YAML that `ros2 topic pub` takes.
//!
//! `ros2 topic pub` gives a missing field its default, so a field that YAML cannot express is
//! written as a comment. The YAML has no `'`, so that it can stand in a shell's single quotes.

use msg2idl::model::{Element, Primitive, Shape, Value};
use msg2idl::resolved::{Field, Struct};

use super::text::shortened;
use crate::spelling;

/// Nested messages are written out until this many of their fields are, and down to this depth.
const MOST_NESTED_FIELDS: usize = 400;
const DEEPEST: usize = 12;
/// The most elements of an array, and bytes of a string.
const LONGEST: usize = 100;

pub fn of(message: Struct<'_>) -> String {
    let (mut lines, mut budget) = (Vec::new(), MOST_NESTED_FIELDS);
    if !mapping(message, 0, &mut budget, &mut lines) {
        lines.push("{}".to_owned());
    }
    lines.join("\n")
}

/// Adds the lines of a struct's fields. Returns whether any is not a comment.
fn mapping(message: Struct<'_>, depth: usize, budget: &mut usize, lines: &mut Vec<String>) -> bool {
    let (indent, mut has_key) = ("  ".repeat(depth), false);
    for field in message.fields() {
        let (model, start) = (field.model(), lines.len());
        // ROS reads YAML 1.1, in which these words are booleans or null, and not strings.
        let is_reserved = ["on", "off", "yes", "no", "true", "false", "null"]
            .contains(&&*model.name.to_lowercase());
        let key = if is_reserved { quoted(&model.name) } else { shortened(&model.name) };
        let count =
            if let Shape::Array(length) = model.ty.shape { length.get() as usize } else { 1 };
        let is_sequence = !matches!(model.ty.shape, Shape::Single | Shape::Array(_));
        let target = field.target().filter(|target| {
            !is_sequence && depth < DEEPEST && count * target.fields().len().max(1) <= *budget
        });
        if key.len() > LONGEST {
            continue;
        } else if let Some(target) = target {
            *budget -= count * target.fields().len().max(1);
            lines.push(format!("{indent}{key}:"));
            for _ in 0..count {
                let mut opening = start;
                if model.ty.shape != Shape::Single {
                    opening = lines.len();
                    lines.push(format!("{indent}-"));
                }
                if !mapping(target, depth + 1, budget, lines) {
                    lines[opening] += " {}";
                }
            }
        } else if let Some(value) = value(field, count, is_sequence) {
            lines.push(format!("{indent}{key}: {value}"));
        } else {
            lines.push(format!("{indent}# {key}: {}", shortened(&model.ty.to_string())));
            continue;
        }
        has_key = true;
    }
    has_key
}

/// The default of a field as YAML. A field of a message type has such a value only if it is a
/// sequence, which starts empty.
fn value(field: Field<'_>, count: usize, is_sequence: bool) -> Option<String> {
    let model = field.model();
    let zero = match model.ty.element {
        _ if is_sequence && model.default.is_none() => return Some("[]".to_owned()),
        // ROS's Python types hold a `byte` as `bytes`, and refuse a number for it.
        Element::Message(_)
        | Element::Primitive(Primitive::Byte | Primitive::IdlChar | Primitive::WChar) => {
            return None;
        }
        Element::Primitive(Primitive::Bool) => "false",
        Element::Primitive(Primitive::Float32 | Primitive::Float64 | Primitive::LongDouble) => {
            "0.0"
        }
        Element::Primitive(Primitive::String | Primitive::WString)
        | Element::BoundedString(_)
        | Element::BoundedWString(_) => "\"\"",
        _ => "0",
    };
    match &model.default {
        Some(default) => literal(default),
        None if model.ty.shape == Shape::Single => Some(zero.to_owned()),
        None if count <= LONGEST => Some(format!("[{}]", vec![zero; count].join(", "))),
        None => None,
    }
}

fn literal(value: &Value) -> Option<String> {
    Some(match value {
        Value::Array(values) if values.len() <= LONGEST => {
            format!("[{}]", values.iter().map(literal).collect::<Option<Vec<_>>>()?.join(", "))
        }
        Value::String(text) if text.len() <= LONGEST => quoted(text),
        Value::Array(_) | Value::String(_) => return None,
        Value::Float(number) if !number.is_finite() => {
            number.to_string().to_lowercase().replace("inf", ".inf").replace("nan", ".nan")
        }
        // In YAML 1.1, a float has a point, and its exponent a sign.
        Value::Float(number) => match format!("{number:?}").split_once('e') {
            Some((digits, exponent)) => {
                let point = if digits.contains('.') { "" } else { ".0" };
                format!(
                    "{digits}{point}e{}{exponent}",
                    if exponent.starts_with('-') { "" } else { "+" }
                )
            }
            None => format!("{number:?}"),
        },
        other => spelling::value(other),
    })
}

fn quoted(text: &str) -> String {
    let mut yaml = String::from('"');
    for c in text.chars() {
        let is_escaped = c.is_control()
            || matches!(
                c,
                '\'' | '\\' | '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
            );
        match c {
            '"' => yaml += "\\\"",
            _ if is_escaped => yaml += &format!("\\u{:04x}", u32::from(c)),
            _ => yaml.push(c),
        }
    }
    yaml + "\""
}
