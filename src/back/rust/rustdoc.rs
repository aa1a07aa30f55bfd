//! The doc comment of a field or a constant.

use super::spelling;
use crate::back::comment_markdown::{Marks, inline, markdown};
use crate::model::{Field, Primitive, Shape};

/// The bounds and the default, which the Rust type does not show.
pub(super) fn facts(field: &Field) -> Vec<String> {
    let mut facts = Vec::new();
    if let Shape::BoundedSequence(bound) = field.ty.shape {
        facts.push(at_most(bound.get(), "element"));
    }
    if let Some(bound) = field.ty.element.string_bound() {
        facts.push(at_most(bound, "character"));
    }
    let default = field.default.as_ref().map(|value| {
        spelling::literal(value, field.ty.element.primitive().unwrap_or(Primitive::Float64))
    });
    facts.extend(
        default
            .filter(|text| text.len() <= 80 && !text.contains('`'))
            .map(|text| format!("Default: `{text}`.")),
    );
    facts
}

fn at_most(bound: u32, what: &str) -> String {
    format!("At most {bound} {what}{}.", if bound == 1 { "" } else { "s" })
}

/// The comment, then a paragraph with the unit and the other facts.
pub(super) fn documentation(
    comment: &[String],
    unit: Option<&str>,
    mut facts: Vec<String>,
) -> Vec<String> {
    let mut lines = markdown(comment, Marks::Emphasis);
    if let Some(unit) = unit {
        facts.insert(0, inline(&format!("Unit: {unit}."), Marks::Emphasis));
    }
    if !facts.is_empty() {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        lines.push(facts.join(" "));
    }
    lines
}
