//! Type hashes, as REP 2011 defines RIHS01. The hash is the SHA-256 of the type's description in
//! JSON, followed by the descriptions of all nested types in the order of their names.

use std::collections::HashMap;

use hmac_sha256::Hash;

use super::closure::{self, full_name};
use crate::diagnostic::Diagnostic;
use crate::link::{StructId, TypeSet};
use crate::model::{Element, Field, Primitive, Shape};

pub(crate) fn hashes(
    set: &TypeSet,
    ids: &[StructId],
) -> Result<HashMap<StructId, String>, Diagnostic> {
    closure::describe(set, ids, &|id| description(set, id), |own, held| {
        held.sort();
        let held: Vec<&str> = held.iter().map(|(_, text)| *text).collect();
        let json = format!(
            r#"{{"type_description": {own}, "referenced_type_descriptions": [{}]}}"#,
            held.join(", ")
        );
        Hash::hash(json.as_bytes())
            .iter()
            .fold("RIHS01_".to_owned(), |hash, byte| hash + &format!("{byte:02x}"))
    })
}

/// Names are ASCII words, so nothing here needs an escape. Defaults and constants do not count.
fn description(set: &TypeSet, id: StructId) -> String {
    let field = |(index, field): (usize, &Field)| {
        let (element, string_capacity) = match field.ty.element {
            Element::Message(_) => (1, 0),
            Element::Primitive(primitive) => (type_id(primitive), 0),
            Element::BoundedString(bound) => (21, bound.get()),
            Element::BoundedWString(bound) => (22, bound.get()),
        };
        let (shape, capacity) = match field.ty.shape {
            Shape::Single => (0, 0),
            Shape::Array(length) => (48, length.get()),
            Shape::BoundedSequence(bound) => (96, bound.get()),
            // `rosidl_parser` reads `wstring<=N[]` as `wstring<=N[<=N]`.
            Shape::Sequence if field.ty.element.is_wide() && string_capacity > 0 => {
                (96, string_capacity)
            }
            Shape::Sequence => (144, 0),
        };
        let nested = set
            .links(id)
            .get(index)
            .copied()
            .flatten()
            .map(|held| full_name(set, held))
            .unwrap_or_default();
        format!(
            r#"{{"name": "{}", "type": {{"type_id": {}, "capacity": {capacity}, "string_capacity": {string_capacity}, "nested_type_name": "{nested}"}}}}"#,
            field.name,
            element + shape
        )
    };
    let fields: Vec<String> = set.message(id).members().iter().enumerate().map(field).collect();
    format!(r#"{{"type_name": "{}", "fields": [{}]}}"#, full_name(set, id), fields.join(", "))
}

/// The constants of `type_description_interfaces/FieldType`.
fn type_id(primitive: Primitive) -> u8 {
    match primitive {
        Primitive::Int8 => 2,
        // ROS hashes the IDL, where the `char` of a `.msg` is a `uint8`.
        Primitive::Uint8 | Primitive::Char => 3,
        Primitive::Int16 => 4,
        Primitive::Uint16 => 5,
        Primitive::Int32 => 6,
        Primitive::Uint32 => 7,
        Primitive::Int64 => 8,
        Primitive::Uint64 => 9,
        Primitive::Float32 => 10,
        Primitive::Float64 => 11,
        Primitive::LongDouble => 12,
        Primitive::IdlChar => 13,
        Primitive::WChar => 14,
        Primitive::Bool => 15,
        Primitive::Byte => 16,
        Primitive::String => 17,
        Primitive::WString => 18,
    }
}
