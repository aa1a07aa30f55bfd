//! Writes packages again, with literate Markdown in place of their plain definitions.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::run::{Report, Run, Step};
use super::{Build, copies};
use crate::back::{File, Owner, page};
use crate::diagnostic::{Diagnostic, Error, Place, problem};
use crate::lint;
use crate::model::Interface;
use crate::model::file_name::Markup;
use crate::output::{fresh, in_place};
use crate::resolve::{Content, InterfaceId, TypeSet};
use crate::workspace::config::cmake::rosidl_caller;
use crate::workspace::config::enable_prose;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::{Format, Log, Origin, Settings, Status, disk, settings_around};

/// The result of [`Build::migrate`] and [`Build::migrate_in_place`].
#[derive(Clone, Debug)]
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
    /// Each package that has no package.xml in which to turn `prose` on.
    pub without_manifest: Vec<PathBuf>,
}

/// One plain definition, written again as a page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Migrated {
    /// The plain file.
    pub source: PathBuf,
    /// The Markdown file.
    pub path: PathBuf,
    /// Whether any comment became prose.
    pub has_prose: bool,
}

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
        let root = self.output_root()?;
        migration(self.own_packages().read_for_conversion()?, &mut |set, log| {
            let (pages, files) = plan(set, &root)?;
            fresh::add(set.packages(), &root, &files, log)?;
            Ok(pages)
        })
    }

    /// Puts a page in the place of each plain definition, and turns `prose` on in package.xml.
    ///
    /// All pages are verified, as by [`migrate`](Self::migrate), before any file changes. An
    /// original is removed once its page is safely on disk, so a run that is cut short can be made
    /// again. It needs the `migrate` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, with each existing page that would lose a unit or a comment
    /// once `prose` is on, or with the file operation that failed.
    pub fn migrate_in_place(&self) -> Result<Migration, Error> {
        // After a run that was cut short, an original stands beside its page and differs from it.
        // So the copies are checked later, once such originals have been told apart.
        let build = self.own_packages();
        migration(build.read(build.requirements())?, &mut replace_originals)
    }

    /// A package that is named with `interface` is someone else's, and is never rewritten.
    fn own_packages(&self) -> Build {
        Build { interfaces: Vec::new(), ..self.clone() }
    }
}

fn migration(mut run: Run<'_>, write: &mut Step<'_, Vec<Migrated>>) -> Result<Migration, Error> {
    let pages = run.if_valid(&mut |set, log| {
        lint::report(set, &mut log.diagnostics);
        write(set, log)
    });
    let Report { warnings, notes, .. } = run.finish()?;
    let packages =
        run.set.packages().of_run().filter(|(_, package)| package.selected().next().is_some());
    let mut without_manifest: Vec<PathBuf> =
        packages.map(|(_, package)| package.root.clone()).collect();
    let cmake_lists = without_manifest.iter().filter_map(|root| rosidl_caller(root)).collect();
    without_manifest.retain(|root| !root.join(PACKAGE_XML).exists());
    Ok(Migration { pages, warnings, notes, cmake_lists, without_manifest })
}

/// The page for a source that is a plain definition.
fn page_of(set: &TypeSet, id: InterfaceId) -> Result<Option<page::Page>, Diagnostic> {
    match &set[id].parsed.content {
        Content::Definition(definition) if !definition.tangle.input.is_literate() => {
            page::verified(&definition.interface, &definition.tangle.input.source).map(Some)
        }
        _ => Ok(None),
    }
}

fn plan(set: &TypeSet, root: &Path) -> Result<(Vec<Migrated>, Vec<File>), Diagnostic> {
    let (mut pages, mut files) = (Vec::new(), Vec::new());
    let mut previous = None;
    for (id, resolved) in set.selected() {
        let (package, source) = set.origin(id);
        let manifest = package.root.join(PACKAGE_XML);
        if previous.replace(resolved.parsed.package) != Some(resolved.parsed.package)
            && manifest.exists()
        {
            let (path, content) =
                (format!("{}/{PACKAGE_XML}", package.name), disk::read(&manifest)?);
            // A package may be migrated a few files at a time.
            if !disk::has_content(&root.join(&path), &content) {
                files.push(File { path, content, owner: Owner::Package(resolved.parsed.package) });
            }
        }
        // A file from outside the interface folders moves into `msg/`, `srv/` or `action/`, unless
        // package.xml says where the file is.
        let is_stated = source.origin == Origin::Pattern
            && !source.relative.starts_with("..")
            && package.settings.sources.iter().all(|glob| !matches!(glob.place, Place::Nowhere));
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
        let content = match page_of(set, id)? {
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

/// Reports each page that would lose a unit or a comment when `prose` is turned on for its package.
/// It looks at all pages of the package, selected or not.
fn check_existing_pages(set: &TypeSet, log: &mut Log) {
    for (_, package) in set.packages().of_run() {
        let stated =
            settings_around(&package.root, &Settings::default(), &mut Log::default()).options();
        if stated.prose
            || package.selected().next().is_none()
            || !package.root.join(PACKAGE_XML).exists()
        {
            continue;
        }
        for source in package.sources.iter().filter(|source| source.status != Status::Excluded) {
            let Format::Definition(Some(markup)) = source.format else {
                continue;
            };
            if let Some(text) = log.ok(disk::read_text(&source.path)) {
                let interface = Interface::named(&package.name, source.kind, &source.name, "");
                log.diagnostics.extend(page::effect_of_prose(
                    text,
                    markup,
                    &interface,
                    stated.units,
                ));
            }
        }
    }
}

fn replace_originals(set: &TypeSet, log: &mut Log) -> Result<Vec<Migrated>, Diagnostic> {
    // Each page with its text. The text is `None` if an earlier run has written the page.
    let mut pages: Vec<(Migrated, Option<String>)> = Vec::new();
    let mut manifests = Vec::new();
    for (id, resolved) in set.selected() {
        let (package, source) = set.origin(id);
        let mut path = source.path.clone();
        if let Some(page) = page_of(set, id)? {
            path = Markup::Markdown.page_path(&path);
            if path.symlink_metadata().is_ok() {
                return Err(Place::Path(path).report(problem::in_the_way()));
            }
            pages.push((
                Migrated { source: source.path.clone(), path, has_prose: page.has_prose },
                Some(page.text),
            ));
        } else if let (Some(original), Some(interface)) =
            (&source.tangled_copy, resolved.parsed.interface())
        {
            let page = page::verified(interface, &*disk::read_text(original)?);
            match page.ok().filter(|page| page.text == resolved.parsed.input().source.text) {
                Some(page) => pages.push((
                    Migrated { source: original.clone(), path, has_prose: page.has_prose },
                    None,
                )),
                None => copies::check(set, id, log)?,
            }
        }
        manifests.push(package.root.join(PACKAGE_XML));
    }
    manifests.dedup();
    check_existing_pages(set, log);
    if log.has_errors() {
        return Ok(Vec::new());
    }
    let mut settings = Vec::new();
    for manifest in manifests.iter().filter(|manifest| manifest.exists()) {
        let unreadable = || {
            Place::path(manifest).report(problem::bad_manifest("the XML is malformed".to_owned()))
        };
        settings.push((
            disk::real_path(manifest),
            enable_prose::turned_on(&disk::read(manifest)?).ok_or_else(unreadable)?,
        ));
    }

    let paths =
        pages.iter().map(|(page, _)| &page.path).chain(settings.iter().map(|(path, _)| path));
    for folder in paths.filter_map(|path| path.parent()).collect::<HashSet<_>>() {
        in_place::tidy(folder);
    }
    // The setting goes first: without it, a page would lose its documentation.
    for (path, content) in
        settings.iter().filter(|(path, content)| !disk::has_content(path, content))
    {
        in_place::put(path, content, path)?;
    }
    for (page, text) in &pages {
        if let Some(text) = text {
            in_place::put(&page.path, text.as_bytes(), &page.source)?;
        }
        in_place::remove(&page.source)?;
    }
    Ok(pages.into_iter().map(|(page, _)| page).collect())
}
