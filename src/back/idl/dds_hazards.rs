//! What DDS compilers would refuse or misread, and no spelling can avoid.

use std::collections::HashSet;

use super::dds::is_keyword;
use crate::diagnostic::{Diagnostic, Place, Problem, Severity};
use crate::model::implied::Purpose;
use crate::model::{Element, Field, Interface, Message, Primitive, Shape, TypeName};
use crate::resolve::{Content, InterfaceId, Role, StructId, TypeSet};
use crate::text::Span;

pub(super) fn report(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    let unfit = unfit_keys(set);
    for (id, resolved) in set.converted() {
        let (unit, selected) = (&resolved.unit, resolved.unit.role == Role::Selected);
        let (Some(interface), Some(spans)) = (unit.interface(), unit.spans()) else {
            if let Some((place, why)) = without_dds_form(set, id).filter(|_| selected) {
                diagnostics.push(place.warning(Problem::HandwrittenCopied(why)));
            }
            continue;
        };
        for (own, message) in set.structs(id).filter(|_| selected) {
            // An implied struct has no place of its own.
            let names = set.part_index(own).map(|part| &spans.fields[part]);
            let mut warn = |field: usize, problem| {
                let span = names.map_or(Span::empty(0), |names| names[field]);
                diagnostics.push(unit.input().place(span).warning(problem));
            };
            if set.purpose(own).is_none_or(|purpose| purpose == Purpose::Transport) {
                in_fields(message, interface, &mut warn);
            }
            for (at, (field, link)) in message.fields.iter().zip(set.links(own)).enumerate() {
                if field.key && is_unfit(field, *link, &unfit) {
                    warn(at, Problem::UnfitKey);
                }
            }
            if let Some(ty) = message
                .constants
                .iter()
                .find_map(|constant| lacking(&Element::Primitive(constant.ty)))
            {
                diagnostics
                    .push(unit.input().place(Span::empty(0)).warning(Problem::NotInIdlc(ty)));
            }
        }
        for (used, span) in resolved.needs() {
            let Some((place, why)) = without_dds_form(set, used) else {
                continue;
            };
            let (package, source) = set.origin(used);
            let problem = Problem::HandwrittenNeeded {
                ty: TypeName::new(&package.name, &source.name),
                at: place.spelt(),
                why,
            };
            let severity = if set[used].unit.role == Role::Consulted {
                Severity::Warning
            } else {
                Severity::Error
            };
            diagnostics.push(unit.input().place(span).report(severity, problem));
        }
    }
}

/// Where and why handwritten IDL can neither be written again nor be used as it is.
fn without_dds_form(set: &TypeSet, id: InterfaceId) -> Option<(Place, Box<Problem>)> {
    match &set[id].unit.content {
        Content::Handwritten(handwritten) if !handwritten.has_dds_name => handwritten.outside(),
        _ => None,
    }
}

/// The name of a type that `idlc` 0.10 does not have.
fn lacking(element: &Element) -> Option<&'static str> {
    match element {
        Element::Primitive(lacking @ (Primitive::WChar | Primitive::LongDouble)) => {
            Some(lacking.as_str())
        }
        other => other.is_wide().then_some("wstring"),
    }
}

/// Reports by the field's index.
fn in_fields(message: &Message, interface: &Interface, report: &mut dyn FnMut(usize, Problem)) {
    let mut earlier = HashSet::new();
    for (index, field) in message.fields.iter().enumerate() {
        // `idlc` looks for annotations and modules among the struct's members first.
        let mut needs = |sigil: &str, name: &str| {
            if earlier.contains(name) {
                report(
                    index,
                    Problem::Hides { field: name.into(), hidden: [sigil, name].concat() },
                );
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
            // Within `module srv`, that name is the module's, and so is `msg` in a package with messages.
            let is_module =
                ty.package == interface.kind.as_str() || (ty.package == "msg" && !is_own);
            if is_module || (is_keyword(&ty.package) && !is_own) {
                report(index, Problem::UnnameablePackage(ty.package.clone()));
            }
        }
        if let Some(ty) = lacking(&field.ty.element) {
            report(index, Problem::NotInIdlc(ty));
        }
        earlier.insert(field.name.as_str());
    }
}

/// The structs that `idlc` cannot take as a key, or as part of one.
fn unfit_keys(set: &TypeSet) -> HashSet<StructId> {
    let mut unfit = HashSet::new();
    let all = set.iter().flat_map(|(id, _)| set.structs(id)).map(|(id, _)| id);
    for id in set.inside_out(all) {
        let fields = &set.message(id).fields;
        // A struct with no key of its own is one as a whole.
        let has_keys = fields.iter().any(|field| field.key);
        let mut keys = fields.iter().zip(set.links(id)).filter(|(field, _)| field.key || !has_keys);
        if keys.any(|(field, link)| is_unfit(field, *link, &unfit)) {
            unfit.insert(id);
        }
    }
    unfit
}

fn is_unfit(field: &Field, link: Option<StructId>, unfit: &HashSet<StructId>) -> bool {
    match (field.ty.shape, &field.ty.element) {
        (Shape::Single, _) => link.is_some_and(|link| unfit.contains(&link)),
        (Shape::Array(_), Element::Primitive(primitive)) => {
            matches!(primitive, Primitive::String | Primitive::WString)
        }
        _ => true,
    }
}
