//! `msg2idl sync`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use msg2idl::Build;
use msg2idl::resolved::{CopyState, PlainCopy};

use crate::args::Sync;
use crate::console::{count, print, show, tell, unified_diff};
use crate::{Failure, parallel};

pub fn run(args: &Sync) -> Result<(), Failure> {
    let mut build = args.sources.build();
    args.reading.apply(&mut build);
    let copies = outdated(build.skip_other_files(true), &HashMap::new())?;
    let files = count(copies.len(), "file");
    if args.check {
        copies.iter().try_for_each(|copy| print(&diff(copy)))?;
        return match copies.len() {
            0 => Ok(()),
            _ => Err(Failure::Other(format!(
                "the copies are not up to date: `msg2idl sync` would write {files}"
            ))),
        };
    }
    write(&copies, args.force)?;
    copies.iter().try_for_each(|copy| print(&format!("wrote {}\n", copy.path.display())))?;
    if args.exit_code && !copies.is_empty() {
        return Err(Failure::Other(format!("wrote {files}, which `git add` can now stage")));
    }
    Ok(())
}

/// The copies that are not up to date. `places` has the path for a page's new copy, where that is
/// not the type's name.
pub fn outdated(
    build: &Build,
    places: &HashMap<&Path, &PathBuf>,
) -> Result<Vec<PlainCopy>, Failure> {
    let resolved = build.load()?;
    let (mut copies, mut warnings) = (Vec::new(), resolved.warnings().to_vec());
    let own: Vec<_> =
        resolved.interfaces().filter(|interface| !interface.is_dependency()).collect();
    for (interface, copy) in own.iter().zip(parallel::map(&own, |interface| interface.plain_copy()))
    {
        warnings.extend(interface.orphan_warning());
        if let Some(mut copy) = copy? {
            warnings.append(&mut copy.warnings);
            if let Some(&path) =
                places.get(interface.path()).filter(|_| copy.state == CopyState::Missing)
            {
                copy.path.clone_from(path);
            }
            copies.extend((copy.state != CopyState::Current).then_some(copy));
        }
    }
    show(&warnings);
    Ok(copies)
}

/// Writes all of the copies, or none if a file is in the way.
pub fn write(copies: &[PlainCopy], force: bool) -> Result<(), Failure> {
    let mut blocked = 0;
    for copy in copies.iter().filter(|_| !force) {
        let what = match copy.state {
            CopyState::Edited => "was edited after `msg2idl sync` wrote it",
            CopyState::Foreign => "is not a copy that `msg2idl sync` wrote",
            _ => continue,
        };
        tell(&format!("error: {} {what}\n{}\n", copy.path.display(), diff(copy)));
        blocked += 1;
    }
    if blocked > 0 {
        return Err(Failure::Other(format!(
            "wrote nothing, because of {}: move what should stay into the page, then run `msg2idl sync --force`",
            count(blocked, "file")
        )));
    }
    for same_folder in copies.chunk_by(|a, b| a.path.parent() == b.path.parent()) {
        same_folder[0].clean_folder();
        same_folder.iter().try_for_each(PlainCopy::write)?;
    }
    Ok(())
}

fn diff(copy: &PlainCopy) -> String {
    unified_diff(&copy.path, copy.current.as_deref(), Some(&copy.text))
}
