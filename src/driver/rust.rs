//! The settings for Rust types.

use super::Build;
use crate::back::{File, rust};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::names::Naming;
use crate::resolve::TypeSet;

impl Build {
    /// Also writes Rust types, for `msg2idl_runtime::include_types!`. This implies
    /// [`with_dependencies`](Self::with_dependencies), and needs the `rust` feature. Off by default.
    pub fn rust(&mut self, enabled: bool) -> &mut Build {
        self.rust = enabled;
        self
    }

    /// Makes the Rust types `Serialize` and `Deserialize`, for which `msg2idl-runtime` needs its
    /// feature `serde`. Off by default.
    pub fn serde(&mut self, enabled: bool) -> &mut Build {
        self.rust_settings.serde = enabled;
        self
    }

    /// Uses the Rust types at `module`, such as `::base::std_msgs`, for a package in place of new
    /// ones. The package's definitions must still be on the search path, since they are part of each hash.
    pub fn extern_package(
        &mut self,
        package: impl AsRef<str>,
        module: impl AsRef<str>,
    ) -> &mut Build {
        self.rust_settings.externs.insert(package.as_ref().to_owned(), module.as_ref().to_owned());
        self
    }

    pub(super) fn rust_file(&self, set: &TypeSet) -> Result<Option<File>, Diagnostic> {
        for (package, module) in &self.rust_settings.externs {
            if !Naming::Package.accepts(package) {
                return Err(
                    Place::Nowhere.report(problem::bad_package_option(package.as_str().into()))
                );
            }
            if !rust::is_path(module) {
                return Err(Place::Nowhere.report(problem::bad_extern(module.as_str().into())));
            }
        }
        self.rust.then(|| rust::file(set, &self.rust_settings)).transpose()
    }
}
