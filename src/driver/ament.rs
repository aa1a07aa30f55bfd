//! What ROS's own build system needs of a run.

use std::path::Path;

use super::Build;
use crate::model::file_name::with_slashes;

/// # For CMake
impl Build {
    /// Adds a file, relative to the package, as if its CMakeLists.txt named it. The file, or the
    /// page that took its place, becomes a source. It wins over an unlisted file for the same type.
    /// This needs the `ament` feature.
    pub fn listed(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.tools.listed.push(with_slashes(path.as_ref()));
        self
    }

    /// Also writes each definition as a plain file that ROS's own parser reads as the same type, at
    /// `OUT/<package>.share/<kind>/<Name>.<kind>`. That is then its
    /// [`plain_path`](crate::Generated::plain_path). Off by default. This needs the `ament`
    /// feature.
    pub fn portable(&mut self, enabled: bool) -> &mut Build {
        self.tools.portable = enabled;
        self
    }
}
