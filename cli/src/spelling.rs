//! Values and parts, as a `.msg` file spells them.

use msg2idl::model::Value;
use msg2idl::resolved::Struct;

/// The most characters that are shown of a text that many pages or messages repeat.
pub const LONGEST_SHOWN: usize = 200;

/// The text, cut short with `ellipsis` if it is longer than [`LONGEST_SHOWN`].
pub fn cut_short(text: &str, ellipsis: &str) -> String {
    match text.char_indices().nth(LONGEST_SHOWN) {
        Some((cut, _)) => [&text[..cut], ellipsis].concat(),
        None => text.to_owned(),
    }
}

pub fn value(of: &Value) -> String {
    match of {
        Value::Bool(truth) => truth.to_string(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => format!("{number:?}"),
        Value::String(text) => format!("{text:?}"),
        Value::Array(values) => {
            format!("[{}]", values.iter().map(value).collect::<Vec<_>>().join(", "))
        }
        other => format!("{other:?}"),
    }
}

/// `Request` and so on, or nothing for a message.
pub fn part_name(part: Struct<'_>) -> &str {
    part.model().name[part.interface().name().len()..].trim_start_matches('_')
}

/// The value or the default, as it is typed.
pub fn typed_value(item: &msg2idl::resolved::Item<'_>) -> String {
    let model = item
        .constant
        .map(|constant| &constant.model().value)
        .or(item.field.and_then(|field| field.model().default.as_ref()));
    item.value.clone().or_else(|| model.map(value)).unwrap_or_default()
}
