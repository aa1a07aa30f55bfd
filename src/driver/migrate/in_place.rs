//! Puts pages in the place of a user's plain definitions.

use std::collections::{HashMap, HashSet};

use super::pages::{Migrated, manifest_with, page_of, with_optional};
use crate::back::page;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::driver::copies::{self, OldComments};
use crate::link::TypeSet;
use crate::model::Interface;
use crate::model::file_name::Markup;
use crate::output::in_place;
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::{Format, Log, Package, PackageId, Settings, Status, disk, settings_around};

/// `packages` are those to migrate.
pub(super) fn replace_originals(
    set: &TypeSet,
    packages: &[PackageId],
    keep_plain: bool,
    log: &mut Log,
) -> Result<Vec<Migrated>, Diagnostic> {
    // Each page with its text. The text is `None` if an earlier run has written the page.
    let mut pages: Vec<(Migrated, Option<String>)> = Vec::new();
    let wanted: HashSet<&PackageId> = packages.iter().collect();
    for (id, linked) in set.selected().filter(|(_, one)| wanted.contains(&one.parsed.package)) {
        let source = set.origin(id).1;
        let mut path = source.path.clone();
        if let Some(page) = page_of(set, id, keep_plain)? {
            path = Markup::Markdown.page_path(&path);
            if path.symlink_metadata().is_ok() {
                return Err(Place::Path(path).report(problem::in_the_way()));
            }
            pages.push((
                Migrated { source: source.path.clone(), path, has_prose: page.has_prose },
                Some(page.text),
            ));
        } else if let (Some(original), Some(interface)) =
            (&source.tangled_copy, linked.parsed.interface())
        {
            let page = page::verified(interface, &*disk::read_text(original)?, keep_plain);
            match page.ok().filter(|page| page.text == linked.parsed.input().source.text) {
                Some(page) => pages.push((
                    Migrated { source: original.clone(), path, has_prose: page.has_prose },
                    None,
                )),
                None => copies::check(set, id, OldComments::Warn, log)?,
            }
        }
    }
    check_links(set, &pages, log);
    let (optional, mut manifests) = (with_optional(set), Vec::new());
    for id in packages {
        let package = &set.packages()[*id];
        let manifest = package.root.join(PACKAGE_XML);
        let cargo = CargoToml::of(&package.root, &mut Log::default());
        let mut needed = vec![("prose", cargo.settings.prose)];
        if optional.contains(id) {
            needed.push(("keep_optional", cargo.settings.keep_optional));
        }
        let mut settings = Vec::new();
        for (key, in_cargo_toml) in needed {
            match in_cargo_toml {
                None => settings.push(key),
                Some(false) => log.report(cargo.place_of(key).report(problem::turned_off(key))),
                Some(true) => {}
            }
        }
        if manifest.exists() {
            check_existing_pages(package, log);
            manifests.push((disk::real_path(&manifest), manifest_with(&settings, &manifest)?));
        }
    }
    if log.has_errors() {
        return Ok(Vec::new());
    }

    let paths =
        pages.iter().map(|(page, _)| &page.path).chain(manifests.iter().map(|(path, _)| path));
    for folder in paths.filter_map(|path| path.parent()).collect::<HashSet<_>>() {
        in_place::tidy(folder);
    }
    // The settings go first: without them, a page would lose its documentation.
    for (path, content) in &manifests {
        if !disk::has_content(path, content) {
            in_place::put(path, content, path)?;
        }
    }
    for (page, text) in &pages {
        if let Some(text) = text {
            in_place::put(&page.path, text.as_bytes(), &page.source)?;
        }
        in_place::remove(&page.source)?;
    }
    Ok(pages.into_iter().map(|(page, _)| page).collect())
}

/// Reports each original that is a link, or that another path of the run leads to.
fn check_links(set: &TypeSet, pages: &[(Migrated, Option<String>)], log: &mut Log) {
    let (mut originals, mut by_real_path) = (HashSet::new(), HashMap::new());
    for (Migrated { source, .. }, _) in pages {
        originals.insert(source);
        if source.is_symlink() {
            log.report(Place::path(source).report(problem::migrated_link()));
        } else if let Some(first) = by_real_path.insert(disk::real_path(source), source) {
            log.report(Place::path(first).report(problem::migrated_twice(source)));
        }
    }
    for (_, package) in set.packages().iter() {
        for path in package.sources.iter().flat_map(|source| source.files()) {
            if path.is_symlink() && !originals.contains(path) {
                if let Some(original) = by_real_path.get(&disk::real_path(path)) {
                    log.report(Place::path(original).report(problem::migrated_twice(path)));
                }
            }
        }
    }
}

/// Reports each page that would lose a unit or a comment when `prose` is turned on for its package.
/// It looks at all pages of the package, selected or not.
fn check_existing_pages(package: &Package, log: &mut Log) {
    let stated =
        settings_around(&package.root, &Settings::default(), &mut Log::default()).options();
    if stated.prose {
        return;
    }
    for source in package.sources.iter().filter(|source| source.status != Status::Excluded) {
        let Format::Definition(Some(markup)) = source.format else {
            continue;
        };
        if let Some(text) = log.ok(disk::read_text(&source.path)) {
            let interface = Interface::named(&package.name, source.kind, &source.name, "");
            log.diagnostics.extend(page::effect_of_prose(text, markup, &interface, stated.units));
        }
    }
}
