//! One struct of a bundle. `dust_dds_gen` copies names and literals into Rust as they are spelt.

use crate::back::idl::dds::{escaped, literal, write_comment, write_declaration};
use crate::back::idl::literal::line_comment;
use crate::back::idl::{primitive, python, spell};
use crate::back::rust_keywords::is_rust_keyword;
use crate::model::{Constant, Element, Field, Message, Primitive, TypeName, Value};

pub(super) fn message(idl: &mut String, message: &Message) {
    // A module may not be empty.
    let has_module = message.constants.iter().any(|constant| shared_literal(constant).is_some());
    if has_module {
        put!(idl, "      module {}_Constants {{", message.name);
    }
    for constant in &message.constants {
        write_comment(idl, &constant.comment, constant.unit.as_deref());
        let opening = format!("const {} {}", primitive(constant.ty), name(&constant.name));
        match shared_literal(constant) {
            Some(value) => put!(idl, "        {opening} = {value};"),
            None => {
                let value = literal(&constant.value, &Element::Primitive(constant.ty));
                put!(idl, "        {}", line_comment(&format!("{opening} = {value};")));
            }
        }
    }
    if has_module {
        put!(idl, "      }};");
    }
    for line in &message.comment {
        put!(idl, "      {}", line_comment(line));
    }
    put!(idl, "      @final\n      struct {}_ {{", message.name);
    for member in message.members().iter() {
        field(idl, member);
    }
    put!(idl, "      }};");
}

fn field(idl: &mut String, field: &Field) {
    write_comment(idl, &field.comment, field.unit.as_deref());
    if let Some(default) = &field.default {
        put!(idl, "        {}", line_comment(&format!("default: {}", python::repr(default))));
    }
    let scoped =
        |ty: &TypeName| format!("::{}::{}::dds_::{}_", name(&ty.package), ty.kind, ty.name);
    // `dust_dds_gen` fails on the whole file for one `long double`.
    let ty = spell(&field.ty, &scoped).replace("long double", "double");
    write_declaration(idl, field, &ty, &name(&field.name));
}

/// No name of ROS's ends in `_`, so a keyword of Rust with one is free.
pub(super) fn name(name: &str) -> String {
    if is_rust_keyword(name) { format!("{name}_") } else { escaped(name) }
}

/// The constant's value, if one spelling means it in both IDL and Rust.
fn shared_literal(constant: &Constant) -> Option<String> {
    match (constant.ty, &constant.value) {
        (Primitive::IdlChar | Primitive::WChar | Primitive::LongDouble, _) => None,
        (Primitive::Float32, Value::Float(value)) if !(*value as f32).is_finite() => None,
        (_, Value::Float(value)) if !value.is_finite() => None,
        (_, value @ (Value::Integer(_) | Value::Float(_))) => Some(python::repr(value)),
        (Primitive::String, Value::String(text)) => {
            // Rust has no octal escapes, and refuses the marks that turn text around.
            let is_special = |c: char| {
                c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
            };
            let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\t', "\\t");
            (!escaped.contains(is_special)).then(|| format!("\"{escaped}\""))
        }
        _ => None,
    }
}
