//! Gives each package of a run its name.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use super::Selection;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::names::Naming;
use crate::workspace::config::package_xml::Manifest;
use crate::workspace::packages::candidate::Candidate;
use crate::workspace::{Log, Package, disk};

impl Selection {
    /// `active` have sources to convert, and `idle` have none. A package that is inside another
    /// never takes the name that the run or its crate gives.
    pub(super) fn name_all(
        &self,
        active: Vec<Candidate>,
        idle: Vec<Candidate>,
        log: &mut Log,
    ) -> Result<Vec<Package>, Diagnostic> {
        let mut inner = HashSet::new();
        for found in &active {
            for path in &found.listing.nested {
                inner.insert(path.clone());
            }
        }
        let is_outer =
            |found: &Candidate| !found.root.path.ancestors().any(|at| inner.contains(at));
        let outer = active.iter().filter(|found| is_outer(found)).count();
        if self.settings.package.is_some() && outer > 1 {
            return Err(Place::Nowhere.report(problem::one_name_for_many_packages(outer)));
        }

        let mut packages: Vec<Package> = Vec::new();
        let mut roots: HashMap<String, PathBuf> = HashMap::new();
        for found in active {
            let name = match &self.settings.package {
                Some(name) if is_outer(&found) => Ok(name.clone()),
                _ if outer == 1 && found.found_at.is_empty() => self.name_only_package(&found, log),
                _ => found.name(None, log),
            };
            // A package with a broken package.xml goes by its folder, so that its sources are still
            // read.
            let name = log.ok(name).unwrap_or_else(|| found.label());
            if !Naming::Package.accepts(&name) {
                continue;
            }
            match roots.insert(name.clone(), found.root.path.clone()) {
                Some(other) => log.report(
                    Place::Path(found.root.path).report(problem::two_packages(name, other)),
                ),
                None => packages.push(found.into_package(name)),
            }
        }
        for found in idle {
            let Some(Manifest { name: Ok(name), .. }) = &found.stated.manifest else { continue };
            let name = name.clone();
            if roots.insert(name.clone(), PathBuf::new()).is_none() {
                packages.push(found.into_package(name));
            }
        }
        Ok(packages)
    }

    /// Names the only package of the run. A folder outside the build script's crate that takes the
    /// crate's name gets a warning, because ROS and the command name the package differently.
    fn name_only_package(&self, found: &Candidate, log: &mut Log) -> Result<String, Diagnostic> {
        let name = found.name(self.default_name.as_deref(), log)?;
        let (Some(crate_root), None) = (&self.naming_crate, &found.stated.settings.package) else {
            return Ok(name);
        };
        let folder = found.root.name();
        if name != folder.replace('-', "_")
            && !found.root.real.starts_with(disk::real_path(crate_root))
        {
            log.report(
                Place::path(&found.root.path).report(problem::named_after_crate(&name, &folder)),
            );
        }
        Ok(name)
    }
}
