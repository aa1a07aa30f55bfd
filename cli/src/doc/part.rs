//! The data about one part that pages show. It is worked out once, because every type that holds
//! the part shows it too.

use std::collections::HashMap;

use msg2idl::resolved::{Field, Outline, Values};

use super::text::{first_sentence, shortened};
use crate::spelling;

/// The most values that are listed with one field.
const MOST_LISTED: usize = 40;

pub struct Part<'a> {
    pub outline: Outline<'a>,
    values: Values<'a>,
    /// The index of each constant's item, by its name.
    constants: HashMap<&'a str, usize>,
    /// The index of each field's item, with the first sentence of its text.
    pub fields: Vec<(usize, String)>,
}

impl<'a> Part<'a> {
    pub fn new(outline: Outline<'a>) -> Part<'a> {
        let (mut fields, mut constants) = (Vec::new(), HashMap::new());
        for (index, item) in outline.items.iter().enumerate() {
            constants.extend(item.constant.map(|constant| (&*constant.model().name, index)));
            if item.field.is_some() {
                fields.push((
                    index,
                    first_sentence(if item.prose.is_empty() { &item.comment } else { &item.prose }),
                ));
            }
        }
        Part { values: outline.part.values(), constants, fields, outline }
    }

    /// The name and the shortened value of each constant that is listed with a field, and how many
    /// more constants are not listed.
    pub fn values_of(&self, field: Field<'a>) -> (Vec<(&'a str, String)>, usize) {
        let mut listed = Vec::new();
        for constant in self.values.of(field).take(MOST_LISTED) {
            let Some(&index) = self.constants.get(&*constant.model().name) else { continue };
            let item = &self.outline.items[index];
            listed.push((
                item.name().unwrap_or(""),
                item.value
                    .as_deref()
                    .map_or_else(|| shortened(&spelling::typed_value(item)), shortened),
            ));
        }
        let others = self.values.count(field) - listed.len();
        (listed, others)
    }
}
