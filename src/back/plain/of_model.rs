//! A definition for handwritten IDL, which has only a model.

use crate::model::{Element, Interface, Primitive, Value};

/// The text in msg2idl's syntax, or why there is none.
pub(super) fn definition(interface: &Interface) -> Result<String, String> {
    let mut parts = Vec::new();
    for message in &interface.messages {
        let mut text = comment(&message.comment, None);
        for constant in &message.constants {
            let ty = checked(&Element::Primitive(constant.ty))?;
            text += &format!("\n{}", comment(&constant.comment, constant.unit.as_deref()));
            text += &format!("{ty} {}={}\n", constant.name, value(&constant.value));
        }
        for field in &message.fields {
            let ty = checked(&field.ty.element)?;
            let default = field.default.as_ref().map(value).unwrap_or_default();
            text += &format!("\n{}", comment(&field.comment, field.unit.as_deref()));
            text += format!("{ty}{} {} {default}", field.ty.shape, field.name).trim_end();
            text.push('\n');
        }
        parts.push(text);
    }
    Ok(parts.join("---\n"))
}

fn checked(element: &Element) -> Result<String, String> {
    match element {
        Element::Primitive(Primitive::IdlChar | Primitive::WChar | Primitive::LongDouble) => {
            Err(format!("only IDL has its `{element}`"))
        }
        _ => Ok(element.to_string()),
    }
}

fn comment(lines: &[String], unit: Option<&str>) -> String {
    let unit = unit.map(|unit| format!("[{unit}]"));
    let lines = lines.iter().chain(&unit).flat_map(|line| line.split(['\n', '\r']));
    lines.map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect()
}

fn value(of: &Value) -> String {
    match of {
        Value::Bool(truth) => truth.to_string(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => format!("{number:?}"),
        Value::String(text) => {
            let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
            format!(
                "\"{}\"",
                escaped.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t")
            )
        }
        Value::Array(values) => {
            format!("[{}]", values.iter().map(value).collect::<Vec<_>>().join(", "))
        }
    }
}
