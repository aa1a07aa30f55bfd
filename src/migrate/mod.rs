//! Writes packages again, with literate Markdown in place of their plain definitions.

mod page;
mod prose;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::builder::Build;
use crate::definition::{Definition, Options};
use crate::diagnostic::{Diagnostic, Error, Place, Problem};
use crate::idl::{Dialect, write_idl};
use crate::limits::MAX_SOURCE_BYTES;
use crate::log::Log;
use crate::model::Interface;
use crate::output::Homes;
use crate::package::{self, PACKAGE_XML};
use crate::parse::Units;
use crate::resolve::{Content, Graph, Role};
use crate::tangle::Markup;
use crate::text::SourceText;

const ALL_UNITS: [Units; 2] = [Units::Strict, Units::Rosidl];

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

/// Paths relative to the output root, with `/` between folders, and their content.
type Files = Vec<(String, Vec<u8>)>;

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
        let (pages, warnings) = self.run(&mut |graph, log| {
            let (pages, files) = plan(graph, &root)?;
            let paths = files.iter().map(|(path, _)| path.as_str());
            Homes::of(&graph.packages.list).refuse(&root, paths)?;
            store(&root, &files, log)?;
            Ok(pages)
        })?;
        Ok(Migration { pages, warnings })
    }
}

fn plan(graph: &Graph, root: &Path) -> Result<(Vec<Migrated>, Files), Diagnostic> {
    let (mut pages, mut files) = (Vec::new(), Files::new());
    let mut previous = None;
    for node in graph.nodes.iter().filter(|node| node.role == Role::Selected) {
        let (package, source) = graph.source(node);
        let manifest = package.root.join(PACKAGE_XML);
        if previous.replace(node.package) != Some(node.package) && manifest.exists() {
            let (path, bytes) =
                (format!("{}/{PACKAGE_XML}", package.name), package::read(&manifest)?);
            // A package may be migrated a few files at a time.
            if package::read(&root.join(&path)).ok().as_ref() != Some(&bytes) {
                files.push((path, bytes));
            }
        }
        // A file that was in no interface folder is put into one.
        let within = source.relative.split_once('/').map_or(&*source.relative, |(_, rest)| rest);
        let path = format!("{}/{}/{within}", package.name, source.kind);
        match &node.content {
            Some(Content::Definition(definition)) if !definition.input.is_literate() => {
                let (page, path) = (verified_page(definition)?, path + ".md");
                let source = source.path.clone();
                pages.push(Migrated { source, path: root.join(&path), has_prose: page.has_prose });
                files.push((path, page.text.into_bytes()));
            }
            _ => files.push((path, package::read(&source.path)?)),
        }
    }
    Ok((pages, files))
}

/// The best page that gives the original's IDL, whichever rule for units is in force.
fn verified_page(original: &Definition) -> Result<page::Page, Diagnostic> {
    let (interface, source) = (&original.interface, &original.input.source);
    let idl = |text: &str, markup, units| {
        let blank = Interface { messages: Vec::new(), ..interface.clone() };
        let (text, mut diagnostics) = (SourceText::new(&source.path, text.to_owned()), Vec::new());
        let read =
            Definition::read(text, markup, blank, Options { units, prose: true }, &mut diagnostics);
        let valid = read.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
        valid.map(|definition| write_idl(&definition.interface, Dialect::Ros))
    };
    let is_faithful = |page: &page::Page| {
        let same = |units| {
            idl(&page.text, Some(Markup::Markdown), units) == idl(&source.text, None, units)
        };
        page.text.len() <= MAX_SOURCE_BYTES && ALL_UNITS.into_iter().all(same)
    };
    let mut pages =
        [page::with_prose, page::verbatim].into_iter().map(|write| write(interface, &source.text));
    pages.find(is_faithful).ok_or_else(|| Place::path(&source.path).error(Problem::Unmigratable))
}

fn store(root: &Path, files: &Files, log: &mut Log) -> Result<(), Diagnostic> {
    let paths: Vec<PathBuf> = files.iter().map(|(path, _)| root.join(path)).collect();
    let taken = paths.iter().filter(|path| path.symlink_metadata().is_ok());
    log.diagnostics.extend(taken.map(|path| Place::path(path).error(Problem::InTheWay)));
    if log.has_errors() {
        return Ok(());
    }
    let mut created = Vec::new();
    for (path, (_, content)) in paths.iter().zip(files) {
        let opened =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| File::create_new(path));
        let written =
            opened.inspect(|_| created.push(path)).and_then(|mut file| file.write_all(content));
        if let Err(error) = written {
            // What stayed would be in the way of the next attempt.
            for path in created {
                let _ = fs::remove_file(path);
            }
            return Err(Diagnostic::io("write this file", path, &error));
        }
    }
    Ok(())
}
