//! The `ros` dialect: the layout of ROS 2's converter, byte for byte.

use std::borrow::Cow;
use std::collections::HashSet;
use std::num::NonZeroU32;

use super::literal::{self, ros_string, unspliced};
use super::{primitive, spell, write_includes};
use crate::model::{Constant, Element, Field, Interface, Message, Primitive, Shape, Type};

pub(super) fn write(idl: &mut String, interface: &Interface) {
    write_includes(idl, interface, &[]);
    put!(idl, "\nmodule {} {{\n  module {} {{", interface.package, interface.kind);
    for message in &interface.messages {
        write_message(idl, message);
    }
    put!(idl, "  }};\n}};");
}

fn write_message(idl: &mut String, message: &Message) {
    write_typedefs(idl, &message.fields);
    if !message.constants.is_empty() {
        put!(idl, "    module {}_Constants {{", message.name);
        for constant in &message.constants {
            write_constant(idl, constant);
        }
        put!(idl, "    }};");
    }
    write_comment(idl, &unclosed(&message.comment), "    ", "\n");
    put!(idl, "    struct {} {{", message.name);
    for (index, field) in message.members().iter().enumerate() {
        if index > 0 {
            idl.push('\n');
        }
        write_field(idl, field);
    }
    put!(idl, "    }};");
}

/// Each fixed array gets a typedef. An array of messages gets a second typedef, for its element
/// type.
fn write_typedefs(idl: &mut String, fields: &[Field]) {
    let mut written = HashSet::new();
    for field in fields {
        let Shape::Array(length) = field.ty.shape else {
            continue;
        };
        let element = type_name(&field.ty);
        let is_message = matches!(field.ty.element, Element::Message(_));
        let alias = if is_message { alias(&field.ty) } else { element.clone() };
        if is_message && written.insert(alias.to_string()) {
            put!(idl, "    typedef {element} {alias};");
        }
        let array = array_name(&field.ty, length);
        if written.insert(array.clone()) {
            put!(idl, "    typedef {alias} {array}[{length}];");
        }
    }
}

fn write_constant(idl: &mut String, constant: &Constant) {
    write_comment(idl, &unclosed(&constant.comment), "      ", "");
    if constant.optional {
        put!(idl, "      @optional");
    }
    write_unit(idl, constant.unit.as_deref());
    let value = literal::value(&constant.value, ros_string);
    put!(idl, "      const {} {} = {value};", primitive(constant.ty), constant.name);
}

fn write_field(idl: &mut String, field: &Field) {
    write_comment(idl, &field.comment, "      ", "\n");
    if field.key {
        put!(idl, "      @key");
    }
    if field.optional {
        put!(idl, "      @optional");
    }
    if let Some(default) = &field.default {
        put!(idl, "      @default (value={})", literal::value(default, ros_string));
    }
    write_unit(idl, field.unit.as_deref());
    let ty = match field.ty.shape {
        Shape::Array(length) => array_name(&field.ty, length).into(),
        _ => type_name(&field.ty),
    };
    push(idl, &["      ", &ty, " ", &field.name, ";\n"]);
}

/// ROS's C generator copies the comment of a message or a constant into `/** */`.
fn unclosed(lines: &[String]) -> Cow<'_, [String]> {
    let mut safe = Cow::Borrowed(lines);
    for (index, line) in lines.iter().enumerate() {
        if line.contains("*/") {
            safe.to_mut()[index] = line.replace("*/", "* /");
        }
    }
    safe
}

/// `line_break` comes between the comment's lines. ROS leaves it out for constants.
fn write_comment(idl: &mut String, lines: &[String], indent: &str, line_break: &str) {
    let Some((last, others)) = lines.split_last() else {
        return;
    };
    push(idl, &[indent, "@verbatim (language=\"comment\", text=\n", indent, "  "]);
    for line in others {
        ros_string(idl, &unspliced(line));
        push(idl, &[" \"\\n\"", line_break, indent, "  "]);
    }
    ros_string(idl, &unspliced(last));
    *idl += ")\n";
}

/// Appends without `format!`, which is too slow for a line that every field has.
fn push(idl: &mut String, pieces: &[&str]) {
    for piece in pieces {
        *idl += piece;
    }
}

fn write_unit(idl: &mut String, unit: Option<&str>) {
    if let Some(unit) = unit {
        *idl += "      @unit (value=";
        ros_string(idl, unit);
        *idl += ")\n";
    }
}

fn type_name(ty: &Type) -> Cow<'static, str> {
    spell(ty, &|name| [&name.package, "::msg::", &name.name].concat())
}

/// The type's name, as part of an identifier.
fn alias(ty: &Type) -> Cow<'static, str> {
    match &ty.element {
        Element::BoundedString(bound) => format!("string__{bound}").into(),
        Element::BoundedWString(bound) => format!("wstring__{bound}").into(),
        Element::Primitive(Primitive::LongDouble) => "long_double".into(),
        _ => spell(ty, &|name| [&name.package, "__msg__", &name.name].concat()),
    }
}

fn array_name(ty: &Type, length: NonZeroU32) -> String {
    format!("{}__{length}", alias(ty))
}
