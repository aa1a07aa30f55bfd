//! Groups of packages. The packages of a group share a search path, and are linked together.
//!
//! The packages of a build script are always a single group.

use crate::diagnostic::Place;
use crate::workspace::{CrateRoot, Package, Rank, SearchPath};

pub(crate) struct Group {
    pub packages: Vec<Package>,
    pub search_path: SearchPath,
    /// What `interface` names in the Cargo.toml of the group's crates.
    pub interfaces: Vec<(String, Place)>,
    /// Whether one of the crates has an `interface`, which implies `with_dependencies`. That also
    /// applies to a single file of the crate, for which `interfaces` is empty.
    pub needs_dependencies: bool,
}

impl Group {
    /// Creates a group with the settings of these crates.
    pub fn new(packages: Vec<Package>, crates: &[CrateRoot], search_path: SearchPath) -> Group {
        let mut group =
            Group { packages, search_path, interfaces: Vec::new(), needs_dependencies: false };
        for CrateRoot { settings, is_whole, .. } in crates {
            if !group.search_path.is_fixed {
                for folder in &settings.includes {
                    group.search_path.add_folder(Rank::PackageInclude, folder);
                }
            }
            group.needs_dependencies |= !settings.interfaces.is_empty();
            if *is_whole {
                group.interfaces.extend_from_slice(&settings.interfaces);
            }
        }
        group
    }
}
