//! The names of an enum, its variants and its accessors.

use std::collections::HashSet;

use super::spelling::identifier;
use crate::back::values::shared_prefix;
use crate::model::{Constant, Message};

/// The methods that a struct has from its traits. An accessor of that name would hide them.
const TRAIT_METHODS: &str = "blank borrow borrow_mut cdr_size clamp clone clone_from clone_into cmp \
    dds_name default deserialize eq fmt from from_cdr ge gt hash into le lt max min ne partial_cmp \
    read_cdr schema serialize to_cdr to_owned try_from try_into type_hash type_id type_name visit \
    visit_mut write_cdr write_cdr_to";

/// The name, with as many `_` after it as make it new.
pub(super) fn free(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('_');
    }
    name
}

/// `FlightMode` for `flight_mode`. An `_` between two digits stays, so `1_5` does not read as 15.
pub(super) fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        let Some(first) = letters.next() else { continue };
        if first.is_ascii_digit() && camel.ends_with(|c: char| c.is_ascii_digit()) {
            camel.push('_');
        }
        camel.push(first.to_ascii_uppercase());
        camel += &letters.as_str().to_ascii_lowercase();
    }
    camel
}

/// The variant of each constant. It lacks the shared prefix, unless it would then be invalid or
/// taken. A lone constant shares its prefix with the field.
pub(super) fn variants(field: &str, constants: &[&Constant]) -> Vec<String> {
    let prefix = match constants {
        [_] => field.to_uppercase(),
        _ => shared_prefix(constants).unwrap_or_default().to_owned(),
    } + "_";
    let mut taken = HashSet::from(["Self", "ALL", ""].map(str::to_owned));
    let short: Vec<Option<String>> = constants
        .iter()
        .map(|constant| camel_case(constant.name.strip_prefix(&prefix).unwrap_or(&constant.name)))
        .map(|name| {
            let is_free = name.starts_with(char::is_alphabetic) && taken.insert(name.clone());
            is_free.then_some(name)
        })
        .collect();
    let whole = |constant: &Constant| camel_case(&constant.name);
    let both = short.into_iter().zip(constants);
    both.map(|(short, constant)| short.unwrap_or_else(|| free(whole(constant), &mut taken)))
        .collect()
}

/// The getter and the setter of each of these fields.
pub(super) fn accessors(message: &Message, fields: &[&str]) -> Vec<(String, String)> {
    let mut taken: HashSet<String> = TRAIT_METHODS.split_whitespace().map(str::to_owned).collect();
    taken.extend(message.constants.iter().map(|constant| identifier(&constant.name)));
    let setters: Vec<String> =
        fields.iter().map(|field| free(format!("set_{field}"), &mut taken)).collect();
    fields.iter().map(|field| free(identifier(field), &mut taken)).zip(setters).collect()
}
