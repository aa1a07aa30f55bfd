//! `msg2idl diff`.

mod account;
mod against;
mod change;
mod graph;
mod members;
mod report;
mod shapes;
mod side;
mod snapshot;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use account::{Account, Sides};
use against::Against;
use change::Verdict;
use graph::Input;
use msg2idl::Diagnostic;
use msg2idl::cli_support::real_path;
use msg2idl::resolved::{Interface, Resolved};
use side::{Side, Twins};

use crate::Failure;
use crate::args::{Diff, FailOn, Format};
use crate::console::{count, print, render, tell};

const OLD_SIDE_ERROR: &str = "old-side-error";

/// Replaces the paths of temporary folders in a text.
type Shown<'a> = dyn Fn(&str) -> String + 'a;

pub fn run(args: &Diff) -> Result<(), Failure> {
    let against =
        args.against.as_ref().map(|revision| Against::open(revision, args)).transpose()?;
    let shown =
        |text: &str| against.as_ref().map_or(text.to_owned(), |against| against.shown(text));
    let (mut sides, twins) = match (&against, &args.sources.paths[..]) {
        (Some(against), _) => (against.sides(args)?, &against.twins),
        (None, [old, new]) => {
            let side = |path: &PathBuf| Side {
                paths: vec![path.clone()],
                includes: args.reading.include.clone(),
                spellings: vec![(path.clone(), new.clone())],
                ..Side::default()
            };
            ([side(old), side(new)], &Twins([real_path(old), real_path(new)]))
        }
        _ => return Err(Failure::Usage("give two paths, OLD and NEW, or `--against REV`")),
    };
    let [old, new] = load_both(args, &mut sides, against.as_ref(), &shown)?;
    tell(&shown(&render(&warnings(args, old.as_ref(), new.as_ref()))));

    let mut pages = [None, None];
    if new.iter().flat_map(Resolved::interfaces).any(Interface::is_from_copy) {
        pages = sides.each_ref().map(|side| side.build(args).load_partial().ok());
    }
    let input = |sides| Input {
        sides,
        broken: old.iter().flat_map(Resolved::broken).collect(),
        accepted: &args.accept,
        revision: against.as_ref().map(|against| &*against.twins.0[0]),
    };
    let (built, pages) =
        (input([old.as_ref(), new.as_ref()]), input(pages.each_ref().map(Option::as_ref)));
    let sides = Sides {
        built: &built,
        pages: pages.sides[1].map(|_| &pages),
        for_pairing: sides.each_ref().map(|side| &side.for_pairing),
        twins,
    };
    finish(args, &sides.account()?, &shown)
}

/// Prints the report, and decides the exit status.
fn finish(args: &Diff, account: &Account<'_>, shown: &Shown<'_>) -> Result<(), Failure> {
    let file = |path: &Path| shown(&path.to_string_lossy());
    let notes = report::notes(account, &args.accept);
    match args.format {
        Format::Text if !account.interfaces.is_empty() => {
            print(&[report::text(account, &file), notes, report::counts(account)].concat())?;
        }
        Format::Text => tell(&notes),
        Format::Json => {
            print(&report::json(account, &file))?;
            tell(&notes);
        }
    }
    tell(&report::unchecked(account));
    let mildest = match args.fail_on {
        FailOn::Wire => Verdict::Wire,
        FailOn::Hash => Verdict::Hash,
        FailOn::Meaning => Verdict::Meaning,
    };
    let summary = report::summary(account);
    let changed = account.interfaces.iter().filter(|one| one.unaccepted >= Some(mildest)).count();
    if changed > 0 {
        let changed = count(changed, "interface");
        return Err(format!("{summary}; {changed} changed or removed; `--accept NAME` passes an edit that is intended").into());
    }
    if args.deny_unchecked && account.unchecked.iter().any(|(_, gap)| !gap.is_accepted) {
        return Err(format!("{summary}; stopped by `--deny-unchecked`").into());
    }
    tell(&format!("msg2idl: {summary}\n"));
    Ok(())
}

/// What ROS builds on the old side and on the new. One side may have no interfaces, and the old
/// side may have errors in its files.
fn load_both(
    args: &Diff,
    [old_side, new_side]: &mut [Side; 2],
    against: Option<&Against>,
    shown: &Shown<'_>,
) -> Result<[Option<Resolved>; 2], Failure> {
    let mut new = load(args, new_side, false);
    if let Some(against) = against {
        old_side.includes =
            against.old_includes(args, new.as_ref().ok().and_then(Option::as_ref))?;
    }
    let mut old = load(args, old_side, true);
    if matches!((&old, &new), (Err(error), Ok(Some(_))) if error.found_no_sources()) {
        old = Ok(None);
    } else if matches!((&old, &new), (Ok(Some(_)), Err(error)) if error.found_no_sources()) {
        new = Ok(None);
    }
    let new = new.map_err(|error| Failure::Shown(shown(&render(error.diagnostics())), error))?;
    if against.is_none() {
        if let Some(name) = shared_name(old.as_ref().ok().and_then(Option::as_ref), new.as_ref()) {
            old_side.package = Some(name.to_owned());
            old = load(args, old_side, true);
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
    Ok([old, new])
}

/// A side with no paths is `None`.
fn load(args: &Diff, side: &Side, is_old: bool) -> Result<Option<Resolved>, msg2idl::Error> {
    if side.paths.is_empty() {
        return Ok(None);
    }
    let mut build = side.build(args);
    build.prefer_copies(true);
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
