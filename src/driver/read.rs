//! Loads the sources: selects the packages, parses their files and links their types.

use super::config::Config;
use super::copies::{self, OldComments};
use super::parse;
use super::retry::{self, Attempt, Retries};
use super::silence::silence;
use crate::back::idl;
use crate::diagnostic::{self, Place, problem};
use crate::groups::Group;
use crate::link::{self, Requirements, TypeSet};
use crate::workspace::left_out::Sibling;
use crate::workspace::{Log, Lookup, Selected, Selection, select_by_name};

/// Why the sources are loaded.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Write,
    #[cfg(feature = "check")]
    Check,
}

/// Loads the sources, and makes the checks that every conversion needs.
pub(super) fn for_conversion(config: &Config, purpose: Purpose) -> (TypeSet, Log) {
    let (set, mut log) = read(config, config.requirements());
    let old_comments =
        if purpose == Purpose::Write { OldComments::Warn } else { OldComments::Refuse };
    copies::check_all(&set, old_comments, &mut log);
    #[cfg(feature = "rust")]
    if config.outputs.rust {
        crate::back::closure::require_models(&set, &mut log.diagnostics);
    }
    (set, log)
}

/// Loads the sources. If an error is in a file or a package that the run can do without, this
/// starts again without that file or package.
pub(super) fn read(config: &Config, requirements: Requirements) -> (TypeSet, Log) {
    let mut selection = config.selection.clone();
    let mut retries = Retries::new(config.log.clone());
    loop {
        let mut attempt = attempt(config, &selection, requirements);
        if !retries.skips_more(&mut attempt, requirements, &mut selection.skipped) {
            retries.add_to(&mut attempt, &selection.skipped);
            silence(config, &[&attempt.set], &mut attempt.log.diagnostics);
            return (attempt.set, attempt.log);
        }
    }
}

fn attempt(config: &Config, selection: &Selection, requirements: Requirements) -> Attempt {
    let mut log = Log::default();
    let Selected { packages, crates, siblings, skipped_ros1 } = selection.packages(&mut log);
    let group = Group::new(packages, &crates, config.search_path.clone());
    let (set, twins) = resolve(config, group, requirements, &siblings, &mut log);
    diagnostic::sort(&mut log.diagnostics);
    Attempt { set, log, siblings, twins, skipped_ros1 }
}

/// Parses and links a group. Also returns the result of [`retry::twins`].
fn resolve(
    config: &Config,
    mut group: Group,
    mut requirements: Requirements,
    siblings: &[Sibling],
    log: &mut Log,
) -> (TypeSet, Vec<usize>) {
    let mut interfaces = Vec::new();
    if requirements.named_interfaces {
        interfaces = [&config.settings().interfaces[..], &group.interfaces].concat();
        requirements.dependencies |= group.needs_dependencies || !interfaces.is_empty();
    }
    for folder in group.search_path.own_folders() {
        if !folder.is_dir() {
            log.report(Place::path(&folder).report(problem::missing_include()));
        }
        log.includes.push(folder);
    }
    loop {
        let mut own_log = Log::default();
        group.search_path.add_includes_of_folders(&mut own_log);
        let mut lookup = Lookup::new(group.packages, &group.search_path, config.settings());
        let twins = retry::twins(siblings, &mut lookup);
        for (name, place) in &interfaces {
            select_by_name(&mut lookup, name, place, &mut own_log);
        }
        let sources = parse::parse_all(config, &mut lookup, requirements, &mut own_log);
        own_log.uses_ament = lookup.reached_ament;
        let packages = lookup.packages;

        // A package that was found may have `include` folders of its own. They could change the
        // result of an earlier lookup, so all lookups are made again.
        if group.search_path.add_includes_of_packages(&packages) {
            group.packages = packages.into_given();
            continue;
        }
        let set = link::link(packages, sources, requirements, &mut own_log.diagnostics);
        idl::check(&set, config.outputs.dialect, &mut own_log.diagnostics);
        link::suggest(&mut own_log.diagnostics, set.packages());
        log.append(own_log);
        return (set, twins);
    }
}
