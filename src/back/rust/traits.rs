//! The traits that `extra_traits` derives.

use std::collections::HashMap;
use std::fmt;

use super::size::Size;
use crate::link::{StructId, TypeSet};
use crate::model::{Primitive, Shape};

/// The largest struct that is `Copy`. Up to here, a copy is a few moves of registers.
const MAX_COPY_BYTES: u64 = 128;

#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    copy: bool,
    /// `Eq`, `Hash` and `Ord`, which a float lacks.
    ord: bool,
    partial_ord: bool,
}

impl Traits {
    pub(super) const ALL: Traits = Traits { copy: true, ord: true, partial_ord: true };

    /// Reads what `Display` writes.
    pub fn read(text: &str) -> Traits {
        let has = |name| text.split(',').any(|one| one == name);
        Traits { copy: has("Copy"), ord: has("Ord"), partial_ord: has("PartialOrd") }
    }

    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        let Traits { copy, ord, partial_ord } = self;
        let all =
            [("Copy", copy), ("Eq", ord), ("Hash", ord), ("PartialOrd", partial_ord), ("Ord", ord)];
        all.into_iter().filter_map(|(name, has)| has.then_some(name))
    }
}

impl fmt::Display for Traits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.names().collect::<Vec<_>>().join(","))
    }
}

/// The traits of these structs and of their nested structs. `of_extern` gives the traits of a
/// struct that another crate declares.
pub(super) fn traits(
    set: &TypeSet,
    ids: &[StructId],
    sizes: &HashMap<StructId, Size>,
    of_extern: &dyn Fn(StructId) -> Option<Traits>,
) -> HashMap<StructId, Traits> {
    let mut all: HashMap<StructId, Traits> = HashMap::new();
    for id in set.post_order(ids) {
        let mut own = Traits { copy: sizes[&id].memory <= MAX_COPY_BYTES, ..Traits::ALL };
        for (field, link) in set.message(id).fields.iter().zip(set.links(id)) {
            let element = match (link, field.ty.element.primitive()) {
                (Some(held), _) => all[held],
                (_, Some(Primitive::String | Primitive::WString)) => {
                    Traits { copy: false, ..Traits::ALL }
                }
                (_, Some(Primitive::Float32 | Primitive::Float64 | Primitive::LongDouble)) => {
                    Traits { ord: false, ..Traits::ALL }
                }
                _ => Traits::ALL,
            };
            own.copy &= element.copy && matches!(field.ty.shape, Shape::Single | Shape::Array(_));
            own.ord &= element.ord;
            own.partial_ord &= element.partial_ord;
        }
        own.copy &= sizes[&id].boxed.is_empty();
        all.insert(id, of_extern(id).unwrap_or(own));
    }
    all
}
