//! The `dds` dialect: IDL that Cyclone DDS's `idlc` and `fastddsgen` accept, with the type names
//! that ROS 2 uses on the wire.

use super::literal::{self, dds_string, line_comment};
use super::{primitive, python, spell, write_includes};
use crate::model::implied::{self, Purpose};
use crate::model::{
    Constant, Element, Field, Interface, Message, Primitive, Shape, TypeName, Value,
};

/// IDL 4.2's keywords in lower case, two more of `fastddsgen`'s, and the two macros that `cpp`
/// defines under plain names.
const RESERVED: &str = "abstract alias any attribute bitfield bitmask bitset boolean case char \
    component connector const consumes context custom default double emits enum eventtype \
    exception factory false finder fixed float getraises getter home import in inout int16 int32 \
    int64 int8 interface local long manages map mirrorport module multiple native object octet \
    oneway out port porttype primarykey private provides public publishes raises readonly \
    sequence setraises setter short string struct supports switch true truncatable typedef typeid \
    typename typeprefix uint16 uint32 uint64 uint8 union unsigned uses valuebase valuetype void \
    wchar wstring annotation set linux unix";

pub(super) fn write(idl: &mut String, interface: &Interface) {
    let Interface { package, kind, name, .. } = interface;
    let guard = format!("{package}__{kind}__{name}__idl");
    put!(idl, "#ifndef {guard}\n#define {guard}\n");
    let (before, implied) = (idl.len(), implied::needs(interface, &[Purpose::Transport]));
    write_includes(idl, interface, &implied);
    if idl.len() > before {
        idl.push('\n');
    }
    put!(idl, "module {} {{\n  module {kind} {{\n    module dds_ {{", escaped(package));
    for message in &interface.messages {
        write_message(idl, message, package);
    }
    for wrapper in
        implied::structs(interface).iter().filter(|one| one.purpose == Purpose::Transport)
    {
        write_message(idl, &wrapper.message, package);
    }
    put!(idl, "    }};\n  }};\n}};\n\n#endif");
}

fn write_message(idl: &mut String, message: &Message, package: &str) {
    // A module may not be empty.
    let has_module = message.constants.iter().any(|constant| is_literal(&constant.value));
    if has_module {
        put!(idl, "      module {}_Constants {{", message.name);
    }
    for constant in &message.constants {
        write_constant(idl, constant);
    }
    if has_module {
        put!(idl, "      }};");
    }
    for line in &message.comment {
        put!(idl, "      {}", line_comment(line));
    }
    // A compiler that takes a struct for appendable does not send ROS's bytes.
    put!(idl, "      @final\n      struct {}_ {{", message.name);
    let mut default_hidden = false;
    for field in message.members().iter() {
        write_field(idl, field, package, default_hidden);
        default_hidden |= field.name == "default";
    }
    put!(idl, "      }};");
}

/// Whether an IDL constant can have this value. If not, the constant is written as a comment.
pub(super) fn is_literal(value: &Value) -> bool {
    match value {
        Value::Float(value) => value.is_finite(),
        // `idlc` copies a string into a C macro unescaped, so a line break would break the header.
        Value::String(text) => !text.contains(['\n', '\r']),
        _ => true,
    }
}

fn write_constant(idl: &mut String, constant: &Constant) {
    write_comment(idl, &constant.comment, constant.unit.as_deref());
    let (ty, name) = (primitive(constant.ty), escaped(&constant.name));
    let declaration = format!(
        "const {ty} {name} = {};",
        literal(&constant.value, &Element::Primitive(constant.ty))
    );
    if constant.optional {
        put!(idl, "        // optional");
    }
    if is_literal(&constant.value) {
        put!(idl, "        {declaration}");
    } else {
        put!(idl, "        {}", line_comment(&declaration));
    }
}

fn write_field(idl: &mut String, field: &Field, package: &str, default_hidden: bool) {
    write_comment(idl, &field.comment, field.unit.as_deref());
    if let Some(default) = &field.default {
        let annotate = match default {
            Value::Array(_) => false,
            Value::Float(value) => value.is_finite(),
            // `idlc` reads a negative default as an `int32`, and its digits before its sign.
            Value::Integer(value) => *value > i128::from(i32::MIN),
            Value::Bool(_) | Value::String(_) => true,
        };
        if annotate && !default_hidden {
            put!(idl, "        @default (value={})", literal(default, &field.ty.element));
        } else {
            put!(idl, "        {}", line_comment(&format!("default: {}", python::repr(default))));
        }
    }
    let ty = spell(&field.ty, &|name| message_name(name, package));
    write_declaration(idl, field, &ty, &escaped(&field.name));
}

/// The member itself, with its type and its name as they are to be spelt.
pub(super) fn write_declaration(idl: &mut String, field: &Field, ty: &str, name: &str) {
    let key = if field.key { "@key " } else { "" };
    // ROS ignores `@optional`, for which `idlc` would put a flag on the wire.
    if field.optional {
        put!(idl, "        // optional");
    }
    let ty = ty.replace(">>", "> >");
    let length = match field.ty.shape {
        Shape::Array(length) => format!("[{length}]"),
        _ => String::new(),
    };
    put!(idl, "        {key}{ty} {name}{length};");
}

pub(super) fn write_comment(idl: &mut String, lines: &[String], unit: Option<&str>) {
    for line in lines {
        put!(idl, "        {}", line_comment(line));
    }
    if let Some(unit) = unit {
        put!(idl, "        {}", line_comment(&format!("unit: {unit}")));
    }
}

pub(super) fn literal(value: &Value, ty: &Element) -> String {
    match (value, ty) {
        (Value::Integer(code), Element::Primitive(Primitive::IdlChar)) => format!("'\\{code:03o}'"),
        (Value::Integer(code), Element::Primitive(Primitive::WChar)) => format!("L'\\u{code:04x}'"),
        _ => [if ty.is_wide() { "L" } else { "" }, &literal::value(value, dds_string)].concat(),
    }
}

/// The name of a struct, as seen from the package `from`.
fn message_name(name: &TypeName, from: &str) -> String {
    let within = format!("{}::dds_::{}_", name.kind, name.name);
    // `fastddsgen` cannot look up an escaped name.
    if name.package == from && is_keyword(from) {
        within
    } else {
        format!("{}::{within}", escaped(&name.package))
    }
}

pub(super) fn is_keyword(name: &str) -> bool {
    RESERVED.split(' ').any(|word| word.eq_ignore_ascii_case(name))
}

/// A leading underscore makes a keyword a name, and is not part of it.
pub(super) fn escaped(name: &str) -> String {
    [if is_keyword(name) { "_" } else { "" }, name].concat()
}
