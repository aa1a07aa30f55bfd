//! Finds the constants that are the values of a field. A field gets no values unless the source
//! shows which constants are meant.

use std::collections::{HashMap, HashSet};

use msg2idl::model::{self, Element, Primitive, Shape};
use msg2idl::resolved::Item;

use crate::{spelling, tags};

/// The most values that are listed with one field.
const MOST_LISTED: usize = 40;

/// The first or last word of a constant that is a size or a limit, and not a value.
const LIMITS: [&str; 9] =
    ["MAX", "MIN", "NUM", "NUMBER", "COUNT", "LENGTH", "LEN", "SIZE", "VERSION"];

#[derive(Default)]
pub struct Values {
    /// The first constants, as indexes of items.
    pub listed: Vec<usize>,
    pub count: usize,
}

/// A field or a constant, with the index of its item.
type Field<'a> = (usize, &'a model::Field);
type Constant<'a> = (usize, &'a model::Constant);

/// The values of each field, by the index of its item. The first rule that says anything decides.
pub fn of(items: &[Item<'_>]) -> HashMap<usize, Values> {
    let (mut fields, mut constants) = (Vec::new(), Vec::new());
    for (index, item) in items.iter().enumerate() {
        fields.extend(item.field.map(|field| (index, field.model())));
        constants.extend(item.constant.map(|constant| (index, constant.model())));
    }
    let mut links = Links::default();
    if !fields.is_empty() && !constants.is_empty() {
        links.by_tag(items, &fields, &constants);
        links.by_prefix(&fields, &constants);
        links.by_place(items, &fields, &constants);
    }
    links.values
}

#[derive(Default)]
struct Links {
    values: HashMap<usize, Values>,
    /// The constants that have a field.
    taken: HashSet<usize>,
}

/// `A` and `A_B` for `A_B_C`.
fn prefixes(name: &str) -> Vec<&str> {
    name.match_indices('_').take(16).map(|(at, _)| &name[..at]).collect()
}

fn is_limit(constant: &model::Constant) -> bool {
    let mut words = constant.name.split('_');
    [words.next(), words.next_back()].iter().flatten().any(|word| LIMITS.contains(word))
}

/// A constant of a float type is a figure, such as a tolerance, and not one of a set of values.
fn is_float(ty: Primitive) -> bool {
    matches!(ty, Primitive::Float32 | Primitive::Float64 | Primitive::LongDouble)
}

fn is_integer(ty: Primitive) -> bool {
    !is_float(ty) && !matches!(ty, Primitive::Bool | Primitive::String | Primitive::WString)
}

fn primitive(field: &model::Field) -> Option<Primitive> {
    match field.ty.element {
        Element::Primitive(primitive) => Some(primitive),
        Element::BoundedString(_) => Some(Primitive::String),
        _ => None,
    }
}

impl Links {
    fn link(&mut self, field: usize, constants: &[Constant<'_>]) {
        let values = self.values.entry(field).or_default();
        values.count += constants.len();
        let room = MOST_LISTED - values.listed.len();
        values.listed.extend(constants.iter().take(room).map(|(index, _)| index));
    }

    /// `[@enum MODE]` names the prefix of the values.
    fn by_tag(&mut self, items: &[Item<'_>], fields: &[Field<'_>], constants: &[Constant<'_>]) {
        let mut by_prefix: HashMap<&str, Vec<Constant<'_>>> = HashMap::new();
        for constant in constants {
            for prefix in prefixes(&constant.1.name) {
                by_prefix.entry(prefix).or_default().push(*constant);
            }
        }
        let mut used = HashSet::new();
        for &(index, _) in fields {
            let lines = items[index].prose.iter().chain(&items[index].comment);
            for tag in lines.flat_map(|line| tags::in_line(line)).filter(|tag| tag.name == "enum") {
                for prefix in
                    tag.value.split([' ', ',']).map(|word| word.trim_end_matches(['*', '_']))
                {
                    // A tag that names no constant here still keeps the other rules off its field.
                    let found = by_prefix.get(prefix).map_or(&[][..], Vec::as_slice);
                    self.link(index, found);
                    if used.insert(prefix) {
                        self.taken.extend(found.iter().map(|(index, _)| index));
                    }
                }
            }
        }
    }

    /// `MODE_IDLE` is a value of `mode`. The longest name of a field wins.
    fn by_prefix(&mut self, fields: &[Field<'_>], constants: &[Constant<'_>]) {
        let by_name: HashMap<String, Field<'_>> =
            fields.iter().map(|field| (field.1.name.to_uppercase(), *field)).collect();
        let mut found: HashMap<usize, Vec<Constant<'_>>> = HashMap::new();
        for &(index, constant) in constants.iter().filter(|(index, _)| !self.taken.contains(index))
        {
            let owner =
                prefixes(&constant.name).into_iter().rev().find_map(|prefix| by_name.get(prefix));
            let Some(&(field, model)) = owner else { continue };
            let fits = primitive(model).is_some_and(|ty| {
                (ty == constant.ty && !is_float(ty)) || (is_integer(ty) && is_integer(constant.ty))
            });
            if fits && model.ty.shape == Shape::Single && !self.values.contains_key(&field) {
                found.entry(field).or_default().push((index, constant));
            }
        }
        for (field, constants) in found {
            if !constants.iter().all(|(_, constant)| is_limit(constant)) {
                self.link(field, &constants);
                self.taken.extend(constants.iter().map(|(index, _)| index));
            }
        }
    }

    /// Gives a constant to the only field of the same type in its group of lines. If the group has
    /// no such field, the only such field of the whole part gets the constant.
    fn by_place<'c>(
        &mut self,
        items: &[Item<'_>],
        fields: &[Field<'_>],
        constants: &[Constant<'c>],
    ) {
        let mut groups = vec![0; items.len()];
        for index in 1..items.len() {
            groups[index] = groups[index - 1] + usize::from(!items[index].touches_previous);
        }
        // The fields by type, in each group and, under `None`, in the whole part.
        let mut rivals: HashMap<(Option<usize>, &str), Vec<Field<'_>>> = HashMap::new();
        for &(index, field) in fields.iter().filter(|(_, field)| field.ty.shape == Shape::Single) {
            if let Some(ty) = primitive(field).filter(|ty| !is_float(*ty)) {
                for group in [Some(groups[index]), None] {
                    rivals.entry((group, ty.as_str())).or_default().push((index, field));
                }
            }
        }
        // For each field: the constants in its own group of lines, and the constants in other
        // groups.
        let mut found: HashMap<usize, [Vec<Constant<'_>>; 2]> = HashMap::new();
        for &(index, constant) in constants.iter().filter(|(index, _)| !self.taken.contains(index))
        {
            let near = rivals.get(&(Some(groups[index]), constant.ty.as_str()));
            let candidates = near.or(rivals.get(&(None, constant.ty.as_str())));
            if let Some(&[(field, _)]) = candidates.map(Vec::as_slice) {
                // A field with a unit is a quantity.
                if !self.values.contains_key(&field)
                    && items[field].unit.as_deref().is_none_or(|unit| unit == "enum")
                {
                    found.entry(field).or_default()[usize::from(near.is_none())]
                        .push((index, constant));
                }
            }
        }
        // How many constants start with each word, such as `MODE`. If only some constants of such a
        // family fit a field, they are not its set of values.
        let family = |constant: &'c model::Constant| constant.name.split('_').next().unwrap_or("");
        let mut families: HashMap<&str, usize> = HashMap::new();
        for (_, constant) in
            constants.iter().filter(|(index, one)| !self.taken.contains(index) && !is_limit(one))
        {
            *families.entry(family(constant)).or_default() += 1;
        }
        // An `[@enum]` tag that matched no constant may mean any of the remaining constants.
        let has_loose_tag = self.values.values().any(|values| values.count == 0);
        for (field, [near, far]) in found {
            let mut own =
                if near.iter().all(|(_, constant)| is_limit(constant)) { far } else { near };
            own.retain(|(_, constant)| !is_limit(constant));
            // Values that repeat are several sets, and a lone constant far away may be anything.
            let distinct: HashSet<String> =
                own.iter().map(|(_, constant)| spelling::value(&constant.value)).collect();
            let is_one_group = own.iter().all(|(index, _)| groups[*index] == groups[own[0].0]);
            let is_beside = own.first().is_some_and(|(index, _)| groups[*index] == groups[field]);
            let is_whole = own.iter().all(|(_, constant)| families[family(constant)] <= own.len());
            if (is_beside || (own.len() > 1 && is_whole && !has_loose_tag))
                && (distinct.len() == own.len()
                    || (is_one_group && distinct.len() * 4 > own.len() * 3))
            {
                self.link(field, &own);
            }
        }
    }
}
