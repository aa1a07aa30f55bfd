//! Orders the structs of a bundle so that each module is opened once.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{StructId, TypeSet};
use crate::model::implied::Purpose;

/// The structs by package and kind, each after those that it holds. That cannot be if packages hold
/// each other's types, which gets a warning.
pub(super) fn structs(set: &TypeSet, warnings: &mut Vec<Diagnostic>) -> Vec<StructId> {
    let mut roots = Vec::new();
    for (interface, _) in set.converted() {
        roots.extend(set.structs(interface).map(|(id, _)| id));
    }
    roots.retain(|&id| matches!(set.purpose(id), None | Some(Purpose::Transport)));

    let package = |id: StructId| set.origin(id.interface).0;
    let mut by_package: BTreeMap<&str, Vec<StructId>> = BTreeMap::new();
    let mut needs: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for id in set.post_order(&roots) {
        by_package.entry(&package(id).name).or_default().push(id);
        let held = set.links(id).iter().flatten().map(|&held| package(held).name.as_str());
        needs.entry(&package(id).name).or_default().extend(held);
    }

    let (mut ordered, mut seen) = (Vec::new(), HashSet::new());
    // The path is kept on the heap, for long chains.
    let mut path = Vec::new();
    for (&start, own) in &needs {
        if seen.insert(start) {
            path.push((start, own.iter()));
        }
        while let Some((name, needed)) = path.last_mut() {
            match needed.next() {
                Some(&next) if seen.insert(next) => path.push((next, needs[next].iter())),
                Some(next) if next != name && by_package.contains_key(next) => {
                    let root = &package(by_package[*name][0]).root;
                    warnings.push(Place::path(root).report(problem::bundle_order(name, next)));
                }
                Some(_) => {}
                None => {
                    // A field holds a message or a struct of its own interface, so kinds keep the
                    // order.
                    let mut own = by_package.remove(*name).unwrap_or_default();
                    own.sort_by_key(|id| set.origin(id.interface).1.kind);
                    ordered.append(&mut own);
                    path.pop();
                }
            }
        }
    }
    ordered
}
