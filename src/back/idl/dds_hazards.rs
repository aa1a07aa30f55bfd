//! What DDS compilers would refuse or misread, and no spelling can avoid.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Place, Problem, Severity};
use crate::model::{Element, Message, TypeName};
use crate::resolve::{Content, InterfaceId, Role, TypeSet};

pub(super) fn report(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    for (id, resolved) in set.converted() {
        let (unit, selected) = (&resolved.unit, resolved.unit.role == Role::Selected);
        let Content::Definition(definition) = &unit.content else {
            if selected && lacks_dds_name(set, id) {
                diagnostics
                    .push(Place::path(&set.origin(id).1.path).warning(Problem::HandwrittenCopied));
            }
            continue;
        };
        let messages = definition.interface.messages.iter().zip(&definition.spans.fields);
        for (message, spans) in messages.filter(|_| selected) {
            in_fields(message, &mut |field, problem| {
                diagnostics.push(unit.input().place(spans[field]).warning(problem));
            });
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
fn in_fields(message: &Message, report: &mut dyn FnMut(usize, Problem)) {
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
        if field.optional {
            needs("@", "optional");
        }
        if let Element::Message(ty) = &field.ty.element {
            needs("", &ty.package);
        }
        if field.key && field.optional {
            report(index, Problem::OptionalKey);
        }
        earlier.insert(field.name.as_str());
    }
}
