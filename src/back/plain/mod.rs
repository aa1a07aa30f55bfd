//! Each definition as a plain file that ROS's own parser reads as the same type.
//!
//! The CMake module installs such files, `plain_packages` makes packages of them, and `sync` writes
//! one beside each page.

#[cfg(feature = "load")]
pub(crate) mod copy;
#[cfg(feature = "ament")]
pub(crate) mod installed;
#[cfg(any(feature = "ament", feature = "load", feature = "plain-packages"))]
mod links;
#[cfg(feature = "plain-packages")]
mod of_model;
#[cfg(feature = "plain-packages")]
pub(crate) mod packages;
#[cfg(any(feature = "ament", feature = "load", feature = "plain-packages"))]
mod text;
mod value;

use crate::front::msg::layout::{Member, layout};

/// Whether a plain copy differs from the copy of this definition in nothing but comments.
pub(crate) fn has_definitions_of(copy: &str, definition: &str, keep_optional: bool) -> bool {
    let is_copy = |copy: &Member<'_>, own: &Member<'_>| {
        let (copied, declared) = (&copy.declaration, &own.declaration);
        let value = value::spell(declared).unwrap_or_default().replace(value::LINE_ENDS, " ");
        copied.ty.text == value::short_type(declared)
            && copied.name.text == declared.name.text
            && copied.constant == declared.constant
            && copied.value.text == value
            && copy.is_optional() == (keep_optional && own.is_optional())
    };
    let (copy, own) = (layout(copy), layout(definition));
    if copy.len() != own.len() {
        return false;
    }
    for (copy, own) in copy.iter().zip(&own) {
        let mut pairs = copy.members.iter().zip(&own.members);
        if copy.members.len() != own.members.len() || !pairs.all(|(copy, own)| is_copy(copy, own)) {
            return false;
        }
    }
    true
}
