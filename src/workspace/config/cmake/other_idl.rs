//! Finds the `.idl` files that ROS's generator is given, wherever they are.

use std::collections::HashMap;

use super::include::path_or_glob;
use super::syntax::{Argument, Command, variable_in};
use crate::diagnostic::Place;

/// Each such path or glob, relative to the package if it is spelt that way, and where it stands.
pub(super) fn given_idl(commands: &[Command]) -> Vec<(String, Place)> {
    let mut values: HashMap<&str, Vec<&Argument>> = HashMap::new();
    let mut open = Vec::new();
    for command in commands {
        let variable = match (command.name.as_str(), command.word(0)) {
            ("set", variable) => variable,
            ("list", "APPEND" | "PREPEND" | "INSERT") | ("file", "GLOB" | "GLOB_RECURSE") => {
                command.word(1)
            }
            ("rosidl_generate_interfaces" | "msg2idl_generate_interfaces", _) => {
                open.extend(&command.arguments);
                continue;
            }
            _ => continue,
        };
        values.entry(variable).or_default().extend(&command.arguments);
    }
    let mut files = Vec::new();
    while let Some(Argument { text, place }) = open.pop() {
        if let Some(variable) = variable_in(text) {
            open.append(&mut values.remove(variable).unwrap_or_default());
        } else if text.ends_with(".idl") {
            files.push((path_or_glob(text).unwrap_or_else(|| text.clone()), place.clone()));
        }
    }
    files
}
