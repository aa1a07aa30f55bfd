//! The packages that share a search path, before and after they are linked.

use crate::diagnostic::Place;
use crate::link::{Requirements, TypeSet};
use crate::workspace::{CrateRoot, Package, Rank, SearchPath, Settings};

#[derive(Default)]
pub(crate) struct Group {
    pub packages: Vec<Package>,
    pub search_path: SearchPath,
    /// What `interface` names in the Cargo.toml of the group's crates.
    pub interfaces: Vec<(String, Place)>,
    /// Whether one of the crates has an `interface`, which implies `with_dependencies`. That also
    /// applies to a single file of the crate, for which `interfaces` is empty.
    pub needs_dependencies: bool,
    /// Has the `allow` lists of the crates.
    pub stated: Settings,
    /// The crates among the packages.
    #[cfg(feature = "load")]
    pub crates: Vec<super::crates::Crate>,
    /// Whether the group is a single crate that is resolved separately.
    #[cfg(feature = "load")]
    pub is_separate: bool,
    /// The position of each package among all packages of the command.
    #[cfg(feature = "load")]
    pub positions: Vec<usize>,
}

impl Group {
    /// Creates a group with the settings of these crates.
    pub fn new(packages: Vec<Package>, crates: &[CrateRoot], search_path: SearchPath) -> Group {
        let mut group = Group { packages, search_path, ..Group::default() };
        for CrateRoot { settings, is_whole, .. } in crates {
            if !group.search_path.is_fixed {
                for folder in &settings.includes {
                    group.search_path.add_folder(Rank::PackageInclude, folder);
                }
            }
            group.needs_dependencies |= !settings.interfaces.is_empty();
            group.stated.allowed.extend_from_slice(&settings.allowed);
            if *is_whole {
                group.interfaces.extend_from_slice(&settings.interfaces);
            }
        }
        group
    }
}

/// A group whose sources have been parsed and linked.
pub(crate) struct LinkedGroup {
    /// Its packages have moved into `set`.
    pub group: Group,
    pub set: TypeSet,
    pub requirements: Requirements,
}

pub(crate) fn sets(groups: &[LinkedGroup]) -> Vec<&TypeSet> {
    let mut sets = Vec::new();
    for linked in groups {
        sets.push(&linked.set);
    }
    sets
}
