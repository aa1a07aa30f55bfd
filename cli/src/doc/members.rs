//! The rows of a part's tables of fields and constants.

use msg2idl::resolved::Item;

use super::field_html;
use super::markup::Renderer;
use super::part::Part;
use super::site::{Site, member_anchor};
use super::text::{escaped, take_tags};
use crate::spelling::typed_value;

#[derive(Default)]
pub struct Row<'a> {
    /// Empty for a comment that stands across the table.
    pub name: &'a str,
    pub anchor: String,
    /// As HTML.
    pub ty: String,
    pub unit: String,
    /// The default or the value.
    pub value: String,
    pub annotations: Vec<&'static str>,
    pub html: String,
    /// Whether it starts a group of constants.
    pub starts_group: bool,
}

pub struct Table<'a> {
    pub title: &'static str,
    /// The heading of the column of values.
    pub value_title: &'static str,
    pub rows: Vec<Row<'a>>,
}

impl Table<'_> {
    pub fn members(&self) -> impl Iterator<Item = &Row<'_>> {
        self.rows.iter().filter(|row| !row.name.is_empty())
    }

    pub fn has_units(&self) -> bool {
        self.members().any(|row| !row.unit.is_empty())
    }

    pub fn has_values(&self) -> bool {
        self.members().any(|row| !row.value.is_empty())
    }

    pub fn has_text(&self) -> bool {
        self.members().any(|row| !row.html.is_empty())
    }

    pub fn width(&self) -> usize {
        2 + usize::from(self.has_units())
            + usize::from(self.has_values())
            + usize::from(self.has_text())
    }
}

/// The tables that have members. `nested` gives the opened type of each field in turn.
pub fn tables<'a>(
    site: &Site<'a>,
    part: &Part<'a>,
    renderer: &mut Renderer<'_, 'a>,
    nested: &mut dyn Iterator<Item = String>,
) -> Vec<Table<'a>> {
    let (items, model) = (&part.outline.items, part.outline.part);
    let mut tables = vec![
        Table { title: "Fields", value_title: "Default", rows: Vec::new() },
        Table { title: "Constants", value_title: "Value", rows: Vec::new() },
    ];
    for ((index, item), table) in items.iter().enumerate().zip(table_of_each(items)) {
        let mut row = Row { name: item.name().unwrap_or(""), ..Row::default() };
        if row.name.is_empty() {
            row.html = renderer.comment(&item.comment);
        } else {
            (row.anchor, row.value) = (member_anchor(model, row.name), typed_value(item));
            (row.unit, row.html) =
                (item.unit.clone().unwrap_or_default(), description(item, renderer));
        }
        if let Some(field) = item.field {
            row.ty = field_html::ty(site, model, field);
            row.html += &field_html::values(part, field, Some(""));
            row.html += &nested.next().unwrap_or_default();
            if field.model().key {
                row.annotations.push("@key");
            }
        } else if let Some(constant) = item.constant {
            row.ty = format!("<code class=\"ty\">{}</code>", constant.model().ty.as_str());
            let follows_constant =
                index > 0 && items[index - 1].constant.is_some() && item.touches_previous;
            let is_first = tables[table].rows.last().is_none_or(|above| above.name.is_empty());
            // Handwritten IDL has no groups, and neither has a file that sets every constant apart.
            let has_company = items
                .get(index + 1)
                .is_some_and(|next| next.constant.is_some() && next.touches_previous);
            row.starts_group = !follows_constant && !is_first && has_company;
        }
        if item.field.is_some_and(|field| field.model().optional)
            || item.constant.is_some_and(|one| one.model().optional)
        {
            row.annotations.push("@optional");
        }
        if !row.name.is_empty() || !row.html.is_empty() {
            tables[table].rows.push(row);
        }
    }
    tables.retain(|table| table.members().next().is_some());
    tables
}

/// The table of each item: 0 for fields and 1 for constants. A comment goes into the table of the
/// definition below it. It goes with the definition above it if it touches only that definition, or
/// if no definition follows.
fn table_of_each(items: &[Item<'_>]) -> Vec<usize> {
    let table_of = |item: &Item<'_>| item.name().map(|_| usize::from(item.constant.is_some()));
    let mut below = items.iter().rev().find_map(table_of).unwrap_or(0);
    let mut tables = vec![0; items.len()];
    for (index, item) in items.iter().enumerate().rev() {
        below = table_of(item).unwrap_or(below);
        let touches_next = items.get(index + 1).is_some_and(|next| next.touches_previous);
        let is_afterword =
            item.name().is_none() && index > 0 && item.touches_previous && !touches_next;
        tables[index] =
            if is_afterword { table_of(&items[index - 1]).unwrap_or(below) } else { below };
    }
    tables
}

/// A member's text, followed by its tags as labelled facts.
fn description(item: &Item<'_>, renderer: &mut Renderer<'_, '_>) -> String {
    let mut facts = String::new();
    let mut without_tags = |lines: &[String]| {
        let mut kept = Vec::new();
        for line in lines {
            let (text, found) = take_tags(line);
            for tag in &found {
                facts += &format!(
                    "<span class=\"tag\"><b>{}</b> {}</span> ",
                    tag.name,
                    escaped(tag.value)
                );
            }
            if found.is_empty() || !text.is_empty() {
                kept.push(text);
            }
        }
        kept
    };
    let (prose, comment) = (without_tags(&item.prose), without_tags(&item.comment));
    let html = renderer.prose(&prose) + &renderer.comment(&comment);
    if facts.is_empty() { html } else { format!("{html}<p class=\"tags\">{facts}</p>") }
}
