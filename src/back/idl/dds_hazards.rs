//! Warns of definitions that DDS compilers would refuse or misread, however the IDL spells them.

use std::collections::HashSet;

use super::dds::is_keyword;
use crate::diagnostic::{Diagnostic, Place, Problem, problem};
use crate::link::{Content, InterfaceId, Role, StructId, TypeSet};
use crate::model::implied::Purpose;
use crate::model::{Element, Field, Interface, Message, Primitive, Shape, TypeName};
use crate::text::Span;

pub(super) fn report(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    let unsupported = unsupported_keys(set);
    for (id, linked) in set.converted() {
        let parsed = &linked.parsed;
        if parsed.role == Role::Selected {
            in_interface(set, id, &unsupported, diagnostics);
        }
        if parsed.interface().is_none() {
            continue;
        }
        for (used, span) in linked.needs() {
            let Some((place, why)) = missing_dds_form(set, used) else {
                continue;
            };
            let (package, source) = set.origin(used);
            let problem = problem::handwritten_needed(
                TypeName::new(&package.name, &source.name),
                place.location(),
                why,
            );
            let is_error = set[used].parsed.role != Role::CheckOnly;
            diagnostics.push(parsed.input().place(span).report(problem.error_if(is_error)));
        }
    }
}

/// `unsupported` are the structs that cannot be a key.
fn in_interface(
    set: &TypeSet,
    id: InterfaceId,
    unsupported: &HashSet<StructId>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let parsed = &set[id].parsed;
    let (Some(interface), Some(spans)) = (parsed.interface(), parsed.spans()) else {
        if let Some((place, why)) = missing_dds_form(set, id) {
            diagnostics.push(place.report(problem::handwritten_copied(why)));
        }
        return;
    };
    for (own, message) in set.structs(id) {
        let mut warn = |field: usize, problem| {
            // An implied struct has no place of its own.
            let span = match set.part_index(own) {
                Some(part) => spans.fields[part][field],
                None => Span::empty(0),
            };
            diagnostics.push(parsed.input().place(span).report(problem));
        };
        if matches!(set.purpose(own), None | Some(Purpose::Transport)) {
            in_fields(message, interface, &mut warn);
        }
        for (at, field) in message.fields.iter().enumerate() {
            if field.key && is_unsupported_key(field, set.links(own)[at], unsupported) {
                warn(at, problem::unsupported_key());
            }
        }
        for constant in &message.constants {
            if let Some(ty) = missing_in_idlc(&Element::Primitive(constant.ty)) {
                diagnostics
                    .push(parsed.input().place(Span::empty(0)).report(problem::not_in_idlc(ty)));
                break;
            }
        }
    }
}

/// For handwritten IDL that has no `dds` form, the position and the problem of the construct that
/// prevents it.
fn missing_dds_form(set: &TypeSet, id: InterfaceId) -> Option<(Place, &Problem)> {
    match &set[id].parsed.content {
        Content::Handwritten(handwritten) if !handwritten.has_dds_name => handwritten.unsupported(),
        _ => None,
    }
}

/// The name of a type that `idlc` 0.10 does not have.
fn missing_in_idlc(element: &Element) -> Option<&'static str> {
    match element {
        Element::Primitive(missing_in_idlc @ (Primitive::WChar | Primitive::LongDouble)) => {
            Some(missing_in_idlc.as_str())
        }
        other => other.is_wide().then_some("wstring"),
    }
}

/// Calls `report` with the index of each field that has a problem.
fn in_fields(message: &Message, interface: &Interface, report: &mut dyn FnMut(usize, Problem)) {
    let mut earlier = HashSet::new();
    for (index, field) in message.fields.iter().enumerate() {
        // `idlc` looks for annotations and modules among the struct's members first.
        let mut needs = |sigil: &str, name: &str| {
            if earlier.contains(name) {
                report(index, problem::hides(name.into(), [sigil, name].concat()));
            }
        };
        if field.key {
            needs("@", "key");
        }
        if let Element::Message(ty) = &field.ty.element {
            let is_own = ty.package == interface.package;
            needs(
                "",
                if is_own && is_keyword(&ty.package) { ty.kind.as_str() } else { &ty.package },
            );
            // Within `module srv`, that name is the module's, and so is `msg` in a package with
            // messages.
            let is_module =
                ty.package == interface.kind.as_str() || (ty.package == "msg" && !is_own);
            if is_module || (is_keyword(&ty.package) && !is_own) {
                report(index, problem::unnameable_package(ty.package.clone()));
            }
        }
        if let Some(ty) = missing_in_idlc(&field.ty.element) {
            report(index, problem::not_in_idlc(ty));
        }
        earlier.insert(field.name.as_str());
    }
}

/// The structs that `idlc` cannot take as a key, or as part of one.
fn unsupported_keys(set: &TypeSet) -> HashSet<StructId> {
    let mut unsupported = HashSet::new();
    for &id in &set.post_order(&set.all_structs()) {
        let fields = &set.message(id).fields;
        // If a struct marks no field with `@key`, all of its fields make up the key.
        let has_keys = fields.iter().any(|field| field.key);
        for (at, field) in fields.iter().enumerate() {
            if (field.key || !has_keys)
                && is_unsupported_key(field, set.links(id)[at], &unsupported)
            {
                unsupported.insert(id);
            }
        }
    }
    unsupported
}

fn is_unsupported_key(
    field: &Field,
    link: Option<StructId>,
    unsupported: &HashSet<StructId>,
) -> bool {
    match (field.ty.shape, &field.ty.element) {
        (Shape::Single, _) => link.is_some_and(|link| unsupported.contains(&link)),
        (Shape::Array(_), Element::Primitive(primitive)) => {
            matches!(primitive, Primitive::String | Primitive::WString)
        }
        _ => true,
    }
}
