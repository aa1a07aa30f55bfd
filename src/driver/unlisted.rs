//! Finds the files that ROS does not build and that have errors. They do not stop a run.

use std::collections::HashMap;
use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, problem};
use crate::resolve::{InterfaceId, TypeSet};
use crate::workspace::Scope;

/// The path of each such source, with the warning that the source is skipped. An unlisted source
/// that holds a skipped type is skipped too.
pub(super) fn with_errors(set: &TypeSet, errors: &[&mut Diagnostic]) -> Vec<(PathBuf, Diagnostic)> {
    // For each file of an unlisted type, the index in `sources` of that type's source.
    let (mut unlisted, mut sources) = (HashMap::new(), Vec::new());
    for (_, package) in set.packages().iter() {
        for source in &package.sources {
            if package.scope == Scope::Whole && source.origin.is_unbuilt() {
                unlisted.insert(source.path.clone(), sources.len());
                for duplicate in &source.duplicates {
                    unlisted.insert(duplicate.clone(), sources.len());
                }
                sources.push(&source.path);
            }
        }
    }
    let mut broken: Vec<(PathBuf, Diagnostic)> = Vec::new();
    for error in errors {
        if let Some(source) = error.path().and_then(|path| unlisted.remove(path)) {
            broken.push((sources[source].clone(), Diagnostic::clone(error).into_skipped()));
        }
    }
    if broken.is_empty() {
        return broken;
    }

    let path = |id: InterfaceId| &*set.origin(id).1.path;
    // The references to each file, which are `references[index]` for the index in `by_path`.
    let (mut by_path, mut references) = (HashMap::new(), Vec::new());
    for (id, resolved) in set.selected() {
        for &(used, span) in &resolved.uses {
            let index = *by_path.entry(path(used).to_owned()).or_insert(references.len());
            if index == references.len() {
                references.push(Vec::new());
            }
            references[index].push((id, used, span));
        }
    }
    let mut next = 0;
    while let Some((skipped, _)) = broken.get(next) {
        next += 1;
        let Some(&index) = by_path.get(skipped.as_path()) else { continue };
        for &(user, used, span) in &references[index] {
            if let Some(source) = unlisted.remove(path(user)) {
                let problem = problem::skipped_type(set.origin(used).1.name.clone());
                broken.push((
                    sources[source].clone(),
                    set[user].parsed.input().place(span).report(problem).into_skipped(),
                ));
            }
        }
    }
    broken
}
