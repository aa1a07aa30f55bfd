//! Leaves whole packages out of a run: the packages that `exclude` names, and ROS 1 packages.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::model::file_name::with_slashes;
use crate::workspace::config::glob::{Glob, with_folders};
use crate::workspace::packages::candidate::Candidate;
use crate::workspace::{Scope, Status};

/// A package that a search or a commit hook found beside other packages. The run can go on without
/// such a package.
pub(crate) struct Sibling {
    pub name: String,
    pub root: PathBuf,
    /// Whether it is a ROS 1 package in a run that has ROS 2 packages too.
    pub is_ros1: bool,
    /// Whether `exclude` can name it.
    pub is_excludable: bool,
}

impl Sibling {
    pub(super) fn all(active: &[Candidate]) -> Vec<Sibling> {
        let has_ros2 = active.iter().any(|found| !found.is_ros1());
        let mut siblings = Vec::new();
        for found in active {
            let is_excludable = found.scope == Scope::Whole;
            if active.len() > 1 && !(is_excludable && found.found_at.is_empty()) {
                let (name, root) = (found.label(), found.root.path.clone());
                siblings.push(Sibling {
                    name,
                    root,
                    is_excludable,
                    is_ros1: has_ros2 && found.is_ros1(),
                });
            }
        }
        siblings
    }
}

/// Removes the packages that a pattern names, and adds each pattern that names a package to `used`.
/// A package whose path starts with the first path of a pair in `spellings` is matched as if it
/// started with the second.
///
/// If a pattern leaves out a source inside another package, it is not also taken for a package's
/// name. So `drafts`, meant for the `msg/drafts` of one package, does not also remove a package
/// called `drafts`.
pub(crate) fn remove_excluded(
    all: &mut Vec<Candidate>,
    excludes: &[Glob],
    spellings: &[(PathBuf, PathBuf)],
    used: &mut HashSet<String>,
) {
    for glob in excludes {
        let is_alone = all.len() == 1;
        let is_named = |found: &Candidate| {
            let path = &found.root.path;
            let spelt = spellings
                .iter()
                .find_map(|(own, spelt)| Some(spelt.join(path.strip_prefix(own).ok()?)));
            let text = |path: &Path| {
                with_slashes(path).trim_start_matches("./").trim_end_matches('/').to_owned()
            };
            !(is_alone && found.found_at.is_empty())
                && (glob.matches(&found.label())
                    || glob.text() == text(path)
                    || glob.matches(&text(spelt.as_ref().unwrap_or(path)))
                    || with_folders(&found.found_at)
                        .any(|folder| !folder.is_empty() && glob.excludes(folder)))
        };
        let mut is_for_sources = false;
        for found in all.iter() {
            if is_named(found) {
                continue;
            }
            for source in &found.listing.sources {
                is_for_sources |= source.status == Status::Excluded
                    && with_folders(&source.relative).any(|path| glob.excludes(path));
            }
        }
        let count = all.len();
        all.retain(|found| is_for_sources || !is_named(found));
        if all.len() < count {
            used.insert(glob.text().to_owned());
        }
    }
}

/// The reason that is given for a ROS 1 package that loses to its ROS 2 twin.
pub(crate) const HAS_TWIN: &str = "a ROS 2 package has its name";

/// How the warning names a ROS 1 package that is skipped.
pub(crate) fn skipped_ros1(name: &str, root: &Path, why: &str) -> String {
    format!("`{name}` in {} ({why})", root.display())
}

/// Removes each ROS 1 package whose name a ROS 2 package has too, and describes it in `skipped`.
pub(super) fn remove_ros1_twins(all: &mut Vec<Candidate>, skipped: &mut Vec<String>) {
    if !all.iter().any(Candidate::is_ros1) {
        return;
    }
    let mut ros2_names = HashSet::new();
    for found in all.iter() {
        if !found.is_ros1() {
            ros2_names.insert(found.label());
        }
    }
    all.retain(|found| {
        let loses = found.is_ros1() && ros2_names.contains(&found.label());
        if loses && found.is_active() {
            skipped.push(skipped_ros1(&found.label(), &found.root.path, HAS_TWIN));
        }
        !loses
    });
}
