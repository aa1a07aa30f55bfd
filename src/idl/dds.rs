//! The `dds` dialect: IDL that Cyclone DDS's `idlc` and `fastddsgen` accept, with the type names
//! that ROS 2 uses on the wire.

use std::collections::HashSet;

use super::literal::{self, dds_string, line_comment};
use super::{members, primitive, python, spell, write_includes};
use crate::diagnostic::Problem;
use crate::model::{
    Constant, Element, Field, Interface, Kind, Message, Primitive, Shape, TypeName, Value,
};

/// IDL 4.2's keywords in lower case, and the two macros that `cpp` defines under plain names.
const RESERVED: &str = "abstract alias any attribute bitfield bitmask bitset boolean case char \
    component connector const consumes context custom default double emits enum eventtype \
    exception factory false finder fixed float getraises getter home import in inout int16 int32 \
    int64 int8 interface local long manages map mirrorport module multiple native object octet \
    oneway out port porttype primarykey private provides public publishes raises readonly \
    sequence setraises setter short string struct supports switch true truncatable typedef typeid \
    typename typeprefix uint16 uint32 uint64 uint8 union unsigned uses valuebase valuetype void \
    wchar wstring linux unix";

pub(super) fn write(idl: &mut String, interface: &Interface) {
    let Interface { package, kind, name, .. } = interface;
    let guard = format!("{package}__{kind}__{name}__idl");
    put!(idl, "#ifndef {guard}\n#define {guard}\n");
    let (before, implied) = (idl.len(), implied_types(*kind));
    write_includes(idl, interface, &implied);
    if idl.len() > before {
        idl.push('\n');
    }
    put!(idl, "module {} {{\n  module {kind} {{\n    module dds_ {{", escaped(package));
    for message in &interface.messages {
        write_message(idl, message);
    }
    if let [goal_id, stamp] = &implied[..] {
        write_action_wrappers(idl, interface, goal_id, stamp);
    }
    put!(idl, "    }};\n  }};\n}};\n\n#endif");
}

/// The types that the IDL needs although the source does not name them.
pub(crate) fn implied_types(kind: Kind) -> Vec<TypeName> {
    match kind {
        Kind::Action => vec![
            TypeName::new("unique_identifier_msgs", "UUID"),
            TypeName::new("builtin_interfaces", "Time"),
        ],
        Kind::Msg | Kind::Srv => Vec::new(),
    }
}

/// Reports, by the field's index, what `idlc` would refuse or misread and no spelling can avoid.
pub(crate) fn hazards(message: &Message, report: &mut dyn FnMut(usize, Problem)) {
    let mut earlier = HashSet::new();
    for (index, field) in message.fields.iter().enumerate() {
        // `idlc` looks for annotations and modules among the struct's members first.
        let mut needs = |sigil: &str, name: &str| {
            if earlier.contains(name) {
                report(
                    index,
                    Problem::Hides { field: name.into(), hidden: [sigil, name].concat() },
                );
            }
        };
        if field.key {
            needs("@", "key");
        }
        if field.optional {
            needs("@", "optional");
        }
        if let Element::Message(ty) = &field.ty.element {
            needs("", &ty.package);
        }
        if field.key && field.optional {
            report(index, Problem::OptionalKey);
        }
        earlier.insert(field.name.clone());
    }
}

fn write_message(idl: &mut String, message: &Message) {
    if !message.constants.is_empty() {
        put!(idl, "      module {}_Constants {{", message.name);
        for constant in &message.constants {
            write_constant(idl, constant);
        }
        put!(idl, "      }};");
    }
    for line in &message.comment {
        put!(idl, "      {}", line_comment(line));
    }
    put!(idl, "      struct {}_ {{", message.name);
    let mut default_hidden = false;
    for field in members(message).iter() {
        write_field(idl, field, default_hidden);
        default_hidden |= field.name == "default";
    }
    put!(idl, "      }};");
}

fn write_constant(idl: &mut String, constant: &Constant) {
    write_comment(idl, &constant.comment, constant.unit.as_deref());
    let (ty, name) = (primitive(constant.ty), escaped(&constant.name));
    let declaration = format!(
        "const {ty} {name} = {};",
        literal(&constant.value, constant.ty == Primitive::WString)
    );
    let sound = match &constant.value {
        Value::Float(value) => value.is_finite(),
        // `idlc` copies a string into a C macro unescaped, where these would break the header.
        Value::String(text) => !text.contains(['\n', '\r']),
        _ => true,
    };
    if sound {
        put!(idl, "        {declaration}");
    } else {
        put!(idl, "        {}", line_comment(&declaration));
    }
}

fn write_field(idl: &mut String, field: &Field, default_hidden: bool) {
    write_comment(idl, &field.comment, field.unit.as_deref());
    if let Some(default) = &field.default {
        let annotate = match default {
            Value::Array(_) => false,
            Value::Float(value) => value.is_finite(),
            // `idlc` overflows on the digits of the least `int64` before it sees the sign.
            Value::Integer(value) => *value != i128::from(i64::MIN),
            Value::Bool(_) | Value::String(_) => true,
        };
        if annotate && !default_hidden {
            let wide = matches!(
                field.ty.element,
                Element::Primitive(Primitive::WString) | Element::BoundedWString(_)
            );
            put!(idl, "        @default (value={})", literal(default, wide));
        } else {
            put!(idl, "        {}", line_comment(&format!("default: {}", python::repr(default))));
        }
    }
    let key = if field.key { "@key " } else { "" };
    let optional = if field.optional { "@optional " } else { "" };
    let ty = spell(&field.ty, message_name).replace(">>", "> >");
    let length = match field.ty.shape {
        Shape::Array(length) => format!("[{length}]"),
        _ => String::new(),
    };
    put!(idl, "        {key}{optional}{ty} {}{length};", escaped(&field.name));
}

fn write_comment(idl: &mut String, lines: &[String], unit: Option<&str>) {
    for line in lines {
        put!(idl, "        {}", line_comment(line));
    }
    if let Some(unit) = unit {
        put!(idl, "        {}", line_comment(&format!("unit: {unit}")));
    }
}

/// The messages that carry an action over its two services and its feedback topic.
fn write_action_wrappers(
    idl: &mut String,
    action: &Interface,
    goal_id: &TypeName,
    stamp: &TypeName,
) {
    let (package, name) = (escaped(&action.package), &action.name);
    let part = |suffix: &str| format!("{package}::action::dds_::{name}_{suffix}_");
    let goal_id = format!("{} goal_id", message_name(goal_id));
    let mut wrapper = |suffix: &str, members: &[&str]| {
        put!(idl, "      struct {name}_{suffix}_ {{");
        for member in members {
            put!(idl, "        {member};");
        }
        put!(idl, "      }};");
    };
    wrapper("SendGoal_Request", &[&goal_id, &(part("Goal") + " goal")]);
    wrapper("SendGoal_Response", &["boolean accepted", &(message_name(stamp) + " stamp")]);
    wrapper("GetResult_Request", &[&goal_id]);
    wrapper("GetResult_Response", &["int8 status", &(part("Result") + " result")]);
    wrapper("FeedbackMessage", &[&goal_id, &(part("Feedback") + " feedback")]);
}

fn literal(value: &Value, wide: bool) -> String {
    [if wide { "L" } else { "" }, &literal::value(value, dds_string)].concat()
}

fn message_name(name: &TypeName) -> String {
    format!("{}::msg::dds_::{}_", escaped(&name.package), name.name)
}

/// A leading underscore makes a keyword a name, and is not part of it.
fn escaped(name: &str) -> String {
    let reserved = RESERVED.split(' ').any(|word| word.eq_ignore_ascii_case(name));
    [if reserved { "_" } else { "" }, name].concat()
}
