//! Scans any IDL, in ROS's subset or not, for its includes and its DDS name.

use super::lexer::{Class, Token};
use crate::front::msg::Mention;
use crate::model::names::Naming;
use crate::model::{Interface, TypeName};

/// The messages that lines such as `#include "std_msgs/msg/Header.idl"` name.
pub(super) fn includes(tokens: &[Token<'_>]) -> Vec<Mention> {
    let include = |token: &Token<'_>| {
        let argument = token.slice.text[1..].trim_start().strip_prefix("include")?;
        let (package, name) =
            argument.split(['"', '<', '>']).nth(1)?.strip_suffix(".idl")?.split_once("/msg/")?;
        let valid = Naming::Package.accepts(package) && Naming::Type.accepts(name);
        valid.then(|| Mention { ty: TypeName::new(package, name), span: token.slice.span() })
    };
    tokens.iter().filter(|token| token.class == Class::Directive).filter_map(include).collect()
}

/// Whether a module `dds_` declares the interface's first struct under its name on the wire.
pub(super) fn has_dds_name(tokens: &[Token<'_>], interface: &Interface) -> bool {
    let wanted = [&interface.name, interface.kind.part_suffixes()[0], "_"].concat();
    // For each open brace, whether it is that of a module `dds_`.
    let mut open = Vec::new();
    let mut in_typedef = false;
    tokens.windows(3).any(|three| {
        let [before, token, after] = [0, 1, 2].map(|at| three[at].slice.text);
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
        let found = token == wanted && is_declared && open.last() == Some(&true);
        if token == wanted && after == "{" {
            open.push(false);
        }
        found
    })
}
