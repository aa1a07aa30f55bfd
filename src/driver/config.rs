//! Merges the builder's settings, the crate's Cargo.toml and the environment into one value.
//!
//! The later steps read only that value. Each package's own settings are added to it when the
//! package is found, by `Settings::with`.

use std::path::{Path, PathBuf};

use super::{Build, cargo};
use crate::back::idl::Dialect;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::Requirements;
use crate::workspace::config::cargo_toml::CargoToml;
use crate::workspace::record::fingerprint;
use crate::workspace::{Glob, Location, Log, Rank, SearchPath, Selection, Settings, disk};

/// What a conversion writes.
#[derive(Clone, Debug, Default)]
pub(super) struct Outputs {
    pub root: Option<PathBuf>,
    pub dialect: Dialect,
    pub bundle: bool,
    pub plain_packages: bool,
    pub rust: bool,
    #[cfg(feature = "rust")]
    pub rust_settings: crate::back::rust::Settings,
}

#[cfg_attr(feature = "load", derive(Clone))]
pub(super) struct Config {
    pub selection: Selection,
    /// The locations that do not depend on which packages are selected.
    pub search_path: SearchPath,
    pub with_dependencies: bool,
    pub outputs: Outputs,
    pub cargo: cargo::Settings,
    #[cfg(any(feature = "ament", feature = "check", feature = "load"))]
    pub tools: super::tools::Tools,
    /// Distinguishes builders with different settings in one build script.
    pub fingerprint: u64,
    /// The warnings about the settings, and the files that were read for them.
    pub log: Log,
}

impl Build {
    /// Fails if a setting is invalid, or if the settings select nothing to read.
    pub(super) fn configure(&self) -> Result<Config, Diagnostic> {
        let mut config = Config {
            selection: Selection::default(),
            search_path: SearchPath::default(),
            with_dependencies: self.with_dependencies,
            outputs: self.outputs.clone(),
            cargo: self.cargo,
            #[cfg(any(feature = "ament", feature = "check", feature = "load"))]
            tools: self.tools.clone(),
            fingerprint: 0,
            log: Log::default(),
        };
        config.selection = self.selection(&mut config.log)?;
        #[cfg(feature = "load")]
        config.search_path.clone_from(&self.tools.search_path);
        config.search_path.hidden.clone_from(&config.selection.hidden);
        for folder in &self.includes {
            config.search_path.add_folder(Rank::Include, folder);
        }
        if !config.search_path.is_fixed {
            for prefix in cargo::ament_prefixes() {
                config.search_path.add(Rank::Prefix, Location::Prefix(prefix));
            }
        }
        if self.cargo.is_build_script {
            config.fingerprint = fingerprint(format!("{self:?}").as_bytes());
            config.outputs.root = config.outputs.root.or_else(cargo::out_dir);
            cargo::import(&mut config.search_path);
            if let Some(root) = cargo::manifest_dir() {
                config.add_own_crate(root);
            }
        }
        if config.selection.paths.is_empty() && self.interfaces.is_empty() {
            return Err(Place::Nowhere.report(problem::unset("CARGO_MANIFEST_DIR", "package_dir")));
        }
        Ok(config)
    }

    /// The paths and the settings that the builder's methods have set.
    pub(super) fn selection(&self, log: &mut Log) -> Result<Selection, Diagnostic> {
        let mut settings = Settings {
            package: self.package.clone(),
            prose: self.prose,
            units: self.units,
            sources: Glob::given("source", &self.sources)?,
            excludes: Glob::given("exclude", &self.excludes)?,
            includes: self.includes.clone(),
            ..Settings::default()
        };
        for name in &self.allowed {
            settings.allow(name, Place::Nowhere, log);
        }
        for name in &self.interfaces {
            if settings.interfaces.iter().all(|(other, _)| other != name) {
                settings.interfaces.push((name.clone(), Place::Nowhere));
            }
        }
        #[allow(unused_mut, reason = "only the features for tools change it")]
        let mut selection = Selection {
            paths: self.paths.clone(),
            search_below: !self.paths.is_empty(),
            may_be_empty: self.paths.is_empty() && !self.interfaces.is_empty(),
            settings,
            ..Selection::default()
        };
        #[cfg(any(feature = "ament", feature = "check", feature = "load"))]
        self.tools.apply(&mut selection);
        Ok(selection)
    }
}

impl Config {
    /// Adds the crate whose build script is running.
    fn add_own_crate(&mut self, root: PathBuf) {
        let selection = &mut self.selection;
        if selection.paths.is_empty() {
            selection.paths.push(root.clone());
        }
        // If the crate is a package of the run, its Cargo.toml is read with that package.
        // Otherwise its settings count as if the script had given them.
        let real = disk::real_path(&root);
        if !selection.paths.iter().any(|path| disk::real_path(path) == real) {
            let mut stated = CargoToml::of(&root, &mut self.log).settings;
            for folder in &std::mem::take(&mut stated.includes) {
                self.search_path.add_folder(Rank::CrateInclude, folder);
            }
            selection.default_name = stated.package.take();
            selection.settings = stated.with(&selection.settings);
        }
        if selection.default_name.is_none() {
            selection.default_name = cargo::crate_name();
            if selection.default_name.is_some() {
                selection.naming_crate = Some(root);
            }
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.selection.settings
    }

    pub fn output_root(&self) -> Result<&Path, Diagnostic> {
        match &self.outputs.root {
            Some(root) => Ok(root),
            None => Err(Place::Nowhere.report(problem::unset("OUT_DIR", "out_dir"))),
        }
    }

    /// What a conversion needs to have resolved.
    pub fn requirements(&self) -> Requirements {
        let Outputs { dialect, bundle, rust, .. } = self.outputs;
        let requirements = if bundle {
            Dialect::Dds.requirements(true)
        } else {
            dialect.requirements(rust || self.with_dependencies)
        };
        if rust { requirements.with_hashes() } else { requirements }
    }
}
