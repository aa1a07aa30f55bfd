//! Finds the names of packages and types that a later step breaks on.

use std::collections::HashMap;
use std::path::Path;

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::names::word_starts;
use crate::model::reserved::reserved;
use crate::workspace::{Format, Package, Packages, Status};

pub(super) fn report(packages: &Packages, diagnostics: &mut Vec<Diagnostic>) {
    for (_, package) in packages.of_run() {
        let mut warn_if_reserved = |name: &str, path: &Path| {
            if let Some(what) = reserved(name) {
                diagnostics
                    .push(Place::path(path).report(problem::reserved_name(name.into(), what)));
            }
        };
        let mut has_definitions = false;
        for source in &package.sources {
            if source.status == Status::Selected && source.format != Format::Idl {
                has_definitions = true;
                warn_if_reserved(&source.name, &source.path);
            }
        }
        // A package's name is a namespace of C++, and only part of a name in C.
        if has_definitions && !matches!(&*package.name, "complex" | "restrict") {
            warn_if_reserved(&package.name, &package.root);
        }
        clashes(package, diagnostics);
    }
}

/// ROS names a type's headers in snake_case, so `GPSFix` and `GpsFix` share theirs, and a file
/// system that ignores case merges `Lidar` with `LiDAR`.
fn clashes(package: &Package, diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = HashMap::new();
    for (index, source) in package.sources.iter().enumerate() {
        if source.status == Status::Excluded {
            continue;
        }
        let key = [source.kind.as_str(), "/", &source.name.replace('_', "").to_ascii_lowercase()]
            .concat();
        let first = &package.sources[*seen.entry(key).or_insert(index)];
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
