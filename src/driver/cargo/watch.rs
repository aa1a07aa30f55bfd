//! Tells Cargo when to run the script again.

use std::path::{Path, PathBuf};

use super::{manifest_dir, out_dir, say};
use crate::diagnostic::{Place, problem};
use crate::output::watch_links;
use crate::sort::{sort_by, sort_unique};
use crate::workspace::{Log, Packages};

/// Asks for another run when an input changes or appears, and warns of a path that Cargo cannot
/// take.
pub(crate) fn watch_inputs(packages: &Packages, log: &mut Log) {
    let mut paths = absolute(std::mem::take(&mut log.inputs));
    let package = manifest_dir().unwrap_or_default();
    if log.has_errors() {
        // Cargo prints these lines above the errors, so name folders and not each file in them.
        let mut roots = vec![package.clone()];
        for (_, package) in packages.iter() {
            roots.push(package.root.clone());
        }
        let roots = absolute(roots);
        for path in &mut paths {
            let Some(folder) = path.parent() else { continue };
            if path.is_file() && !roots.iter().any(|root| root.starts_with(folder)) {
                path.pop();
            }
        }
        sort_by(&mut paths, Ord::cmp);
        paths.dedup_by(|inner, outer| inner.starts_with(outer));
    }
    let is_watched =
        |folder: &Path| paths.binary_search_by(|path| path.as_path().cmp(folder)).is_ok();
    for path in &paths {
        // Cargo takes a relative path from the crate's root, whatever that is called.
        match one_line(path).or_else(|| one_line(path.strip_prefix(&package).ok()?)) {
            Some(text) => say("rerun-if-changed", text),
            // Cargo looks at everything below a folder.
            None if path.ancestors().skip(1).any(is_watched) => {}
            None => log.report(Place::path(path).report(problem::unwatchable())),
        }
    }

    // Cargo would run the script on every build for a path that is missing, but it skips a dangling
    // link. Other build systems refuse such links, so they are only made where Cargo runs the
    // script.
    let absent = absolute(std::mem::take(&mut log.absent));
    let links = match out_dir() {
        Some(out) if is_run_by_cargo(&out) => watch_links::create(&out, &absent),
        _ => None,
    };
    if let Some(text) = links.as_deref().and_then(one_line) {
        say("rerun-if-changed", text);
    }
}

/// Cargo documents that it hands a build script its jobserver in `CARGO_MAKEFLAGS`, and its
/// `OUT_DIR` is two or three levels below `build`. Its private files tell too, where that variable
/// is gone.
fn is_run_by_cargo(out: &Path) -> bool {
    const PRIVATE_FILES: [&str; 3] = [".cargo-lock", ".cargo-build-lock", ".fingerprint"];
    let is_in_build = out.ancestors().skip(2).take(2).any(|folder| folder.ends_with("build"));
    (is_in_build && std::env::var_os("CARGO_MAKEFLAGS").is_some())
        || out.ancestors().any(|folder| PRIVATE_FILES.iter().any(|name| folder.join(name).exists()))
}

/// Makes the paths absolute, sorts them and removes duplicates.
fn absolute(mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    for path in &mut paths {
        if let Ok(absolute) = std::path::absolute(&path) {
            *path = absolute;
        }
    }
    sort_unique(&mut paths);
    paths
}

/// The path, if Cargo would read it back whole: it reads lines of UTF-8, and trims them.
fn one_line(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| !text.contains(['\n', '\r']) && text.trim() == *text)
}
