//! `msg2idl diff`.

mod against;
mod change;
mod graph;
mod members;
mod report;
mod snapshot;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use against::{Against, Side};
use change::Verdict;
use graph::Input;
use msg2idl::Diagnostic;
use msg2idl::resolved::Resolved;

use crate::Failure;
use crate::args::{Diff, FailOn, Format};
use crate::console::{count, print, render, tell};

const OLD_SIDE_ERROR: &str = "old-side-error";

pub fn run(args: &Diff) -> Result<(), Failure> {
    let against =
        args.against.as_ref().map(|revision| Against::open(revision, args)).transpose()?;
    let shown =
        |text: &str| against.as_ref().map_or(text.to_owned(), |against| against.shown(text));
    let side = |path: &PathBuf| Side {
        paths: vec![path.clone()],
        includes: args.reading.include.clone(),
        ..Side::default()
    };
    let [mut old_side, new_side] = match (&against, &args.sources.paths[..]) {
        (Some(against), _) => against.sides(args)?,
        (None, [old, new]) => [side(old), side(new)],
        _ => return Err(Failure::Usage("give two paths, OLD and NEW, or `--against REV`")),
    };

    let mut new = load(args, &new_side, None, false);
    if let Some(against) = &against {
        old_side.includes =
            against.old_includes(args, new.as_ref().ok().and_then(Option::as_ref))?;
    }
    let mut old = load(args, &old_side, None, true);
    // One side may have no interfaces: they are then all added, or all removed.
    if matches!((&old, &new), (Err(error), Ok(Some(_))) if error.found_no_sources()) {
        old = Ok(None);
    } else if matches!((&old, &new), (Ok(Some(_)), Err(error)) if error.found_no_sources()) {
        new = Ok(None);
    }
    let new = new.map_err(|error| Failure::Shown(shown(&render(error.diagnostics())), error))?;
    if against.is_none() {
        if let Some(name) = shared_name(old.as_ref().ok().and_then(Option::as_ref), new.as_ref()) {
            old = load(args, &old_side, Some(name), true);
        }
    }
    let refuse = |errors: &[Diagnostic]| {
        tell(&shown(&render(errors)));
        Failure::Other("the old side has errors, so it cannot be compared".to_owned())
    };
    let old = old.map_err(|error| refuse(error.diagnostics()))?;
    // An error in a file only keeps that file from being compared. An error about a folder could
    // hide a whole package, so it stops the run.
    let old_errors = old.as_ref().map_or(&[][..], Resolved::errors);
    if old_errors
        .iter()
        .any(|error| !error.path().is_some_and(|path| path.is_file() || path.is_symlink()))
    {
        return Err(refuse(old_errors));
    }
    tell(&shown(&render(&warnings(args, old.as_ref(), new.as_ref()))));

    let comparison = graph::compare(&Input {
        sides: [old.as_ref(), new.as_ref()],
        for_pairing: [&old_side.for_pairing, &new_side.for_pairing],
        broken: old.iter().flat_map(Resolved::broken).collect(),
        accepted: &args.accept,
    });
    let file = |path: &Path| shown(&path.to_string_lossy());
    let notes = report::notes(&comparison, &args.accept);
    match args.format {
        Format::Text if !comparison.interfaces.is_empty() => {
            print(
                &[report::text(&comparison, &file), notes, report::counts(&comparison)].concat(),
            )?;
        }
        Format::Text => tell(&notes),
        Format::Json => {
            print(&report::json(&comparison, &file))?;
            tell(&notes);
        }
    }
    let mildest = match args.fail_on {
        FailOn::Wire => Verdict::Wire,
        FailOn::Hash => Verdict::Hash,
        FailOn::Meaning => Verdict::Meaning,
    };
    match comparison.interfaces.iter().filter(|one| one.unaccepted >= Some(mildest)).count() {
        0 => Ok(()),
        changed => Err(Failure::Other(format!(
            "{} changed or removed; `--accept NAME` passes an edit that is intended",
            count(changed, "interface")
        ))),
    }
}

/// The old side may have errors. A side with no paths is `None`.
fn load(
    args: &Diff,
    side: &Side,
    name: Option<&str>,
    is_old: bool,
) -> Result<Option<Resolved>, msg2idl::Error> {
    if side.paths.is_empty() {
        return Ok(None);
    }
    let mut build = args.sources.build_of(&side.paths);
    args.reading.apply_with(build.prefer_edited_copies(true), &side.includes);
    if let Some(name) = name {
        build.package(name);
    }
    if is_old { build.load_partial() } else { build.load() }.map(Some)
}

/// The old side's errors and warnings, and the new side's warnings. A warning that both sides have
/// is shown once.
fn warnings(args: &Diff, old: Option<&Resolved>, new: Option<&Resolved>) -> Vec<Diagnostic> {
    let new = new.map_or(&[][..], Resolved::warnings);
    let repeated: HashSet<String> = new.iter().map(Diagnostic::message).collect();
    let mut warnings = Vec::new();
    if let Some(old) = old {
        if !args.sources.allow.iter().any(|name| name == OLD_SIDE_ERROR) {
            warnings.extend(old.errors().iter().map(|error| error.to_warning(OLD_SIDE_ERROR)));
        }
        warnings.extend(
            old.warnings().iter().filter(|warning| !repeated.contains(&warning.message())).cloned(),
        );
    }
    warnings.extend_from_slice(new);
    warnings
}

/// The package name to give the old side, so that two folders such as `v1` and `v2` are paired.
/// There is such a name only if each side is a single package, and the old side has no package.xml.
fn shared_name<'a>(old: Option<&Resolved>, new: Option<&'a Resolved>) -> Option<&'a str> {
    fn only(side: &Resolved) -> Option<msg2idl::resolved::Package<'_>> {
        let own: Vec<_> = side.packages().filter(|package| !package.is_dependency()).collect();
        if own.len() == 1 { Some(own[0]) } else { None }
    }
    let (old, new) = (only(old?)?, only(new?)?);
    (old.name() != new.name() && old.manifest("name").is_empty()).then(|| new.name())
}
