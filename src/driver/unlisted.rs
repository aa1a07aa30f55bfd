//! Finds the files that ROS does not build and that have errors. They do not stop a run.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, problem};
use crate::link::{InterfaceId, TypeSet};
use crate::workspace::Scope;

/// The path of each such source, with the warning that the source is skipped. An unlisted source
/// that holds a skipped type is skipped too.
pub(super) fn with_errors(set: &TypeSet, errors: &[&mut Diagnostic]) -> Vec<(PathBuf, Diagnostic)> {
    // For each file of an unlisted type, that type's source.
    let mut unlisted: HashMap<&Path, &Path> = HashMap::new();
    for (_, package) in set.packages().iter() {
        for source in &package.sources {
            if matches!(package.scope, Scope::Whole | Scope::Named) && source.origin.is_unbuilt() {
                unlisted.insert(&source.path, &source.path);
                for duplicate in &source.duplicates {
                    unlisted.insert(duplicate, &source.path);
                }
            }
        }
    }
    let mut broken: Vec<(PathBuf, Diagnostic)> = Vec::new();
    for error in errors {
        if let Some(source) = error.path().and_then(|path| unlisted.remove(path)) {
            broken.push((source.to_owned(), Diagnostic::clone(error).into_skipped()));
        }
    }
    if broken.is_empty() {
        return broken;
    }

    let path = |id: InterfaceId| &*set.origin(id).1.path;
    let mut references: HashMap<&Path, Vec<_>> = HashMap::new();
    for (id, linked) in set.selected() {
        for &(used, span) in &linked.uses {
            references.entry(path(used)).or_default().push((id, used, span));
        }
    }
    let mut next = 0;
    while let Some((skipped, _)) = broken.get(next) {
        next += 1;
        for (user, used, span) in references.remove(skipped.as_path()).unwrap_or_default() {
            if let Some(source) = unlisted.remove(path(user)) {
                let problem = problem::skipped_type(set.origin(used).1.name.clone());
                broken.push((
                    source.to_owned(),
                    set[user].parsed.input().place(span).report(problem).into_skipped(),
                ));
            }
        }
    }
    broken
}
