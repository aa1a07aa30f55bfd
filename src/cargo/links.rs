//! Passes packages from a crate to the crates that depend on it.
//!
//! Cargo shows the metadata of a crate that has `links` to its immediate dependents alone, so each
//! crate passes on what it was shown. The two ends may run different releases of msg2idl: a value
//! is a list of `field=text;`, and a field that the reader does not know is skipped.

use std::env;
use std::path::Path;

use super::say;
use crate::definition::Options;
use crate::diagnostic::{Place, Problem};
use crate::log::Log;
use crate::output::fingerprint;
use crate::package::{Excludes, Exported, Packages, Scope, SearchPath};
use crate::parse::Units;
use crate::sort::sorted_set;

/// Adds the packages and include folders of the crates that this one depends on.
pub(crate) fn import(search_path: &mut SearchPath) {
    for value in inherited() {
        let fields: Vec<(&str, String)> = value
            .split(';')
            .filter_map(|field| field.split_once('='))
            .map(|(key, text)| (key, unescape(text)))
            .collect();
        let all = |key: &'static str| {
            fields.iter().filter(move |field| field.0 == key).map(|field| field.1.clone())
        };
        search_path.inherited_includes.extend(all("include").map(Into::into));
        if let (Some(name), Some(root)) = (all("package").next(), all("root").next()) {
            let units = if all("units").any(|units| units == "rosidl") {
                Units::Rosidl
            } else {
                Units::Strict
            };
            let options = Options { units, prose: all("prose").any(|prose| prose == "true") };
            let excludes = Excludes::new(&all("exclude").collect::<Vec<_>>()).unwrap_or_default();
            search_path.crates.push(Exported { name, root: root.into(), options, excludes });
        }
    }
}

/// Tells dependent crates of this run's packages and include folders, and of those inherited.
pub(crate) fn export(packages: &Packages, log: &mut Log) {
    if env::var_os("CARGO_MANIFEST_LINKS").is_none() {
        return;
    }
    let mut values = inherited();
    let mut path_field = |key: &str, path: &Path| {
        let field =
            std::path::absolute(path).ok().and_then(|path| Some(field(key, path.to_str()?)));
        if field.is_none() {
            log.report(Place::path(path).warning(Problem::Unwatchable));
        }
        field
    };
    for package in packages.list.iter().filter(|package| package.scope != Scope::Dependency) {
        let Some(mut value) = path_field("root", &package.root) else {
            continue;
        };
        let units = if package.options.units == Units::Rosidl { "rosidl" } else { "strict" };
        value +=
            &format!("package={};units={units};prose={};", package.name, package.options.prose);
        value.extend(package.excludes.patterns().map(|pattern| field("exclude", pattern)));
        values.push(value);
    }
    // One value keeps the folders in their order.
    let includes: String = packages
        .search_path
        .includes
        .iter()
        .filter_map(|folder| path_field("include", folder))
        .collect();
    values.extend((!includes.is_empty()).then_some(includes));
    for value in sorted_set(values) {
        // A script may make several runs, and a key that came twice would lose its first value.
        say(&format!("msg2idl_{:016x}", fingerprint(value.as_bytes())), &value);
    }
}

/// The values of `DEP_<LINKS>_MSG2IDL_<KEY>`.
fn inherited() -> Vec<String> {
    let ours = |name: &str| {
        let key = name.strip_prefix("DEP_").and_then(|rest| rest.rsplit_once("_MSG2IDL_"));
        key.is_some_and(|(_, key)| {
            key.len() == 16 && key.bytes().all(|byte| byte.is_ascii_hexdigit())
        })
    };
    let mut values = Vec::new();
    for (name, value) in env::vars_os() {
        let value = value.into_string().ok().filter(|value| !value.contains('\n'));
        values.extend(value.filter(|_| name.to_str().is_some_and(ours)));
    }
    sorted_set(values)
}

const ESCAPES: [(&str, &str); 4] = [("%", "%25"), (";", "%3B"), ("\n", "%0A"), ("\r", "%0D")];

fn field(key: &str, text: &str) -> String {
    let text =
        ESCAPES.iter().fold(text.to_owned(), |text, (plain, escaped)| text.replace(plain, escaped));
    format!("{key}={text};")
}

fn unescape(text: &str) -> String {
    ESCAPES
        .iter()
        .rev()
        .fold(text.to_owned(), |text, (plain, escaped)| text.replace(escaped, plain))
}
