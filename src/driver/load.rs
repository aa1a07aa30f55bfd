//! The verbs that hand the resolved types to another tool.

use std::path::{Path, PathBuf};

use super::run::Run;
use super::{Build, copies};
use crate::diagnostic::{Diagnostic, Error, Place, problem};
use crate::front::Definition;
use crate::model::{Interface, Kind};
use crate::resolve::{Content, ParsedSource};
use crate::resolved::Resolved;
use crate::workspace::copy::Footer;
use crate::workspace::{Format, Log, Packages, Status};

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
    /// The kind, the name and the source of each of its interfaces.
    pub interfaces: Vec<(Kind, String, PathBuf)>,
}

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
        let warnings = run.finish()?.warnings;
        Ok(Resolved::new(run.set, self.dialect, self.allowed.clone(), warnings))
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
        let diagnostics = match run.finish() {
            Ok(report) => report.warnings,
            Err(error) if error.is_usage() || error.found_no_sources() => return Err(error),
            Err(error) => error.diagnostics().to_vec(),
        };
        Ok(Resolved::new(run.set, self.dialect, self.allowed.clone(), diagnostics))
    }

    /// Has [`load`](Self::load) read a plain copy in place of its page if someone edited the copy,
    /// since that is the file that ROS builds. Off by default. This needs the `load` feature.
    pub fn prefer_edited_copies(&mut self, enabled: bool) -> &mut Build {
        self.substitute = if enabled { Some(use_edited_copy) } else { None };
        self
    }

    /// Has plain copies keep `@optional`, which only ROS from Lyrical on reads. The default is the
    /// package's own setting, else off. This needs the `load` feature.
    pub fn keep_optional(&mut self, enabled: bool) -> &mut Build {
        self.keep_optional = Some(enabled);
        self
    }

    /// Has a text stand in for a source, as an editor's unsaved text does. The file need not exist, if
    /// its path is in an interface folder. This needs the `load` feature.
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
        for found in self.selection(&self.paths, &settings, &skipped).candidates(&mut log) {
            if found.is_active() {
                let sources =
                    found.listing.sources.iter().filter(|source| source.status != Status::Excluded);
                let interfaces = sources
                    .map(|source| (source.kind, source.name.clone(), source.path.clone()))
                    .collect();
                packages.push(FoundPackage {
                    name: found.label(),
                    is_ros1: found.is_ros1(),
                    interfaces,
                    root: found.root.path,
                });
            }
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

/// Replaces the content of a page with that of its copy, if the copy was edited.
fn use_edited_copy(packages: &Packages, parsed: &mut ParsedSource, log: &mut Log) {
    let package = &packages[parsed.package];
    let source = &package[parsed.source];
    let (Some(path), Format::Definition(markup), Content::Definition(page)) =
        (&source.tangled_copy, source.format, &parsed.content)
    else {
        return;
    };
    let copy = log.read_text(path);
    let Some(copy) = log.ok(copy) else { return };
    let is_edited = match Footer::of(&copy.text) {
        Some(footer) => footer.is_edited && !footer.has_conflict,
        None => !copies::is_current(&copy.text, page, markup),
    };
    if is_edited {
        log.report(Place::path(path).report(problem::copy_counts(&source.path)));
        let interface =
            Interface::named(&package.name, source.kind, &source.name, &source.relative);
        if let Some(copy) = Definition::read(
            copy,
            None,
            interface,
            package.settings.options(),
            &mut log.diagnostics,
        ) {
            parsed.content = Content::Definition(Box::new(copy));
        }
    }
}
