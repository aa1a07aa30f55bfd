//! Repairs the constants in the C that `idlc` generates from the `dds` dialect.

use std::collections::HashMap;

use super::dds::{is_literal, literal};
use crate::model::{Element, Interface, Value};

/// For each constant that `idlc` writes wrongly, the name of its macro and its true value in C.
pub(crate) fn c_constants(interface: &Interface) -> HashMap<String, String> {
    let Interface { package, kind, .. } = interface;
    let mut macros = HashMap::new();
    for message in &interface.messages {
        for constant in &message.constants {
            // `idlc` prints six decimals of a float, and a string without its escapes.
            let value = match &constant.value {
                value if !is_literal(value) => continue,
                Value::Float(value) => format!("{value:?}"),
                text @ Value::String(_) => {
                    literal(text, &Element::Primitive(constant.ty)).replace('?', "\\?")
                }
                _ => continue,
            };
            let name =
                format!("{package}_{kind}_dds__{}_Constants_{}", message.name, constant.name);
            macros.insert(name, format!("({value})"));
        }
    }
    macros
}
