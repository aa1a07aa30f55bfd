//! Finds a package by name in an include folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::discover::{Outcome, search};
use crate::diagnostic::{Place, problem};
use crate::workspace::config::package_xml::{Manifest, PACKAGE_XML};
use crate::workspace::config::stated::Stated;
use crate::workspace::disk::folder::{Folder, marker_in};
use crate::workspace::{Log, Settings, disk};

/// A package on the search path, before its sources are listed.
#[derive(Clone)]
pub(crate) struct Found {
    pub root: PathBuf,
    pub is_ros1: bool,
    /// For the package of a dependency crate, the settings of that crate's build script.
    pub settings: Option<Box<Settings>>,
}

/// The packages of an include folder by name, in the order of the search.
type Index = HashMap<String, Vec<Found>>;

/// The include folders that have been searched, each with its packages and the files that were
/// read.
#[derive(Default)]
pub(super) struct Includes(Vec<(PathBuf, Index, Vec<PathBuf>)>);

/// The package in an install prefix.
pub(super) fn installed(prefix: &Path, name: &str) -> Option<Found> {
    let root = prefix.join("share").join(name);
    if !root.is_dir() {
        return None;
    }
    let is_ros1 = Manifest::of(&root, &mut Log::default()).is_some_and(|manifest| manifest.is_ros1);
    Some(Found { root, is_ros1, settings: None })
}

impl Includes {
    /// Adds the names of the packages in the folders that have been searched.
    pub fn add_names(&self, names: &mut Vec<String>) {
        for (_, index, _) in &self.0 {
            for name in index.keys() {
                names.push(name.clone());
            }
        }
    }

    /// Finds a package in an include folder. A ROS 2 package wins over a ROS 1 package. After that,
    /// `folder/name` wins over a package that is deeper.
    pub fn find(&mut self, folder: &Path, name: &str, log: &mut Log) -> Option<Found> {
        let child = folder.join(name);
        if let Some(found) = installed(folder, name).or_else(|| installed(&child, name)) {
            return Some(found);
        }
        let mut all = Vec::new();
        if let (Ok(root), None) = (Folder::open(&child), marker_in(&child)) {
            match identify(&root, log) {
                Some((own, found)) if own.as_ref().is_none_or(|own| own == name) => all.push(found),
                _ => {}
            }
        }
        // An installation names each package's folder after it, so a search could find no more.
        if folder.join("ament_index").is_dir() || folder.join("share/ament_index").is_dir() {
            return all.pop();
        }
        if !self.0.iter().any(|(searched, ..)| searched == folder) {
            let mut own_log = Log::default();
            self.0.push((folder.to_owned(), index(folder, &mut own_log), own_log.inputs));
        }
        let (_, index, inputs) = self.0.iter_mut().find(|(searched, ..)| searched == folder)?;
        // The other package.xml files can change the result only if `folder/name` is not a ROS 2
        // package.
        if all.first().is_none_or(|found| found.is_ros1) {
            log.inputs.append(inputs);
        }
        all.extend_from_slice(index.get(name).map_or(&[], Vec::as_slice));
        let best = all.iter().find(|found| !found.is_ros1).or(all.first())?;
        let real = disk::real_path(&best.root);
        // A folder without a package.xml may just be a Python module that has the package's name.
        let is_rival = |other: &&Found| {
            other.is_ros1 == best.is_ros1
                && disk::real_path(&other.root) != real
                && (other.root.join(PACKAGE_XML).exists() || !best.root.join(PACKAGE_XML).exists())
        };
        if let Some(other) = all.iter().find(is_rival) {
            log.report(Place::path(&other.root).report(problem::included_twice(name, &best.root)));
        }
        Some(best.clone())
    }
}

/// Errors in the folder go to `log`, and are not for the user: they may be in unrelated packages.
fn index(folder: &Path, log: &mut Log) -> Index {
    let mut index = Index::new();
    let mut claim = |root: &Folder<'_>, log: &mut Log| {
        if let Some((Some(name), found)) = identify(root, log) {
            index.entry(name).or_default().push(found);
        }
        // Any package may have another inside it.
        Outcome::Empty
    };
    if let Ok(folder) = Folder::open(folder) {
        search(&folder, &mut claim, log);
    }
    index
}

/// If the folder is a package, this gives its name and its folder. The name is `None` if it is not
/// valid.
fn identify(root: &Folder<'_>, log: &mut Log) -> Option<(Option<String>, Found)> {
    // Its warnings are not shown, and a path that it lacks changes nothing that is read.
    let mut own_log = Log::default();
    let stated = Stated::of(&root.path, &mut own_log);
    log.inputs.append(&mut own_log.inputs);
    if !stated.is_package() && !root.path.join("msg").is_dir() {
        return None;
    }
    let name = stated.name(root, None, None, log).ok();
    Some((name, Found { root: root.path.clone(), is_ros1: stated.is_ros1(), settings: None }))
}
