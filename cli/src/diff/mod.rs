//! `msg2idl diff`.

mod change;
mod git;
mod graph;
mod members;
mod report;

use std::path::{Path, PathBuf};

use change::Verdict;
use git::Snapshot;
use msg2idl::resolved::Resolved;

use crate::Failure;
use crate::args::{Diff, Format};
use crate::console::{count, print, render, show, tell};

pub fn run(args: &Diff) -> Result<(), Failure> {
    let paths = &args.sources.paths;
    let (snapshot, old_paths, new_paths) = match (&args.against, &paths[..]) {
        (Some(revision), _) => {
            let snapshot = Snapshot::of(revision, paths)?;
            let old = paths.iter().filter_map(|path| snapshot.find(path)).collect();
            // What was deleted since the revision has only an old side.
            let new = paths.iter().filter(|path| path.exists() || snapshot.find(path).is_none());
            let new = new.cloned().collect();
            (Some(snapshot), old, new)
        }
        (None, [old, new]) => (None, vec![old.clone()], vec![new.clone()]),
        _ => return Err(Failure::Usage("give two paths, OLD and NEW, or `--against REV`")),
    };
    let load = |paths: &[PathBuf], snapshot: Option<&Snapshot>, name: Option<&str>| {
        let mut build = args.sources.build_of(paths);
        // Other packages in the repository are taken from the revision too.
        args.reading.apply_with(&mut build, &|folder| {
            snapshot.and_then(|old| old.find(folder)).unwrap_or(folder.to_owned())
        });
        name.inspect(|name| _ = build.package(name));
        (!paths.is_empty()).then(|| build.load()).transpose()
    };
    let (mut old, mut new) =
        (load(&old_paths, snapshot.as_ref(), None), load(&new_paths, None, None));
    // One side may have no interfaces: they are then all added, or all removed.
    if matches!((&old, &new), (Err(error), Ok(Some(_))) if error.found_no_sources()) {
        old = Ok(None);
    } else if matches!((&old, &new), (Ok(Some(_)), Err(error)) if error.found_no_sources()) {
        new = Ok(None);
    }
    let new = new?;
    if let Some(name) = shared_name(old.as_ref().ok().and_then(Option::as_ref), new.as_ref())
        .filter(|_| snapshot.is_none())
    {
        old = load(&old_paths, snapshot.as_ref(), Some(name));
    }
    let shown = |text: &str| {
        snapshot.as_ref().map_or(text.to_owned(), |snapshot| snapshot.with_revision(text))
    };
    let old = old.map_err(|error| {
        tell(&shown(&render(error.diagnostics())));
        Failure::Other("the old side has errors, so it cannot be compared".to_owned())
    })?;
    new.iter().for_each(|new| show(new.warnings()));

    let comparison = graph::compare(old.as_ref(), new.as_ref());
    let file = |path: &Path| shown(&path.to_string_lossy());
    let by_name = report::by_name(&comparison);
    match args.format {
        Format::Text if !comparison.interfaces.is_empty() => {
            print(&(report::text(&comparison, &file) + &by_name))?
        }
        Format::Text => tell(&by_name),
        Format::Json => {
            print(&report::json(&comparison, &file))?;
            tell(&by_name);
        }
    }
    match comparison.interfaces.iter().filter(|one| one.verdict > Verdict::Added).count() {
        0 => Ok(()),
        changed => {
            Err(Failure::Other(format!("{} changed or removed", count(changed, "interface"))))
        }
    }
}

/// The name for the old side, where each side is one package and only its folder names the old one.
fn shared_name<'a>(old: Option<&Resolved>, new: Option<&'a Resolved>) -> Option<&'a str> {
    fn only(side: &Resolved) -> Option<msg2idl::resolved::Package<'_>> {
        let mut own = side.packages().filter(|package| !package.is_dependency());
        own.next().filter(|_| own.next().is_none())
    }
    let (old, new) = (only(old?)?, only(new?)?);
    (old.name() != new.name() && old.manifest("name").is_empty()).then(|| new.name())
}
