//! A type together with all types nested in it, as hashes and schemas need them.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::limits::MAX_DESCRIBED_BYTES;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{Content, InterfaceId, StructId, TypeSet};
use crate::model::Element;

/// `package/kind/Name`.
pub(crate) fn full_name(set: &TypeSet, id: StructId) -> String {
    let (package, source) = set.origin(id.interface);
    format!("{}/{}/{}", package.name, source.kind, set.message(id).name)
}

/// Reports handwritten IDL that has no model, if it is selected or is the type of a field.
pub(crate) fn require_models(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    let mut wanted: Vec<InterfaceId> = set.selected().map(|(id, _)| id).collect();
    for (_, linked) in set.iter().filter(|(_, linked)| linked.parsed.interface().is_some()) {
        wanted.extend(linked.needs().map(|(id, _)| id));
    }
    wanted.sort();
    wanted.dedup();
    for id in wanted {
        if let Content::Handwritten(handwritten) = &set[id].parsed.content {
            diagnostics.extend(
                handwritten.unsupported().map(|(place, why)| place.report(problem::no_model(why))),
            );
        }
    }
}

/// Joins a struct's text with the name and text of each nested struct.
type Join = fn(&str, &mut [(&str, &str)]) -> String;

/// Keeps the structs whose nested types were all found.
pub(crate) fn complete(set: &TypeSet, mut ids: Vec<StructId>) -> Vec<StructId> {
    let mut complete = HashSet::new();
    for id in set.post_order(&ids) {
        let mut fields = set.message(id).fields.iter().zip(set.links(id));
        let is_there = |link: &Option<StructId>| link.is_some_and(|held| complete.contains(&held));
        if fields
            .all(|(field, link)| !matches!(field.ty.element, Element::Message(_)) || is_there(link))
        {
            complete.insert(id);
        }
    }
    ids.retain(|id| complete.contains(id));
    ids
}

/// For each struct in `roots`, joins its text with the texts of its nested structs.
///
/// `describe` gives a struct's own text. Along a chain of types the total length is quadratic. So
/// the total has a limit, which is checked before any text is joined.
pub(super) fn describe(
    set: &TypeSet,
    roots: &[StructId],
    describe: &dyn Fn(StructId) -> String,
    join: Join,
) -> Result<HashMap<StructId, String>, Diagnostic> {
    let all = set.post_order(roots).into_iter();
    let texts: HashMap<StructId, (String, String)> =
        all.map(|id| (id, (full_name(set, id), describe(id)))).collect();
    let mut total = 0;
    let mut closures = Vec::with_capacity(roots.len());
    for &root in roots {
        let closure = set.post_order(&[root]);
        // Finding a struct takes work too, so even a short text counts as 256 bytes.
        total += closure.iter().map(|id| texts[id].1.len().max(256)).sum::<usize>();
        if total > MAX_DESCRIBED_BYTES {
            return Err(
                Place::path(&set.origin(root.interface).1.path).report(problem::too_much_text())
            );
        }
        closures.push(closure);
    }
    let joined = |(root, closure): (&StructId, Vec<StructId>)| {
        let held =
            closure.iter().rev().skip(1).map(|id| (texts[id].0.as_str(), texts[id].1.as_str()));
        (*root, join(&texts[root].1, &mut held.collect::<Vec<_>>()))
    };
    Ok(roots.iter().zip(closures).map(joined).collect())
}
