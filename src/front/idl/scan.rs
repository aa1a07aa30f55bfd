//! Scans any IDL, in ROS's subset or not, for its includes and its DDS name.

use super::lexer::{Class, Token};
use crate::front::msg::Mention;
use crate::model::names::Naming;
use crate::model::{Interface, TypeName};

/// The messages that lines such as `#include "std_msgs/msg/Header.idl"` name.
pub(super) fn includes(tokens: &[Token<'_>]) -> Vec<Mention> {
    let mut mentions = Vec::new();
    for token in tokens {
        if token.class == Class::Directive {
            if let Some(ty) = included_type(token.slice.text) {
                mentions.push(Mention { ty, span: token.slice.span() });
            }
        }
    }
    mentions
}

fn included_type(directive: &str) -> Option<TypeName> {
    let argument = directive[1..].trim_start().strip_prefix("include")?;
    let (package, name) =
        argument.split(['"', '<', '>']).nth(1)?.strip_suffix(".idl")?.split_once("/msg/")?;
    if Naming::Package.accepts(package) && Naming::Type.accepts(name) {
        Some(TypeName::new(package, name))
    } else {
        None
    }
}

/// Whether a module `dds_` declares the interface's first struct under its name on the wire.
pub(super) fn has_dds_name(tokens: &[Token<'_>], interface: &Interface) -> bool {
    let wanted = [&interface.name, interface.kind.part_suffixes()[0], "_"].concat();
    // For each open brace, whether it opens a module called `dds_`.
    let mut open = Vec::new();
    let mut in_typedef = false;
    for at in 2..tokens.len() {
        let (before, token, after) =
            (tokens[at - 2].slice.text, tokens[at - 1].slice.text, tokens[at].slice.text);
        match after {
            "{" if token != wanted => open.push(before == "module" && token == "dds_"),
            "}" => drop(open.pop()),
            _ => {}
        }
        in_typedef = token == "typedef" || (in_typedef && token != ";");
        let is_declared = match before {
            "struct" | "union" | "enum" | "bitmask" | "bitset" => after != ";",
            _ => in_typedef && matches!(after, ";" | "[" | ","),
        };
        if token == wanted && is_declared && open.last() == Some(&true) {
            return true;
        }
        if token == wanted && after == "{" {
            open.push(false);
        }
    }
    false
}
