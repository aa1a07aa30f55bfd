//! Reads the dependencies and the workspace from a Cargo.toml.
//!
//! `cargo metadata` is not used. It needs a current lock file and every dependency downloaded, and
//! it runs any `rustc-wrapper` that the workspace sets.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use toml::de::DeTable;

use crate::workspace::Log;
use crate::workspace::config::cargo_toml::{CARGO_TOML, Value, child};
use crate::workspace::disk::normalize;

pub(super) struct Manifest {
    /// `None` for a virtual workspace.
    pub name: Option<String>,
    pub has_links: bool,
    /// The ordinary dependencies for all targets, each with its key. Dev and build dependencies
    /// are left out, because Cargo passes no `links` metadata from them.
    pub dependencies: Vec<(String, Dependency)>,
    /// The `workspace` key of the package.
    pub workspace_path: Option<String>,
    pub workspace: Option<Workspace>,
}

pub(super) struct Workspace {
    pub members: Vec<String>,
    pub exclude: Vec<String>,
    pub dependencies: HashMap<String, Dependency>,
}

#[derive(Clone)]
pub(super) enum Dependency {
    Path(String),
    /// `workspace = true`.
    Inherited,
    /// A git or registry dependency, with the crate's name.
    Remote(String),
}

impl Manifest {
    /// Returns `None` if the folder has no Cargo.toml that can be read.
    pub fn read(folder: &Path, log: &mut Log) -> Option<Manifest> {
        let source = log.read_text(&folder.join(CARGO_TOML)).ok()?;
        let (document, _) = DeTable::parse_recoverable(&source.text);
        let top = document.get_ref();
        let package = top.get("package");
        let mut dependencies = dependencies_in(top.get("dependencies"));
        for (_, target) in entries(top.get("target")) {
            dependencies.append(&mut dependencies_in(child(Some(target), "dependencies")));
        }
        let workspace = top.get("workspace").map(|workspace| Workspace {
            members: strings(child(Some(workspace), "members")),
            exclude: strings(child(Some(workspace), "exclude")),
            dependencies: HashMap::from_iter(dependencies_in(child(
                Some(workspace),
                "dependencies",
            ))),
        });
        Some(Manifest {
            name: string(child(package, "name")),
            has_links: child(package, "links").is_some(),
            dependencies,
            workspace_path: string(child(package, "workspace")),
            workspace,
        })
    }
}

fn dependencies_in(table: Option<&Value<'_>>) -> Vec<(String, Dependency)> {
    let mut dependencies = Vec::new();
    for (key, value) in entries(table) {
        let dependency = if let Some(path) = string(child(Some(value), "path")) {
            Dependency::Path(path)
        } else if child(Some(value), "workspace").is_some() {
            Dependency::Inherited
        } else {
            Dependency::Remote(string(child(Some(value), "package")).unwrap_or(key.to_owned()))
        };
        dependencies.push((key.to_owned(), dependency));
    }
    dependencies
}

fn entries<'a, 'i>(table: Option<&'a Value<'i>>) -> impl Iterator<Item = (&'a str, &'a Value<'i>)> {
    let table = table.and_then(|table| table.get_ref().as_table());
    table.into_iter().flatten().map(|(key, value)| (key.get_ref().as_ref(), value))
}

fn string(value: Option<&Value<'_>>) -> Option<String> {
    Some(value?.get_ref().as_str()?.to_owned())
}

fn strings(value: Option<&Value<'_>>) -> Vec<String> {
    let array = value.and_then(|value| value.get_ref().as_array());
    array.into_iter().flatten().filter_map(|element| string(Some(element))).collect()
}

/// The absolute path that Cargo would use for a folder.
pub(super) fn absolute(path: &Path) -> PathBuf {
    normalize(&std::path::absolute(normalize(path)).unwrap_or_default())
}
