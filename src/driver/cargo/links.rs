//! Passes packages from a crate to the crates that depend on it.
//!
//! Cargo gives the metadata of a crate that has `links` only to its direct dependents, so each
//! crate passes on what it received. The two ends may run different releases of msg2idl: a value
//! is a list of `field=text;`, and a field that the reader does not know is skipped.

use std::collections::HashMap;
use std::env;
use std::path::Path;
use std::sync::Arc;

use super::say;
use crate::diagnostic::{Place, problem};
use crate::model::options::Options;
use crate::model::options::Units;
use crate::sort::sort_unique;
use crate::workspace::packages::include::Found;
use crate::workspace::record::fingerprint;
use crate::workspace::{Glob, Location, Log, Packages, Rank, Scope, SearchPath, Settings};

/// Adds the packages and include folders of this crate's dependencies to the search path.
pub(crate) fn import(search_path: &mut SearchPath) {
    let mut packages = HashMap::new();
    for value in inherited() {
        let (mut name, mut root, mut settings) = (None, None, Settings::default());
        for (key, text) in fields(&value) {
            match key {
                "include" => {
                    search_path.add_folder(Rank::DependencyInclude, Path::new(&text));
                }
                "package" => name = Some(text),
                "root" => root = Some(text.into()),
                "units" => {
                    settings.units =
                        Some(if text == "rosidl" { Units::Rosidl } else { Units::Strict })
                }
                "prose" => settings.prose = Some(text == "true"),
                "exclude" => {
                    settings.excludes.extend(Glob::new("exclude", &text, Place::Nowhere).ok())
                }
                "source" => {
                    settings.sources.extend(Glob::new("source", &text, Place::Nowhere).ok())
                }
                _ => {}
            }
        }
        if let (Some(name), Some(root)) = (name, root) {
            let settings = Some(Box::new(settings));
            packages.entry(name).or_insert(Found { root, is_ros1: false, settings });
        }
    }
    search_path.add(Rank::Dependency, Location::Packages(Arc::new(packages)));
}

/// Tells dependent crates of this run's packages and include folders. It also passes on the
/// packages and folders that this crate received.
pub(crate) fn export(packages: &Packages, log: &mut Log) {
    if env::var_os("CARGO_MANIFEST_LINKS").is_none() {
        return;
    }
    let (mut values, folders) = (inherited(), std::mem::take(&mut log.includes));
    let mut path_field = |key: &str, path: &Path| {
        let field =
            std::path::absolute(path).ok().and_then(|path| Some(field(key, path.to_str()?)));
        if field.is_none() {
            log.report(Place::path(path).report(problem::unwatchable()));
        }
        field
    };
    for (_, package) in packages.of_run() {
        if package.scope == Scope::Named {
            continue;
        }
        let Some(mut value) = path_field("root", &package.root) else {
            continue;
        };
        let Options { units, prose } = package.settings.options();
        let units = if units == Units::Rosidl { "rosidl" } else { "strict" };
        value += &format!("package={};units={units};prose={prose};", package.name);
        for glob in &package.settings.excludes {
            value += &field("exclude", glob.text());
        }
        for glob in &package.settings.sources {
            value += &field("source", glob.text());
        }
        values.push(value);
    }
    // All folders go into a single value, which keeps them in their order.
    let mut includes = String::new();
    for folder in &folders {
        includes += &path_field("include", folder).unwrap_or_default();
    }
    if !includes.is_empty() {
        values.push(includes);
    }
    sort_unique(&mut values);
    for value in values {
        // A script may make several runs, and a key that came twice would lose its first value.
        say(&format!("msg2idl_{:016x}", fingerprint(value.as_bytes())), &value);
    }
}

/// The values that describe packages and include folders.
fn inherited() -> Vec<String> {
    received("_MSG2IDL_")
}

/// The values of `DEP_<LINKS><infix><16 hexadecimal digits>`.
pub(super) fn received(infix: &str) -> Vec<String> {
    let ours = |name: &str| {
        let key = name.strip_prefix("DEP_").and_then(|rest| rest.rsplit_once(infix));
        key.is_some_and(|(_, key)| {
            key.len() == 16 && key.bytes().all(|byte| byte.is_ascii_hexdigit())
        })
    };
    let mut values = Vec::new();
    for (name, value) in env::vars_os() {
        if let (Some(name), Some(value)) = (name.to_str(), value.to_str()) {
            if ours(name) && !value.contains('\n') {
                values.push(value.to_owned());
            }
        }
    }
    sort_unique(&mut values);
    values
}

pub(super) fn fields(value: &str) -> impl Iterator<Item = (&str, String)> {
    value.split(';').map(|field| {
        let (key, text) = field.split_once('=').unwrap_or((field, ""));
        (key, unescape(text))
    })
}

pub(super) fn field(key: &str, text: &str) -> String {
    let text =
        text.replace('%', "%25").replace(';', "%3B").replace('\n', "%0A").replace('\r', "%0D");
    format!("{key}={text};")
}

fn unescape(text: &str) -> String {
    text.replace("%0D", "\r").replace("%0A", "\n").replace("%3B", ";").replace("%25", "%")
}
