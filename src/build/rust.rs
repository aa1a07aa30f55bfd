//! The settings for Rust types, and the run that only hashes.

use super::Build;
use crate::back::{File, hash, rust, whole};
use crate::diagnostic::{Diagnostic, Error, Place, Problem, RustProblem};
use crate::model::names::Naming;
use crate::resolve::{Demand, StructId, TypeSet};

/// The result of [`Build::hash`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hashes {
    /// Each type's name (`pkg/srv/Name_Request`) and its hash (`RIHS01_...`), in the order of the names.
    pub types: Vec<(String, String)>,
    /// An error for each message that is needed and not found. The types that hold one have no hash.
    pub missing: Vec<Diagnostic>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
}

impl Build {
    /// Also writes Rust types, for `msg2idl_runtime::include_types!`. This implies
    /// [`with_dependencies`](Self::with_dependencies), and needs the `rust` feature. Off by default.
    pub fn rust(&mut self, enabled: bool) -> &mut Build {
        self.tuning.rust = enabled;
        self
    }

    /// Makes the Rust types `Serialize` and `Deserialize`, for which `msg2idl-runtime` needs its
    /// feature `serde`. Off by default.
    pub fn serde(&mut self, enabled: bool) -> &mut Build {
        self.tuning.rust_settings.serde = enabled;
        self
    }

    /// Uses the Rust types at `module`, such as `::base::std_msgs`, for a package in place of new
    /// ones. The package's definitions must still be in view, since they are part of each hash.
    pub fn extern_package(
        &mut self,
        package: impl AsRef<str>,
        module: impl AsRef<str>,
    ) -> &mut Build {
        self.tuning
            .rust_settings
            .externs
            .insert(package.as_ref().to_owned(), module.as_ref().to_owned());
        self
    }

    /// Gives the hash of each type of the package, with those that its services and actions imply.
    /// Nothing is written. This needs the `rust` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources. A type that another package lacks, or whose package is
    /// nowhere, is not one: see [`Hashes::missing`].
    pub fn hash(&self) -> Result<Hashes, Error> {
        let mut build = self.clone();
        build.tuning.partial = true;
        let finished = build.run(
            Demand { dependencies: true, whole_types: true, ..self.demand() },
            &mut |set, _| {
                let ids: Vec<StructId> =
                    set.selected().flat_map(|(id, _)| set.structs(id)).map(|(id, _)| id).collect();
                let mut types: Vec<_> = hash::hashes(set, &whole::complete(set, ids))?
                    .into_iter()
                    .map(|(id, hash)| (whole::full_name(set, id), hash))
                    .collect();
                types.sort();
                Ok(types)
            },
        )?;
        Ok(Hashes { types: finished.value, missing: finished.missing, warnings: finished.warnings })
    }

    pub(super) fn rust_file(&self, set: &TypeSet) -> Result<Option<File>, Diagnostic> {
        for (package, module) in &self.tuning.rust_settings.externs {
            if !Naming::Package.accepts(package) {
                return Err(
                    Place::Nowhere.error(Problem::BadPackageOption(package.as_str().into()))
                );
            }
            if !rust::is_path(module) {
                return Err(Place::Nowhere
                    .error(Problem::Rust(RustProblem::BadExtern(module.as_str().into()))));
            }
        }
        self.tuning.rust.then(|| rust::file(set, &self.tuning.rust_settings)).transpose()
    }
}
