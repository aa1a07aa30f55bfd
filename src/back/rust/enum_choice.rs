//! Chooses the fields that get an enum, and the constants of each enum.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::RangeInclusive;

use super::settings::Settings;
use super::{pattern, spelling};
use crate::back::values::{Values, single_type};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{StructId, TypeSet};
use crate::model::{Field, Message, Value};
use crate::workspace::Glob;

/// For each field of a struct that gets an enum, the indexes of the constants.
type Fields = BTreeMap<usize, BTreeSet<usize>>;

/// What `enum_values` says of a field replaces what the rules say.
pub(super) fn choose(
    set: &TypeSet,
    sent: &[StructId],
    settings: &Settings,
    warnings: &mut Vec<Diagnostic>,
) -> Result<BTreeMap<StructId, Fields>, Diagnostic> {
    let mut chosen: BTreeMap<StructId, Fields> = BTreeMap::new();
    for (fields, names) in &settings.enum_values {
        let glob = Glob::new("enum_values", names, Place::Nowhere)?;
        let found = pattern::matching_fields(set, sent, ("enum_values", fields), warnings)?;
        let mut is_unused = !found.is_empty();
        for (id, field) in found {
            let message = set.message(id);
            let constants = matching_constants(message, &glob);
            if integer_type(&message.fields[field]).is_some() && !constants.is_empty() {
                chosen.entry(id).or_default().entry(field).or_default().extend(constants);
                is_unused = false;
            }
        }
        if is_unused {
            let problem = problem::unmatched_values(fields.as_str().into(), names.as_str().into());
            warnings.push(Place::Nowhere.report(problem));
        }
    }
    let mut done = HashSet::new();
    for pattern in &settings.enums {
        let ids = pattern::matching(set, sent, ("enums", pattern), warnings)?;
        for &id in ids.iter().filter(|&&id| done.insert(id)) {
            add_by_rules(set, id, chosen.entry(id).or_default(), warnings);
        }
        if !ids.is_empty() && ids.iter().all(|id| chosen[id].is_empty()) {
            let example = ids.iter().find_map(|&id| example_call(set, id));
            let example = example.unwrap_or_else(|| call("package/Name.field", "FIRST", "LAST"));
            warnings
                .push(Place::Nowhere.report(problem::no_enum(pattern.as_str().into(), &example)));
        }
    }
    Ok(chosen)
}

/// The constants that match a glob, or that are in a range such as `FIRST..LAST`.
fn matching_constants(message: &Message, glob: &Glob) -> Vec<usize> {
    let names = || message.constants.iter().map(|constant| constant.name.as_str());
    let Some((first, last)) = glob.text().split_once("..") else {
        return names()
            .enumerate()
            .filter(|(_, name)| glob.matches(name))
            .map(|(index, _)| index)
            .collect();
    };
    match (names().position(|name| name == first), names().position(|name| name == last)) {
        (Some(first), Some(last)) => (first..=last).collect(),
        _ => Vec::new(),
    }
}

/// Adds the fields that have values, and warns of each enum that is probably not what was meant.
/// `fields` has the fields that `enum_values` has chosen.
fn add_by_rules(set: &TypeSet, id: StructId, fields: &mut Fields, warnings: &mut Vec<Diagnostic>) {
    let (message, values) = (set.message(id), Values::of(set, id, false));
    let taken: HashSet<usize> = fields.values().flatten().copied().collect();
    let name_of = |constant: usize| message.constants[constant].name.as_str();
    for (field, other) in values.left_over(message, &|constant| taken.contains(&constant)) {
        if !fields.contains_key(&field) && integer_type(&message.fields[field]).is_some() {
            let (first, last) = values
                .of_field(field)
                .fold((other, other), |(first, last), one| (first.min(one), last.max(one)));
            let path = field_path(set, id, field);
            let example = call(&path, name_of(first), name_of(last));
            warnings.push(Place::Nowhere.report(problem::partial_enum(
                &path,
                name_of(other).into(),
                &example,
            )));
        }
    }
    for (index, field) in message.fields.iter().enumerate() {
        if fields.contains_key(&index) || integer_type(field).is_none() {
            continue;
        }
        let constants: BTreeSet<usize> = values.of_field(index).collect();
        if are_flags(message, &constants) {
            warnings
                .push(Place::Nowhere.report(problem::enum_of_flags(&field_path(set, id, index))));
        }
        if !constants.is_empty() {
            fields.insert(index, constants);
        }
    }
}

/// Whether the values are three or more single bits, and nothing else.
fn are_flags(message: &Message, constants: &BTreeSet<usize>) -> bool {
    let mut bits = HashSet::new();
    for &index in constants {
        match message.constants[index].value {
            Value::Integer(value) if value.count_ones() == 1 => bits.insert(value),
            _ => return false,
        };
    }
    bits.len() >= 3
}

/// A call of `enum_values` for the struct's first integer field that has constants of its type.
fn example_call(set: &TypeSet, id: StructId) -> Option<String> {
    let message = set.message(id);
    let types: HashSet<&str> =
        message.constants.iter().map(|constant| constant.ty.as_str()).collect();
    let has_constants = |field: &Field| {
        integer_type(field).is_some()
            && single_type(field).is_some_and(|ty| types.contains(ty.as_str()))
    };
    let index = message.fields.iter().position(has_constants)?;
    let mut constants = message
        .constants
        .iter()
        .filter(|constant| Some(constant.ty) == single_type(&message.fields[index]));
    let first = constants.next()?;
    Some(call(
        &field_path(set, id, index),
        &first.name,
        &constants.next_back().unwrap_or(first).name,
    ))
}

fn call(field: &str, first: &str, last: &str) -> String {
    format!("enum_values(\"{field}\", \"{first}..{last}\")")
}

/// `package/Name.field`.
fn field_path(set: &TypeSet, id: StructId, field: usize) -> String {
    let message = set.message(id);
    format!("{}/{}.{}", set.origin(id.interface).0.name, message.name, message.fields[field].name)
}

/// The Rust type of a single integer field, and the values that it holds.
pub(super) fn integer_type(field: &Field) -> Option<(&'static str, RangeInclusive<i128>)> {
    let ty = single_type(field)?;
    let (least, greatest) = ty.range()?;
    Some((spelling::primitive(ty), least..=greatest))
}
