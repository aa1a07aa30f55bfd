//! Renders the Rust types, and shares them with other crates.

use std::path::Path;

use super::cargo::rust_types::{export_types, import_types};
use super::config::Config;
use crate::back::{File, rust};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::TypeSet;
use crate::model::names::Naming;
use crate::workspace::Log;

/// Returns `None` if Rust types are off. Their settings are validated in any case.
pub(super) fn render(
    config: &Config,
    set: &TypeSet,
    log: &mut Log,
) -> Result<Option<File>, Diagnostic> {
    let settings = &config.outputs.rust_settings;
    if let Some(name) = settings.packages.keys().find(|name| !Naming::Package.accepts(name)) {
        return Err(Place::Nowhere.report(problem::bad_package_option(name.as_str().into())));
    }
    let mut modules =
        settings.packages.values().chain(settings.crates.iter().map(|(_, module)| module));
    if let Some(module) = modules.find(|module| !rust::is_path(module)) {
        return Err(Place::Nowhere.report(problem::bad_extern(module.as_str().into())));
    }
    if !config.outputs.rust {
        return Ok(None);
    }
    let import = |name: &str| import_types(name, config.cargo.is_build_script);
    let externs = rust::Externs::new(settings, &import, set, &mut log.diagnostics)?;
    let (file, types) = rust::file(set, settings, &externs, &mut log.diagnostics)?;
    if config.cargo.prints_metadata {
        export_types(&types, config.output_root().unwrap_or(Path::new("")));
    }
    Ok(Some(file))
}
