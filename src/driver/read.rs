//! Loads the sources: selects the packages, parses their files and links their types.

use super::config::Config;
use super::copies::{self, OldComments};
use super::parse;
use super::retry::{self, Attempt, Retries};
use super::silence::silence;
use crate::back::idl;
use crate::diagnostic::{self, Place, problem};
use crate::groups::{self, Group, LinkedGroup};
use crate::link::{self, Requirements, TypeSet};
use crate::workspace::left_out::Sibling;
use crate::workspace::{CrateRoot, Log, Lookup, Package, Selected, Selection, select_by_name};

/// Loads the sources for a conversion into one output folder.
pub(super) fn for_writing(config: &Config) -> (TypeSet, Log) {
    let (groups, mut log) = for_conversion(config, OldComments::Warn);
    #[cfg(feature = "load")]
    log.diagnostics.append(&mut groups::conflicts::errors(&groups));
    (into_one_set(groups, &mut log), log)
}

/// Loads the sources, and makes the checks that every conversion needs.
pub(super) fn for_conversion(
    config: &Config,
    old_comments: OldComments,
) -> (Vec<LinkedGroup>, Log) {
    let (groups, mut log) = read(config, config.requirements());
    for LinkedGroup { set, .. } in &groups {
        copies::check_all(set, old_comments, &mut log);
        #[cfg(feature = "rust")]
        if config.outputs.rust {
            crate::back::closure::require_models(set, &mut log.diagnostics);
        }
    }
    (groups, log)
}

/// `groups` must be a result of [`read`], which is never empty.
#[cfg_attr(not(feature = "load"), allow(unused_variables, reason = "there is only one group"))]
pub(super) fn into_one_set(mut groups: Vec<LinkedGroup>, log: &mut Log) -> TypeSet {
    #[cfg(feature = "load")]
    if let [LinkedGroup { requirements, .. }, _, ..] = groups[..] {
        return groups::merge::merge(groups, requirements, &mut log.diagnostics);
    }
    groups.swap_remove(0).set
}

/// Loads the sources. If an error is in a file or a package that the run can do without, this
/// starts again without that file or package.
pub(super) fn read(config: &Config, requirements: Requirements) -> (Vec<LinkedGroup>, Log) {
    let mut selection = config.selection.clone();
    let mut retries = Retries::new(config.log.clone());
    loop {
        let mut attempt = attempt(config, &selection, requirements);
        if !retries.skips_more(&mut attempt, requirements, &mut selection.skipped) {
            retries.add_to(&mut attempt, &selection.skipped);
            silence(config, &groups::sets(&attempt.groups), &mut attempt.log.diagnostics);
            return (attempt.groups, attempt.log);
        }
    }
}

fn attempt(config: &Config, selection: &Selection, requirements: Requirements) -> Attempt {
    let mut log = Log::default();
    let Selected { packages, crates, siblings, skipped_ros1 } = selection.packages(&mut log);
    let (mut linked, mut twins) = (Vec::new(), Vec::new());
    for group in into_groups(config, packages, crates, &mut log) {
        linked.push(resolve(
            config,
            selection,
            group,
            requirements,
            (&siblings, &mut twins),
            &mut log,
        ));
    }
    #[cfg(feature = "load")]
    groups::missing::keep_if_missing_everywhere(&linked, &mut log.diagnostics);
    diagnostic::sort(&mut log.diagnostics);
    Attempt { groups: linked, log, siblings, twins, skipped_ros1 }
}

#[cfg_attr(not(feature = "load"), allow(unused_variables, reason = "only splitting reads files"))]
pub(super) fn into_groups(
    config: &Config,
    packages: Vec<Package>,
    crates: Vec<CrateRoot>,
    log: &mut Log,
) -> Vec<Group> {
    #[cfg(feature = "load")]
    if let Some(splitting) = &config.tools.splitting {
        return groups::split::split(packages, crates, &config.search_path, splitting, log);
    }
    vec![Group::new(packages, &crates, config.search_path.clone())]
}

/// Parses and links a group. Adds the result of [`retry::twins`] to `twins`.
fn resolve(
    config: &Config,
    selection: &Selection,
    mut group: Group,
    mut requirements: Requirements,
    (siblings, twins): (&[Sibling], &mut Vec<usize>),
    log: &mut Log,
) -> LinkedGroup {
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
    let mut packages = std::mem::take(&mut group.packages);
    loop {
        let mut own_log = Log::default();
        group.search_path.add_includes_of_folders(&mut own_log);
        let mut lookup = Lookup::new(packages, &group.search_path, selection);
        let mut own_twins = retry::twins(siblings, &mut lookup);
        for (name, place) in &interfaces {
            select_by_name(&mut lookup, name, place, &mut own_log);
        }
        // A crate without sources has no package, so `silence` cannot apply its `allow` list.
        own_log.diagnostics.retain(|diagnostic| !group.stated.allows(diagnostic));
        let sources = parse::parse_all(config, &mut lookup, requirements, &mut own_log);
        own_log.uses_ament = lookup.reached_ament;
        let found = lookup.packages;

        // A package that was found may have `include` folders of its own. They could change the
        // result of an earlier lookup, so all lookups are made again.
        if group.search_path.add_includes_of_packages(&found) {
            packages = found.into_given();
            continue;
        }
        let set = link::link(found, sources, requirements, &mut own_log.diagnostics);
        idl::check(&set, config.outputs.dialect, &mut own_log.diagnostics);
        link::suggest(&mut own_log.diagnostics, set.packages());
        #[cfg(feature = "load")]
        groups::missing::explain(&group, &mut own_log.diagnostics);
        log.append(own_log);
        twins.append(&mut own_twins);
        return LinkedGroup { group, set, requirements };
    }
}
