//! Names, types and values, as Rust spells them.

use crate::back::rust_keywords::is_rust_keyword;
use crate::model::{Field, Primitive, Shape, Value};

/// A keyword becomes a raw identifier, such as `r#type`. A keyword that cannot be raw gets a `_`,
/// such as `self_`.
pub(super) fn identifier(name: &str) -> String {
    match name {
        "self" | "Self" | "super" | "crate" => format!("{name}_"),
        _ if is_rust_keyword(name) => format!("r#{name}"),
        _ => name.to_owned(),
    }
}

/// Whether the text is a path such as `::base::std_msgs`.
pub(crate) fn is_path(text: &str) -> bool {
    text.strip_prefix("::").unwrap_or(text).split("::").all(|segment| {
        let name = segment.strip_prefix("r#").unwrap_or(segment);
        name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    })
}

/// A string is given as the type of a field.
pub(super) fn primitive(primitive: Primitive) -> &'static str {
    use Primitive::*;
    match primitive {
        Bool => "bool",
        Byte | Char | IdlChar | Uint8 => "u8",
        Int8 => "i8",
        Int16 => "i16",
        Uint16 | WChar => "u16",
        Int32 => "i32",
        Uint32 => "u32",
        Int64 => "i64",
        Uint64 => "u64",
        Float32 => "f32",
        Float64 | LongDouble => "f64",
        String | WString => "rt::String",
    }
}

/// A string is given as a `&str`, and an array as its elements in brackets.
pub(super) fn literal(value: &Value, ty: Primitive) -> String {
    match value {
        Value::Bool(value) => value.to_string(),
        Value::Integer(value) => value.to_string(),
        Value::Float(value) => {
            let digits = if ty == Primitive::Float32 {
                format!("{:?}", *value as f32)
            } else {
                format!("{value:?}")
            };
            match digits.as_str() {
                "inf" => format!("{}::INFINITY", primitive(ty)),
                "-inf" => format!("{}::NEG_INFINITY", primitive(ty)),
                "NaN" => format!("{}::NAN", primitive(ty)),
                _ => digits,
            }
        }
        Value::String(text) => format!("{text:?}"),
        Value::Array(values) => format!(
            "[{}]",
            values.iter().map(|value| literal(value, ty)).collect::<Vec<_>>().join(", ")
        ),
    }
}

/// The expression for a field's default.
pub(super) fn default(field: &Field, is_boxed: bool) -> String {
    let ty = field.ty.element.primitive();
    let is_text = matches!(ty, Some(Primitive::String | Primitive::WString));
    let zero = match ty {
        Some(Primitive::Bool) => Some("false"),
        Some(Primitive::Float32 | Primitive::Float64 | Primitive::LongDouble) => Some("0.0"),
        Some(Primitive::String | Primitive::WString) | None => None,
        Some(_) => Some("0"),
    };
    let given = field.default.as_ref().filter(|value| **value != Value::Array(Vec::new()));
    match (given.zip(ty).map(|(value, ty)| literal(value, ty)), field.ty.shape) {
        (Some(values), Shape::Array(_)) if is_boxed => {
            format!("rt::{}(&{values})", if is_text { "boxed_texts" } else { "boxed_clone" })
        }
        (None, Shape::Array(_)) if is_boxed && zero.is_some() => "rt::boxed_zeros()".to_owned(),
        (None, Shape::Array(_)) if is_boxed => "rt::boxed_of(rt::Default::default)".to_owned(),
        (Some(texts), Shape::Array(length)) if is_text && length.get() > 32 => {
            format!("rt::unboxed(rt::boxed_texts(&{texts}))")
        }
        (Some(texts), Shape::BoundedSequence(_) | Shape::Sequence) if is_text => {
            format!("{texts}.iter().copied().map(rt::String::from).collect()")
        }
        (Some(text), Shape::Single) if is_text => format!("{text}.into()"),
        (Some(texts), Shape::Array(_)) if is_text => format!("{texts}.map(rt::String::from)"),

        (Some(value), Shape::Single | Shape::Array(_)) => value,
        (Some(values), _) => format!("{values}.into()"),
        (None, Shape::Single) => zero.unwrap_or("rt::Default::default()").to_owned(),
        (None, Shape::Array(length)) => {
            zero.map_or("rt::array()".to_owned(), |zero| format!("[{zero}; {length}]"))
        }
        (None, _) => "rt::Vec::new()".to_owned(),
    }
}

/// The expression for a field that is about to be read into.
pub(super) fn blank(field: &Field, is_boxed: bool) -> &'static str {
    let is_number = field
        .ty
        .element
        .primitive()
        .is_some_and(|ty| !matches!(ty, Primitive::String | Primitive::WString));
    match field.ty.shape {
        Shape::Array(_) if is_boxed && is_number => "rt::boxed_zeros()",
        Shape::Array(_) if is_boxed => "rt::boxed_of(rt::blank)",
        _ if is_boxed => "rt::Box::new(rt::blank())",
        _ => "rt::blank()",
    }
}

/// What the codec needs to know beyond the Rust type, if anything.
pub(super) fn form(field: &Field) -> Option<String> {
    let is_wide =
        matches!(field.ty.element.primitive(), Some(Primitive::WString | Primitive::LongDouble));
    let mut form = String::from(if is_wide { "rt::Form::WIDE" } else { "rt::Form::PLAIN" });
    if let Some(bound) = field.ty.element.string_bound() {
        form += &format!(".characters({bound})");
    }
    if let Shape::BoundedSequence(bound) = field.ty.shape {
        form += &format!(".elements({bound})");
    }
    Some(form).filter(|form| form != "rt::Form::PLAIN")
}
