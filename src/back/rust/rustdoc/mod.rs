//! The doc comments of structs, fields and constants.
//!
//! A Markdown page with `prose` on is parsed, and written again as Markdown that rustdoc accepts.
//! Any other comment is shown as it was typed.

mod blocks;
mod html;
mod inline;
mod links;
mod page;
mod render;

use std::collections::HashMap;

use links::Links;
use page::{PageDocs, append};

use super::externs::Externs;
use super::spelling;
use crate::back::closure::full_name;
use crate::back::comment_markdown::{Marks, inline, markdown};
use crate::back::licence::split_licence;
use crate::link::{Content, InterfaceId, StructId, TypeSet};
use crate::model::file_name::Markup;
use crate::model::{Constant, Field, Primitive, Shape};

pub(super) struct Docs<'a> {
    set: &'a TypeSet,
    pages: HashMap<InterfaceId, PageDocs>,
}

impl<'a> Docs<'a> {
    /// `own` are the structs that this crate declares.
    pub fn new(set: &'a TypeSet, own: &[StructId], externs: &Externs) -> Docs<'a> {
        let (mut pages, mut links) = (HashMap::new(), None);
        for (id, linked) in set.iter() {
            let Content::Definition(definition) = &linked.parsed.content else { continue };
            let Some(page) =
                definition.tangle.page.as_ref().filter(|page| page.markup == Markup::Markdown)
            else {
                continue;
            };
            let ((package, source), links) =
                (set.origin(id), &*links.get_or_insert_with(|| Links::new(set, own, externs)));
            let (units, rust_path) = (package.settings.options().units, |target: &str| {
                links.rust_path(&source.path, target)
            });
            pages.insert(
                id,
                PageDocs::new(&definition.tangle, page, &definition.interface, units, &rust_path),
            );
        }
        Docs { set, pages }
    }

    /// The first paragraph is always a summary, because rustdoc shows it in every list of items.
    pub fn of_struct(&self, id: StructId) -> Vec<String> {
        let is_whole = self.set.message(id).name == self.set.origin(id.interface).1.name;
        let (has_summary, text) = match (self.pages.get(&id.interface), self.set.part_index(id)) {
            (Some(docs), _) if is_whole => (docs.has_summary, docs.page.clone()),
            (Some(docs), Some(part)) => (!docs.parts[part].is_empty(), docs.parts[part].clone()),
            _ => {
                // A service or an action has the comment that opens its source.
                let comment = match self.set.structs(id.interface).next() {
                    Some((_, first)) if is_whole => &first.comment,
                    _ => &self.set.message(id).comment,
                };
                let (licence, summary) = split_licence(comment);
                let mut lines = markdown(&summary, self.marks(id));
                let has_summary = !lines.is_empty();
                append(&mut lines, &markdown(&licence, self.marks(id)));
                (has_summary, lines)
            }
        };
        let mut lines = Vec::new();
        if !has_summary {
            lines.push(format!("ROS 2's `{}`.", full_name(self.set, id)));
        }
        append(&mut lines, &text);
        lines
    }

    pub fn of_field(&self, id: StructId, field: &Field) -> Vec<String> {
        let lines =
            self.of_member(id, &field.name, &field.comment, field.unit.as_deref(), facts(field));
        or_type(lines, &field.ty.to_string())
    }

    /// `facts` are sentences to add after the unit.
    pub fn of_constant(
        &self,
        id: StructId,
        constant: &Constant,
        facts: Vec<String>,
    ) -> Vec<String> {
        let lines =
            self.of_member(id, &constant.name, &constant.comment, constant.unit.as_deref(), facts);
        or_type(lines, constant.ty.as_str())
    }

    /// The member's text, and then a paragraph with its unit and the other facts.
    fn of_member(
        &self,
        id: StructId,
        name: &str,
        comment: &[String],
        unit: Option<&str>,
        mut facts: Vec<String>,
    ) -> Vec<String> {
        let of_page = self.pages.get(&id.interface).zip(self.set.part_index(id));
        let mut lines =
            match of_page.and_then(|(docs, part)| docs.members.get(&(part, name.to_owned()))) {
                Some(lines) => lines.clone(),
                None => markdown(comment, self.marks(id)),
            };
        if let Some(unit) = unit {
            facts.insert(0, inline(&format!("Unit: {unit}."), Marks::RustdocText));
        }
        if !facts.is_empty() {
            append(&mut lines, &[facts.join(" ")]);
        }
        lines
    }

    /// The prose of a reStructuredText page marks emphasis as Markdown does.
    fn marks(&self, id: StructId) -> Marks {
        match &self.set[id.interface].parsed.content {
            Content::Definition(definition) if definition.tangle.page.is_some() => {
                Marks::RustdocEmphasis
            }
            _ => Marks::RustdocText,
        }
    }
}

/// Every public item has documentation, so that a crate can forbid the lint `missing_docs`.
fn or_type(lines: Vec<String>, ty: &str) -> Vec<String> {
    if lines.is_empty() { vec![format!("ROS type: `{ty}`.")] } else { lines }
}

/// The bounds and the default, which the Rust type does not show.
fn facts(field: &Field) -> Vec<String> {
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
