//! The struct of each message, the marker of each service and action, and their traits.

use std::collections::HashMap;

use super::Settings;
use super::code::Code;
use super::size::Size;
use super::spelling::{self, identifier};
use crate::back::closure::full_name;
use crate::back::comment_markdown::{inline, markdown};
use crate::model::implied::Purpose;
use crate::model::{Element, Field, Message, Primitive, Shape, Value};
use crate::resolve::{StructId, TypeSet};

/// The longest array that has a `Default` of its own.
const LONGEST_DERIVED: u32 = 32;

pub(super) struct Items<'a> {
    pub set: &'a TypeSet,
    pub settings: &'a Settings,
    pub sizes: HashMap<StructId, Size>,
    pub hashes: HashMap<StructId, String>,
    pub schemas: HashMap<StructId, String>,
}

impl Items<'_> {
    pub fn write(&self, code: &mut Code, id: StructId) {
        let message = self.set.message(id);
        let name = identifier(&message.name);
        code.gap();
        code.doc(&self.summary(id));
        if self.set.purpose(id) == Some(Purpose::Group) {
            self.marker(code, id, &name);
        } else {
            self.structure(code, id, &name);
            constants(code, message, &name);
            self.codec(code, id, &name);
        }

        let (package, source) = self.set.origin(id.interface);
        code.gap();
        put!(open code, "impl rt::Interface for {name}");
        put!(code, "const TYPE_NAME: &'static str = \"{}\";", full_name(self.set, id));
        put!(
            code,
            "const DDS_NAME: &'static str = \"{}::{}::dds_::{}_\";",
            package.name,
            source.kind,
            message.name
        );
        put!(code, "const TYPE_HASH: &'static str = \"{}\";", self.hashes[&id]);
        code.close();
    }

    /// A service or an action has the comment that opens its source.
    fn summary(&self, id: StructId) -> Vec<String> {
        let message = self.set.message(id);
        let first = self.set.structs(id.interface).next().map(|(_, first)| first);
        let is_whole = message.name == self.set.origin(id.interface).1.name;
        let mut lines = markdown(&first.filter(|_| is_whole).unwrap_or(message).comment);
        if lines.is_empty() {
            lines.push(format!("ROS 2's `{}`.", full_name(self.set, id)));
        }
        lines
    }

    /// The fields of a group are the associated types of its trait.
    fn marker(&self, code: &mut Code, id: StructId, name: &str) {
        let (trait_name, types): (_, &[&str]) = match self.set.links(id).len() {
            3 => ("Service", &["Request", "Response", "Event"]),
            _ => (
                "Action",
                &["Goal", "Result", "Feedback", "SendGoal", "GetResult", "FeedbackMessage"],
            ),
        };
        put!(code, "#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]");
        put!(code, "pub struct {name};");
        code.gap();
        put!(open code, "impl rt::{trait_name} for {name}");
        for (ty, held) in types.iter().zip(self.set.links(id).iter().flatten()) {
            put!(code, "type {ty} = {};", self.path(*held, id));
        }
        code.close();
    }

    fn structure(&self, code: &mut Code, id: StructId, name: &str) {
        let fields = &self.set.message(id).fields;
        let is_derivable = |field: &Field| {
            field.default.is_none()
                && !matches!(field.ty.shape, Shape::Array(length) if length.get() > LONGEST_DERIVED)
        };
        let derives_default = fields.iter().all(is_derivable);
        put!(
            code,
            "#[derive(Clone, Debug, {}PartialEq)]",
            if derives_default { "Default, " } else { "" }
        );
        put!(open code, "pub struct {name}");
        for (field, link) in fields.iter().zip(self.set.links(id)) {
            code.doc(&documentation(&field.comment, field.unit.as_deref(), facts(field)));
            let element = match link {
                Some(held) => self.path(*held, id),
                None => {
                    spelling::element(field).map(spelling::primitive).unwrap_or_default().to_owned()
                }
            };
            let ty = match field.ty.shape {
                Shape::Single => element,
                Shape::Array(length) => format!("[{element}; {length}]"),
                Shape::BoundedSequence(_) | Shape::Sequence => format!("rt::Vec<{element}>"),
            };
            put!(code, "pub {}: {ty},", identifier(&field.name));
        }
        code.close();
        if derives_default {
            return;
        }
        code.gap();
        put!(open code, "impl rt::Default for {name}");
        put!(code, "#[inline]");
        put!(open code, "fn default() -> Self");
        put!(open code, "Self");
        for field in fields {
            put!(code, "{}: {},", identifier(&field.name), spelling::default(field));
        }
        (0..3).for_each(|_| code.close());
    }

    fn codec(&self, code: &mut Code, id: StructId, name: &str) {
        let fields = &self.set.message(id).fields;
        code.gap();
        put!(open code, "impl rt::Fields for {name}");
        put!(
            code,
            "const NAMES: &'static [&'static str] = &{:?};",
            fields.iter().map(|field| &field.name).collect::<Vec<_>>()
        );
        put!(code, "const MIN_SIZE: usize = {};", self.sizes[&id].wire);
        if self.sizes[&id].has_bulk {
            put!(code, "const HAS_BULK: bool = true;");
        }
        for (function, visitor, borrow) in
            [("visit", "Visit", "&"), ("visit_mut", "VisitMut", "&mut ")]
        {
            code.gap();
            put!(code, "#[inline]");
            put!(open code, "fn {function}({borrow}self, {}: &mut impl rt::{visitor})", if fields.is_empty() { "_" } else { "v" });
            for field in fields {
                let (name, member) = (&field.name, identifier(&field.name));
                match spelling::form(field) {
                    Some(form) => {
                        put!(code, "v.field_in(\"{name}\", {borrow}self.{member}, {form});")
                    }
                    None => put!(code, "v.field(\"{name}\", {borrow}self.{member});"),
                }
            }
            code.close();
        }
        code.close();
        code.gap();
        put!(open code, "impl rt::Message for {name}");
        put!(code, "const SCHEMA: &'static str = {:?};", self.schemas[&id]);
        code.close();
    }

    /// The path of a struct, from the module of `from`.
    fn path(&self, id: StructId, from: StructId) -> String {
        let [(package, source), (own_package, own)] =
            [id, from].map(|id| self.set.origin(id.interface));
        let (kind, name) = (source.kind, identifier(&self.set.message(id).name));
        match self.settings.externs.get(&package.name) {
            Some(module) => format!("{module}::{kind}::{name}"),
            None if package.name != own_package.name => {
                format!("super::super::{}::{kind}::{name}", identifier(&package.name))
            }
            None if kind != own.kind => format!("super::{kind}::{name}"),
            None => name,
        }
    }
}

fn constants(code: &mut Code, message: &Message, name: &str) {
    if message.constants.is_empty() {
        return;
    }
    code.gap();
    put!(open code, "impl {name}");
    for constant in &message.constants {
        code.doc(&documentation(&constant.comment, constant.unit.as_deref(), Vec::new()));
        let ty = if matches!(constant.value, Value::String(_)) {
            "&'static str"
        } else {
            spelling::primitive(constant.ty)
        };
        put!(
            code,
            "pub const {}: {ty} = {};",
            identifier(&constant.name),
            spelling::literal(&constant.value, constant.ty)
        );
    }
    code.close();
}

/// The bounds and the default, which the Rust type does not show.
fn facts(field: &Field) -> Vec<String> {
    let mut facts = Vec::new();
    if let Shape::BoundedSequence(bound) = field.ty.shape {
        facts.push(format!("Most elements: {bound}."));
    }
    if let Element::BoundedString(bound) | Element::BoundedWString(bound) = field.ty.element {
        facts.push(format!("Most characters: {bound}."));
    }
    let default = field.default.as_ref().map(|value| {
        spelling::literal(value, spelling::element(field).unwrap_or(Primitive::Float64))
    });
    facts.extend(
        default
            .filter(|text| text.len() <= 80 && !text.contains('`'))
            .map(|text| format!("Default: `{text}`.")),
    );
    facts
}

/// The comment, then a paragraph with the unit and the other facts.
fn documentation(comment: &[String], unit: Option<&str>, mut facts: Vec<String>) -> Vec<String> {
    let mut lines = markdown(comment);
    facts.splice(0..0, unit.map(|unit| inline(&format!("Unit: {unit}."))));
    if !facts.is_empty() {
        lines.extend((!lines.is_empty()).then(String::new));
        lines.push(facts.join(" "));
    }
    lines
}
