//! The rows of a part's tables of fields and constants.

use msg2idl::model::{self, Element};
use msg2idl::resolved::{Field, Struct};

use super::markup::Renderer;
use super::neighbours::constants_by_field;
use super::site::{Site, member_anchor};
use super::text::{escaped, first_sentence};
use crate::spelling;

/// A nested type opens in place down to this depth and up to this many lines, for one field and for
/// a whole page. The bounds keep a page's size linear in its source.
const DEEPEST: usize = 8;
const MOST_PER_FIELD: usize = 100;
pub const MOST_PER_PAGE: usize = 600;

/// A field's type, with a link if it is in the site.
pub struct TypeView {
    /// With its `/`, for a message of another package.
    pub package: String,
    pub name: String,
    pub brackets: String,
    pub link: Option<String>,
}

pub struct Row<'a> {
    pub name: &'a str,
    pub anchor: String,
    pub ty: TypeView,
    pub unit: &'a str,
    /// The default or the value.
    pub value: String,
    pub annotations: Vec<&'static str>,
    pub html: String,
    pub nested: Vec<NestedLine<'a>>,
    /// How many fields its type has.
    pub nested_count: usize,
    pub beside: Option<Beside<'a>>,
}

/// The first of the constants that the source lists beside a field, and the number of the others.
pub struct Beside<'a> {
    pub name: &'a str,
    pub anchor: String,
    pub others: usize,
}

/// A field of a nested type, or with no name, the mark for those that are left out.
pub struct NestedLine<'a> {
    pub depth: usize,
    pub name: &'a str,
    pub ty: Option<TypeView>,
    pub unit: &'a str,
    pub text: String,
}

pub struct Table<'a> {
    pub title: &'static str,
    /// The heading of the column of values.
    pub value_title: &'static str,
    pub rows: Vec<Row<'a>>,
}

impl Table<'_> {
    pub fn has_units(&self) -> bool {
        self.rows.iter().any(|row| !row.unit.is_empty())
    }

    pub fn has_values(&self) -> bool {
        self.rows.iter().any(|row| !row.value.is_empty())
    }

    pub fn has_text(&self) -> bool {
        self.rows
            .iter()
            .any(|row| !row.html.is_empty() || !row.nested.is_empty() || row.beside.is_some())
    }
}

/// The tables that have rows. `budget` is the number of nested lines that the page has left.
pub fn tables<'a>(
    site: &Site<'a>,
    part: Struct<'a>,
    renderer: &mut Renderer<'_, 'a>,
    budget: &mut usize,
) -> Vec<Table<'a>> {
    let (mut fields, neighbours) = (Vec::new(), constants_by_field(part));
    for field in part.fields() {
        let model::Field { name, default, comment, unit, key, optional, .. } = field.model();
        let mut nested = Vec::new();
        if let Some(target) = field.target() {
            open(site, target, 0, MOST_PER_FIELD.min(*budget), &mut nested);
            *budget = budget.saturating_sub(nested.len());
        }
        fields.push(Row {
            name,
            anchor: member_anchor(part, name),
            ty: type_view(site, part, field),
            unit: unit.as_deref().unwrap_or(""),
            value: default.as_ref().map(spelling::value).unwrap_or_default(),
            annotations: [("@key", *key), ("@optional", *optional)]
                .into_iter()
                .filter_map(|(name, is_on)| is_on.then_some(name))
                .collect(),
            html: renderer.comment(comment),
            nested,
            nested_count: field.target().map_or(0, |target| target.fields().len()),
            beside: neighbours.get(name.as_str()).map(|names| Beside {
                name: names[0],
                anchor: member_anchor(part, names[0]),
                others: names.len() - 1,
            }),
        });
    }
    let constants = part.model().constants.iter().map(|constant| Row {
        name: &constant.name,
        anchor: member_anchor(part, &constant.name),
        ty: TypeView {
            package: String::new(),
            name: constant.ty.as_str().to_owned(),
            brackets: String::new(),
            link: None,
        },
        unit: constant.unit.as_deref().unwrap_or(""),
        value: spelling::value(&constant.value),
        annotations: Vec::from_iter(constant.optional.then_some("@optional")),
        html: renderer.comment(&constant.comment),
        nested: Vec::new(),
        nested_count: 0,
        beside: None,
    });
    let constants = Table { title: "Constants", value_title: "Value", rows: constants.collect() };
    let tables = [Table { title: "Fields", value_title: "Default", rows: fields }, constants];
    tables.into_iter().filter(|table| !table.rows.is_empty()).collect()
}

/// Adds the fields of a struct, each followed by its own, until there are `most` lines.
fn open<'a>(
    site: &Site<'a>,
    parent: Struct<'a>,
    depth: usize,
    most: usize,
    lines: &mut Vec<NestedLine<'a>>,
) {
    for field in parent.fields() {
        if lines.len() >= most || depth == DEEPEST {
            if lines.last().is_some_and(|last| last.ty.is_some()) {
                lines.push(NestedLine { depth, name: "", ty: None, unit: "", text: String::new() });
            }
            return;
        }
        let model = field.model();
        let (ty, unit) =
            (Some(type_view(site, parent, field)), model.unit.as_deref().unwrap_or(""));
        lines.push(NestedLine {
            depth,
            name: &model.name,
            ty,
            unit,
            text: first_sentence(&model.comment),
        });
        if let Some(target) = field.target() {
            open(site, target, depth + 1, most, lines);
        }
    }
}

fn type_view<'a>(site: &Site<'a>, parent: Struct<'a>, field: Field<'a>) -> TypeView {
    let ty = &field.model().ty;
    let brackets = spelling::brackets(ty.shape);
    let Element::Message(name) = &ty.element else {
        return TypeView {
            package: String::new(),
            name: spelling::element(&ty.element),
            brackets,
            link: None,
        };
    };
    // Handwritten IDL may have a page and no model.
    let target = field
        .target()
        .map(Struct::interface)
        .or_else(|| site.resolved.interface(&name.to_string()));
    let is_own = name.package == parent.interface().package().name();
    TypeView {
        package: if is_own { String::new() } else { format!("{}/", name.package) },
        name: name.name.clone(),
        brackets,
        link: target.and_then(|target| site.link(target)),
    }
}

/// A name as HTML that may wrap after each `_`.
pub fn breakable(name: &str) -> String {
    escaped(name).replace('_', "_<wbr>")
}
