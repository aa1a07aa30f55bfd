//! What a package states about itself, in its package.xml and its Cargo.toml together.

use std::path::Path;

use super::cargo_toml::CargoToml;
use super::package_xml::Manifest;
use super::settings::Settings;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::names::Naming;
use crate::workspace::Log;
use crate::workspace::disk::folder::Folder;

#[derive(Default)]
pub(crate) struct Stated {
    pub manifest: Option<Manifest>,
    pub cargo: CargoToml,
    /// The settings of both files.
    pub settings: Settings,
}

impl Stated {
    /// Reports each setting to which the two files give different values.
    pub fn of(root: &Path, log: &mut Log) -> Stated {
        let (manifest, cargo) = (Manifest::of(root, log), CargoToml::of(root, log));
        let mut settings = cargo.settings.clone();
        if let Some(manifest) = &manifest {
            for key in settings.merge(&manifest.settings) {
                log.report(cargo.place_of(key).report(problem::stated_twice(key)));
            }
        }
        Stated { manifest, cargo, settings }
    }

    /// The package's name: the name that it states, or else the crate's name, or else the folder's.
    ///
    /// `crate_name` is Cargo's name for the crate, in a build script. If the folder gives the name
    /// and CMake's `project` has another name, there is a warning.
    pub fn name(
        &self,
        root: &Folder<'_>,
        crate_name: Option<&str>,
        project: Option<&(String, Place)>,
        log: &mut Log,
    ) -> Result<String, Diagnostic> {
        if let Some(manifest) = &self.manifest {
            return manifest.name.clone();
        }
        let given = self.settings.package.as_deref();
        let given = given.or(crate_name).or(self.cargo.crate_name.as_deref());
        let name = given.map_or_else(|| root.name(), str::to_owned).replace('-', "_");
        if !Naming::Package.accepts(&name) {
            let problem = problem::unnamed_package(name.as_str().into());
            return Err(Place::path(&root.real).report(problem));
        }
        if let (None, Some((project, place))) = (given, project) {
            if project.replace('-', "_") != name {
                let problem = problem::other_project_name(&name, project.as_str().into());
                log.report(place.clone().report(problem));
            }
        }
        Ok(name)
    }

    /// Whether the folder is a package whatever it holds.
    pub fn is_package(&self) -> bool {
        self.manifest.is_some() || self.cargo.has_settings
    }

    pub fn is_ros1(&self) -> bool {
        self.manifest.as_ref().is_some_and(|manifest| manifest.is_ros1)
    }
}
