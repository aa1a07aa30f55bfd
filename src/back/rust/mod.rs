//! Rust types, as one file that `msg2idl_runtime::include_types!` includes.

/// Appends one formatted line to a [`Code`], or with `open`, one that opens a block.
macro_rules! put {
    (open $code:expr, $($format:tt)*) => { $code.open(format_args!($($format)*)) };
    ($code:expr, $($format:tt)*) => { $code.line(format_args!($($format)*)) };
}

mod borrowed;
mod code;
mod constructor;
mod enum_choice;
mod enum_names;
mod enums;
mod externs;
mod for_each;
mod items;
mod modules;
mod pattern;
mod rustdoc;
mod schema;
mod settings;
mod size;
mod spelling;
mod traits;

use std::collections::{HashMap, HashSet};

pub(crate) use externs::{Externs, SharedRun, SharedType};
use items::Items;
pub(crate) use settings::Settings;
pub(crate) use spelling::is_path;
pub(crate) use traits::Traits;

use super::closure::full_name;
use super::{File, Owner, hash};
use crate::diagnostic::Diagnostic;
use crate::link::{InterfaceId, StructId, TypeSet};
use crate::model::implied::Purpose;

/// The file, and all the structs that it declares or re-exports.
pub(crate) fn file(
    set: &TypeSet,
    settings: &Settings,
    externs: &Externs,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(File, Vec<SharedType>), Diagnostic> {
    let structs = |interfaces: Vec<InterfaceId>| -> Vec<StructId> {
        interfaces.into_iter().flat_map(|id| set.structs(id)).map(|(id, _)| id).collect()
    };
    let used = set.post_order(&structs(needed(set, &|_| true)));
    let hashes = hash::hashes(set, &used)?;
    externs.check(set, &used, &hashes, warnings)?;

    let mut interfaces = needed(set, &|id| externs.module(set, id).is_none());
    interfaces.sort_by_key(|&id| &set.origin(id).1.name);
    let own = structs(interfaces);
    let is_sent = |id: &StructId| set.purpose(*id) != Some(Purpose::Group);
    let [sent, all_sent]: [Vec<StructId>; 2] =
        [&own, &used].map(|ids| ids.iter().copied().filter(is_sent).collect());
    let sizes = size::sizes(set, &all_sent)?;
    let twins = borrowed::twins(set, &all_sent, &settings.borrowed, warnings)?;
    let full_twin_name = |id: StructId| full_name(set, id) + "Ref";
    let own_twins: Vec<StructId> =
        twins.iter().copied().filter(|&id| !externs.passes_on(&full_twin_name(id))).collect();
    let mut attributes: HashMap<StructId, Vec<&str>> = HashMap::new();
    for (pattern, attribute) in &settings.attributes {
        for id in pattern::matching(set, &sent, ("type_attribute", pattern), warnings)? {
            attributes.entry(id).or_default().push(attribute);
        }
    }
    let mut field_attributes: HashMap<(StructId, usize), Vec<&str>> = HashMap::new();
    for (pattern, attribute) in &settings.field_attributes {
        for field in pattern::matching_fields(set, &sent, ("field_attribute", pattern), warnings)? {
            field_attributes.entry(field).or_default().push(attribute);
        }
    }
    let mut traits = HashMap::new();
    if settings.extra_traits {
        traits = traits::traits(set, &sent, &sizes, &|id| externs.traits(set, id));
    }
    let schemas = schema::schemas(set, &sent)?;
    let enums = enums::enums(set, &own, &sent, settings, warnings)?;
    let items = Items {
        set,
        settings,
        externs,
        docs: rustdoc::Docs::new(set, &own, externs),
        sizes,
        traits,
        twins,
        attributes,
        field_attributes,
        enums,
        hashes,
        schemas,
    };

    let mut shared: Vec<SharedType> = externs.passed_on().map(|(_, ty)| ty.clone()).collect();
    shared.extend(own.iter().map(|id| SharedType {
        name: full_name(set, *id),
        hash: items.hashes[id].clone(),
        traits: items.traits.get(id).copied().unwrap_or_default(),
        declared_in: None,
    }));
    shared.extend(own_twins.iter().map(|id| SharedType {
        name: full_twin_name(*id),
        hash: items.hashes[id].clone(),
        traits: Traits::default(),
        declared_in: None,
    }));
    for id in &own {
        let (package, source) = set.origin(id.interface);
        shared.extend(items.enums.get(id).into_iter().flatten().map(|one| SharedType {
            name: format!("{}/{}/{}", package.name, source.kind, one.name),
            hash: items.hashes[id].clone(),
            traits: Traits::default(),
            declared_in: None,
        }));
    }
    let content = modules::write_packages(&items, &own, &own_twins)?.into_bytes();
    Ok((File { path: "msg2idl.types.rs".to_owned(), content, owner: Owner::Run }, shared))
}

/// The selected interfaces and all interfaces that they need. An interface that `follows` refuses
/// is left out, and so are the interfaces that only it needs.
fn needed(set: &TypeSet, follows: &dyn Fn(InterfaceId) -> bool) -> Vec<InterfaceId> {
    let mut seen = HashSet::new();
    let mut is_new = |id: &InterfaceId| seen.insert(*id) && follows(*id);
    let mut ids: Vec<InterfaceId> = set.selected().map(|(id, _)| id).filter(&mut is_new).collect();
    let mut next = 0;
    while let Some(&id) = ids.get(next) {
        ids.extend(set[id].needs().map(|(needed, _)| needed).filter(&mut is_new));
        next += 1;
    }
    ids
}
