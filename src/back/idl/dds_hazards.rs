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
        let Content::Definition(definition) = &unit.content else {
            if selected && lacks_dds_name(set, id) {
                diagnostics
                    .push(Place::path(&set.origin(id).1.path).warning(Problem::HandwrittenCopied));
            }
            continue;
        };
        for (index, (own, message)) in set.structs(id).enumerate().filter(|_| selected) {
            // An implied struct has no place of its own.
            let names = definition.spans.fields.get(index);
            let mut warn = |field: usize, problem| {
                let span = names.map_or(Span::empty(0), |names| names[field]);
                diagnostics.push(unit.input().place(span).warning(problem));
            };
            if set.purpose(own).is_none_or(|purpose| purpose == Purpose::Transport) {
                in_fields(message, &definition.interface, &mut warn);
            }
            for (at, (field, link)) in message.fields.iter().zip(set.links(own)).enumerate() {
                if field.key && is_unfit(field, *link, &unfit) {
                    warn(at, Problem::UnfitKey);
                }
            }
            if message.constants.iter().any(|constant| constant.ty == Primitive::WString) {
                diagnostics.push(
                    unit.input().place(Span::empty(0)).warning(Problem::NotInIdlc("wstring")),
                );
            }
        }
        for &(used, span) in resolved.uses.iter().filter(|(used, _)| lacks_dds_name(set, *used)) {
            let (package, source) = set.origin(used);
            let ty = TypeName::new(&package.name, &source.name);
            let problem = Problem::HandwrittenNeeded { ty, path: source.path.clone() };
            let severity = if set[used].unit.role == Role::Consulted {
                Severity::Warning
            } else {
                Severity::Error
            };
            diagnostics.push(unit.input().place(span).report(severity, problem));
        }
    }
}

fn lacks_dds_name(set: &TypeSet, id: InterfaceId) -> bool {
    matches!(&set[id].unit.content, Content::Handwritten(handwritten) if !handwritten.has_dds_name)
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
        if field.ty.element.is_wide() {
            report(index, Problem::NotInIdlc("wstring"));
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
