//! Decides whether to read the sources again, without a part that must not stop the run.
//!
//! Such a part is a file with errors that ROS does not build, or a ROS 1 package among ROS 2
//! packages that has errors or a ROS 2 twin.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::unlisted;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::groups::LinkedGroup;
use crate::link::Requirements;
use crate::sort::sort_by;
use crate::workspace::left_out::{self, Sibling};
use crate::workspace::{Log, Lookup};

/// The result of reading the sources once.
pub(super) struct Attempt {
    pub groups: Vec<LinkedGroup>,
    pub log: Log,
    pub siblings: Vec<Sibling>,
    /// The indexes of the siblings that are ROS 1 packages with a ROS 2 twin on the search path.
    pub twins: Vec<usize>,
    /// The ROS 1 packages that the selection has left out, as the warning names them.
    pub skipped_ros1: Vec<String>,
}

/// What the attempts so far have found.
pub(super) struct Retries {
    /// The diagnostics and the inputs that outlast an attempt.
    log: Log,
    skipped_ros1: Vec<String>,
}

/// See [`Attempt::twins`].
pub(super) fn twins(siblings: &[Sibling], lookup: &mut Lookup<'_>) -> Vec<usize> {
    let mut twins = Vec::new();
    for (index, sibling) in siblings.iter().enumerate() {
        let is_in_group = lookup.packages.named(&sibling.name).is_some();
        if sibling.is_ros1 && is_in_group && lookup.has_ros2(&sibling.name) {
            twins.push(index);
        }
    }
    twins
}

impl Retries {
    pub fn new(log: Log) -> Retries {
        Retries { log, skipped_ros1: Vec::new() }
    }

    /// Adds the sources and packages that the next attempt must leave out to `skipped`. Returns
    /// whether there are any.
    pub fn skips_more(
        &mut self,
        attempt: &mut Attempt,
        requirements: Requirements,
        skipped: &mut HashSet<PathBuf>,
    ) -> bool {
        let count = skipped.len();
        self.log.uses_ament |= attempt.log.uses_ament;
        for &index in &attempt.twins {
            self.skip_ros1(&attempt.siblings[index], left_out::HAS_TWIN, skipped);
        }
        if skipped.len() > count {
            return true;
        }

        let mut errors = Vec::new();
        for diagnostic in &mut attempt.log.diagnostics {
            if requirements.is_fatal(diagnostic) {
                errors.push(diagnostic);
            }
        }
        for linked in &attempt.groups {
            for (path, warning) in unlisted::with_errors(&linked.set, &errors) {
                self.log.report(warning);
                skipped.insert(path);
            }
        }
        if skipped.len() == count {
            for sibling in with_errors(&attempt.siblings, &mut errors) {
                self.skip_ros1(sibling, "it has errors", skipped);
            }
        }
        if skipped.len() > count {
            // An edit may repair what is skipped, so every file that was read stays an input.
            self.log.inputs.append(&mut attempt.log.inputs);
        }
        skipped.len() > count
    }

    fn skip_ros1(
        &mut self,
        Sibling { name, root, is_ros1, .. }: &Sibling,
        why: &str,
        skipped: &mut HashSet<PathBuf>,
    ) {
        if *is_ros1 && skipped.insert(root.clone()) {
            self.skipped_ros1.push(left_out::skipped_ros1(name, root, why));
        }
    }

    /// Adds what was skipped to the last attempt's log.
    pub fn add_to(mut self, last: &mut Attempt, skipped: &HashSet<PathBuf>) {
        self.skipped_ros1.append(&mut last.skipped_ros1);
        if !self.skipped_ros1.is_empty() {
            sort_by(&mut self.skipped_ros1, Ord::cmp);
            self.log.report(Place::Nowhere.report(problem::skipped_ros1(&self.skipped_ros1)));
        }
        if !skipped.is_empty() {
            let mut known = HashSet::new();
            for path in &last.log.inputs {
                known.insert(path.clone());
            }
            sort_by(&mut self.log.inputs, Ord::cmp);
            self.log.inputs.retain(|path| known.insert(path.clone()));
        }
        last.log.append(self.log);
    }
}

/// The packages that have one of these errors. The first error of each gets the hint that the
/// package can be excluded.
fn with_errors<'a>(siblings: &'a [Sibling], errors: &mut [&mut Diagnostic]) -> Vec<&'a Sibling> {
    let mut by_root = HashMap::new();
    for (index, sibling) in siblings.iter().enumerate() {
        by_root.insert(std::path::absolute(&sibling.root).unwrap_or_default(), index);
    }
    let (mut broken, mut is_broken) = (Vec::new(), vec![false; siblings.len()]);
    for error in errors {
        let path = std::path::absolute(error.path().unwrap_or(Path::new(""))).unwrap_or_default();
        let Some(&index) = path.ancestors().find_map(|folder| by_root.get(folder)) else {
            continue;
        };
        if !is_broken[index] {
            is_broken[index] = true;
            if siblings[index].is_excludable {
                error.suggest_excluding(&siblings[index].name);
            }
            broken.push(&siblings[index]);
        }
    }
    broken
}
