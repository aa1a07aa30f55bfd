//! Selects the sources for a path that is within a package: a file, or an interface folder.

use std::collections::HashMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::{Candidates, Selection};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::Kind;
use crate::model::file_name::{FileName, with_slashes};
use crate::model::names::Naming;
use crate::workspace::config::cargo_toml::CARGO_TOML;
use crate::workspace::config::cmake::CMAKE_LISTS;
use crate::workspace::config::glob::with_folders;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::config::stated::Stated;
use crate::workspace::config::{has_manifest, states_settings};
use crate::workspace::disk::folder::Folder;
use crate::workspace::packages::candidate::Candidate;
use crate::workspace::sources::list::Entry;
use crate::workspace::sources::unconverted;
use crate::workspace::{Log, Scope, Settings, Status};

/// The absolute path, without `..`. A link keeps its own name.
fn absolute(path: &Path) -> Result<PathBuf, Diagnostic> {
    let failed = |error| Diagnostic::io("open this path", path, &error);
    fs::metadata(path).map_err(failed)?;
    let absolute = std::path::absolute(path).map_err(failed)?;
    if !absolute.components().any(|part| part == Component::ParentDir) {
        return Ok(absolute);
    }
    match (absolute.parent(), absolute.file_name()) {
        (Some(folder), Some(name)) => Ok(fs::canonicalize(folder).map_err(failed)?.join(name)),
        _ => fs::canonicalize(absolute).map_err(failed),
    }
}

/// The settings of the nearest package.xml or Cargo.toml above a file that has any.
pub(crate) fn settings_around(path: &Path, given: &Settings, log: &mut Log) -> Settings {
    let path = absolute(path).unwrap_or_default();
    let root =
        path.ancestors().skip(usize::from(path.is_file())).find(|root| states_settings(root));
    root.map(|root| Stated::of(root, log).settings).unwrap_or_default().with(given)
}

/// The index of each candidate, by the real path of its folder.
#[derive(Default)]
pub(super) struct Indexes {
    pub packages: HashMap<PathBuf, usize>,
    /// The folders that are not packages, and hold a file that the run was given.
    loose: HashMap<PathBuf, usize>,
}

impl Selection {
    /// Selects the sources at `path`, and adds their package to `all` unless it is there.
    pub(super) fn add_within(
        &self,
        mut path: &Path,
        all: &mut Candidates,
        indexes: &mut Indexes,
        log: &mut Log,
    ) -> Result<(), Diagnostic> {
        let is_new = self.settings.unsaved.text(path).is_some() && !path.exists();
        let mut target =
            if is_new { std::path::absolute(path).unwrap_or_default() } else { absolute(path)? };
        let is_manifest = self.takes_manifests
            && [PACKAGE_XML, CMAKE_LISTS, CARGO_TOML].iter().any(|name| target.ends_with(name))
            && target.parent().is_some_and(states_settings);
        let given = path;
        if is_manifest {
            target.pop();
            path = path.parent().unwrap_or(path);
        }
        let is_folder = target.is_dir();
        let folder = if is_folder { &target } else { target.parent().unwrap_or(&target) };
        let name = target.file_name().unwrap_or_default().to_string_lossy();
        let kind = if is_folder { None } else { FileName::parse(&name).map(|name| name.kind) };
        let by_folder = package_around(folder, kind);
        let is_idl = name.strip_suffix(".idl").is_some_and(|stem| Naming::Type.accepts(stem));
        if !is_folder && kind.is_none() && by_folder.is_none() && !is_idl {
            return refuse(path);
        }

        // A package's CMakeLists.txt or patterns can name a file anywhere in it.
        let by_manifest = folder.ancestors().find(|folder| states_settings(folder));
        let (mut own, mut outer) = (Settings::default(), None);
        let other = if by_folder == by_manifest { None } else { by_folder };
        for root in [by_manifest, other] {
            let Some(root) = root else { continue };
            let root_folder = Folder::open(root)?;
            let index = indexes.packages.get(&root_folder.real).copied();
            let mut own_log = Log::default();
            let mut fresh = None;
            let found = match index {
                Some(index) => &mut all[index],
                None => fresh.insert(Candidate::read(
                    &root_folder,
                    Scope::Files,
                    &self.settings,
                    &self.listed,
                    &mut own_log,
                )),
            };
            let within = target.strip_prefix(root).unwrap_or(&target);
            let Some(outcome) = self.mark(found, within, path, log) else {
                (own.prose, own.units) = (
                    own.prose.or(found.listing.settings.prose),
                    own.units.or(found.listing.settings.units),
                );
                if Some(root) == by_manifest {
                    outer = Some(found.label());
                }
                continue;
            };
            log.append(own_log);
            if let Some(fresh) = fresh {
                self.warn_of_folder_name(&fresh, outer.as_deref(), path, log);
                indexes.packages.insert(root_folder.real, all.len());
                all.push(fresh);
            }
            return outcome;
        }
        if is_manifest {
            return refuse(given);
        } else if is_folder {
            return Ok(());
        }
        if by_folder.is_none() {
            let folder = Folder::open(folder)?;
            let index = *indexes.loose.entry(folder.real.clone()).or_insert_with(|| {
                let loose = Candidate::loose(folder, own, &self.settings, log);
                self.warn_of_folder_name(&loose, outer.as_deref(), path, log);
                all.push(loose);
                all.len() - 1
            });
            if let Some(outcome) = self.mark(
                &mut all[index],
                Path::new(target.file_name().unwrap_or_default()),
                path,
                log,
            ) {
                return outcome;
            }
        }
        refuse(path)
    }

    /// Warns if `found` takes its folder's name although it is inside the package `outer`. Such a
    /// folder may be a package of its own, or just a folder such as `src`.
    fn warn_of_folder_name(
        &self,
        found: &Candidate,
        outer: Option<&str>,
        path: &Path,
        log: &mut Log,
    ) {
        let Some(outer) = outer else { return };
        let is_named = self.settings.package.is_some() || self.default_name.is_some();
        if !is_named && !has_manifest(&found.root.path, log) {
            log.report(
                Place::path(path).report(problem::not_of_outer_package(&found.label(), outer)),
            );
        }
    }

    /// Selects the sources at or below `within`, which is a path inside the package. The user spelt
    /// that path as `path`. `None` means that the package has no such file.
    fn mark(
        &self,
        found: &mut Candidate,
        within: &Path,
        path: &Path,
        log: &mut Log,
    ) -> Option<Result<(), Diagnostic>> {
        let listed = found.root.path.join(within);
        let entries = found.listing.entries_at(&listed);
        // A package that is converted whole has reported its other files already.
        let is_whole = found.scope == Scope::Whole;
        for entry in &entries {
            match *entry {
                Entry::Source(index) => {
                    let source = &mut found.listing.sources[index];
                    if let Ok(rest) = source.path.strip_prefix(&listed) {
                        source.path = if rest.as_os_str().is_empty() {
                            path.to_owned()
                        } else {
                            path.join(rest)
                        };
                    }
                    if source.status == Status::Known && !self.skipped.contains(&source.path) {
                        source.status = Status::Selected;
                    }
                }
                Entry::Misnamed(_) if is_whole => {}
                Entry::Misnamed(index) => {
                    found.diagnostics.push(found.listing.misnamed[index].clone())
                }
                Entry::Other(index) => {
                    let (kind, other) = &found.listing.others[index];
                    if !is_whole {
                        unconverted::warn_if_meant(*kind, other, log);
                    }
                    if *other == listed {
                        return Some(refuse(path));
                    }
                }
            }
        }
        if !entries.is_empty() {
            return Some(Ok(()));
        }
        let relative = with_slashes(within);
        let is_left_out = found.listing.superseded.contains(&relative)
            || with_folders(&relative).any(|path| found.listing.is_excluded(path));
        if is_left_out { Some(refuse(path)) } else { None }
    }
}

fn refuse(path: &Path) -> Result<(), Diagnostic> {
    Err(Place::path(path).report(problem::not_a_source()))
}

/// The root of the package whose interface folder holds `folder`. Handwritten IDL has no `kind`.
fn package_around(folder: &Path, kind: Option<Kind>) -> Option<&Path> {
    let fits = |name: Kind| kind.is_none_or(|kind| kind == name);
    let mut nearest = None;
    for path in folder.ancestors() {
        let is_interface_folder =
            path.file_name().and_then(|name| Kind::named(name.to_str()?)).is_some_and(fits);
        let (Some(root), true) = (path.parent(), is_interface_folder) else { continue };
        if root.join(PACKAGE_XML).exists() {
            return Some(root);
        }
        // The system's `/srv` is not an interface folder.
        if nearest.is_none() && root.parent().is_some() {
            nearest = Some(root);
        }
    }
    nearest
}
