//! Finds the names of packages and types that a later step breaks on.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::names::word_starts;
use crate::model::reserved::reserved;
use crate::workspace::{Format, Package, Packages, Source, Status};

pub(super) fn report(packages: &Packages, diagnostics: &mut Vec<Diagnostic>) {
    for (_, package) in packages.of_run() {
        let definitions = || {
            package
                .selected()
                .map(|index| &package[index])
                .filter(|source| source.format != Format::Idl)
        };
        let types = definitions().map(|source| (&source.name, &source.path));
        // A package's name is a namespace of C++, and only part of a name in C.
        let own =
            definitions().next().filter(|_| !["complex", "restrict"].contains(&&*package.name));
        for (name, path) in own.map(|_| (&package.name, &package.root)).into_iter().chain(types) {
            diagnostics.extend(reserved(name).map(|what| {
                Place::path(path).report(problem::reserved_name(name.as_str().into(), what))
            }));
        }
        clashes(package, diagnostics);
    }
}

/// ROS names a type's headers in snake_case, so `GPSFix` and `GpsFix` share theirs, and a file
/// system that ignores case merges `Lidar` with `LiDAR`.
fn clashes(package: &Package, diagnostics: &mut Vec<Diagnostic>) {
    let mut seen: HashMap<_, &Source> = HashMap::new();
    for source in package.sources.iter().filter(|source| source.status != Status::Excluded) {
        let first = *seen
            .entry((source.kind, source.name.replace('_', "").to_ascii_lowercase()))
            .or_insert(source);
        let is_clash = source.name.eq_ignore_ascii_case(&first.name)
            || header(&source.name) == header(&first.name);
        if first.name != source.name
            && is_clash
            && [first.status, source.status].contains(&Status::Selected)
        {
            let shared = Some(header(&source.name)).filter(|own| *own == header(&first.name));
            let problem = problem::name_clash([first.name.clone(), source.name.clone()], shared);
            diagnostics.push(Place::path(&source.path).report(problem));
        }
    }
}

/// The stem of the headers that ROS generates for a type.
fn header(name: &str) -> String {
    let mut stem = name.to_ascii_lowercase();
    for &at in word_starts(name).iter().rev() {
        stem.insert(at, '_');
    }
    stem
}
