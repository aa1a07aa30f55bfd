//! Combines several groups into one set of types, for the verbs that write one output folder.

use std::collections::HashMap;

use super::group::LinkedGroup;
use crate::diagnostic::Diagnostic;
use crate::link::{self, ParsedSource, Requirements, Role, TypeSet};
use crate::workspace::{Origin, Package, Packages, Scope, Source};

/// A source that a group has parsed, with the name of its package.
type Entry = (String, Source, ParsedSource);

/// Keeps one package and one definition for each name. The caller decides whether two different
/// definitions are an error.
///
/// This also reports a cycle through several groups, which no single group may have seen.
pub(crate) fn merge(
    groups: Vec<LinkedGroup>,
    mut requirements: Requirements,
    diagnostics: &mut Vec<Diagnostic>,
) -> TypeSet {
    let (mut packages, mut entries) = (Best::default(), Best::default());
    for LinkedGroup { group, set, requirements: own } in groups {
        requirements.dependencies |= own.dependencies;
        let (found, sources) = set.into_parts();
        for parsed in sources {
            let package = &found[parsed.package];
            let source = package[parsed.source].clone();
            let name = format!("{}/{}", package.name, source.name_with_kind());
            let rank = (parsed.role, !package.scope.is_given(), is_built_in(&source));
            entries.offer(name, rank, (package.name.clone(), source, parsed));
        }
        for (index, package) in found.into_list().into_iter().enumerate() {
            let position = group.positions.get(index).copied().unwrap_or(usize::MAX);
            let rank = (
                position,
                package.scope == Scope::Dependency,
                package.sources.iter().any(is_built_in),
            );
            packages.offer(package.name.clone(), rank, package);
        }
    }
    packages.items.sort_by_key(|(rank, _)| *rank);
    let (packages, sources) = combine(packages.into_items(), entries.into_items());

    let mut found = Vec::new();
    let set = link::link(packages, sources, requirements, &mut found);
    if !diagnostics.iter().any(Diagnostic::is_cycle) {
        diagnostics.extend(found.into_iter().filter(Diagnostic::is_cycle));
    }
    set
}

/// Puts each parsed source into the package of its name, which may come from another group.
fn combine(list: Vec<Package>, entries: Vec<Entry>) -> (Packages, Vec<ParsedSource>) {
    let mut by_package: HashMap<&str, Vec<Source>> = HashMap::new();
    for (package, source, _) in &entries {
        by_package.entry(package).or_default().push(source.clone());
    }
    let mut packages = Packages::default();
    for mut package in list {
        // The sort is stable, so a parsed source replaces the package's own source of that type.
        let mut sources = by_package.remove(package.name.as_str()).unwrap_or_default();
        sources.append(&mut package.sources);
        sources.sort_by(|a, b| (a.kind, &a.name).cmp(&(b.kind, &b.name)));
        sources.dedup_by(|a, b| (a.kind, &a.name) == (b.kind, &b.name));
        packages.add(Package { sources, ..package });
    }
    let mut sources = Vec::new();
    for (name, source, parsed) in entries {
        let Some(package) = packages.named(&name) else { continue };
        if let Some(source) = packages[package].source(source.kind, &source.name) {
            sources.push(ParsedSource { package, source, ..parsed });
        }
    }
    // A set starts with the selected sources, in the order of their packages.
    let (mut selected, mut needed): (Vec<_>, Vec<_>) =
        sources.into_iter().partition(|parsed| parsed.role == Role::Selected);
    selected.sort_by_key(|parsed| (parsed.package, parsed.source));
    selected.append(&mut needed);
    (packages, selected)
}

fn is_built_in(source: &Source) -> bool {
    matches!(source.origin, Origin::BuiltIn(_))
}

/// For each name, the first item with the lowest rank. The names keep the order of their first
/// appearance.
struct Best<R, T> {
    items: Vec<(R, T)>,
    indexes: HashMap<String, usize>,
}

impl<R, T> Default for Best<R, T> {
    fn default() -> Self {
        Best { items: Vec::new(), indexes: HashMap::new() }
    }
}

impl<R: PartialOrd, T> Best<R, T> {
    fn offer(&mut self, name: String, rank: R, item: T) {
        let index = *self.indexes.entry(name).or_insert(self.items.len());
        match self.items.get_mut(index) {
            Some(best) if rank < best.0 => *best = (rank, item),
            Some(_) => {}
            None => self.items.push((rank, item)),
        }
    }

    fn into_items(self) -> Vec<T> {
        self.items.into_iter().map(|(_, item)| item).collect()
    }
}
