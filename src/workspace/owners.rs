//! Finds the package that a file belongs to, however its path is spelt.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::config::package_xml::PACKAGE_XML;
use super::{Package, Packages, disk};

pub(crate) struct Owners<'a> {
    /// By the real path of its folder.
    by_root: HashMap<PathBuf, &'a Package>,
    /// By the path of each source, which may be outside the package's folder.
    by_source: HashMap<PathBuf, &'a Package>,
}

impl<'a> Owners<'a> {
    pub fn new(of_groups: &[&'a Packages]) -> Owners<'a> {
        let mut owners = Owners { by_root: HashMap::new(), by_source: HashMap::new() };
        for packages in of_groups {
            for (_, package) in packages.iter() {
                owners.by_root.entry(disk::real_path(&package.root)).or_insert(package);
                for source in &package.sources {
                    for path in source.files() {
                        owners.by_source.insert(path.clone(), package);
                    }
                }
            }
        }
        owners
    }

    /// The package that has this source, or else the nearest package around the path. It is `None`
    /// if that package was not loaded.
    pub fn of(&self, path: &Path) -> Option<&'a Package> {
        if let Some(package) = self.by_source.get(path) {
            return Some(package);
        }
        let mut folder = std::path::absolute(path).ok()?;
        loop {
            let real = disk::real_path(&folder);
            if let Some(package) = self.by_root.get(&real) {
                return Some(package);
            }
            // `a/..` is not within `a`.
            if folder.ends_with("..") {
                folder = real;
            }
            if folder.join(PACKAGE_XML).exists() || !folder.pop() {
                return None;
            }
        }
    }
}
