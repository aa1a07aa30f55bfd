//! The data about one part that pages show. It is worked out once, because every type that holds
//! the part shows it too.

use std::collections::HashMap;

use msg2idl::resolved::{Item, Outline};

use super::text::{first_sentence, shortened};
use super::values::{self, Values};
use crate::spelling;

pub struct Part<'a> {
    pub outline: Outline<'a>,
    /// By the index of a field's item.
    pub values: HashMap<usize, Values>,
    /// The index of each field's item, with the first sentence of its text.
    pub fields: Vec<(usize, String)>,
}

impl<'a> Part<'a> {
    pub fn new(outline: Outline<'a>) -> Part<'a> {
        let mut fields = Vec::new();
        for (index, item) in outline.items.iter().enumerate() {
            if item.field.is_some() {
                fields.push((
                    index,
                    first_sentence(if item.prose.is_empty() { &item.comment } else { &item.prose }),
                ));
            }
        }
        Part { values: values::of(&outline.items), fields, outline }
    }

    /// The name and the shortened value of each constant that is listed with a field, and how many
    /// more constants are not listed.
    pub fn values_of(&self, field: usize) -> (Vec<(&'a str, String)>, usize) {
        let Some(values) = self.values.get(&field) else { return (Vec::new(), 0) };
        let mut listed = Vec::new();
        for &index in &values.listed {
            let item = &self.outline.items[index];
            listed.push((
                item.name().unwrap_or(""),
                item.value.as_deref().map_or_else(|| shortened(&value(item)), shortened),
            ));
        }
        (listed, values.count - values.listed.len())
    }
}

/// The value or the default, as it is typed.
pub fn value(item: &Item<'_>) -> String {
    let model = item
        .constant
        .map(|constant| &constant.model().value)
        .or(item.field.and_then(|field| field.model().default.as_ref()));
    item.value.clone().or_else(|| model.map(spelling::value)).unwrap_or_default()
}
