//! A message's schema in MCAP's `ros2msg` encoding: its definition, followed by the definition of
//! each nested message.

use std::collections::HashMap;

use crate::back::closure;
use crate::diagnostic::Diagnostic;
use crate::link::{StructId, TypeSet};
use crate::model::names::Naming;
use crate::model::{Element, Kind, Primitive, Value};

pub(super) fn schemas(
    set: &TypeSet,
    ids: &[StructId],
) -> Result<HashMap<StructId, String>, Diagnostic> {
    closure::describe(set, ids, &|id| definition(set, id), |own, held| {
        let mut schema = own.to_owned();
        for (name, text) in held {
            schema += &format!("{}\nMSG: {}\n{text}", "=".repeat(80), short(name));
        }
        schema
    })
}

/// Readers know a type as `package/Name`. When `rosbags` computes a hash, it takes such a name for
/// a message. So a part of an action keeps the `action/` in its name.
fn short(full_name: &str) -> String {
    [Kind::Msg, Kind::Srv]
        .iter()
        .fold(full_name.to_owned(), |name, kind| name.replacen(&format!("/{kind}/"), "/", 1))
}

/// The definition has no comments. It has a default or a constant only if every reader's parser
/// reads that value correctly.
fn definition(set: &TypeSet, id: StructId) -> String {
    let message = set.message(id);
    let mut text = String::new();
    for constant in
        message.constants.iter().filter(|constant| Naming::Constant.accepts(&constant.name))
    {
        if let Some(value) = plain_value(&constant.value, Some(constant.ty)) {
            text += &format!("{} {}={value}\n", primitive(constant.ty), constant.name);
        }
    }
    for field in &message.fields {
        text += &match &field.ty.element {
            Element::Primitive(name) => primitive(*name).to_owned(),
            // A field's type cannot name a kind. If the package is left out too, readers find the
            // type by its last name.
            Element::Message(name) if name.kind == Kind::Action => name.name.clone(),
            other => other.to_string(),
        };
        text += &field.ty.shape.to_string();
        let default = field
            .default
            .as_ref()
            .and_then(|value| plain_value(value, field.ty.element.primitive()))
            .map_or(String::new(), |value| format!(" {value}"));
        text += &format!(" {}{default}\n", field.name);
    }
    text
}

/// A type that only IDL has is written as the `.msg` type with the same bytes. `long double` has no
/// such type, and keeps its name.
fn primitive(primitive: Primitive) -> &'static str {
    match primitive {
        // ROS hashes the `char` of a `.msg` as a `uint8`, and a reader that hashes the schema must
        // too.
        Primitive::Char => "uint8",
        Primitive::IdlChar => "char",
        Primitive::WChar => "uint16",
        other => other.as_str(),
    }
}

fn plain_value(value: &Value, ty: Option<Primitive>) -> Option<String> {
    match value {
        Value::Bool(value) => Some(value.to_string()),
        // Before 5.0.5, Foxglove's parser takes a `byte` for signed.
        Value::Integer(128..) if ty == Some(Primitive::Byte) => None,
        Value::Integer(value) => Some(value.to_string()),
        Value::Float(value) => value.is_finite().then(|| format!("{value:?}")),
        Value::String(text) => {
            let is_plain = text.trim() == text
                && text.chars().all(|c| c.is_ascii_alphanumeric() || " _-./:!?".contains(c));
            is_plain.then(|| format!("\"{text}\""))
        }
        Value::Array(values) => Some(format!(
            "[{}]",
            values
                .iter()
                .map(|value| plain_value(value, ty))
                .collect::<Option<Vec<_>>>()?
                .join(", ")
        )),
    }
}
