//! `msg2idl diff`.

mod account;
mod against;
mod change;
mod graph;
mod loaded;
mod members;
mod pairs;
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
use loaded::Loaded;
use msg2idl::Diagnostic;
use msg2idl::cli_support::{is_named_after_folder, real_path};
use msg2idl::resolved::{Interface, Package, Resolved};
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
    tell(&shown(&render(&warnings(args, &old, &new))));

    let mut pages = <[Loaded; 2]>::default();
    if new.groups().flat_map(Resolved::interfaces).any(Interface::is_from_copy) {
        pages = sides.each_ref().map(|side| Loaded::new(&side.build(args)).unwrap_or_default());
    }
    let revision = against.as_ref().map(|against| &*against.twins.0[0]);
    let built = Input::new([&old, &new], &args.accept, revision);
    let pages = Input::new(pages.each_ref(), &args.accept, revision);
    let sides = Sides {
        built: &built,
        pages: if pages.sides[1].is_empty() { None } else { Some(&pages) },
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
) -> Result<[Loaded; 2], Failure> {
    let mut new = load(args, new_side);
    if let Some(against) = against {
        old_side.includes =
            against.old_includes(args, new.as_ref().unwrap_or(&Loaded::default()))?;
    }
    let mut old = load(args, old_side);
    let has_sources = |side: &Result<Loaded, _>| side.as_ref().is_ok_and(|side| !side.is_empty());
    if has_sources(&new) && old.as_ref().is_err_and(msg2idl::Error::found_no_sources) {
        old = Ok(Loaded::default());
    } else if has_sources(&old) && new.as_ref().is_err_and(msg2idl::Error::found_no_sources) {
        new = Ok(Loaded::default());
    }
    let new = new.map_err(|error| Failure::Shown(shown(&render(error.diagnostics())), error))?;
    let new_errors = new.errors();
    if !new_errors.is_empty() {
        tell(&shown(&render(&[&new_errors[..], &new.warnings()].concat())));
        return Err(format!("stopped by {}", count(new_errors.len(), "error")).into());
    }
    if let (None, Ok(loaded)) = (against, &old) {
        if let Some(name) = shared_name(loaded, &new) {
            old_side.package = Some(name.to_owned());
            old = load(args, old_side);
        }
    }
    let refuse = |errors: &[Diagnostic]| {
        tell(&shown(&render(errors)));
        Failure::Other("the old side has errors, so it cannot be compared".to_owned())
    };
    let old = old.map_err(|error| refuse(error.diagnostics()))?;
    // An error in a file only keeps that file from being compared. An error about a folder could
    // hide a whole package, so it stops the run.
    let old_errors = old.errors();
    if old_errors
        .iter()
        .any(|error| !error.path().is_some_and(|path| path.is_file() || path.is_symlink()))
    {
        return Err(refuse(&old_errors));
    }
    Ok([old, new])
}

fn load(args: &Diff, side: &Side) -> Result<Loaded, msg2idl::Error> {
    if side.paths.is_empty() {
        return Ok(Loaded::default());
    }
    Loaded::new(side.build(args).prefer_copies(true))
}

/// The old side's errors and warnings, and the new side's warnings. A warning that both sides have
/// is shown once.
fn warnings(args: &Diff, old: &Loaded, new: &Loaded) -> Vec<Diagnostic> {
    let mut new = new.warnings();
    let repeated: HashSet<String> = new.iter().map(Diagnostic::message).collect();
    let mut warnings = Vec::new();
    if !args.sources.allow.iter().any(|name| name == OLD_SIDE_ERROR) {
        warnings.extend(old.errors().iter().map(|error| error.to_warning(OLD_SIDE_ERROR)));
    }
    warnings.extend(old.warnings().into_iter().filter(|one| !repeated.contains(&one.message())));
    warnings.append(&mut new);
    warnings
}

/// The package name to give the old side, so that two folders such as `v1` and `v2` are paired.
/// There is such a name only if each side is a single package, and the old side takes its name from
/// its folder. A name from package.xml or Cargo.toml is part of each type.
fn shared_name<'a>(old: &Loaded, new: &'a Loaded) -> Option<&'a str> {
    fn only(side: &Loaded) -> Option<Package<'_>> {
        let own: Vec<_> = side.own_packages().collect();
        if own.len() == 1 { Some(own[0]) } else { None }
    }
    let (old, new) = (only(old)?, only(new)?);
    if old.name() != new.name() && is_named_after_folder(old.root()) {
        Some(new.name())
    } else {
        None
    }
}
