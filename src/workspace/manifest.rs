//! A package's name.

use std::path::Path;

use super::decode;
use super::walk::Folder;
use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::model::names::Naming;
use crate::text::{Slice, Span};
use crate::workspace::Log;

pub(crate) const PACKAGE_XML: &str = "package.xml";

/// The name in package.xml; else that of the crate; else that of the folder.
///
/// `crate_name` is what Cargo says the crate is called, where that applies.
pub(super) fn name(
    root: &Folder<'_>,
    crate_name: Option<&str>,
    log: &mut Log,
) -> Result<String, Diagnostic> {
    let manifest = root.path.join(PACKAGE_XML);
    if manifest.exists() {
        return from_package_xml(&manifest, log);
    }
    let name = crate_name
        .map(str::to_owned)
        .or_else(|| from_cargo_toml(&root.path.join("Cargo.toml"), log));
    let folder = root.path.file_name().or(root.real.file_name()).unwrap_or_default();
    let name = name.unwrap_or_else(|| folder.to_string_lossy().into_owned()).replace('-', "_");
    if !Naming::Package.accepts(&name) {
        return Err(Place::path(&root.real).error(Problem::UnnamedPackage(name.as_str().into())));
    }
    Ok(name)
}

fn from_package_xml(path: &Path, log: &mut Log) -> Result<String, Diagnostic> {
    // The encoding can only matter to other elements, so its warning is not passed on.
    let source = decode(path, &log.read(path)?, &mut Vec::new())?;
    let at = |span: Span| Place::Text(source.clone(), span);
    // ROS's own tools put up with blank lines before the XML declaration.
    let xml = Slice::new(&source.text, 0).trim_start();
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(xml.text, options).map_err(|error| {
        let (row, column) = (error.pos().row as usize, error.pos().col as usize);
        let line = xml.lines().nth(row.saturating_sub(1)).unwrap_or(xml.take(0));
        let offset = line.text.char_indices().nth(column.saturating_sub(1)).map_or(0, |(at, _)| at);
        at(Span::empty(line.start + offset)).error(Problem::BadManifest(error.to_string()))
    })?;

    let start_of = |node: roxmltree::Node<'_, '_>| at(Span::empty(xml.start + node.range().start));
    let package = document.root_element();
    let Some(element) = package.children().find(|node| node.has_tag_name("name")) else {
        return Err(start_of(package)
            .error(Problem::BadManifest("there is no `<name>` element".to_owned())));
    };
    let mut text = String::new();
    for node in element.children() {
        text += if node.is_text() { node.text().unwrap_or("") } else { "" };
    }
    let name = text.trim();
    if !Naming::Package.accepts(name) {
        return Err(start_of(element).error(Problem::BadName(Naming::Package, name.into())));
    }
    Ok(name.to_owned())
}

/// Finds `name = "..."` under `[package]`, so that the CLI and the crate's build script agree.
fn from_cargo_toml(path: &Path, log: &mut Log) -> Option<String> {
    let source = decode(path, &log.read(path).ok()?, &mut Vec::new()).ok()?;
    let mut in_package = false;
    for line in source.text.lines() {
        let line = line.trim();
        if line.starts_with('[') {
            in_package = line.starts_with("[package]");
        }
        let (key, value) = line.split_once('=').unwrap_or_default();
        if in_package && key.trim() == "name" {
            return value.split(['"', '\'']).nth(1).map(str::to_owned);
        }
    }
    None
}
