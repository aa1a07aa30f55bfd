//! Writes packages again, with literate Markdown in place of their plain definitions.

mod in_place;
mod pages;

use std::path::{Path, PathBuf};

pub use pages::Migrated;
use pages::{manifest_with, page_of, with_optional};

use super::config::Config;
use super::copies::{self, OldComments};
use super::report::{OnError, Report, report};
use super::{Build, read};
use crate::back::{File, Owner};
use crate::diagnostic::{Diagnostic, Error, Place, problem};
use crate::link::{Requirements, TypeSet};
use crate::lint;
use crate::model::file_name::Markup;
use crate::output::fresh;
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::config::cmake::callers::Callers;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::{Log, Origin, PackageId, disk};

/// The result of [`Build::migrate`] and [`Build::migrate_in_place`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Migration {
    /// The plain definitions, each now a page. Files that were only copied are not listed.
    pub pages: Vec<Migrated>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// The notes of [`Build::check`] on the originals. A page has the same flaws, less visibly.
    pub notes: Vec<Diagnostic>,
    /// The CMake files that call `rosidl_generate_interfaces`, which cannot read a page. Each is a
    /// CMakeLists.txt, or a file that a CMakeLists.txt includes.
    pub cmake_lists: Vec<PathBuf>,
    /// The same for `rosidl_auto_generate_interfaces`.
    pub auto_cmake_lists: Vec<PathBuf>,
    /// Each package that catkin or an unknown CMake command builds, and so needs plain copies.
    pub needs_copies: Vec<PathBuf>,
    /// Each package that has no package.xml in which to turn `prose` on, and whose Cargo.toml does
    /// not turn it on.
    pub without_manifest: Vec<PathBuf>,
    /// The same for `keep_optional`, among the packages that have `@optional`.
    pub needs_keep_optional: Vec<PathBuf>,
}

/// # Migrating to pages
impl Build {
    /// Writes each package again at `OUT/<package>/`, with `Name.msg.md` in place of `Name.msg`.
    ///
    /// Comments become prose where they read well as Markdown. Each page is checked to give, with
    /// [`prose`](Self::prose) on, the IDL of its original. The package.xml, handwritten IDL and
    /// sources that are literate already are copied. It needs the `migrate` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, and with every file that is in the way. No file is ever
    /// changed or overwritten, and after an error none is added.
    pub fn migrate(&self) -> Result<Migration, Error> {
        let config = self.configure()?;
        let root = config.output_root()?;
        let (set, mut log) = read_own_sources(&config);
        copies::check_all(&set, OldComments::Warn, &mut log);
        let mut pages = Vec::new();
        if !log.has_errors() {
            lint::report(&set, &mut log.diagnostics);
            if let Some((planned, files)) = log.ok(plan(&set, root, config.tools.keep_plain)) {
                let added = fresh::add(set.packages(), root, &files, &mut log);
                log.ok(added);
                pages = planned;
            }
        }
        finish(&config, &set, log, &with_sources(&set), pages)
    }

    /// Puts a page in the place of each plain definition, and turns `prose` on in package.xml. If
    /// an original has `@optional`, it also turns `keep_optional` on. A ROS 1 package among others
    /// is skipped with a warning, unless [`keep_plain`](Self::keep_plain) is on.
    ///
    /// All pages are verified, as by [`migrate`](Self::migrate), before any file changes. An
    /// original is removed once its page is safely on disk, so a run that is cut short can be made
    /// again. It needs the `migrate` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, with each existing page that would lose a unit or a
    /// comment once `prose` is on, with each source that is a link or the target of one, or with
    /// the file operation that failed.
    pub fn migrate_in_place(&self) -> Result<Migration, Error> {
        // After a run that was cut short, an original stands beside its page and differs from it.
        // So the copies are checked later, once such originals have been told apart.
        let config = self.configure()?;
        let keep_plain = config.tools.keep_plain;
        let (set, mut log) = read_own_sources(&config);
        let mut packages = with_sources(&set);
        if packages.len() > 1 && !keep_plain {
            packages.retain(|&id| {
                let package = &set.packages()[id];
                if package.is_ros1 {
                    let problem = problem::ros1_not_migrated(&package.name);
                    log.report(Place::path(&package.root).report(problem));
                }
                !package.is_ros1
            });
        }
        let mut pages = Vec::new();
        if !log.has_errors() {
            lint::report(&set, &mut log.diagnostics);
            let replaced = in_place::replace_originals(&set, &packages, keep_plain, &mut log);
            pages = log.ok(replaced).unwrap_or_default();
        }
        finish(&config, &set, log, &packages, pages)
    }

    /// Tells a migration that the caller will write a plain copy of each page. The pages are then
    /// laid out so that every word of a comment reaches the copy, also the address of a link. Off
    /// by default. This needs the `migrate` feature.
    pub fn keep_plain(&mut self, enabled: bool) -> &mut Build {
        self.tools.keep_plain = enabled;
        self
    }
}

/// A package that is named with `interface` is someone else's, and is never rewritten.
fn read_own_sources(config: &Config) -> (TypeSet, Log) {
    let requirements = Requirements { named_interfaces: false, ..config.requirements() };
    let (groups, mut log) = read::read(config, requirements);
    (read::into_one_set(groups, &mut log), log)
}

/// The packages of the run that have a source to migrate.
fn with_sources(set: &TypeSet) -> Vec<PackageId> {
    let packages = set.packages().of_run();
    packages.filter(|(_, package)| package.selected().next().is_some()).map(|(id, _)| id).collect()
}

fn finish(
    config: &Config,
    set: &TypeSet,
    log: Log,
    packages: &[PackageId],
    pages: Vec<Migrated>,
) -> Result<Migration, Error> {
    let Report { warnings, notes, .. } = report(config, &[set], log, OnError::Return)?;
    let mut migration = Migration { pages, warnings, notes, ..Migration::default() };
    let optional = with_optional(set);
    for id in packages {
        let package = &set.packages()[*id];
        let callers = Callers::of(&package.root);
        migration.cmake_lists.extend(callers.rosidl);
        migration.auto_cmake_lists.extend(callers.auto);
        if callers.other || package.is_ros1 {
            migration.needs_copies.push(package.root.clone());
        }
        if !package.root.join(PACKAGE_XML).exists() {
            let stated = CargoToml::of(&package.root, &mut Log::default()).settings;
            if stated.prose != Some(true) {
                migration.without_manifest.push(package.root.clone());
            }
            if optional.contains(id) && !stated.keeps_optional() {
                migration.needs_keep_optional.push(package.root.clone());
            }
        }
    }
    Ok(migration)
}

/// The files that make up the packages under `root`.
fn plan(
    set: &TypeSet,
    root: &Path,
    for_copy: bool,
) -> Result<(Vec<Migrated>, Vec<File>), Diagnostic> {
    let (mut pages, mut files) = (Vec::new(), Vec::new());
    let (optional, mut previous) = (with_optional(set), None);
    for (id, linked) in set.selected() {
        let (package, source) = set.origin(id);
        let manifest = package.root.join(PACKAGE_XML);
        if previous.replace(linked.parsed.package) != Some(linked.parsed.package)
            && manifest.exists()
        {
            let path = format!("{}/{PACKAGE_XML}", package.name);
            let original = disk::read(&manifest)?;
            let with_setting =
                manifest_with(&["keep_optional"], &manifest).unwrap_or(original.clone());
            // A package may be migrated a few files at a time.
            let is_there = |content: &[u8]| disk::has_content(&root.join(&path), content);
            if !is_there(&original) && !is_there(&with_setting) {
                let content =
                    if optional.contains(&linked.parsed.package) { with_setting } else { original };
                files.push(File { path, content, owner: Owner::Package(linked.parsed.package) });
            }
        }
        // A file from outside the interface folders moves into `msg/`, `srv/` or `action/`, unless
        // package.xml says where the file is.
        let is_stated =
            source.origin == Origin::Pattern
                && !source.relative.starts_with("..")
                && package.settings.sources.iter().all(
                    |glob| matches!(&glob.place, Place::Text(file, _) if file.path == manifest),
                );
        let mut path =
            if is_stated || source.relative.split('/').next() == Some(source.kind.as_str()) {
                format!("{}/{}", package.name, source.relative)
            } else {
                format!(
                    "{}/{}/{}",
                    package.name,
                    source.kind,
                    source.relative.rsplit('/').next().unwrap_or("")
                )
            };
        let content = match page_of(set, id, for_copy)? {
            Some(page) => {
                path = format!("{path}.{}", Markup::Markdown.extension());
                pages.push(Migrated {
                    source: source.path.clone(),
                    path: root.join(&path),
                    has_prose: page.has_prose,
                });
                page.text.into_bytes()
            }
            None => disk::read(&source.path)?,
        };
        files.push(File { path, content, owner: Owner::Interface(id) });
    }
    Ok((pages, files))
}
