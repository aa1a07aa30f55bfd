//! Types, values and parts, as a `.msg` file spells them.

use msg2idl::model::{Element, Shape, Type, Value};
use msg2idl::resolved::Struct;

pub fn element(element: &Element) -> String {
    match element {
        Element::Primitive(primitive) => primitive.as_str().to_owned(),
        Element::BoundedString(bound) => format!("string<={bound}"),
        Element::BoundedWString(bound) => format!("wstring<={bound}"),
        Element::Message(name) => name.to_string(),
        other => format!("{other:?}"),
    }
}

pub fn brackets(shape: Shape) -> String {
    match shape {
        Shape::Array(length) => format!("[{length}]"),
        Shape::BoundedSequence(bound) => format!("[<={bound}]"),
        Shape::Sequence => "[]".to_owned(),
        _ => String::new(),
    }
}

pub fn ty(ty: &Type) -> String {
    element(&ty.element) + &brackets(ty.shape)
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
