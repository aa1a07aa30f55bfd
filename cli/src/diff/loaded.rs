//! The types of one side.

use msg2idl::cli_support::{LoadedGroup, is_named_by_interface, load_groups, missing_interface};
use msg2idl::resolved::{Package, Resolved};
use msg2idl::{Build, Diagnostic, Error};

/// The groups of packages of one side. A side without interfaces has no groups.
#[derive(Default)]
pub struct Loaded(pub Vec<LoadedGroup>);

impl Loaded {
    pub fn new(build: &Build) -> Result<Loaded, Error> {
        load_groups(build).map(Loaded)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn groups(&self) -> impl Iterator<Item = &Resolved> {
        self.0.iter().map(|group| &group.resolved)
    }

    /// The packages at the side's paths.
    pub fn own_packages(&self) -> impl Iterator<Item = Package<'_>> {
        let packages = self.groups().flat_map(Resolved::packages);
        packages.filter(|&package| !package.is_dependency() && !is_named_by_interface(package))
    }

    /// The errors, apart from [`missing_interfaces`](Self::missing_interfaces).
    pub fn errors(&self) -> Vec<Diagnostic> {
        without_missing_interfaces(self.groups().next().map_or(&[], Resolved::errors))
    }

    /// The warnings, apart from [`missing_interfaces`](Self::missing_interfaces).
    pub fn warnings(&self) -> Vec<Diagnostic> {
        without_missing_interfaces(self.groups().next().map_or(&[], Resolved::warnings))
    }

    /// The entries of `interface` settings that were not found, or were found only in part.
    pub fn missing_interfaces(&self) -> impl Iterator<Item = &str> {
        let first = self.groups().take(1);
        first
            .flat_map(|all| all.errors().iter().chain(all.warnings()))
            .filter_map(missing_interface)
    }
}

fn without_missing_interfaces(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    diagnostics.iter().filter(|one| missing_interface(one).is_none()).cloned().collect()
}
