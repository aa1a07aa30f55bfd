//! Explains the packages that a command did not find.

use std::collections::HashMap;

use super::crates::CrateReader;
use super::group::{Group, LinkedGroup};
use crate::diagnostic::{Diagnostic, Tag, problem};
use crate::workspace::config::cargo_toml::CARGO_TOML;

/// Replaces the help for each missing package that the group's dependencies can explain.
pub(crate) fn explain(group: &Group, diagnostics: &mut [Diagnostic]) {
    let (mut reader, mut by_package) = (CrateReader::default(), HashMap::new());
    for diagnostic in diagnostics {
        let Some(package) = diagnostic.missing_package() else { continue };
        let help = by_package
            .entry(package.to_owned())
            .or_insert_with(|| advice(group, package, &mut reader));
        if let Some(help) = help {
            diagnostic.set_help(help.clone());
        }
    }
}

fn advice(group: &Group, package: &str, reader: &mut CrateReader) -> Option<String> {
    for of_crate in &group.crates {
        for dependency in &of_crate.unlinked_dependencies {
            if reader.leads_to_package(dependency, package) {
                return Some(problem::add_links_key(package, &dependency.join(CARGO_TOML)));
            }
        }
        if of_crate.remote_dependencies.iter().any(|name| name == package) {
            return Some(problem::include_remote_crate(package));
        }
    }
    None
}

/// `--interface` is looked up in every group, and one group is enough to find it. This removes the
/// diagnostics of the other groups.
pub(crate) fn keep_if_missing_everywhere(
    groups: &[LinkedGroup],
    diagnostics: &mut Vec<Diagnostic>,
) {
    fn flag(diagnostic: &Diagnostic) -> Option<&String> {
        match (diagnostic.tag(), diagnostic.path()) {
            (Tag::MissingInterface { name, .. }, None) => Some(name),
            _ => None,
        }
    }
    let mut misses: HashMap<String, usize> = HashMap::new();
    for name in diagnostics.iter().filter_map(flag) {
        *misses.entry(name.clone()).or_default() += 1;
    }
    diagnostics
        .retain(|diagnostic| flag(diagnostic).is_none_or(|name| misses[name] >= groups.len()));
}

/// The note that lists the packages that are used and were not found, if there are any.
#[cfg(feature = "check")]
pub(crate) fn note(groups: &[LinkedGroup]) -> Option<Diagnostic> {
    use std::collections::BTreeSet;

    use crate::diagnostic::Place;

    let (mut names, mut advices) = (BTreeSet::new(), BTreeSet::new());
    let (mut reader, example) =
        (CrateReader::default(), Place::Nowhere.report(problem::unchecked_packages(&[], &[])));
    for LinkedGroup { group, set, requirements } in groups {
        let (packages, mut missing) = (set.packages(), BTreeSet::new());
        for (id, linked) in set.selected() {
            let own = set.origin(id).0;
            if own.settings.allows(&example) {
                continue;
            }
            for reference in linked.parsed.references(&own.name, *requirements) {
                let ty = reference.ty;
                // Of `std_msgs`, only one type is built in.
                let is_missing = packages.named(&ty.package).is_none_or(|id| {
                    packages[id].is_partial && packages[id].message(&ty.name).is_none()
                });
                if is_missing {
                    missing.insert(ty.package);
                }
            }
        }
        for package in missing {
            advices.extend(advice(group, &package, &mut reader));
            names.insert(format!("`{package}`"));
        }
    }
    if names.is_empty() {
        return None;
    }
    let (names, advices) = (Vec::from_iter(names), Vec::from_iter(advices));
    Some(Place::Nowhere.report(problem::unchecked_packages(&names, &advices)))
}
