//! The verbs that hand the resolved types to another tool.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::config::Config;
use super::hash::take_missing_types;
use super::report::{OnError, report};
use super::substitute::Prefer;
use super::{Build, read};
use crate::diagnostic::{Diagnostic, Error};
use crate::groups::crates::Crate;
use crate::groups::{self, LinkedGroup, conflicts};
use crate::link::TypeSet;
use crate::model::Kind;
use crate::resolved::{Findings, Resolved};
use crate::workspace::{Location, Log, Rank, Status, left_out};

/// A package that [`Build::find_packages`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoundPackage {
    /// The name, such as `sensor_msgs`.
    pub name: String,
    /// The folder.
    pub root: PathBuf,
    /// Whether only ROS 1's catkin builds it.
    pub is_ros1: bool,
    /// Whether an [`exclude`](Build::exclude) pattern names it.
    pub is_excluded: bool,
    /// The kind, the name and the source of each of its interfaces.
    pub interfaces: Vec<(Kind, String, PathBuf)>,
}

/// # Loading types for a tool
impl Build {
    /// Reads the sources and gives the resolved packages. Nothing is written. This needs the `load`
    /// feature.
    ///
    /// The types that are needed from other packages are loaded too, as far as they are on the
    /// search path. A page is the source of its type, so a plain file beside it is not checked.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources. A missing type from another package counts as a mistake
    /// only [`with_dependencies`](Self::with_dependencies).
    pub fn load(&self) -> Result<Resolved, Error> {
        self.load_merged(OnMistake::Fail, Interfaces::All)
    }

    /// As [`load`](Self::load), but it goes on after a mistake in the sources. The result has
    /// everything that is valid, and the mistakes are in [`Resolved::errors`]. This needs the
    /// `load` feature.
    ///
    /// # Errors
    ///
    /// If a setting is wrong, or the paths hold no sources at all.
    pub fn load_partial(&self) -> Result<Resolved, Error> {
        self.load_merged(OnMistake::Continue, Interfaces::All)
    }

    /// Has [`load`](Self::load) read a plain copy in place of its page if someone edited the copy,
    /// since that is the file that ROS builds. Off by default. This needs the `load` feature.
    pub fn prefer_edited_copies(&mut self, enabled: bool) -> &mut Build {
        self.tools.prefer = if enabled { Prefer::EditedCopies } else { Prefer::Pages };
        self
    }

    /// As [`prefer_edited_copies`](Self::prefer_edited_copies), but a stale copy is read in place
    /// of its page too. Off by default. This needs the `load` feature.
    pub fn prefer_copies(&mut self, enabled: bool) -> &mut Build {
        self.tools.prefer = if enabled { Prefer::Copies } else { Prefer::Pages };
        self
    }

    /// Has plain copies keep `@optional`, which only ROS from Lyrical on reads. The default is the
    /// package's own setting, else off. This needs the `load` feature.
    pub fn keep_optional(&mut self, enabled: bool) -> &mut Build {
        self.tools.keep_optional = Some(enabled);
        self
    }

    /// Has a text stand in for a source, as an editor's unsaved text does. The file need not exist,
    /// if its path is in an interface folder. This needs the `load` feature.
    pub fn unsaved(&mut self, path: impl AsRef<Path>, text: impl Into<Arc<str>>) -> &mut Build {
        let path = std::path::absolute(path).unwrap_or_default();
        self.tools.unsaved.0.retain(|(other, _)| *other != path);
        self.tools.unsaved.0.push((path, text.into()));
        self
    }

    /// Puts a package at the front of the search path, so that no folder is searched for it. This
    /// needs the `load` feature.
    pub fn include_package(&mut self, package: &FoundPackage) -> &mut Build {
        let found = (package.name.as_str(), package.root.as_path(), false);
        self.tools.search_path.add(Rank::Known, Location::of_packages([found]));
        self
    }

    /// The packages with sources at the given paths, without parsing any source. Two may have the
    /// same name. This needs the `load` feature.
    pub fn find_packages(&self) -> Vec<FoundPackage> {
        let mut log = Log::default();
        // An invalid pattern is ignored here. Loading the packages reports it.
        let selection = self.selection(&mut log).or_else(|_| {
            Build { sources: Vec::new(), excludes: Vec::new(), ..self.clone() }.selection(&mut log)
        });
        let selection = selection.unwrap_or_default();
        let mut packages = Vec::new();
        let mut all = selection.candidates(&mut log);
        for found in all.iter().filter(|found| found.is_active()) {
            let sources =
                found.listing.sources.iter().filter(|source| source.status != Status::Excluded);
            packages.push(FoundPackage {
                name: found.label(),
                root: found.root.path.clone(),
                is_ros1: found.is_ros1(),
                is_excluded: false,
                interfaces: sources
                    .map(|source| (source.kind, source.name.clone(), source.path.clone()))
                    .collect(),
            });
        }
        left_out::remove_excluded(
            &mut all,
            &selection.settings.excludes,
            &selection.spellings,
            &mut HashSet::new(),
        );
        let kept: HashSet<&PathBuf> = all.iter().map(|found| &found.root.path).collect();
        for package in &mut packages {
            package.is_excluded = !kept.contains(&package.root);
        }
        packages
    }

    pub(crate) fn load_merged(
        &self,
        on_mistake: OnMistake,
        interfaces: Interfaces,
    ) -> Result<Resolved, Error> {
        let config = self.configure()?;
        let (groups, mut log) = read_for_tool(&config, interfaces);
        if interfaces == Interfaces::All {
            log.diagnostics.append(&mut conflicts::errors(&groups));
        }
        let set = read::into_one_set(groups, &mut log);
        let findings = finish(&config, &[&set], log, on_mistake)?;
        Ok(Resolved::new(set, config.outputs.dialect, findings))
    }

    /// As [`load_partial`](Self::load_partial), with a result for each group.
    pub(crate) fn load_groups(&self) -> Result<Vec<LoadedGroup>, Error> {
        let config = self.configure()?;
        let (groups, log) = read_for_tool(&config, Interfaces::All);
        let findings = finish(&config, &groups::sets(&groups), log, OnMistake::Continue)?;
        let mut loaded = Vec::new();
        for LinkedGroup { mut group, set, .. } in groups {
            let of_crate = if group.is_separate { group.crates.pop() } else { None };
            let resolved = Resolved::new(set, config.outputs.dialect, findings.clone());
            loaded.push(LoadedGroup { of_crate, resolved });
        }
        Ok(loaded)
    }
}

/// The types of packages that share a search path.
pub struct LoadedGroup {
    /// The crate, if the group is a crate that is resolved separately.
    pub of_crate: Option<Crate>,
    /// Its errors and warnings are those of all groups.
    pub resolved: Resolved,
}

fn read_for_tool(config: &Config, interfaces: Interfaces) -> (Vec<LinkedGroup>, Log) {
    let mut requirements = config.outputs.dialect.requirements(true).with_hashes();
    requirements.tolerates_missing =
        !config.with_dependencies && config.settings().interfaces.is_empty();
    requirements.named_interfaces = interfaces == Interfaces::All;
    let (groups, mut log) = read::read(config, requirements);
    if requirements.tolerates_missing {
        let missing = take_missing_types(&mut log);
        log.diagnostics.extend(missing.into_iter().filter_map(Diagnostic::into_warning));
    }
    (groups, log)
}

fn finish(
    config: &Config,
    sets: &[&TypeSet],
    mut log: Log,
    on_mistake: OnMistake,
) -> Result<Arc<Findings>, Error> {
    let left_out = std::mem::take(&mut log.left_out);
    let mut errors = match report(config, sets, log, OnError::Return) {
        Ok(report) => report.warnings,
        Err(error)
            if on_mistake == OnMistake::Fail || error.is_usage() || error.found_no_sources() =>
        {
            return Err(error);
        }
        Err(error) => error.diagnostics().to_vec(),
    };
    let warnings = errors.split_off(errors.partition_point(Diagnostic::is_error));
    Ok(Arc::new(Findings {
        errors,
        warnings,
        allowed: config.settings().allowed.clone(),
        left_out,
    }))
}

/// What loading does after a mistake in the sources.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OnMistake {
    Fail,
    Continue,
}

/// Which interfaces are loaded, besides the ones that they need.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Interfaces {
    /// The sources of the given packages, and the types that `interface` names.
    All,
    /// Only the sources of the given packages.
    Own,
}
