//! Writes packages again, with literate Markdown in place of their plain definitions.

use std::path::{Path, PathBuf};

use super::Build;
use crate::back::{File, Owner, page};
use crate::diagnostic::{Diagnostic, Error};
use crate::output::fresh;
use crate::resolve::{Content, TypeSet};
use crate::workspace::{PACKAGE_XML, disk};

/// The result of [`Build::migrate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Migration {
    /// The plain definitions, each now a page. Files that were only copied are not listed.
    pub pages: Vec<Migrated>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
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
        let (pages, warnings) = self.run(&mut |set, log| {
            let (pages, files) = plan(set, &root)?;
            fresh::add(set.packages(), &root, &files, log)?;
            Ok(pages)
        })?;
        Ok(Migration { pages, warnings })
    }
}

fn plan(set: &TypeSet, root: &Path) -> Result<(Vec<Migrated>, Vec<File>), Diagnostic> {
    let (mut pages, mut files) = (Vec::new(), Vec::new());
    let mut previous = None;
    for (id, resolved) in set.selected() {
        let unit = &resolved.unit;
        let (package, source) = set.origin(id);
        let manifest = package.root.join(PACKAGE_XML);
        if previous.replace(unit.package) != Some(unit.package) && manifest.exists() {
            let (path, bytes) = (format!("{}/{PACKAGE_XML}", package.name), disk::read(&manifest)?);
            // A package may be migrated a few files at a time.
            if disk::read(&root.join(&path)).ok().as_ref() != Some(&bytes) {
                files.push(File { path, content: bytes, owner: Owner::Package(unit.package) });
            }
        }
        // A file that was in no interface folder is put into one.
        let within = source.relative.split_once('/').map_or(&*source.relative, |(_, rest)| rest);
        let path = format!("{}/{}/{within}", package.name, source.kind);
        let owner = Owner::Interface(id);
        match &unit.content {
            Content::Definition(definition) if !definition.tangle.input.is_literate() => {
                let (page, path) = (page::verified(definition)?, path + ".md");
                let source = source.path.clone();
                pages.push(Migrated { source, path: root.join(&path), has_prose: page.has_prose });
                files.push(File { path, content: page.text.into_bytes(), owner });
            }
            _ => files.push(File { path, content: disk::read(&source.path)?, owner }),
        }
    }
    Ok((pages, files))
}
