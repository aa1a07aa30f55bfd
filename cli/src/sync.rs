//! `msg2idl sync`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use msg2idl::Build;
use msg2idl::cli_support::{load_own_sources, parallel_map, plain_name};
use msg2idl::resolved::{CopyState, PlainCopy};

use crate::args::Sync;
use crate::console::{count, print, show, tell, unified_diff};
use crate::{Failure, git};

pub fn run(mut args: Sync) -> Result<(), Failure> {
    if args.hook {
        for deleted in git::staged_deletions()? {
            args.sources.paths.extend(partner(&deleted));
        }
    }
    if args.sources.paths.is_empty() {
        return Ok(());
    }
    let mut build = args.sources.build();
    args.reading.apply(&mut build);
    if args.keep_optional {
        build.keep_optional(true);
    }
    let (copies, orphans) =
        outdated(build.skip_other_files(true).take_manifests(args.hook), &HashMap::new())?;
    let files = count(copies.len(), "file");
    if args.check {
        for copy in &copies {
            print(&diff(copy))?;
        }
        if !copies.is_empty() {
            return Err(format!(
                "the copies are not up to date: `msg2idl sync` would write {files}"
            )
            .into());
        }
    } else {
        write(&copies, args.force)?;
        for copy in &copies {
            print(&format!("wrote {}\n", copy.path.display()))?;
        }
    }
    if orphans > 0 && (args.check || args.hook) {
        return Err(
            format!("ROS still builds {} whose page is gone", count(orphans, "file")).into()
        );
    }
    if args.exit_code && !copies.is_empty() {
        return Err(format!("wrote {files}, which `git add` can now stage").into());
    }
    Ok(())
}

/// The copies of a page that was deleted, or the pages of a copy, as far as they exist.
fn partner(deleted: &Path) -> Vec<PathBuf> {
    let mut partners = Vec::new();
    if let (Some(wanted), Ok(entries)) =
        (plain_name(deleted), std::fs::read_dir(deleted.with_file_name(".")))
    {
        for entry in entries.flatten() {
            let path = deleted.with_file_name(entry.file_name());
            if plain_name(&path).as_ref() == Some(&wanted) {
                partners.push(path);
            }
        }
    }
    partners
}

/// The copies that are not up to date, and the number of copies whose page is gone. `places` gives
/// the path for a page's new copy, where that differs from the type's name.
pub fn outdated(
    build: &mut Build,
    places: &HashMap<&Path, &PathBuf>,
) -> Result<(Vec<PlainCopy>, usize), Failure> {
    let resolved = load_own_sources(build)?;
    let mut orphans = 0;
    let (mut copies, mut warnings) = (Vec::new(), resolved.warnings().to_vec());
    let own: Vec<_> =
        resolved.interfaces().filter(|interface| !interface.is_dependency()).collect();
    for (interface, copy) in own.iter().zip(parallel_map(&own, |interface| interface.plain_copy()))
    {
        if let Some(warning) = interface.orphan_warning() {
            warnings.push(warning);
            orphans += 1;
        }
        if let Some(mut copy) = copy? {
            if copy.has_conflict() {
                if let Some(versions) = git::merged_versions(&copy.path) {
                    copy.judge_by_merge(&versions);
                }
            }
            warnings.append(&mut copy.warnings);
            if let (CopyState::Missing, Some(&path)) = (copy.state, places.get(interface.path())) {
                copy.path.clone_from(path);
            }
            if copy.state != CopyState::Current {
                copies.push(copy);
            }
        }
    }
    show(&warnings);
    Ok((copies, orphans))
}

/// Writes all of the copies, or none if a file is in the way.
pub fn write(copies: &[PlainCopy], force: bool) -> Result<(), Failure> {
    let mut blocked = 0;
    for copy in copies {
        let what = match copy.state {
            _ if force => continue,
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
        for copy in same_folder {
            copy.write()?;
        }
    }
    Ok(())
}

fn diff(copy: &PlainCopy) -> String {
    unified_diff(&copy.path, copy.current.as_deref(), Some(&copy.text))
}
