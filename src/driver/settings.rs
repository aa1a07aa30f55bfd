//! The settings that need no feature.

use std::path::Path;

use super::Build;
use crate::back::idl::Dialect;
use crate::model::options::Units;

/// # Settings
impl Build {
    /// Adds a package, a folder of packages or one file to the run. With no call, the run
    /// converts the package in `CARGO_MANIFEST_DIR`.
    pub fn package_dir(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.paths.push(path.as_ref().to_owned());
        self
    }

    /// Adds an interface from the search path or the built-in types to the run, with all that it
    /// needs: `geometry_msgs/Twist`, `std_srvs/srv/SetBool`, or `nav_msgs` for a whole package.
    ///
    /// This implies [`with_dependencies`](Self::with_dependencies), and the crate then needs no
    /// sources of its own. A migration leaves such interfaces alone.
    pub fn interface(&mut self, name: impl AsRef<str>) -> &mut Build {
        self.interfaces.push(name.as_ref().to_owned());
        self
    }

    /// Sets the ROS package name. The default is `<name>` in package.xml, else `package` in
    /// Cargo.toml, else the crate's name, else the folder's, with `_` for `-`.
    pub fn package(&mut self, name: impl AsRef<str>) -> &mut Build {
        self.package = Some(name.as_ref().to_owned());
        self
    }

    /// Sets the output root, which is the include root of the IDL. The default is `OUT_DIR`.
    pub fn out_dir(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.outputs.root = Some(path.as_ref().to_owned());
        self
    }

    /// Leaves out the files and folders that match a glob, relative to the package.
    ///
    /// `*` stops at a `/` and `**` does not. A pattern with no `/` matches a name at any depth. In
    /// a folder of packages, a pattern can also name a package, by its name or its folder.
    pub fn exclude(&mut self, pattern: impl AsRef<str>) -> &mut Build {
        self.excludes.push(pattern.as_ref().to_owned());
        self
    }

    /// Adds the interface files that match a glob, relative to the package, to its sources.
    ///
    /// A folder that matches adds all that is in it.
    pub fn source(&mut self, pattern: impl AsRef<str>) -> &mut Build {
        self.sources.push(pattern.as_ref().to_owned());
        self
    }

    /// Silences the warnings or notes that have this [name](crate::Diagnostic::name).
    pub fn allow(&mut self, warning: impl AsRef<str>) -> &mut Build {
        self.allowed.push(warning.as_ref().to_owned());
        self
    }

    /// Sets which `[...]` in a comment becomes `@unit`. The default is the package's own setting,
    /// else [`Units::Strict`].
    pub fn units(&mut self, units: Units) -> &mut Build {
        self.units = Some(units);
        self
    }

    /// Adds a place to look for other packages: a package, a source tree, an install prefix or
    /// its `share` folder.
    pub fn include(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.includes.push(path.as_ref().to_owned());
        self
    }

    /// Also converts every type that is needed from other packages, which makes the output a
    /// complete include tree. A type that cannot be found is then an error. Off by default.
    pub fn with_dependencies(&mut self, enabled: bool) -> &mut Build {
        self.with_dependencies = enabled;
        self
    }

    /// Sets the flavour of IDL. The default is [`Dialect::Ros`].
    pub fn dialect(&mut self, dialect: Dialect) -> &mut Build {
        self.outputs.dialect = dialect;
        self
    }

    /// Turns the prose of literate files into documentation. The default is the package's own
    /// setting, else off.
    pub fn prose(&mut self, enabled: bool) -> &mut Build {
        self.prose = Some(enabled);
        self
    }

    /// Prints the `cargo:` lines that ask for reruns, show warnings and inform dependent crates.
    /// On by default.
    pub fn cargo_metadata(&mut self, enabled: bool) -> &mut Build {
        self.cargo.prints_metadata = enabled;
        self
    }

    /// Reruns the script when the package gets its first `srv/`, `action/` or package.xml, through
    /// dangling symlinks in `OUT_DIR`. Turn it off if a tool that follows links copies `OUT_DIR`.
    /// On by default, and without effect off Unix.
    pub fn watch_missing_paths(&mut self, enabled: bool) -> &mut Build {
        self.cargo.watches_missing_paths = enabled;
        self
    }
}
