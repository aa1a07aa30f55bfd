//! The constants that are the values of a field.

use super::{Constant, Field, Struct};
use crate::back::values;

/// The values of each field of one struct. See [`Struct::values`].
#[derive(Clone, Debug)]
pub struct Values<'a> {
    part: Struct<'a>,
    values: values::Values,
}

impl<'a> Struct<'a> {
    /// Finds the constants that are the values of each field. A field has values only where the
    /// source shows which constants are meant: by a tag such as `[@enum MODE]`, by their prefix,
    /// because it is the only field, or because they touch it.
    pub fn values(self) -> Values<'a> {
        Values { part: self, values: values::Values::of(&self.resolved.set, self.id, true) }
    }
}

impl<'a> Values<'a> {
    /// The values of a field of this struct.
    pub fn of(&self, field: Field<'a>) -> impl Iterator<Item = Constant<'a>> {
        self.values.of_field(field.index).map(|index| Constant { parent: self.part, index })
    }

    /// How many values a field of this struct has.
    pub fn count(&self, field: Field<'a>) -> usize {
        self.values.lists_of(field.index).map(Vec::len).sum()
    }
}
