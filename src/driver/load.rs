//! The verbs that hand the resolved types to another tool.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Build;
use super::copies::Prefer;
use super::run::{OnError, Run};
use crate::diagnostic::{Diagnostic, Error};
use crate::model::Kind;
use crate::resolved::Resolved;
use crate::workspace::{Log, Status, left_out};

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
        let mut run = self.read_for_tool()?;
        let warnings = run.warnings()?;
        Ok(Resolved::new(run.set, self.dialect, self.allowed.clone(), warnings, run.log.left_out))
    }

    /// As [`load`](Self::load), but it goes on after a mistake in the sources. The result has
    /// everything that is valid, and the mistakes are in [`Resolved::errors`]. This needs the
    /// `load` feature.
    ///
    /// # Errors
    ///
    /// If a setting is wrong, or the paths hold no sources at all.
    pub fn load_partial(&self) -> Result<Resolved, Error> {
        let mut run = self.read_for_tool()?;
        let diagnostics = match run.warnings() {
            Ok(warnings) => warnings,
            Err(error) if error.is_usage() || error.found_no_sources() => return Err(error),
            Err(error) => error.diagnostics().to_vec(),
        };
        Ok(Resolved::new(
            run.set,
            self.dialect,
            self.allowed.clone(),
            diagnostics,
            run.log.left_out,
        ))
    }

    /// Has [`load`](Self::load) read a plain copy in place of its page if someone edited the copy,
    /// since that is the file that ROS builds. Off by default. This needs the `load` feature.
    pub fn prefer_edited_copies(&mut self, enabled: bool) -> &mut Build {
        self.prefer = if enabled { Prefer::EditedCopies } else { Prefer::Pages };
        self
    }

    /// As [`prefer_edited_copies`](Self::prefer_edited_copies), but a stale copy is read in place
    /// of its page too. Off by default. This needs the `load` feature.
    pub fn prefer_copies(&mut self, enabled: bool) -> &mut Build {
        self.prefer = if enabled { Prefer::Copies } else { Prefer::Pages };
        self
    }

    /// Has plain copies keep `@optional`, which only ROS from Lyrical on reads. The default is the
    /// package's own setting, else off. This needs the `load` feature.
    pub fn keep_optional(&mut self, enabled: bool) -> &mut Build {
        self.keep_optional = Some(enabled);
        self
    }

    /// Has a text stand in for a source, as an editor's unsaved text does. The file need not exist,
    /// if its path is in an interface folder. This needs the `load` feature.
    pub fn unsaved(
        &mut self,
        path: impl AsRef<Path>,
        text: impl Into<std::sync::Arc<str>>,
    ) -> &mut Build {
        let path = std::path::absolute(path).unwrap_or_default();
        self.unsaved.0.retain(|(other, _)| *other != path);
        self.unsaved.0.push((path, text.into()));
        self
    }

    /// Puts a package at the front of the search path, so that no folder is searched for it. This
    /// needs the `load` feature.
    pub fn include_package(&mut self, package: &FoundPackage) -> &mut Build {
        self.known_packages.push((package.name.clone(), package.root.clone()));
        self
    }

    /// The packages with sources at the given paths, without parsing any source. Two may have the
    /// same name. This needs the `load` feature.
    pub fn find_packages(&self) -> Vec<FoundPackage> {
        let mut log = Log::default();
        let (settings, skipped) = (self.settings(&mut log).unwrap_or_default(), Default::default());
        let mut packages = Vec::new();
        let mut all = self.selection(&self.paths, &settings, &skipped).candidates(&mut log);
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
            &settings.excludes,
            &self.spellings,
            &mut HashSet::new(),
        );
        let kept: HashSet<&PathBuf> = all.iter().map(|found| &found.root.path).collect();
        for package in &mut packages {
            package.is_excluded = !kept.contains(&package.root);
        }
        packages
    }

    fn read_for_tool(&self) -> Result<Run<'_>, Diagnostic> {
        let mut requirements = self.dialect.requirements(true).with_hashes();
        requirements.tolerates_missing = !self.needs_dependencies();
        let mut run = self.read(requirements)?;
        if requirements.tolerates_missing {
            let missing = run.take_missing_types();
            run.log.diagnostics.extend(missing.into_iter().filter_map(Diagnostic::into_warning));
        }
        Ok(run)
    }
}

impl Run<'_> {
    /// Finishes a run that has no step of its own.
    fn warnings(&mut self) -> Result<Vec<Diagnostic>, Error> {
        Ok(self.finish(OnError::Return, &mut |_, _| Ok(()))?.1.warnings)
    }
}
