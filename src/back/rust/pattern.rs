//! The globs that choose structs by name.

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{StructId, TypeSet};
use crate::model::names::nearest;
use crate::workspace::Glob;

/// The structs among `ids` that match the pattern. A pattern that matches nothing gets a warning.
pub(super) fn matching(
    set: &TypeSet,
    ids: &[StructId],
    (setting, pattern): (&'static str, &str),
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<StructId>, Diagnostic> {
    let glob = Glob::new(setting, pattern, Place::Nowhere)?;
    let matches = |id: &StructId| names(set, *id).iter().any(|name| glob.matches(name));
    let found: Vec<StructId> = ids.iter().copied().filter(matches).collect();
    if found.is_empty() {
        let all: Vec<String> = ids.iter().flat_map(|&id| names(set, id)).collect();
        let meant = nearest(pattern, &all.iter().map(String::as_str).collect::<Vec<_>>());
        warnings.push(Place::Nowhere.report(problem::unmatched_type(
            setting,
            pattern.into(),
            meant,
        )));
    }
    Ok(found)
}

/// The fields that `STRUCT.FIELD` matches, each as its struct and its index. A pattern that matches
/// nothing gets a warning.
pub(super) fn matching_fields(
    set: &TypeSet,
    ids: &[StructId],
    (setting, pattern): (&'static str, &str),
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(StructId, usize)>, Diagnostic> {
    let mut found = Vec::new();
    if let Some((of_struct, of_field)) = pattern.rsplit_once('.') {
        let of_field = Glob::new(setting, of_field, Place::Nowhere)?;
        for id in matching(set, ids, (setting, of_struct), &mut Vec::new())? {
            for (index, field) in set.message(id).fields.iter().enumerate() {
                if of_field.matches(&field.name) {
                    found.push((id, index));
                }
            }
        }
    }
    if found.is_empty() {
        warnings.push(Place::Nowhere.report(problem::unmatched_field(setting, pattern.into())));
    }
    Ok(found)
}

/// The names by which a pattern can match a struct. For `SetBool_Request` they are `pkg`,
/// `pkg/SetBool_Request` and `pkg/SetBool`, the last two also with `srv/`.
fn names(set: &TypeSet, id: StructId) -> Vec<String> {
    let (package, source) = set.origin(id.interface);
    let (package, kind) = (&package.name, source.kind);
    let mut names = vec![package.clone()];
    for name in [&set.message(id).name, &source.name] {
        names.extend([format!("{package}/{name}"), format!("{package}/{kind}/{name}")]);
    }
    names
}
